"""Reads what the report says about monitors and control equipment."""

from collections.abc import Collection, Iterator
from datetime import date

from django.db.models import Q
from django.utils import timezone

from monitoring.checks import last_audits
from monitoring.inputs.monitors import equipment, monitors
from monitoring.models import Event, Monitor
from plants.inputs import term
from plants.models import Device, Plant, Route, Zone
from records.formatting import duration, exact
from reports.semiannual.content import MonitorDescription, Outage
from rules.findings import Ref
from rules.monitoring import limits
from rules.monitoring.limits import OperatingLimit
from rules.monitoring.terms import Basis
from rules.monitoring.wording import measured
from rules.plant import Plant as IndexedPlant
from rules.terms import CauseCategory, EventKind
from rules.timeline import Timeline

_LISTED = [kind for kind in EventKind if kind.is_on_monitor or kind == EventKind.MALFUNCTION]


def monitors_of(plant: Plant, first_day: date, last_day: date) -> Iterator[MonitorDescription]:
    audits, set_up = last_audits(plant, last_day), IndexedPlant(equipment(plant))
    schedules = {each.record: limits.schedule(set_up, each) for each in monitors(plant)}
    for monitor in Monitor.objects.filter(plant=plant).select_related("device", "zone"):
        in_force = tuple(_limits(monitor, schedules[monitor.pk], first_day, last_day))
        notes = [f"Judged on {monitor.requirement.basis.label.lower()}."] if in_force else []
        if monitor.low is not None and monitor.high is not None:
            notes.append(f"Range {exact(monitor.low)} to {measured(monitor.high, monitor.unit)}.")
        if monitor.hold_minutes:
            notes.append(f"A stored value stands for up to {duration(monitor.hold_minutes)}.")
        yield MonitorDescription(
            code=monitor.code,
            name=monitor.name,
            place=str(monitor.zone or monitor.device),
            parameter=monitor.get_parameter_display(),
            notes=" ".join(notes),
            limits=in_force,
            last_audit=audits.get(monitor.pk),
        )


def monitors_in_use(plant: Plant, first_day: date, last_day: date) -> Iterator[MonitorDescription]:
    """Without those that came later: nothing of them is on record by then, and a limit after."""
    set_up = IndexedPlant(equipment(plant))
    with_a_limit = {each.code for each in monitors(plant) if limits.schedule(set_up, each)}
    _, after = plant.calendar().bounds(first_day, last_day)
    events = Event.objects.filter(plant=plant, start__lt=after)
    with_an_event = set(events.values_list("monitor__code", flat=True).distinct())
    for each in monitors_of(plant, first_day, last_day):
        is_on_record = each.limits or each.last_audit or each.code in with_an_event
        if is_on_record or each.code not in with_a_limit:
            yield each


def undescribed(
    plant: Plant, codes: Collection[str], described: Collection[MonitorDescription]
) -> list[str]:
    """Those of these devices and zones that none of these monitors is on."""
    rows = Monitor.objects.filter(plant=plant, code__in=[each.code for each in described])
    watched = {code for pair in rows.values_list("device__code", "zone__code") for code in pair}
    return sorted(set(codes) - watched)


def _limits(
    monitor: Monitor, schedule: list[OperatingLimit], first_day: date, last_day: date
) -> Iterator[str]:
    bound = "At most" if monitor.requirement.is_maximum else "At least"
    changed = {each.effective for each in schedule if first_day < each.effective <= last_day}
    for day in sorted({first_day, *changed}):
        if monitor.requirement.basis == Basis.POSITION:
            yield "The bypass stays closed"
        elif limit := limits.in_force(schedule, day):
            since = "" if day == first_day else f" from {day:%b %-d, %Y}"
            yield f"{bound} {measured(limit.value, monitor.unit)}{since} ({limit.source})"


def equipment_of(plant: Plant, operations: Collection[str]) -> tuple[Ref, ...]:
    """These operations' zones, every device that their exhaust reaches, and the monitors."""
    zones = list(Zone.objects.filter(plant=plant, operation__code__in=operations))
    routed = Route.objects.filter(zone__in=zones).values_list("device", flat=True)
    reached = {zone.device_id for zone in zones} | set(routed)
    devices = list(Device.objects.filter(plant=plant))
    for _ in devices:
        reached |= {device.feeds_id for device in devices if device.pk in reached}
    devices = [device for device in devices if device.pk in reached]
    on_them = Monitor.objects.filter(Q(zone__in=zones) | Q(device__in=devices))
    tables = (("zones", zones), ("devices", devices), ("monitors", on_them))
    return tuple(Ref(table, row.pk, row.code) for table, rows in tables for row in rows)


def outages_of(
    plant: Plant, first_day: date, last_day: date, oven: Collection[Ref]
) -> Iterator[Outage]:
    """Malfunctions, and the times when a monitor was inoperative or out of control."""
    first, after = plant.calendar().bounds(first_day, last_day)
    now = timezone.now().replace(second=0, microsecond=0)
    events = Event.objects.filter(plant=plant, kind__in=_LISTED, start__lt=after)
    events = events.filter(Q(end=None) | Q(end__gt=first) | Q(start__gte=first))
    for event in events.select_related("monitor", "zone", "device").order_by("start", "id"):
        subjects = {"monitors": event.monitor, "zones": event.zone, "devices": event.device}
        subject = next(Ref(table, row.pk, row.code) for table, row in subjects.items() if row)
        start = max(event.start, first)
        end = min(event.end or max(now, start), after)
        yield Outage(
            record=event.pk,
            kind=EventKind(event.kind),
            subject=subject.label,
            start=start,
            end=end,
            began_earlier=event.start < start,
            continues=event.end is None or end < event.end,
            duration_minutes=Timeline.of([(start, end)]).minutes,
            cause_category=term(CauseCategory, event.cause_category),
            cause=event.cause,
            corrective_action=event.corrective_action,
            touches_electrocoat_oven=subject in oven,
        )
