"""Reads the deviation log. Check `is_current` before relying on what it says."""

from datetime import date

import msgspec
from django.db.models import Q, QuerySet

from compliance.deviations import sifting
from compliance.deviations.entries import Entry, entries
from compliance.models import Deviation
from compliance.months import month_states
from monitoring.models import Monitor
from plants.models import Plant
from rules.deviations.survey import OperatingTime
from rules.deviations.totals import Totals, total_up
from rules.monitoring.terms import Parameter
from rules.periods import DAY
from rules.timeline import Span

__all__ = ["Entry", "Totals", "deviations_in", "is_current", "standing", "totals", "unexplained"]


def standing(plant: Plant) -> QuerySet[Deviation]:
    return Deviation.objects.filter(plant=plant, withdrawn=None)


def count_in(plant: Plant, first_day: date, last_day: date) -> int:
    return _touching(plant, plant.calendar().bounds(first_day, last_day)).count()


def _touching(plant: Plant, span: Span) -> QuerySet[Deviation]:
    return standing(plant).filter(start__lt=span[1]).exclude(end__lte=span[0])


def deviations_in(plant: Plant, first_day: date, last_day: date) -> list[Entry]:
    """Those that stand, oldest first and cut to the period. See `kind.is_subpart_iiii` too."""
    span = plant.calendar().bounds(first_day, last_day)
    return entries(plant, _touching(plant, span), span)


def unexplained(plant: Plant) -> list[Entry]:
    """Those that stand and have no cause yet, oldest first."""
    rows = standing(plant).filter(sifting.perhaps_unexplained())
    return [entry for entry in entries(plant, rows) if not entry.is_explained]


def with_estimate_to_review(plant: Plant) -> list[Entry]:
    """Those that stand, oldest first."""
    rows = standing(plant).filter(sifting.perhaps_estimated())
    return [entry for entry in entries(plant, rows) if entry.estimate_needs_review]


def on_days(
    plant: Plant, rows: QuerySet[Deviation], first_day: date | None, last_day: date | None
) -> QuerySet[Deviation]:
    """Those that have time on one of these days. An open one lasts as far as it is counted."""
    if last_day:
        rows = rows.filter(start__lt=plant.calendar().midnight(last_day + DAY))
    if first_day:
        still_open = entries(plant, rows.filter(end=None))
        reaching = [entry.record.pk for entry in still_open if first_day <= entry.last_day]
        rows = rows.filter(Q(end__gt=plant.calendar().midnight(first_day)) | Q(pk__in=reaching))
    return rows


def operating_times(plant: Plant, first_day: date, last_day: date) -> list[OperatingTime]:
    """Of every month that has one of these days, uncut."""
    calendar = plant.calendar()
    months = [calendar.filed_under(calendar.month_of(day)) for day in (first_day, last_day)]
    stored = plant.surveys.filter(month__range=months).values_list("operating", flat=True)
    return [time for each in stored for time in msgspec.json.decode(each, type=list[OperatingTime])]


def totals(plant: Plant, first_day: date, last_day: date) -> Totals:
    dampers = Monitor.objects.filter(plant=plant, parameter=Parameter.BYPASS_POSITION)
    return total_up(
        [(entry.facts, entry.account) for entry in deviations_in(plant, first_day, last_day)],
        operating_times(plant, first_day, last_day),
        plant.calendar().bounds(first_day, last_day),
        set(dampers.values_list("code", flat=True)),
    )


def is_current(plant: Plant, first_day: date = date.min, last_day: date = date.max) -> bool:
    """Whether the log reflects every change to the records of these days."""
    return not any(
        state.log_is_stale
        for state in month_states(plant)
        if state.first_day <= last_day and first_day <= state.last_day
    )
