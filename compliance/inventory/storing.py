"""Keeps each month's inventory. A recalculation writes it, so `log_is_stale` speaks for it too."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

import msgspec

from compliance.models import MonthInventory, PurgeRecovery
from compliance.months import MonthState
from plants.inputs import columns
from plants.models import Plant
from rules.inventory.month import OperationMonth, Purge, take_inventory
from rules.inventory.totals import Inventory
from rules.month import Period
from rules.periods import add_months
from rules.terms import QuantityUnit


@dataclass(frozen=True)
class Books:
    """A plant's stored inventory, with where its months stand."""

    inventory: Inventory
    #: Those that have ended or have usage, oldest first. A pooled period is two of them.
    months: list[date]
    stale: set[date]
    open_month: date

    def is_stale(self, months: Sequence[date]) -> bool:
        return not self.stale.isdisjoint(months)

    def has_ended(self, month: date) -> bool:
        return month < self.open_month


def store_inventory(plant: Plant, state: MonthState, period: Period) -> None:
    plant.inventories.filter(month__in=period.months).delete()
    if state.is_entered:
        found = take_inventory(period, _purges(plant, period.months))
        MonthInventory.objects.bulk_create(
            MonthInventory(plant=plant, month=month, operations=msgspec.json.encode(each).decode())
            for month, each in found.items()
        )


def read_books(plant: Plant, states: list[MonthState], now: datetime, last: int = 0) -> Books:
    """`states` must have been read first. With `last`, only so many months are loaded."""
    calendar = plant.calendar()
    by_month = {month: s for s in states for month in calendar.months_of_result(s.month)}
    open_month = calendar.month_of(calendar.day_of(now))
    months = [month for month, state in by_month.items() if state.is_entered or month < open_month]
    first = add_months(months[-1], 1 - last) if months and last else date.min
    entered = [month for month in months if month >= first and by_month[month].is_entered]
    rows = plant.inventories.filter(month__in=entered).values_list("month", "operations")
    stored = {month: msgspec.json.decode(each, type=list[OperationMonth]) for month, each in rows}
    stale = {month for month, state in by_month.items() if state.log_is_stale}
    return Books(Inventory(calendar, stored), months, stale, open_month)


def _purges(plant: Plant, months: Sequence[date]) -> list[Purge]:
    rows = PurgeRecovery.objects.filter(plant=plant, month__in=months).order_by("id")
    return [
        Purge(
            record=row.id,
            month=row.month,
            operation=row.operation__code,
            material=row.material__code,
            quantity=row.quantity,
            unit=QuantityUnit(row.unit),
            material_pct=row.material_pct,
        )
        for row in columns(
            rows, "id month operation__code material__code quantity unit material_pct"
        )
    ]
