"""Refuses a write that would change a closed month, whichever page, file or command made it.

Stale marks are generous, so they only say which months to judge. The figures decide.
"""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import groupby
from urllib.parse import urlencode

from django.contrib.postgres.functions import TransactionNow
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.text import get_text_list

from compliance.closing.figures import Figures, differing
from compliance.closing.signed import signed_reports
from compliance.models import EnteredDeviation
from compliance.models.writing import CAUSE_AND_ACTIONS
from compliance.months import Months, MonthState
from compliance.recalculation import work_out
from materials.models import Material
from monitoring.models import Event, Monitor
from plants.models import ClosedMonth, Device, Group, Line, Operation, Plant, StaleMark, Zone
from records.locks import Purpose, lock
from records.vetoes import Veto

MOST_MONTHS_NAMED = 12

# No figure rests on these columns, so changing them need not judge years of closed months.
_WORDING = {
    model._meta.db_table: set(columns)
    for models, columns in (
        ((Plant,), ("name", "company", "address")),
        ((Line, Group, Operation, Device, Zone, Monitor), ("name", "aliases")),
        ((Material,), ("name", "aliases", "supplier")),
        ((Event, EnteredDeviation), CAUSE_AND_ACTIONS),
    )
    for model in models
}


def keep_closed_months(since: datetime) -> Veto | None:
    """A guard of `records.recording`."""
    made = StaleMark.objects.filter(change__transaction_at=TransactionNow(), change__at__gte=since)
    for plant_id in made.order_by("plant_id").values_list("plant_id", flat=True).distinct():
        # Closing takes this lock too. So either its row is seen here, or it sees these marks.
        lock(Purpose.EDITING, plant_id)
        closed = list(ClosedMonth.objects.filter(plant_id=plant_id))
        if closed and (marks := _beyond_wording(made.filter(plant_id=plant_id))):
            plant = Plant.objects.get(pk=plant_id)
            if changed := _changed(plant, closed, marks):
                return _veto(plant, changed)
    return None


def reopening_url(plant: Plant, months: Sequence[date]) -> str:
    query = urlencode([("months", f"{month:%Y-%m}") for month in months])
    return f"{reverse('compliance:reopen', args=[plant.pk])}?{query}"


def _beyond_wording(marks: QuerySet[StaleMark]) -> set[int]:
    edits = marks.filter(change__table__in=_WORDING).values_list(
        "pk", "change__table", "change__before", "change__after"
    )
    reworded = {
        pk
        for pk, table, before, after in edits
        if before and after
        if {column for column in after if after[column] != before.get(column)} <= _WORDING[table]
    }
    return set(marks.values_list("pk", flat=True)) - reworded


def _changed(
    plant: Plant, closed: list[ClosedMonth], marks: set[int]
) -> dict[ClosedMonth, list[str]]:
    """The closed months that would differ, each with the parts that would."""
    months = Months(plant)
    with_results = set(filter(months.is_entered, months.all))
    stood_before = dict(plant.surveys.filter(had_usage=True).values_list("month", "figures"))
    # The last usage may be taken away, or the first month moved.
    changed = {
        each: ["results"]
        for each in closed
        if each.month not in with_results and each.month in stood_before
    }
    closed_with_results = with_results & {each.month for each in closed}
    for state, figures in _judged(plant, months, closed_with_results, marks):
        assert state.closed
        # A month that is flagged already may stay as it now is, or go back to what was closed.
        if state.closed.figures != figures != stood_before.get(state.month):
            changed[state.closed] = differing(state.closed.figures, figures)
    return dict(sorted(changed.items(), key=lambda item: item[0].month))


def _judged(
    plant: Plant, months: Months, closed: set[date], marks: set[int]
) -> Iterator[tuple[MonthState, Figures]]:
    def is_touched(month: date) -> bool:
        return month in closed and any(mark.pk in marks for mark in months.marks_on(month))

    for touched, run in groupby(months.all, key=is_touched):
        if touched:
            for worked in work_out(plant, months.states(list(run)), timezone.now()):
                yield worked.state, worked.figures


def _veto(plant: Plant, changed: dict[ClosedMonth, list[str]]) -> Veto:
    months = list(map(str, changed))
    parts = list(dict.fromkeys(part for each in changed.values() for part in each))
    named = get_text_list(list(months), "and")
    if len(months) > MOST_MONTHS_NAMED:
        named = f"{len(months)} months from {months[0]} to {months[-1]}"
    text = (
        f"This would change the {get_text_list(list(parts), 'and')} of {named}, "
        f"which {'are' if months[1:] else 'is'} closed."
    )
    if signed := signed_reports(plant, changed):
        text += f" It touches what was signed: {'; '.join(each.title for each in signed)}."
    return Veto(
        topic="Closed months",
        text=f"{text} Check the dates, or have a manager reopen {'them' if months[1:] else 'it'}.",
        action="Reopen" if months[1:] else f"Reopen {named}",
        url=reopening_url(plant, [each.month for each in changed]),
    )
