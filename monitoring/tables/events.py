from django.core.exceptions import ValidationError
from django.utils import timezone

from monitoring.models import Approval, Event, MeteredUse
from plants.models import Device, Zone
from records.access import Right
from records.columns import Declared
from records.declaration import Section, Table, register


@register
class EventTable(Table[Event]):
    name = "events"
    model = Event
    layout = (
        "kind",
        "device",
        Declared("zone", kept=True),
        "monitor",
        "start",
        "end",
        "cause_category",
        "cause",
        "corrective_action",
        Declared("unimpaired", kept=True),
        Declared("evidence", kept=True),
    )
    key = ("kind", "device", "monitor", "start")
    unique = False
    section = Section.MONITORING
    editors = Right.ENTER
    about = (
        "Bypasses, malfunctions and time outside an operating limit. While one lasts, the "
        "operations that the device serves earn no control credit."
    )
    listed = ("start", "end", "kind", "device", "zone", "monitor", "cause")
    own_pages = {"add": "monitoring:log_event"}
    past_column, counted_column = "start", "end"

    def check_on_page(self, record: Event, stored: Event | None) -> None:
        super().check_on_page(record, stored)
        if record.end and record.end > timezone.now():
            raise ValidationError({"end": "This is still in the future. Leave it blank for now."})
        if record.zone and record.device and not _serves(record.device, record.zone):
            message = f"{record.zone.code} is not ducted to {record.device.code}."
            raise ValidationError({"zone": f"{message} Leave the zone blank, or choose again."})


def _serves(device: Device, zone: Zone) -> bool:
    """Whether the zone's exhaust reaches the device, by any route that it ever had."""
    waiting, passed = [zone.device, *(route.device for route in zone.routes.all())], set()
    while waiting:
        if (each := waiting.pop()) and each not in passed:
            passed.add(each)
            waiting.append(each.feeds)
    return device in passed


@register
class ApprovalTable(Table[Approval]):
    name = "approvals"
    model = Approval
    layout = ("operation", "start", "end", "capture_pct", "destruction_pct", "reference")
    key = ("operation", "start")
    unique = False
    section = Section.MONITORING
    about = "The only credit that uncontrolled time can earn. Attach the agency's letter to each."

    def check_on_page(self, record: Approval, stored: Approval | None) -> None:
        if not record.reference:
            raise ValidationError({"reference": "Name the letter in which the agency approved it."})


@register
class MeteredUseTable(Table[MeteredUse]):
    name = "metered"
    model = MeteredUse
    layout = ("month", "operation", "material", "quantity", "unit")
    key = ("month", "operation", "material")
    section = Section.MONITORING
    about = (
        "How much of a material an operation used during all of a month's deviations, if it was "
        "metered. Without a row, the share of the running time stands in."
    )
