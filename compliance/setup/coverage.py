"""Loads what the coverage page and the set-up checklist need. It only reads."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from compliance.loading import load_inputs
from compliance.mending import mending_url
from materials.models import Usage
from plants.models import Device, Plant
from records.declaration import TABLES
from rules import plant as indexed
from rules.cover import Basis, Cover
from rules.coverage import OperationCoverage, coverage
from rules.findings import Finding, FindingKind
from rules.periods import add_months
from rules.retests import Exemption, Retest, retests

#: A coating is listed for an operation that used it in so many months up to the chosen day,
#: or up to the last usage if that is earlier.
MONTHS_LOOKED_BACK = 12

_LACK_IN = {
    "operations": FindingKind.MISSING_TRANSFER,
    "zones": FindingKind.NO_CAPTURE_CREDIT,
    "devices": FindingKind.NO_DESTRUCTION_CREDIT,
}


@dataclass(frozen=True)
class PlantCoverage:
    day: date
    index: indexed.Plant
    #: The codes of the materials in recent use, by operation.
    used: dict[str, set[str]]
    operations: tuple[OperationCoverage, ...]
    retests: tuple[Retest, ...]


def plant_coverage(plant: Plant, day: date) -> PlantCoverage:
    """On that day, or on the compliance date if that is later."""
    calendar, day = plant.calendar(), max(day, plant.compliance_date)
    month = calendar.month_of(day)
    inputs = load_inputs(plant, month, month)
    rows = Usage.objects.filter(plant=plant, quantity__gt=0).counting().order_by()
    last = min(month, rows.last_month(calendar) or month)
    recent = rows.in_months(calendar, add_months(last, 1 - MONTHS_LOOKED_BACK), last)
    index, used = indexed.Plant(inputs), defaultdict(set)
    for operation, code in recent.values_list("operation__code", "material__code").distinct():
        # A material may have been added since the inputs were read.
        if code in index.materials:
            used[operation].add(code)
    due = retests(index, day, claimed_exemptions(plant))
    return PlantCoverage(day, index, dict(used), coverage(inputs, day, used), due)


def claimed_exemptions(plant: Plant) -> dict[str, Exemption]:
    """By the device's code."""
    devices = Device.objects.filter(plant=plant).exclude(retest_exemption="")
    return {device.code: Exemption(device.retest_exemption) for device in devices}


def cover_url(cover: Cover, plant: Plant) -> str:
    """Where a manager mends it: at a test that is invalid, or else on the form for a new one."""
    if cover.test and cover.basis == Basis.INVALID:
        return TABLES["tests"].url("detail", plant, cover.test.record)
    lack = Finding(_LACK_IN[cover.subject.table], "", (cover.subject,))
    return mending_url(lack, plant, may_manage=True)
