"""Devices in parallel, or on standby: who takes a zone's exhaust while one of them is offline."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal

from rules import routing
from rules.arithmetic import kept, total
from rules.inputs import Device, Event
from rules.plant import Plant
from rules.routing import CreditedZone
from rules.terms import EventKind
from rules.timeline import Timeline

_OPEN_END = datetime.max.replace(tzinfo=UTC)


def events_with_bypasses(plant: Plant) -> list[Event]:
    """The plant's events, and as a bypass any offline time in which nothing took the exhaust."""
    return [*plant.inputs.events, *(b for event in plant.offline for b in _bypasses(plant, event))]


def shares_in_use(
    plant: Plant, zone: CreditedZone, time: Timeline, used_in: Callable[[Timeline], Decimal]
) -> list[tuple[Device, Decimal]]:
    """Each device's per cent of the exhaust over `time`, weighted by what was used meanwhile."""
    down = {device: _down(plant, device) & time for device, _ in zone.shares if plant.offline}
    if not any(down.values()) or (whole := used_in(time)) <= 0:
        return [(device, share) for device, share in zone.shares if share]
    stretches = {frozenset[Device](): time}
    for device, its_time in down.items():
        stretches = {
            offline: part
            for others, stretch in stretches.items()
            for offline, part in (
                (others, stretch - its_time),
                (others | {device}, stretch & its_time),
            )
            if part
        }
    taken: dict[Device, Decimal] = defaultdict(Decimal)
    for offline, stretch in stretches.items():
        for device, share in _shares_while(zone, offline).items():
            taken[device] += share * used_in(stretch) / whole
    shares = [(device, kept(share)) for device, share in taken.items() if share]
    if zone.uncredited_pct:
        return shares
    # The last takes the rounding, so that the shares still add up to what is routed.
    rest = total(share for _, share in zone.shares) - total(share for _, share in shares[:-1])
    return [*shares[:-1], (shares[-1][0], rest)]


def _shares_while(zone: CreditedZone, offline: frozenset[Device]) -> dict[Device, Decimal]:
    """Those still on, credited or not, split the exhaust by their shares; standbys, evenly."""
    routed = total(share for _, share in zone.shares)
    running = {d: share for d, share in zone.shares if d not in offline} or dict(zone.shares)
    if not (on := total(running.values())):
        return dict.fromkeys(running, routed / len(running))
    others = zone.uncredited_pct
    return {device: (routed + others) * share / (on + others) for device, share in running.items()}


def _down(plant: Plant, device: Device) -> Timeline:
    """When the device, or one downstream of it, is offline."""
    codes = {each.code for each in routing.train(plant, device)}
    return Timeline.of((e.start, e.end or _OPEN_END) for e in plant.offline if e.device in codes)


def _bypasses(plant: Plant, event: Event) -> list[Event]:
    """From the first running minute that had no control to the last."""
    stranded = _stranded(plant, event)
    whole_device = len({time for time, _ in stranded.values()}) == 1
    if whole_device:
        time, _ = next(iter(stranded.values()))
        lines = Timeline.of(span for _, running in stranded.values() for span in running.spans)
        stranded = {"": (time, lines)}
    return [
        replace(event, kind=EventKind.BYPASS, zone=zone, start=ran[0][0], end=ran[-1][1])
        for zone, (time, running) in stranded.items()
        for span in time.spans
        if (ran := running.within(*span).spans)
    ]


def _stranded(plant: Plant, event: Event) -> dict[str, tuple[Timeline, Timeline]]:
    """For each zone that relies on the device: when nothing took over, and when its line ran."""
    calendar = plant.calendar
    ends = [row.end for row in plant.inputs.running]
    end = min(event.end or _OPEN_END, max(ends, default=event.start))
    stranded: dict[str, tuple[Timeline, Timeline]] = {}
    for operation in plant.operations:
        days = calendar.day_of(event.start), calendar.day_of(end)
        for controls in routing.controls(plant, operation, *days):
            for zone in controls.zones:
                trains = [routing.train(plant, device) for device, share in zone.shares if share]
                if not any(each.code == event.device for train in trains for each in train):
                    continue
                time = Timeline.of([calendar.bounds(controls.first_day, controls.last_day)])
                for device, _ in zone.shares:
                    time &= _down(plant, device)
                earlier, _ = stranded.get(zone.zone.code, (Timeline(), None))
                time = earlier | time.within(event.start, end)
                stranded[zone.zone.code] = time, plant.running(operation.line)
    return stranded
