"""Excel's old binary workbooks, which calamine reads whole."""

import datetime as dt
import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from records.faults import refusal
from records.reading import limits
from records.reading.biff import Marks, marks_by_sheet
from records.reading.grid import (
    SECONDS_PER_DAY,
    Grid,
    Lines,
    number_text,
    place,
    repeated,
    serial_text,
)
from records.reading.source import Source

SIGNATURE = b"\xd0\xcf\x11\xe0"


def xls_grids(source: Source) -> list[Grid]:
    limits.WHOLE_BYTES.check(source.size, source.name)
    content = b"".join(source.chunks())
    with _guarded(source.name):
        marks = marks_by_sheet(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = list(zip(book.sheets_metadata, marks, strict=True))
    grids = []
    for sheet, its_marks in sheets:
        file = f"{source.name}, sheet {sheet.name}"
        lines = partial(_lines, file, book, sheet.name, its_marks)
        grids.append(Grid(file, lines, sheet.name, sheet.visible != SheetVisibleEnum.Visible))
    return grids


def _lines(file: str, book: CalamineWorkbook, name: str, marks: Marks) -> Lines:
    with _guarded(file):
        sheet = book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False)
        merged = [(a, b) for a, b in sheet.merged_cell_ranges or () if a[1] == b[1]]
    texts = [
        [_shown(value, (row, column) in marks.percentages) for column, value in enumerate(values)]
        for row, values in enumerate(rows)
    ]
    for row, column in marks.errors:
        if row < len(texts):
            place(texts[row], column, "#ERROR!", file, row + 1)
    for (first, column), (last, _) in merged:
        for cells in texts[first + 1 : last + 1]:
            if column < len(cells) and "".join(cells):
                cells[column] = repeated(texts[first][column])
    return ((number, cells) for number, cells in enumerate(texts, 1) if "".join(cells).strip())


def _shown(value: object, is_percentage: bool) -> str:
    match value:
        case bool():
            return str(value).upper()
        case int() | float():
            return number_text(value, is_percentage=is_percentage)
        case dt.timedelta() if dt.timedelta() <= value <= dt.timedelta(days=1):
            return serial_text(value.total_seconds() / SECONDS_PER_DAY)
        case dt.date() if not isinstance(value, dt.datetime):
            return f"{value} 00:00:00"  # calamine gives midnight as a date.
    return str(value)


@contextmanager
def _guarded(file: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # noqa: BLE001 - a panic in calamine is no Exception
        message = f"It is damaged, or protected by a password ({error}). Save it again as xlsx."
        raise refusal(file, message) from None
