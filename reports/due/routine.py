"""The work that comes round again and again: the month's entry, and the monitors' checks."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from django.urls import reverse

from compliance.months import MonthState
from monitoring.checks import standings
from plants.models import Plant
from reports.due.items import LAST_DAYS, Item
from rules.terms import Status
from rules.upkeep import Interval

#: Our own target. The rule wants each month worked out, but names no day for it.
TIME_TO_ENTER = timedelta(days=15)


def entries(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    for state in states:
        is_incomplete = any(result.status == Status.INCOMPLETE for result in state.results)
        if state.has_ended and state.is_entered and not is_incomplete:
            continue
        is_begun = state.has_ended and state.is_entered
        page = "compliance:working" if is_begun else "materials:grid"
        yield Item(
            key=f"entry {state.month:%Y-%m}",
            title=f"{'Complete the records' if is_begun else 'Enter the usage'} "
            f"for {state.month:%B %Y}",
            due=state.last_day + TIME_TO_ENTER,
            url=reverse(page, args=[plant.pk, state.month]),
            detail="A target: the rule sets no day for it.",
            warning=LAST_DAYS,
            is_routine=True,
        )


def checks(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    """One item for each day. A daily check would fill the calendar, so it shows only when late."""
    by_day: dict[date | None, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for check in standings(plant):
        if check.is_overdue or check.requirement.interval != Interval.DAILY:
            by_day[check.due][check.requirement.kind.label].append(check.subject.code)
    for due, kinds in by_day.items():
        yield Item(
            key=f"checks {due or 'at once'}",
            title="Monitor checks" if due else "Monitor checks that failed or were never done",
            due=due,
            url=reverse("monitoring:checks", args=[plant.pk]),
            detail=" ".join(f"{kind}: {', '.join(codes)}." for kind, codes in kinds.items()),
            citation="63.3168",
            warning=LAST_DAYS,
            is_routine=True,
        )
