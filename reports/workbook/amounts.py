"""From the quantities as entered to each portion's volume and mass, 63.3151(b), (c)."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from records.xlsx import Column
from reports.workbook.formulas import Term, Total
from reports.workbook.inputs import Constants, Properties
from reports.workbook.layout import (
    AMOUNT,
    AS_ENTERED,
    Page,
    Row,
    Table,
    entered,
    equation_column,
    put,
)
from reports.workbook.minutes import Days, Minutes
from reports.workbook.sources import MATERIAL, OPERATION, USE_COLUMNS, Sources, Use, uses_of
from rules.results import MaterialWorking, OperationWorking
from rules.slices import MASS, VOLUME
from rules.usage import TIME_SHARE

QUANTITY_COLUMNS = {
    "quantity": Column("Quantity as entered", 13, AS_ENTERED),
    "unit": Column("Unit", 7),
}


class Amounts:
    def __init__(
        self, sources: Sources, constants: Constants, properties: Properties, minutes: Minutes
    ) -> None:
        self._sources, self._constants = sources, constants
        self._properties, self._minutes = properties, minutes
        self._added: set[tuple[date, str]] = set()
        self._entries: dict[tuple[str, str, date], dict[date | None, list[Row]]] = {}
        self._rows: dict[tuple[str, str, date], Row] = {}
        self._usage = Table(
            {
                "operation": OPERATION,
                "material": MATERIAL,
                "name": Column("Name", 34),
                "role": Column("Role", 10),
                "month": Column("Month", 9),
                "day": Column("Day", 11),
                **QUANTITY_COLUMNS,
                "litres": Column("By volume, L", 14, AMOUNT),
                "kg": Column("By mass, kg", 14, AMOUNT),
                "remark": Column("Remark", 30),
            }
        )
        self._table = Table(
            {
                **USE_COLUMNS,
                "f": equation_column(TIME_SHARE, "0.00%"),
                "litres": Column("Entered by volume, L\nQ_L", 15, AMOUNT),
                "kg": Column("Entered by mass, kg\nQ_kg", 15, AMOUNT),
                "D": Column("Density, kg/L\nD", 13, "0.0000"),
                "Vol": equation_column(VOLUME),
                "M": equation_column(MASS),
            }
        )

    def add(self, operation: OperationWorking) -> None:
        if (operation.month, operation.operation) in self._added:
            return
        self._added.add((operation.month, operation.operation))
        entries = {m.material: self._add_entries(operation, m) for m in operation.materials}
        for use in uses_of(operation):
            first, last = use.portion.first_day, use.portion.last_day
            self._entries[use.key] = {
                day: rows
                for day, rows in entries[use.material.material].items()
                if day is None or first <= day <= last
            }
            self._rows[use.key] = self._add_portion(use)

    def of(self, use: Use) -> Row:
        """`Vol` and `M` are left out where a missing density keeps them unknown."""
        self.add(use.operation)
        return self._rows[use.key]

    def parts(self, use: Use) -> Iterator[tuple[date | None, Days, Term]]:
        """The portion's mass by the day that it is dated, and the days that it is spread over."""
        row, entries = self.of(use), self._entries[use.key]
        for day, rows in entries.items():
            days = (day, day) if day else (use.portion.first_day, use.portion.last_day)
            mass: Term = Total(each["kg"] for each in rows)
            if "D" in row:
                mass = Total(each["litres"] for each in rows) * row["D"] + mass
            if day is None and "f" in row:
                mass *= row["f"]
            yield day, days, row["M"] if len(entries) == 1 else mass

    def pages(self) -> list[Page]:
        return [
            Page(
                "Amounts",
                "Volume and mass used",
                "A material has a row for each run of days on which its formulation, tests and "
                "controls stayed the same. Dated usage falls on its day. Undated usage is shared "
                "out by running minutes, or by the clock if the line has none.",
                [self._table],
                2,
            ),
            Page(
                "Usage",
                "Usage, as entered",
                "A quantity below zero is unused material that was returned.",
                [self._usage],
                2,
            ),
        ]

    def _add_entries(
        self, operation: OperationWorking, material: MaterialWorking
    ) -> dict[date | None, list[Row]]:
        by_day = defaultdict(list)
        for entry in material.entries:
            row = self._usage.add(
                operation=operation.operation,
                material=material.material,
                name=material.name,
                role=material.role.label,
                month=f"{operation.month:%Y-%m}",
                day=entry.day,
                quantity=entered(entry.quantity),
                unit=entered(entry.unit),
                remark="" if material.portions else "No net use: no formula reads it",
            )
            put(row, litres=self._constants.litres(row), kg=self._constants.kg(row))
            by_day[entry.day].append(row)
        return by_day

    def _add_portion(self, use: Use) -> Row:
        portion, entries = use.portion, self._entries[use.key]
        row = self._table.add(**use.labels)
        days, month = (portion.first_day, portion.last_day), use.operation.month
        if None in entries and days != (whole := self._sources.days_of(month)):
            put(row, f=self._time_share(use.operation.operation, days, whole))
        for key in ("litres", "kg"):
            amount: Term = Total(each[key] for rows in entries.values() for each in rows)
            if "f" in row:
                amount = row["f"] * Total(each[key] for each in entries[None])
                if dated := [each[key] for day, rows in entries.items() if day for each in rows]:
                    amount += Total(dated)
            put(row, **{key: amount})
        if portion.density:
            put(row, D=self._properties.cell("D", portion.density))
            litres, kg, density = row["litres"], row["kg"], row["D"]
            return put(row, Vol=litres + kg / density, M=litres * density + kg)
        return put(
            row,
            Vol=None if portion.volume_l is None else row["litres"],
            M=None if portion.mass_kg is None else row["kg"],
        )

    def _time_share(self, operation: str, days: Days, month: Days) -> Term:
        minutes, sources = self._minutes, self._sources
        if sources.running(operation).within(*sources.calendar.bounds(*month)):
            return minutes.running(operation, days) / minutes.running(operation, month)
        return minutes.on_the_clock(days) / minutes.on_the_clock(month)
