"""When a monitor is judged, and which equipment has the monitors that Table 1 calls for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime

from rules.inputs import Event, Zone
from rules.monitoring.inputs import Monitor
from rules.monitoring.table_1 import APPROVED, DEVICE_PARAMETERS, ENCLOSURE_PARAMETERS
from rules.monitoring.terms import Parameter
from rules.plant import Plant
from rules.routing import is_credited, routes_on, runs_of_days, train
from rules.timeline import Span, Timeline


def events_of(plant: Plant, monitor: Monitor) -> list[Event]:
    """What happened to the monitor, to its device or to its zone."""
    return [
        event
        for event in plant.inputs.events
        if event.monitor == monitor.code
        or (event.device and event.device == monitor.device)
        or (event.zone and event.zone == monitor.zone)
    ]


def during(events: Iterable[Event], as_of: datetime) -> Timeline:
    return Timeline.of((event.start, event.end or as_of) for event in events)


def out_of_use(plant: Plant, monitor: Monitor, as_of: datetime) -> Timeline:
    """When the monitor's readings are not valid, 63.3168(a)(6)."""
    return during((e for e in events_of(plant, monitor) if e.kind.is_on_monitor), as_of)


def lines_served(plant: Plant, monitor: Monitor, span: Span) -> dict[str, Timeline]:
    """By line, the days on which it sends exhaust through the monitor's device or zone."""
    calendar = plant.calendar
    first_day, last_day = map(calendar.day_of, span)
    cuts = [r.effective for zone in plant.zones.values() for r in zone.routes if r.effective]
    cuts += [change.effective for device in plant.devices.values() for change in device.changes]
    days: dict[str, list[Span]] = defaultdict(list)
    for operation in plant.operations:
        first = max(first_day, operation.start or first_day)
        for run in runs_of_days(first, min(last_day, operation.end or last_day), cuts):
            if any(_serves(plant, monitor, zone, run[0]) for zone in plant.zones_of(operation)):
                days[operation.line].append(calendar.bounds(*run))
    return {line: Timeline.of(spans).within(*span) for line, spans in days.items()}


def _serves(plant: Plant, monitor: Monitor, zone: Zone, day: date) -> bool:
    """Equipment that no credit rests on raises no deviation, 63.3169."""
    for first in (plant.devices[code] for code in routes_on(zone, day) if code in plant.devices):
        if zone.code == monitor.zone and is_credited(first, day):
            return True
        for device in train(plant, first):
            if device.code == monitor.device and (
                is_credited(device, day) or is_credited(first, day)
            ):
                return True
    return False


def devices_monitored_since(
    plant: Plant, first_limits: list[tuple[Monitor, date]]
) -> Iterator[tuple[str, date]]:
    """The first day on which each device had all of its limits, or an approved one instead."""
    for code, device in plant.devices.items():
        since = _by_parameter((m, day) for m, day in first_limits if m.device == code)
        days = [day for parameter, day in since.items() if parameter in APPROVED]
        needed = DEVICE_PARAMETERS.get(device.kind, ())
        if needed and all(parameter in since for parameter in needed):
            days.append(max(since[parameter] for parameter in needed))
        if days:
            yield code, min(days)


def zones_monitored_since(
    plant: Plant, first_limits: list[tuple[Monitor, date]]
) -> Iterator[tuple[str, date]]:
    enough = {*ENCLOSURE_PARAMETERS, *APPROVED}
    for code in plant.zones:
        if days := [day for m, day in first_limits if m.zone == code and m.parameter in enough]:
            yield code, min(days)


def _by_parameter(first_limits: Iterable[tuple[Monitor, date]]) -> dict[Parameter, date]:
    """The earliest day of each."""
    latest_first = sorted(first_limits, key=lambda pair: pair[1], reverse=True)
    return {monitor.parameter: day for monitor, day in latest_first}
