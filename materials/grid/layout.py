"""Decides what a month's grid lists, and which month most needs entering."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from decimal import Decimal

from django.db.models import Q, QuerySet

from materials import inputs
from materials.grid.amounts import Amount
from materials.grid.cells import Cell, Section
from materials.models import Material, Recovery, Usage
from plants.models import Device, Operation, Plant
from records.declaration import TABLES
from rules.hap_list import HapList
from rules.periods import Calendar, add_months
from rules.properties import properties_on
from rules.terms import DeviceKind, HapCounting, MaterialRole, OperationKind, QuantityUnit

RECENT_MONTHS = 6
_UNITS = list(QuantityUnit)

History = dict[date, Amount]
RowsByMaterial = dict[int | None, list[Usage]]


def usage_key(operation: object, material: object) -> str:
    return f"{operation}-{material}"


class Grid:
    """One month of one plant. `wanted` are the keys of cells to list whatever the records say.

    With `only_wanted`, it leaves out the operations that have none of those.
    """

    def __init__(
        self, plant: Plant, month: date, wanted: Collection[str] = (), *, only_wanted: bool = False
    ) -> None:
        self.plant, self.month = plant, month
        self.calendar = plant.calendar()
        self.first_day = self.calendar.first_judged_day(month)
        self.last_day = self.calendar.last_day(month)
        self.materials = list(Material.objects.filter(plant=plant))
        self._by_key = {str(material.pk): material for material in self.materials}
        self._wanted_in = defaultdict(set)
        for operation, _, material in (key.partition("-") for key in wanted):
            self._wanted_in[operation].add(material)
        self._not_for_cleaning = [m for m in self.materials if m.role != MaterialRole.CLEANING]
        operations = list(Operation.objects.filter(plant=plant))
        if only_wanted:
            operations = [each for each in operations if str(each.pk) in self._wanted_in]
        self._rows = self._rows_by_cell(operations)
        self._history = self._recent_usage(operations)
        sections = [*map(self._section, operations), self._recovery()]
        self.sections = [section for section in sections if section]
        for section in self.sections:
            section.mark_cells()

    @property
    def is_calendar_month(self) -> bool:
        return (self.first_day, self.last_day + date.resolution) == (
            self.month,
            add_months(self.month, 1),
        )

    @property
    def has_verdict(self) -> bool:
        return self.month >= self.calendar.initial_months[0]

    @property
    def pooled_with(self) -> date | None:
        """The other month of an initial compliance period."""
        months = self.calendar.months_of_result(self.month)
        return next((month for month in months if month != self.month), None)

    @property
    def elapsed(self) -> Decimal:
        """The share of the month's days that have begun."""
        days = (self.last_day - self.first_day).days + 1
        return Decimal(min((self.plant.today() - self.first_day).days + 1, days)) / days

    def density(self, material: Material) -> Decimal | None:
        """In kg/L."""
        plain = inputs.material(material)
        found = properties_on(plain, self.last_day, self.calendar, HapList(), HapCounting.ALL)
        return found.density.value if found.density else None

    def _rows_by_cell(self, operations: list[Operation]) -> dict[int, RowsByMaterial]:
        by_cell: dict[int, RowsByMaterial] = defaultdict(lambda: defaultdict(list))
        rows = _own_rows(self.plant, self.calendar, self.month).filter(operation__in=operations)
        for row in rows.order_by("date", "id"):
            by_cell[row.operation_id][row.material_id].append(row)
        return by_cell

    def _recent_usage(self, operations: list[Operation]) -> dict[int, dict[int, History]]:
        """By operation and material."""
        rows = _recent_rows(self.plant, self.calendar, self.month).filter(operation__in=operations)
        history: dict[int, dict[int, History]] = defaultdict(lambda: defaultdict(dict))
        for operation, material, month, day, quantity, unit in rows.order_by("id").values_list(
            "operation", "material", "month", "date", "quantity", "unit"
        ):
            filed = self.calendar.month_of(day) if day else month
            assert filed
            own = history[operation][material]
            if filed not in own:
                own[filed] = Amount()
            own[filed].add(quantity, unit)
        return history

    def _section(self, operation: Operation) -> Section | None:
        histories = self._history[operation.pk]
        section = Section(
            operation=operation,
            previous_month=self._last_with_use(histories.values()),
            idle_rows=self._rows[operation.pk][None],
            is_in_service=operation.is_in_service(self.first_day, self.last_day),
        )
        wanted = self._wanted_in[str(operation.pk)]
        metric_or_us = QuantityUnit.L if self.plant.is_metric else QuantityUnit.GAL
        for material in self._candidates(operation):
            key, rows = usage_key(operation.pk, material.pk), self._rows[operation.pk][material.pk]
            history = histories.get(material.pk, {})
            previous = history.get(section.previous_month) if section.is_in_service else None
            if rows or previous is not None or str(material.pk) in wanted:
                cell = Cell(
                    key=key,
                    plant=self.plant,
                    subject=material,
                    table=TABLES["usage"],
                    identity={"month": self.month, "operation": operation, "material": material},
                    units=_UNITS,
                    default_unit=_unit_last_used(history) or metric_or_us,
                    rows=rows,
                    history=history,
                    previous=previous,
                )
                section.cells.append(cell)
        taken = {cell.subject.pk for cell in section.cells}
        offered = (
            self.materials if operation.kind == OperationKind.CLEANING else self._not_for_cleaning
        )
        section.others = [material for material in offered if material.id not in taken]
        return section if section.is_in_service or section.cells or section.idle_rows else None

    def _candidates(self, operation: Operation) -> list[Material]:
        """The materials that can have a cell, in their order."""
        used = self._rows[operation.pk]
        named = self._wanted_in[str(operation.pk)].union(
            map(str, [*used, *self._history[operation.pk]])
        )
        return [material for key, material in self._by_key.items() if key in named]

    def _recovery(self) -> Section | None:
        histories: dict[int, History] = defaultdict(dict)
        rows = defaultdict(list)
        recent = (add_months(self.month, -RECENT_MONTHS), self.month)
        for row in Recovery.objects.filter(plant=self.plant, month__range=recent).order_by("id"):
            if row.month == self.month:
                rows[row.device_id].append(row)
            else:
                histories[row.device_id].setdefault(row.month, Amount()).add(row.quantity, row.unit)
        previous_month = self._last_with_use(histories.values())
        metric_or_us = QuantityUnit.KG if self.plant.is_metric else QuantityUnit.LB
        cells = [
            Cell(
                key=f"recovery-{device.pk}",
                plant=self.plant,
                subject=device,
                table=TABLES["recovery"],
                identity={"month": self.month, "device": device},
                units=[unit for unit in QuantityUnit if unit.is_mass],
                default_unit=_unit_last_used(histories[device.pk]) or metric_or_us,
                rows=rows[device.pk],
                history=histories[device.pk],
                previous=histories[device.pk].get(previous_month),
            )
            for device in Device.objects.filter(plant=self.plant, kind=DeviceKind.SOLVENT_RECOVERY)
        ]
        return (
            Section(operation=None, cells=cells, previous_month=previous_month) if cells else None
        )

    def _last_with_use(self, histories: Collection[History]) -> date:
        months = (month for history in histories for month, amount in history.items() if amount)
        return max(months, default=add_months(self.month, -1))


def _own_rows(plant: Plant, calendar: Calendar, month: date) -> QuerySet[Usage]:
    """Without rows dated before the compliance date, which count in no result."""
    rows = Usage.objects.filter(plant=plant).counting().in_months(calendar, month, month)
    return rows.exclude(date__lt=calendar.first_judged_day(month))


def _recent_rows(plant: Plant, calendar: Calendar, month: date) -> QuerySet[Usage]:
    """Of the recent months, up to the last earlier one with use."""
    named = Usage.objects.filter(plant=plant).counting().exclude(material=None)
    earlier = Q(date=None, month__lt=month) | Q(date__lt=calendar.first_judged_day(month))
    last = named.filter(earlier).exclude(quantity=0).last_month(calendar) or month
    return named.in_months(calendar, add_months(last, 1 - RECENT_MONTHS), add_months(month, -1))


def _unit_last_used(history: History) -> str:
    units = (history[month].unit for month in sorted(history, reverse=True))
    return next(filter(None, units), "")


def month_to_enter(plant: Plant) -> date:
    """Where entry left off, if that is in a month that has ended. Otherwise the current month."""
    calendar, usage = plant.calendar(), Usage.objects.filter(plant=plant).counting()
    current = calendar.month_of(plant.today())
    first = max(plant.first_month, min(calendar.initial_months[0], current))
    month = min(usage.last_month(calendar) or first, add_months(current, -1))
    if month < first:
        return first
    entered = usage.in_months(calendar, month, month).values("operation")
    # Cleaning enters no verdict, so a plant that does not record it is not held back.
    others = Operation.objects.filter(plant=plant).exclude(kind=OperationKind.CLEANING)
    days = calendar.first_judged_day(month), calendar.last_day(month)
    is_unfinished = any(each.is_in_service(*days) for each in others.exclude(pk__in=entered))
    return month if is_unfinished or not entered.exists() else add_months(month, 1)


def left_blank(plant: Plant, months: Iterable[date], *, typed_only: bool = False) -> list[str]:
    """What was used before and has no figure now, which no verdict can tell from not used.

    A file leaves out what was not used, so `typed_only` passes over a wholly imported operation.
    """
    return [
        f"{cell.subject.code} in {section.operation.code}"
        for month in months
        if _lacks_a_recent_cell(plant, month)
        for section in Grid(plant, month).sections
        for cell in section.left_blank
        if section.operation and not (typed_only and section.is_imported)
    ]


def _lacks_a_recent_cell(plant: Plant, month: date) -> bool:
    """Most months do not, and then no grid need be laid out to see what is blank."""
    calendar = plant.calendar()
    used, entered = (
        rows.order_by().values_list("operation", "material")
        for rows in (
            _recent_rows(plant, calendar, month).exclude(quantity=0),
            _own_rows(plant, calendar, month),
        )
    )
    return used.difference(entered).exists()
