"""The events of a reporting period that are deviations: 63.3163(c), (d) and 63.3168(b)(2)."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from rules import routing
from rules.arithmetic import kept, precise
from rules.findings import Ref
from rules.inputs import Event, Operation, PlantInputs
from rules.plant import Plant
from rules.refs import event_ref, ref
from rules.routing import Controls
from rules.terms import EventKind
from rules.timeline import Span, Timeline


@dataclass(frozen=True, kw_only=True)
class EventDeviation:
    """An event, cut to the period and to the days on which its device or zone was credited."""

    event: Event
    ref: Ref
    start: datetime
    end: datetime
    began_earlier: bool
    continues: bool
    """It goes on past `end`, or has no end yet."""
    duration_minutes: Decimal
    running_minutes: Decimal
    """While the line of any affected operation ran."""
    running_time_missing: bool
    """An affected line's running time is not on record that far, so the minutes may be short."""
    operations: tuple[Ref, ...]


@precise
def event_deviations(
    plant_inputs: PlantInputs, first_day: date, last_day: date, as_of: datetime
) -> list[EventDeviation]:
    """Every bypass of a credited control, and its other deviations unless the line stood."""
    plant = Plant(plant_inputs)
    first_day = max(first_day, plant.calendar.compliance_date)
    start, end = plant.calendar.bounds(first_day, last_day)
    controls = {
        operation: routing.controls(plant, operation, first_day, last_day)
        for operation in plant.operations
    }
    deviations = []
    for event in plant_inputs.events:
        time = Timeline.of([(event.start, event.end or as_of)]).within(start, end)
        if not time or not event.kind.is_control_deviation:
            continue
        served = {op: _served(plant, event, runs) for op, runs in controls.items()}
        credited = Timeline.of(span for days in served.values() for span in days.spans)
        if not event.zone:
            credited |= _credited_days(plant, event.device, first_day, last_day)
        for span in (credited & time).spans:
            found = _deviation(plant, event, span, served)
            if (
                event.kind == EventKind.BYPASS
                or found.running_minutes
                or found.running_time_missing
            ):
                deviations.append(found)
    return sorted(deviations, key=lambda d: (d.start, d.end, d.ref.label, d.ref.record or 0))


def _served(plant: Plant, event: Event, runs: list[Controls]) -> Timeline:
    """The days on which an operation's credit rests on the event's device or zone."""

    def recovers(controls: Controls) -> bool:
        if event.zone:
            return event.zone in controls.recovery_zones
        return controls.recovery is not None and controls.recovery.code == event.device

    return Timeline.of(
        plant.calendar.bounds(controls.first_day, controls.last_day)
        for controls in runs
        if controls.rely_on(device=event.device, zone=event.zone) or recovers(controls)
    )


def _credited_days(plant: Plant, code: str, first_day: date, last_day: date) -> Timeline:
    """The days on which the device is credited, or lies downstream of one that is."""
    return Timeline.of(
        plant.calendar.bounds(first, last)
        for device in plant.devices.values()
        if any(each.code == code for each in routing.train(plant, device))
        for first, last in routing.runs_of_days(
            first_day, last_day, (change.effective for change in device.changes)
        )
        if routing.is_credited(device, first)
    )


def _deviation(
    plant: Plant, event: Event, span: Span, served: dict[Operation, Timeline]
) -> EventDeviation:
    start, end = span
    first_day, last_day = plant.calendar.day_of(start), plant.calendar.day_of(end)
    affected = {
        operation: time
        for operation, days in served.items()
        if (time := days.within(start, end))
        and (operation.start or date.min) <= last_day
        and first_day <= (operation.end or date.max)
    }
    running = Timeline()
    for operation, time in affected.items():
        running |= plant.running(operation.line) & time
    return EventDeviation(
        event=event,
        ref=event_ref(event),
        start=start,
        end=end,
        began_earlier=event.start < start,
        continues=event.end is None or event.end > end,
        duration_minutes=kept(Timeline((span,)).minutes),
        running_minutes=kept(running.minutes),
        running_time_missing=any(_unrecorded(plant, op.line, start) for op in affected),
        operations=tuple(ref(operation) for operation in affected),
    )


def _unrecorded(plant: Plant, line: str, moment: datetime) -> bool:
    """Whether the line has no running time in that month, or none from that moment on."""
    calendar, running = plant.calendar, plant.running(line)
    month = calendar.month_of(calendar.day_of(moment))
    in_month = running.within(*calendar.bounds(calendar.first_day(month), calendar.last_day(month)))
    return not in_month or running.spans[-1][1] <= moment
