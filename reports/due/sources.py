"""Everything that is due at a plant. Nothing of it is stored: each source reads the records."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date

from compliance.months import MonthState, month_states
from plants.models import Plant
from records.declaration import url_of
from reports.due import filings, performance, routine
from reports.due.items import Item
from reports.mma import due as mma

#: It is given the plant and its months.
Source = Callable[[Plant, list[MonthState]], Iterable[Item]]

DEADLINES: tuple[Source, ...] = (
    filings.semiannual_reports,
    filings.initial_notification,
    performance.around_tests,
    mma.reports_due,
    mma.notices_due,
)
ROUTINE: tuple[Source, ...] = (routine.entries, routine.checks)


def items_of(
    plant: Plant,
    states: list[MonthState] | None = None,
    sources: Iterable[Source] = DEADLINES + ROUTINE,
) -> list[Item]:
    """By date, those due at once first."""
    states = month_states(plant) if states is None else states
    filed = filings.outside_filings(plant)

    def settled(item: Item) -> Item:
        row = filed.get(item.key.casefold())
        if row and item.is_filing and row.day < (item.done or date.max):
            return replace(item, done=row.day, detail=row.note, url=url_of(row, plant))
        return item

    items = [settled(item) for source in sources for item in source(plant, states)]
    return sorted(items, key=lambda item: (item.due or date.min, item.key))
