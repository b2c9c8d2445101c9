"""Everything that is due at a plant. Nothing of it is stored: each source reads the records."""

from collections.abc import Callable, Iterable
from datetime import date

from compliance.months import MonthState, month_states
from plants.models import Plant
from reports.due.items import Item
from reports.mma import due as mma

#: Each is given the plant and its months.
SOURCES: list[Callable[[Plant, list[MonthState]], Iterable[Item]]] = [mma.reports_due]


def items_of(plant: Plant, states: list[MonthState] | None = None) -> list[Item]:
    """By date, those due at once first."""
    states = month_states(plant) if states is None else states
    items = [item for source in SOURCES for item in source(plant, states)]
    return sorted(items, key=lambda item: (item.due or date.min, item.key))
