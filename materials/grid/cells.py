"""The grid's sections and cells, as they stand on record."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.utils.functional import cached_property

from materials.grid.amounts import Amount
from materials.models import Material, Recovery, Usage
from plants.models import CodedRecord, Operation, Plant
from records.declaration import Table, url_of
from rules.terms import QuantityUnit

IDLE = "idle"


@dataclass(kw_only=True, eq=False)
class Cell:
    """One month of one material in an operation, or of one recovery system."""

    key: str
    plant: Plant
    subject: CodedRecord
    table: Table[Any]
    #: The columns that a new row for this cell has, besides its quantity and unit.
    identity: dict[str, Any]
    units: list[QuantityUnit]
    default_unit: str
    rows: list[Usage] | list[Recovery]
    #: Earlier months' sums.
    history: dict[date, Amount]
    previous: Amount | None
    is_idle: bool = False
    #: Used before and blank now, in a section that a verdict would take as entered.
    is_left_blank: bool = False

    @property
    def subject_url(self) -> str:
        return url_of(self.subject, self.plant)

    @cached_property
    def amount(self) -> Amount:
        amount = Amount()
        for row in self.rows:
            amount.add(row.quantity, row.unit)
        return amount

    @cached_property
    def is_sum(self) -> bool:
        """Several rows, or a dated one, cannot be edited as one figure."""
        return len(self.rows) > 1 or any(getattr(row, "date", None) for row in self.rows)

    @cached_property
    def text(self) -> str:
        return f"{self.rows[0].quantity:f}" if self.rows and not self.is_sum else ""

    @cached_property
    def unit(self) -> str:
        return self.amount.unit or self.default_unit

    @cached_property
    def state(self) -> str:
        """What is on record. A page sends it back, which shows up a colleague's later edit."""
        if self.is_sum:
            return f"{self.amount} in {len(self.rows)}"
        return IDLE if self.is_idle and not self.rows else state_of(self.text, self.unit)


def state_of(text: str, unit: str) -> str:
    return f"{text} {unit}" if text else ""


@dataclass(kw_only=True, eq=False)
class Section:
    """An operation's cells or, with no operation, those of the solvent recovery systems."""

    operation: Operation | None
    cells: list[Cell] = field(default_factory=list)
    #: The month that the cells' `previous` figures are from.
    previous_month: date
    #: Rows of 0 without a material, which say that the operation was idle.
    idle_rows: list[Usage] = field(default_factory=list)
    is_in_service: bool = True
    others: list[Material] = field(default_factory=list)

    @property
    def key(self) -> str:
        return str(self.operation.pk) if self.operation else "recovery"

    @cached_property
    def place(self) -> str:
        """What follows a cell's name, for a screen reader."""
        return f"in {self.operation}" if self.operation else "recovered"

    @property
    def short_place(self) -> str:
        return f"in {self.operation.code}" if self.operation else "recovered"

    @cached_property
    def is_used(self) -> bool:
        return any(row.quantity for cell in self.cells for row in cell.rows)

    @property
    def is_idle(self) -> bool:
        return bool(self.idle_rows) and not self.is_used

    @property
    def is_entered(self) -> bool:
        return bool(self.idle_rows) or any(cell.rows for cell in self.cells)

    @cached_property
    def is_imported(self) -> bool:
        return all(getattr(row, "source_id", None) for cell in self.cells for row in cell.rows)

    @cached_property
    def left_blank(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.is_left_blank]

    def mark_cells(self) -> None:
        """Once it has all its cells."""
        is_idle, is_entered = self.is_idle, self.is_entered
        for cell in self.cells:
            cell.is_idle = is_idle
            cell.is_left_blank = is_entered and not (is_idle or cell.rows) and bool(cell.previous)
