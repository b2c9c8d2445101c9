"""Where each thing that the calculation found is put right."""

from urllib.parse import urlencode

from django.urls import reverse

from plants.models import Plant
from records.declaration import TABLES
from rules.findings import Finding, FindingKind
from rules.terms import TestKind

_ON_A_MONTHS_PAGE = {
    FindingKind.MISSING_USAGE: "materials:grid",
    FindingKind.NEGATIVE_USAGE: "materials:grid",
    FindingKind.NO_SOLIDS: "materials:grid",
    FindingKind.MISSING_RECOVERY: "materials:grid",
    FindingKind.RECOVERY_OVER_100: "materials:grid",
    FindingKind.MISSING_RUNNING_TIME: "plants:running",
    FindingKind.EVENT_AFTER_RUNNING: "plants:running",
}
# The column of a new test that the finding's first record goes into, and that test's kind.
_BY_A_NEW_TEST = {
    FindingKind.MISSING_TRANSFER: ("operation", TestKind.TRANSFER.value),
    FindingKind.NO_CAPTURE_CREDIT: ("zone", ""),
    FindingKind.NO_DESTRUCTION_CREDIT: ("device", TestKind.DESTRUCTION.value),
}


def mending_url(finding: Finding, plant: Plant, *, may_manage: bool) -> str:
    """Someone who may not add a test is shown the record that lacks one."""
    first = finding.refs[0] if finding.refs else None
    if finding.month and finding.kind in _ON_A_MONTHS_PAGE:
        return reverse(_ON_A_MONTHS_PAGE[finding.kind], args=[plant.pk, finding.month])
    if finding.kind == FindingKind.TABLE_5_UNVERIFIED:
        return reverse("materials:hap_list", args=[plant.pk])
    if finding.kind == FindingKind.MISSING_VEHICLES and finding.month and not first:
        return f"{TABLES['vehicles'].url('add', plant)}?month={finding.month:%Y-%m}"
    if not (first and first.record):
        return ""
    if may_manage and finding.kind in _BY_A_NEW_TEST:
        column, kind = _BY_A_NEW_TEST[finding.kind]
        return (
            f"{TABLES['tests'].url('add', plant)}?{urlencode({'kind': kind, column: first.label})}"
        )
    return TABLES[first.table].url("detail", plant, first.record)
