"""Sorts a gathered notification into the rule's paragraphs, and renders it. It reads no records."""

from collections.abc import Sequence
from typing import Any

from reports.content import GapKind, Signature
from reports.notifications.content import (
    ComplianceStatus,
    InitialNotification,
    Notification,
    TestNotice,
    TestReport,
)
from reports.notifications.working import Calculation, transfers_in
from reports.pdf import render_document
from reports.series import Row, series_of
from rules.deviations.terms import DeviationKind
from rules.terms import Standard, TestKind

_TEMPLATES: dict[type[Notification], str] = {
    ComplianceStatus: "status",
    InitialNotification: "initial",
    TestNotice: "test_notice",
    TestReport: "test_report",
}


def render(report: Notification, *, signature: Signature | None = None) -> bytes:
    template = f"pdf/notifications/{_TEMPLATES[type(report)]}.html"
    return render_document(template, context_of(report), report.source, signature)


def context_of(report: Notification) -> dict[str, Any]:
    context = {"report": report, "source": report.source}
    if isinstance(report, ComplianceStatus):
        return context | _results(report) | _controls(report) | _practices(report)
    return context


def _results(report: ComplianceStatus) -> dict[str, Any]:
    month = report.month
    calculations = [Calculation(*pair) for pair in zip(month.results, report.workings, strict=True)]

    def of(*standards: Standard) -> list[Calculation]:
        return [each for each in calculations if each.verdict.standard in standards]

    rates, averages = of(Standard.HAP_RATE), of(Standard.SEALER_ADHESIVE, Standard.DEADENER)
    return {
        "month": month,
        "series": series_of([month]),
        "failed": [each for each in calculations if each.verdict.fails],
        "rates": rates,
        "electrocoat": of(Standard.ELECTROCOAT_CONTENT, Standard.ELECTROCOAT_OVEN),
        "averages": averages,
        "emitting": [(each, Row(month, each.verdict)) for each in (*rates, *averages)],
        "transfers": transfers_in(rates),
        "data_sources": _data_sources(calculations),
    }


def _controls(report: ComplianceStatus) -> dict[str, Any]:
    transfer = [test for test in report.tests if test.kind == TestKind.TRANSFER]
    destruction = [test for test in report.tests if test.kind == TestKind.DESTRUCTION]
    capture = [test for test in report.tests if test not in (*transfer, *destruction)]
    monitors = {monitor.code: monitor for monitor in report.monitors}
    return {
        "transfer_tests": transfer,
        "device_tests": destruction,
        "capture_tests": capture,
        "procedures": list({test.kind: test for test in capture}.values()),
        "methods": sorted({test.method for test in report.tests if test.method and test.figure}),
        "devices": [
            (device, [test for test in destruction if test.subject == device.code and test.figure])
            for device in report.shop.devices
        ],
        "has_credit": any(device.is_credited for device in report.shop.devices),
        "monitoring": [(monitors[time.monitor], time) for time in report.monitor_times],
        "is_pooled": len({time.month for time in report.monitor_times}) > 1,
        "limit_gaps": [gap for gap in report.gaps if gap.kind == GapKind.NO_LIMIT],
    }


def _practices(report: ComplianceStatus) -> dict[str, Any]:
    return {
        "lapses": [each for each in report.deviations if each.kind == DeviationKind.WORK_PRACTICE],
        "has_plans": all(plan.throughout for plan in report.practices.plans),
    }


def _data_sources(calculations: Sequence[Calculation]) -> list[str]:
    """Such as "Method 311 test", without how each material's HAP was counted from it."""
    uses = (use for each in calculations for table in each.operations for use in table.uses)
    contents = (use.portion.content for use in uses if use.portion)
    return sorted({content.source.partition(",")[0] for content in contents if content})
