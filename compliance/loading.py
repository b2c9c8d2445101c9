"""Gathers what a calculation needs. It only reads, so a preview can call it and store nothing."""

from dataclasses import replace
from datetime import date

from django.utils import timezone

import materials.inputs
import monitoring.inputs.events
import monitoring.inputs.monitors
import panels.inputs
import plants.inputs
from plants.models import Plant
from rules.inputs import PlantInputs
from rules.periods import add_months
from rules.terms import HapCounting, SourceStatus


def load_inputs(plant: Plant, first: date, last: date) -> PlantInputs:
    """The plant's set-up, with the usage and events of the results from `first` through `last`."""
    calendar = plant.calendar()
    first, last = calendar.months_of_result(first)[0], calendar.filed_under(last)
    facilities = plants.inputs.facilities(plant)
    if facilities and calendar.accounting_months:
        # Subpart MMa's calendar month reaches into the accounting months on either side.
        first, last = add_months(first, -1), add_months(last, 1)
    start, end = calendar.bounds(calendar.first_day(first), calendar.last_day(last))
    inputs = PlantInputs(
        record=plant.pk,
        code=plant.code,
        calendar=calendar,
        source_status=SourceStatus(plant.source_status),
        hap_counting=HapCounting(plant.hap_counting),
        groups=plants.inputs.groups(plant),
        facilities=facilities,
        operations=plants.inputs.operations(plant),
        devices=plants.inputs.devices(plant),
        zones=plants.inputs.zones(plant),
        running=plants.inputs.running(plant, start, end),
        materials=materials.inputs.materials(plant),
        haps=materials.inputs.haps(plant),
        usage=materials.inputs.usage(plant, calendar, first, last),
        recovery=materials.inputs.recovery(plant, first, last),
        metered=monitoring.inputs.events.metered(plant, first, last),
        tests=panels.inputs.tests(plant),
        events=monitoring.inputs.events.events(plant, start, end),
        approvals=monitoring.inputs.events.approvals(plant, start, end),
    )
    review = monitoring.inputs.monitors.review_of(plant, inputs, (start, end), timezone.now())
    return replace(inputs, monitoring=review)
