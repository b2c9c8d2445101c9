"""What every format is brought to: numbered rows of text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import islice

from records.faults import Notice
from records.reading import limits
from records.spellings.numbers import numbers_in, split_unit
from records.spellings.units import find_unit

#: How far down the headings may stand, and a few rows more to show under them.
TOP_ROWS = 100
SPREADSHEET_EPOCH = datetime(1899, 12, 30)  # noqa: DTZ001 - a spreadsheet has no time zone
SECONDS_PER_DAY = 86_400
_PADDED_CODE = re.compile(r"0\d")

Line = tuple[int, list[str]]
Lines = Iterator[Line]


class Typed(str):
    """A workbook's number. Its point is a decimal point, whatever the cells of text use."""

    __slots__ = ()


@dataclass
class Grid:
    #: For messages: the file's name, and the sheet's.
    name: str
    #: Gives the rows that hold something, from the top each time. Raises RefusedError.
    lines: Callable[[], Lines]
    sheet: str = ""
    is_hidden: bool = False
    #: Blank unless the file is text.
    separator: str = ""
    notices: list[Notice] = field(default_factory=list)

    @cached_property
    def top(self) -> list[Line]:
        top, size = [], 0
        for number, cells in islice(self.lines(), TOP_ROWS):
            check_size(self.name, number, cells)
            limits.TABLE_SIZE.check(size := size + sum(map(len, cells)), self.name, number)
            top.append((number, cells))
        return top


def check_size(file: str, number: int, cells: list[str]) -> None:
    """Drops the empty cells past the last column that a file may have."""
    if len(cells) > limits.COLUMNS.most:
        limits.COLUMNS.check(max((i for i, c in enumerate(cells, 1) if c), default=0), file, number)
        del cells[limits.COLUMNS.most :]
    limits.CELL_LENGTH.check(max(map(len, cells), default=0), file, number)


def place(cells: list[str], index: int, text: str, file: str, row: int) -> None:
    """Puts a workbook's cell in its row, after any empty ones that the file leaves out."""
    if text:
        limits.COLUMNS.check(index + 1, file, row)
        limits.CELL_LENGTH.check(len(text), file, row)
        cells += [""] * (index + 1 - len(cells))
        cells[index] = text


def repeated(merged: str) -> str:
    """What a cell that is merged downward gives each later row. A quantity must count only once."""
    digits, unit = split_unit(merged)
    is_figure = numbers_in(digits) and not _PADDED_CODE.match(digits.strip())
    is_quantity = isinstance(merged, Typed) or (is_figure and (not unit or find_unit(unit)))
    return "" if is_quantity else merged


def number_text(number: float, *, is_percentage: bool = False) -> Typed:
    """With the 15 digits that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3."""
    text = f"{number:.15g}"
    return Typed(f"{Decimal(text).scaleb(2):f}%" if is_percentage else text)


def serial_text(days: float, *, has_clock: bool = True) -> str:
    """The date or time that a spreadsheet holds as a number of days."""
    moment = SPREADSHEET_EPOCH + timedelta(seconds=round(days * SECONDS_PER_DAY))
    if 0 <= days <= 1:
        return "24:00:00" if days == 1 else moment.time().isoformat()
    return moment.isoformat(" ") if has_clock or days % 1 else moment.date().isoformat()
