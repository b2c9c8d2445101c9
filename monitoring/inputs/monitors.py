"""Monitors as the plain values that `rules` takes, and their judging. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from hashlib import sha256
from itertools import starmap
from typing import cast

import msgspec
from django.core.cache import caches

import panels.inputs
import plants.inputs
from monitoring.inputs.events import events
from monitoring.inputs.series import series_of
from monitoring.models import Limit, Monitor, ReadingImport, TestReading
from plants.inputs import columns
from plants.models import Plant
from rules.inputs import PlantInputs, Running
from rules.monitoring import inputs
from rules.monitoring.clock import whole_blocks
from rules.monitoring.judging import Judgment
from rules.monitoring.review import Review, review
from rules.monitoring.terms import Parameter
from rules.monitoring.watch import Watch
from rules.plant import Plant as IndexedPlant
from rules.timeline import Span

_MONITOR = """
    id code parameter unit device__code zone__code low high device__allowance
    inward_negative hold_minutes
"""


def monitors(plant: Plant) -> list[inputs.Monitor]:
    readings: dict[int, dict[str, list[Decimal]]] = defaultdict(lambda: defaultdict(list))
    taken = TestReading.objects.filter(plant=plant).values_list("monitor", "test__code", "value")
    for monitor, test, value in taken:
        readings[monitor][test].append(value)
    limits = defaultdict(list)
    newest_first = Limit.objects.filter(plant=plant).order_by("-effective")
    for row in columns(newest_first, "id monitor effective limit reference"):
        limits[row.monitor].append(
            inputs.EnteredLimit(
                record=row.id, effective=row.effective, limit=row.limit, reference=row.reference
            )
        )
    return [
        inputs.Monitor(
            record=row.id,
            code=row.code,
            parameter=Parameter(row.parameter),
            unit=row.unit,
            device=row.device__code or "",
            zone=row.zone__code or "",
            low=row.low,
            high=row.high,
            allowance=bool(row.device__allowance),
            inward_negative=row.inward_negative,
            hold_minutes=row.hold_minutes,
            entered=tuple(limits[row.id]),
            test_readings=dict(readings[row.id]),
        )
        for row in columns(Monitor.objects.filter(plant=plant), _MONITOR)
    ]


def equipment(plant: Plant) -> PlantInputs:
    """As much of the plant's set-up as limits and judging need."""
    return plants.inputs.set_up(plant, panels.inputs.tests(plant))


def around(
    plant: Plant, set_up: PlantInputs, span: Span, assumed: Sequence[Running] = ()
) -> IndexedPlant:
    """The set-up with the running time and the events that bear on whole blocks of `span`."""
    start, end = whole_blocks(span, plant.time_zone)
    return IndexedPlant(
        replace(
            set_up,
            running=(*plants.inputs.running(plant, start, end), *assumed),
            # An earlier event on a monitor can decide which reading is still standing.
            events=events(plant, start, end, earlier_on_monitors=True),
        )
    )


def judgments(
    indexed: IndexedPlant,
    chosen: Sequence[inputs.Monitor],
    span: Span,
    as_of: datetime,
    *,
    summed: bool = True,
) -> Iterator[Judgment]:
    """`indexed` comes from `around`, for the same span of whole months.

    The judgment is the same whether or not its series has quarter hours `summed`.
    """
    if watches := [Watch(indexed, monitor, span, as_of) for monitor in chosen]:
        yield from starmap(Judgment, series_of(watches, summed=summed))


def review_of(
    plant: Plant, set_up: PlantInputs, span: Span, as_of: datetime, assumed: Sequence[Running] = ()
) -> Review:
    """`assumed` is running time that is not on record, for an estimate."""
    if not (chosen := monitors(plant)):
        return Review()
    indexed = around(plant, _without_materials(set_up), span, assumed)

    def judged() -> Review:
        first_day = set_up.calendar.day_of(span[0])
        return review(indexed, judgments(indexed, chosen, span, as_of), first_day)

    # Most edits are of usage, which the monitors do not rest on. The key is all that they do rest
    # on, so what is kept can never be out of date. The clock matters only to an open event.
    clock = as_of if any(event.end is None for event in indexed.inputs.events) else None
    basis = msgspec.json.encode([indexed.inputs, chosen, span, clock, _imports(plant)])
    return cast("Review", caches["reviews"].get_or_set(sha256(basis).hexdigest(), judged))


def _without_materials(set_up: PlantInputs) -> PlantInputs:
    return replace(set_up, materials=(), haps=(), usage=(), recovery=(), metered=())


def _imports(plant: Plant) -> list[tuple[object, ...]]:
    """These stand for the readings, which are only ever added, and counted by a trigger."""
    rows = ReadingImport.objects.filter(plant=plant)
    return list(rows.values_list("pk", "at", "added", "voided"))
