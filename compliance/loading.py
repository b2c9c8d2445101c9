"""Gathers what a calculation needs. It only reads, so a preview can call it and store nothing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from django.utils import timezone

import materials.inputs
import monitoring.inputs.events
import monitoring.inputs.monitors
import plants.inputs
from plants.models import Plant
from rules.inputs import Facility, PlantInputs, Running
from rules.periods import Calendar, add_months
from rules.timeline import Span


def load_inputs(plant: Plant, first: date, last: date) -> PlantInputs:
    """The plant's set-up, with the usage and events of the results from `first` through `last`."""
    return with_monitoring(plant, load_records(plant, first, last), first, last)


def with_monitoring(
    plant: Plant, inputs: PlantInputs, first: date, last: date, assumed: Sequence[Running] = ()
) -> PlantInputs:
    """Judges the monitors in those months, over the running time on record and `assumed`."""
    span = _span(inputs.calendar, *_reach(inputs.calendar, inputs.facilities, first, last))
    review = monitoring.inputs.monitors.review_of(plant, inputs, span, timezone.now(), assumed)
    return replace(inputs, running=(*inputs.running, *assumed), monitoring=review)


def load_records(plant: Plant, first: date, last: date) -> PlantInputs:
    """All but what the monitors say, without which no month may be judged."""
    set_up = monitoring.inputs.monitors.equipment(plant)
    calendar, facilities = set_up.calendar, plants.inputs.facilities(plant)
    first, last = _reach(calendar, facilities, first, last)
    start, end = _span(calendar, first, last)
    return replace(
        set_up,
        groups=plants.inputs.groups(plant),
        facilities=facilities,
        running=plants.inputs.running(plant, start, end),
        materials=materials.inputs.materials(plant),
        haps=materials.inputs.haps(plant),
        usage=materials.inputs.usage(plant, calendar, first, last),
        recovery=materials.inputs.recovery(plant, first, last),
        metered=monitoring.inputs.events.metered(plant, first, last),
        events=monitoring.inputs.events.events(plant, start, end),
        approvals=monitoring.inputs.events.approvals(plant, start, end),
    )


def _reach(
    calendar: Calendar, facilities: Sequence[Facility], first: date, last: date
) -> tuple[date, date]:
    first, last = calendar.months_of_result(first)[0], calendar.filed_under(last)
    if facilities and calendar.accounting_months:
        # Subpart MMa's calendar month reaches into the accounting months on either side.
        return add_months(first, -1), add_months(last, 1)
    return first, last


def _span(calendar: Calendar, first: date, last: date) -> Span:
    return calendar.bounds(calendar.first_day(first), calendar.last_day(last))
