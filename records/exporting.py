"""Writes tables as the files that `importing` reads: CSV, a zip file of those, or a workbook."""

import csv
import zipfile
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from itertools import chain, islice
from pathlib import Path
from typing import Any

from django.db import models

from records import xlsx
from records.access import AnyPlant
from records.cells import Day, Instant, Number, Text
from records.declaration import BULK_TABLES, ROW_ID, TABLES, Table
from records.lookup import Lookup
from records.shielding import clean, shield
from records.snapshot import snapshot
from rules.timeline import Span

#: A workbook is built in memory. CSV has no such limit.
MOST_IN_A_WORKBOOK = 200_000
_DIGITS_IN_A_CELL = 15
_BATCH = 2000

#: A time is on the plant's clock. Text is as it was typed: each format shields it in its own way.
Value = str | Decimal | date | None


class TooLargeError(ValueError):
    def __init__(self) -> None:
        super().__init__(
            f"A workbook takes up to {MOST_IN_A_WORKBOOK:,} rows, and this has more. "
            "Export it as CSV, or a whole plant as a zip file."
        )


@dataclass(frozen=True)
class Export:
    """One table. Its rows can be read once."""

    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Value]]


def of_records(
    table: Table[Any], plant: AnyPlant, records: models.QuerySet[Any], *, with_ids: bool = False
) -> Export:
    lookup, columns = Lookup(plant), table.columns.values()

    def rows() -> Iterator[list[Value]]:
        for record in records.iterator():
            cells = [_typed(column.cell, column.write(record, lookup)) for column in columns]
            yield [*cells, str(record.pk)] if with_ids else cells

    return Export(table.name, [*table.columns, *([ROW_ID] if with_ids else [])], rows())


def of_plant(plant: AnyPlant, span: Span | None = None) -> Iterator[Export]:
    """Every table, empty ones too. `span` narrows the bulk tables. Read them in one `snapshot`."""
    for table in TABLES.values():
        yield of_records(table, plant, table.rows(plant).order_by("pk"))
    for bulk in BULK_TABLES.values():
        yield Export(bulk.name, bulk.columns, bulk.rows(plant, span))


def export_plant(plant: AnyPlant, folder: Path) -> None:
    """Writes every table, so that none is left over from an earlier export."""
    folder.mkdir(parents=True, exist_ok=True)
    with snapshot():
        for export in of_plant(plant):
            with (folder / f"{export.name}.csv").open("wb") as file:
                file.writelines(as_csv(export))


def plant_as_workbook(plant: AnyPlant) -> bytes:
    """Raises TooLargeError."""
    with snapshot():
        return as_workbook(str(plant), of_plant(plant))


def plant_as_zip(plant: AnyPlant) -> Iterator[bytes]:
    """In pieces, since years of readings do not fit in memory."""
    pipe = _Pipe()
    with snapshot(), zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED) as archive:
        for export in of_plant(plant):
            with archive.open(f"{export.name}.csv", "w", force_zip64=True) as file:
                for piece in as_csv(export, for_excel=True):
                    file.write(piece)
                    yield pipe.drain()
    yield pipe.drain()


def as_csv(export: Export, *, for_excel: bool = False) -> Iterator[bytes]:
    if for_excel:  # Without the mark, Excel takes the file for another encoding.
        yield "\N{BYTE ORDER MARK}".encode()
    rest = chain([export.headings], (map(_in_csv, row) for row in export.rows))
    while rows := list(islice(rest, _BATCH)):
        text = StringIO()
        csv.writer(text).writerows(rows)
        yield text.getvalue().encode()


def as_workbook(title: str, exports: Iterable[Export]) -> bytes:
    """Raises TooLargeError."""
    tables, room = [], MOST_IN_A_WORKBOOK
    for export in exports:
        rows = [list(map(_in_workbook, row)) for row in islice(export.rows, room + 1)]
        if (room := room - len(rows)) < 0:
            if isinstance(export.rows, Generator):
                export.rows.close()  # Its cursor must not outlive the transaction.
            raise TooLargeError
        tables.append((export, rows))
    book = xlsx.Book(title)
    for export, rows in tables:
        columns = [
            _column(heading, [row[index] for row in rows[:_BATCH]])
            for index, heading in enumerate(export.headings)
        ]
        book.add_table(export.name, columns, rows)
    return book.finish()


def time_value(text: str) -> datetime | str:
    """A time as a file has it. One with an offset stays text, since no cell holds an offset."""
    time = datetime.fromisoformat(text)
    return text if time.tzinfo or time.second or time.microsecond else time


def _typed(cell: Text, text: str) -> Value:
    if text and isinstance(cell, Number):
        return Decimal(text)
    if text and isinstance(cell, Day):
        return date.fromisoformat(text)
    return time_value(text) if text and isinstance(cell, Instant) else text


def _in_csv(value: Value) -> str:
    match value:
        case str():
            return shield(value)
        case Decimal():
            return f"{value:f}"
        case datetime():
            return value.isoformat(" ", "minutes")
    return str(value or "")


def _in_workbook(value: Value) -> Value:
    if isinstance(value, Decimal) and Decimal(f"{value:.{_DIGITS_IN_A_CELL}g}") != value:
        return f"{value:f}"  # As a number it would lose digits.
    if isinstance(value, str) and clean(value) != value.strip():
        return shield(value)  # The import would take its own marks off.
    return value


def _column(heading: str, values: Sequence[Value]) -> xlsx.Column:
    longest = max((len(str(value)) for value in values if value), default=0)
    width = min(max(longest, len(heading) + 2) + 3, 50)
    filled = [value for value in values if value not in {None, ""}]
    is_numbers = any(isinstance(value, Decimal) for value in filled)
    is_text = bool(filled) and all(isinstance(value, str) for value in filled)
    return xlsx.Column(heading, width, "General" if is_numbers else "", is_text=is_text)


class _Pipe:
    """What a zip file is written to. It cannot seek, so that nothing is rewritten later."""

    def __init__(self) -> None:
        self._buffer = BytesIO()

    def write(self, data: bytes, /) -> int:
        return self._buffer.write(data)

    def flush(self) -> None:
        """There is nothing to do until `drain`."""

    def close(self) -> None:
        """There is nothing to release."""

    def drain(self) -> bytes:
        data, self._buffer = self._buffer.getvalue(), BytesIO()
        return data
