"""Sorts a gathered subpart MMa report into the rule's paragraphs. It reads no records."""

from typing import Any

from reports.content import GapKind, Signature
from reports.mma.content import MmaReport
from reports.pdf import render_document
from reports.semiannual.part import Part
from reports.series import Row, series_of
from rules.deviations.terms import DeviationKind

_CITATIONS = {
    "controls": [f"60.395a(h)({item})" for item in range(3, 13)],
    "practices": ["60.395a(h)(13)(i)", "60.395a(h)(13)(i), (ii)", "60.395a(h)(13)(i), (ii)"],
}


def render(report: MmaReport, *, signature: Signature | None = None) -> bytes:
    return render_document("pdf/mma/report.html", context_of(report), report.source, signature)


def context_of(report: MmaReport) -> dict[str, Any]:
    practices = [each for each in report.deviations if each.kind == DeviationKind.WORK_PRACTICE]
    limits = [each for each in report.deviations if each not in practices]
    rows = [Row(month, result) for month in report.months for result in month.results]
    return {
        "report": report,
        "source": report.source,
        "period": report.period,
        "series": series_of(report.months),
        "part": Part(limits, rows, report.outages, report.monitors, report.totals),
        "practices": Part(practices),
        "attested": [(month, each) for month in report.months for each in month.attestations],
        "citations": _CITATIONS,
        "uncaused": [gap for gap in report.gaps if gap.kind == GapKind.NO_CAUSE],
        "is_waiting": any(gap.kind == GapKind.MONTH_STALE for gap in report.gaps),
    }
