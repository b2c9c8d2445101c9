"""Checks that failed, and of which the log and the events say nothing."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import Q

from compliance.deviations import reading
from compliance.models import EnteredDeviation
from monitoring.models import Check, Event
from plants.models import Plant
from records.declaration import TABLES
from rules.deviations.terms import DeviationKind
from rules.terms import EventKind
from rules.upkeep import CheckKind

#: All but a required check, which is the only excuse for a monitor that records nothing.
MONITOR_FAULTS = [kind for kind in EventKind if kind.is_on_monitor and kind != EventKind.MONITOR_QA]
_TELLING = [kind for kind in CheckKind if kind.is_audit or kind.is_on_bypass_line]


class Unlogged(NamedTuple):
    text: str
    #: Of the form that logs it.
    url: str


def unlogged_failures(plant: Plant, first_day: date, last_day: date) -> Iterator[Unlogged]:
    """A control that earned no credit raises no deviation (63.3169), so its checks are left out."""
    failed = Check.objects.filter(
        plant=plant, passed=False, kind__in=_TELLING, date__range=(first_day, last_day)
    )
    if not (checks := list(failed.select_related("monitor", "device").order_by("date", "id"))):
        return
    times = reading.operating_times(plant, first_day, last_day)
    relied_on = {(each.subject.table, each.subject.record) for each in times if each.spans}
    for check in checks:
        watched = check.monitor or check
        zone = check.monitor and check.monitor.zone_id
        if relied_on & {("devices", watched.device_id), ("zones", zone)} and not _is_logged(check):
            yield _described(plant, check)


def _is_logged(check: Check) -> bool:
    start, end = check.plant.calendar().bounds(check.date, check.date)
    that_day = Q(plant=check.plant, start__lt=end) & (Q(end=None) | Q(end__gt=start))
    events = Event.objects.filter(that_day)
    if check.monitor:
        return events.filter(monitor=check.monitor, kind__in=MONITOR_FAULTS).exists()
    entered = EnteredDeviation.objects.filter(that_day, kind=DeviationKind.OTHER, withdrawn=False)
    return events.filter(device=check.device, kind=EventKind.BYPASS).exists() or entered.exists()


def _described(plant: Plant, check: Check) -> Unlogged:
    if check.monitor:
        lacking = "no time out of control, malfunction or repair is logged for that day"
        suggested = {"kind": EventKind.MONITOR_OUT_OF_CONTROL, "monitor": check.monitor.code}
    else:
        assert check.device
        lacking = "neither a bypass nor another deviation is logged for that day"
        suggested = {"kind": EventKind.BYPASS, "device": check.device.code}
    query = urlencode(suggested | {"start": f"{check.date}T00:00"})
    url = f"{TABLES['events'].url('add', plant)}?{query}"
    return Unlogged(f"A check failed ({check}), but {lacking}.", url)
