"""Brings a file's numbers, units and dates to the spellings that every cell reads alike."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from records.cells import Choice, Day, Instant, Month, Number
from records.declaration import Table
from records.faults import Did, Remarks
from records.lookup import Lookup
from records.reading.conventions import Conventions
from records.reading.grid import Typed
from records.reading.layout import Layout
from records.reading.rows import Row
from records.reading.vocabulary import FRACTION
from records.spellings import quoted, read_date
from records.spellings.dates import is_date_alone
from records.spellings.numbers import split_unit
from records.spellings.units import PIECES, find_unit, same_unit, scaled
from records.spellings.words import plain

#: Marks a row whose end has only a time of day.
SHARED_DAY = "shared day"
_NOTHING = {"-", "--", "n/a", "na", "n.a.", "none", "null"}


def respell(rows: list[Row], layout: Layout, table: Table[Any], lookup: Lookup) -> list[Row]:
    conventions = Conventions(layout.given.answers, layout.grid.separator)
    unread = {heading.index for heading in layout.headings if not heading.role}
    for number, cells in layout.grid.top:
        for index, text in enumerate(cells):
            if number > layout.header_row and index in unread:
                conventions.hint(text, number)
    while True:  # Twice at most: if the file turns out to spell things its own way.
        remarks = Remarks(layout.grid.name)
        speller = _Speller(layout, table, lookup, conventions, remarks)
        respelled = [speller.respell(row) for row in rows]
        if conventions.settle(remarks) or remarks.questions:
            layout.remarks.extend(remarks)
            return respelled


class _Speller:
    def __init__(
        self,
        layout: Layout,
        table: Table[Any],
        lookup: Lookup,
        conventions: Conventions,
        remarks: Remarks,
    ) -> None:
        self._table, self._conventions, self._remarks = table, conventions, remarks
        self._plant, self._answers = lookup.plant, layout.given.answers
        self._unit_columns = table.unit_columns
        self._heading_units = {heading.label: heading.unit for heading in layout.headings}
        self._spellers: dict[str, Callable[[Row, str], str]] = {"posted": self._day}
        for name, column in table.columns.items():
            if isinstance(column.cell, Number):
                self._spellers[name] = partial(self._number, name, column.cell.is_percentage)
            elif isinstance(column.cell, Instant):
                self._spellers[name] = self._instant
            elif isinstance(column.cell, Day | Month):
                self._spellers[name] = self._day if isinstance(column.cell, Day) else self._month

    def respell(self, written: Row) -> Row:
        row = Row(written.number, dict(written.cells), written.labels, dict(written.faults))
        for name, text in written.cells.items():
            column = self._table.columns.get(name)
            is_typed = name in self._spellers or (column and isinstance(column.cell, Choice))
            if column and is_typed and not column.required and self._says_nothing(name, text):
                self._remarks.note(Did.ASSUMED, f"{quoted(text)} is an empty cell.", row.number)
                row.cells[name] = ""
            elif text and name in self._spellers:
                try:
                    row.cells[name] = self._spellers[name](row, text)
                except ValueError as error:
                    row.faults[name] = str(error)
        if row.cells.pop(SHARED_DAY, ""):
            self._end_overnight(row)
        return row

    def _says_nothing(self, name: str, text: str) -> bool:
        if len(text) >= 5 or plain(text) not in _NOTHING:
            return False
        return plain(text) not in dict(self._table.columns[name].field.flatchoices)

    def _day(self, row: Row, text: str) -> str:
        return self._conventions.day(text, row.number).isoformat()

    def _month(self, row: Row, text: str) -> str:
        month = self._conventions.month(text, row.number)
        with suppress(ValueError):
            if month != read_date(text, self._conventions.order):
                self._remarks.note(Did.ASSUMED, "A day stands for its whole month.", row.number)
        return f"{month:%Y-%m}"

    def _instant(self, row: Row, text: str) -> str:
        """A time on the plant's clock stays one, for its cell to say if the clocks changed then."""
        zone = self._plant.tzinfo
        if is_date_alone(text):
            if self._answers.get("no-time") != "midnight":
                asked = f"{quoted(text)} in row {row.number} has no time of day. Add it, or say:"
                self._remarks.ask("no-time", asked, {"midnight": "a date alone is its day's 00:00"})
            text += " 00:00"
        instant = self._conventions.instant(text, row.number, zone)
        return str(instant.replace(tzinfo=None) if instant.tzinfo is zone else instant)

    def _end_overnight(self, row: Row) -> None:
        """With one day for both, an end before the start is the next day's."""
        if not row.faults and "" < row.cells.get("end", "") < row.cells.get("start", ""):
            self._remarks.note(Did.ASSUMED, "It ends on the next day.", row.number)
            row.cells["end"] = str(datetime.fromisoformat(row.cells["end"]) + timedelta(days=1))

    def _number(self, name: str, is_percentage: bool, row: Row, text: str) -> str:
        digits, cell_unit = split_unit(text)
        heading_unit = self._heading_units.get(row.labels.get(name, ""), "")
        if is_percentage and same_unit(cell_unit or "%") == "%":
            number = self._conventions.number(digits, row.number, can_be_thousands=False)
            if heading_unit == FRACTION and not cell_unit:
                self._remarks.note(Did.REPAIRED, f"{row.labels[name]} was turned into percent.")
                number = scaled(number, Decimal(100))
            elif same_unit(heading_unit or "%") not in {"%", FRACTION}:
                raise ValueError(f"It is in {heading_unit}, and must be in percent.")
            return f"{number:f}"
        if name not in self._unit_columns:
            if heading_unit:
                self._check_fixed_unit(name, row.labels[name], heading_unit)
            return f"{self._conventions.number(text, row.number):f}"
        if cell_unit and not find_unit(cell_unit):
            digits, cell_unit = text, ""
        unit = same_unit(cell_unit or heading_unit or row.cells.get(self._unit_columns[name], ""))
        number = self._conventions.number(
            Typed(digits) if isinstance(text, Typed) else digits,
            row.number,
            can_be_thousands=unit not in {"kg/L", "lb/gal", "%"},
        )
        return f"{self._in_its_unit(row, name, number, cell_unit, heading_unit):f}"

    def _check_fixed_unit(self, name: str, label: str, unit: str) -> None:
        """A column such as `used_kg` has its unit in its name, and takes no other."""
        own = name.rpartition("_")[2]
        if not find_unit(own):
            self._remarks.note(Did.NOTED, f"{label} was read as it stands, whatever its unit.")
        elif find_unit(own) != find_unit(unit):
            raise ValueError(f"It is in {unit}, and must be in {own}.")

    def _in_its_unit(self, row: Row, name: str, number: Decimal, *spelled: str) -> Decimal:
        column = self._unit_columns[name]
        units = [unit for unit in (row.cells.get(column), *spelled) if unit]
        if len({find_unit(unit) or plain(unit) for unit in units}) > 1:
            raise ValueError(f"It is given both in {' and in '.join(map(quoted, units))}.")
        if not units:
            return number
        unit, factor = find_unit(units[0]) or (units[0], Decimal(1))
        row.cells[column] = units[0] if unit == PIECES else unit
        if factor != 1:
            self._remarks.note(
                Did.REPAIRED, f"{quoted(units[0])} was turned into {unit}.", row.number
            )
        return scaled(number, factor)
