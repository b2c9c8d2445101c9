"""Excel's old binary workbooks, which calamine reads whole."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from records.faults import refusal
from records.reading import limits
from records.reading.grid import SECONDS_PER_DAY, Grid, Lines, Unformatted, number_text, serial_text
from records.reading.source import Source

SIGNATURE = b"\xd0\xcf\x11\xe0"


def xls_grids(source: Source) -> list[Grid]:
    limits.WHOLE_BYTES.check(source.size, source.name)
    with source.open() as file, _guarded(source):
        book = CalamineWorkbook.from_filelike(file)
    return [
        Grid(
            f"{source.name}, sheet {sheet.name}",
            partial(_lines, source, book, sheet.name),
            sheet.name,
            is_hidden=sheet.visible != SheetVisibleEnum.Visible,
        )
        for sheet in book.sheets_metadata
    ]


def _lines(source: Source, book: CalamineWorkbook, name: str) -> Lines:
    with _guarded(source):
        sheet = book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False)
        merged = [(a, b) for a, b in sheet.merged_cell_ranges or () if a[1] == b[1]]
    texts = [[_shown(value) for value in row] for row in rows]
    for (first, column), (last, _) in merged:
        for cells in filter(lambda cells: column < len(cells), texts[first + 1 : last + 1]):
            if "".join(cells) and type(texts[first][column]) is str:
                cells[column] = texts[first][column]
    return ((number, cells) for number, cells in enumerate(texts, 1) if "".join(cells).strip())


def _shown(value: object) -> str:
    match value:
        case bool():
            return str(value).upper()
        case int() | float():
            return Unformatted(number_text(value))
        case dt.timedelta() if dt.timedelta() <= value <= dt.timedelta(days=1):
            return serial_text(value.total_seconds() / SECONDS_PER_DAY)
        case dt.date() if not isinstance(value, dt.datetime):
            return f"{value} 00:00:00"  # calamine gives midnight as a date.
    return str(value)


@contextmanager
def _guarded(source: Source) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # noqa: BLE001 - a panic in calamine is no Exception
        message = f"It is damaged, or protected by a password ({error}). Save it again as xlsx."
        raise refusal(source.name, message) from None
