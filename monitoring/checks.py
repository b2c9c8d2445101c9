"""Where each required check of 63.3168 stands: when it was last done, and when it is next due."""

from dataclasses import dataclass
from datetime import date
from urllib.parse import urlencode

from django.db.models import Max

from monitoring.models import Check, Monitor
from plants.models import Device, Plant
from records.declaration import TABLES
from rules.monitoring.terms import Parameter
from rules.upkeep import BYPASS_LINE, CheckKind, Requirement, required_checks


@dataclass(frozen=True)
class Standing:
    subject: Monitor | Device
    requirement: Requirement
    last: Check | None
    #: None while it is due at once: it was never done, or it failed last time.
    due: date | None
    plant: Plant
    day: date

    @property
    def is_overdue(self) -> bool:
        return self.due is None or self.due < self.day

    @property
    def record_url(self) -> str:
        kind = self.requirement.kind
        column = "device" if kind.is_on_bypass_line else "monitor"
        suggested = urlencode({"kind": kind, column: self.subject.code, "date": self.day})
        return f"{TABLES['checks'].url('add', self.plant)}?{suggested}"


def standings(plant: Plant, day: date | None = None) -> list[Standing]:
    """Every monitor's required checks, then those of the bypass lines that have ever had one."""
    day = day or plant.today()
    latest = (
        Check.objects.filter(plant=plant, date__lte=day)
        .select_related("device")
        .order_by("monitor_id", "device_id", "kind", "-date", "-id")
        .distinct("monitor_id", "device_id", "kind")
    )
    of_monitors = {(check.monitor_id, check.kind): check for check in latest}
    return [
        *(
            _standing(plant, monitor, required, of_monitors.get((monitor.pk, required.kind)), day)
            for monitor in Monitor.objects.filter(plant=plant)
            for required in required_checks(Parameter(monitor.parameter))
        ),
        *(
            _standing(plant, check.device, BYPASS_LINE[CheckKind(check.kind)], check, day)
            for check in latest
            if check.device
        ),
    ]


def last_audits(plant: Plant, day: date) -> dict[int, date]:
    """By monitor id, the last calibration or validation that it passed, up to `day`."""
    kinds = [kind for kind in CheckKind if kind.is_audit]
    audits = Check.objects.filter(plant=plant, kind__in=kinds, passed=True, date__lte=day)
    return dict(audits.order_by().values_list("monitor").annotate(Max("date")))


def _standing(
    plant: Plant, subject: Monitor | Device, required: Requirement, last: Check | None, day: date
) -> Standing:
    due = required.next_due(last.date) if last and last.passed else None
    return Standing(subject, required, last, due, plant, day)
