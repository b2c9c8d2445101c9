"""Sorts a gathered report into the rule's paragraphs, and renders it. It reads no records."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils import timezone

from records.pdf import render_pdf
from reports.content import GapKind, MaterialUse, Month, StandardResult
from reports.semiannual.content import Deviation, MonitorDescription, Outage, SemiannualReport
from reports.series import Row, series_of
from rules.deviations.terms import DeviationKind as Kind
from rules.deviations.totals import Total, Totals
from rules.terms import ComplianceOption, ElectrocoatOption, EventKind, Standard, Status

_TIMED = (Kind.OPERATING_LIMIT, Kind.BYPASS, Kind.MALFUNCTION, Kind.GAP)
#: The part of the PDF that lists each kind. Whatever is not named is in the last.
_PARTS = {
    **dict.fromkeys((Kind.SEALER_ADHESIVE, Kind.DEADENER), 4),
    **dict.fromkeys((Kind.HAP_RATE, *_TIMED), 5),
    Kind.ELECTROCOAT_CONTENT: 6,
    Kind.ELECTROCOAT_OVEN: 7,
    Kind.WORK_PRACTICE: 8,
}
_LAST_PART = 9
_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
#: For the templates that serve two paragraphs, the items that each numbers its headings with.
_CITATIONS = {
    "rate": [f"63.3120(a)(6)({item})" for item in _NUMERALS[2:12]],
    "oven": [f"63.3120(a)(8)({item})" for item in _NUMERALS[1:11]],
    "practices": [f"63.3120(a)(9)({item})" for item in _NUMERALS[:3]],
}


@dataclass(frozen=True)
class Part:
    """The deviations that one paragraph of the rule asks about."""

    deviations: Sequence[Deviation]
    #: The results of the paragraph's standards.
    rows: Sequence[Row] = ()
    outages: Sequence[Outage] = ()
    monitors: Sequence[MonitorDescription] = ()
    totals: Totals | None = None

    @property
    def is_called_for(self) -> bool:
        return bool(self.deviations or self.failed or self.out_of_control)

    @property
    def failed(self) -> list[Row]:
        return [row for row in self.rows if row.result and row.result.fails]

    @property
    def monthly(self) -> list[Deviation]:
        return [deviation for deviation in self.deviations if deviation.verdict]

    @property
    def limits_and_bypasses(self) -> list[Deviation]:
        return [d for d in self.deviations if d.kind in {Kind.OPERATING_LIMIT, Kind.BYPASS}]

    @property
    def malfunctions(self) -> list[Deviation | Outage]:
        return self._with_outages(Kind.MALFUNCTION, EventKind.MALFUNCTION)

    @property
    def inoperative(self) -> list[Deviation | Outage]:
        kinds = (EventKind.MONITOR_MALFUNCTION, EventKind.MONITOR_REPAIR, EventKind.MONITOR_QA)
        return self._with_outages(Kind.GAP, *kinds)

    @property
    def out_of_control(self) -> list[Outage]:
        return [each for each in self.outages if each.kind == EventKind.MONITOR_OUT_OF_CONTROL]

    @property
    def total_groups(self) -> list[tuple[str, tuple[Total, ...]]]:
        totals = self.totals
        assert totals
        groups = [
            ("Operating limit", totals.operating_limits),
            ("Bypass", totals.bypasses),
            ("Malfunction", totals.malfunctions),
        ]
        return [(name, rows) for name, rows in groups if rows]

    @property
    def downtime(self) -> list[tuple[str, tuple[Total, ...]]]:
        return [("Downtime", self.totals.downtime)] if self.totals and self.totals.downtime else []

    @property
    def offending(self) -> list[MaterialUse]:
        """Each use of an electrocoat material that holds too much of some HAP."""
        uses = (use for row in self.failed if row.result for use in row.result.materials)
        return [use for use in uses if any(c.status == Status.DEVIATION for c in use.compounds)]

    @property
    def breakdown(self) -> list[tuple[str, Total]]:
        return [(name, row) for name, rows in self.total_groups for row in rows if row.count]

    @property
    def causes(self) -> list[list[Deviation]]:
        """Deviations with the same account share a row, which keeps the table short."""
        alike = defaultdict(list)
        for d in self.deviations:
            alike[d.cause_category, d.cause, d.minimizing_action, d.corrective_action].append(d)
        return list(alike.values())

    @cached_property
    def methods(self) -> list[str]:
        """Estimates repeat their sentences, so each is printed once, as a numbered note."""
        return list(dict.fromkeys(note for each in self.deviations for note in _method(each)))

    @property
    def estimates(self) -> list[tuple[Deviation, list[int]]]:
        numbers = {note: number for number, note in enumerate(self.methods, 1)}
        return [(each, [numbers[note] for note in _method(each)]) for each in self.deviations]

    def _with_outages(self, kind: Kind, *events: EventKind) -> list[Deviation | Outage]:
        """The deviations of a kind, and the like events on which no deviation rests."""
        logged = [deviation for deviation in self.deviations if deviation.kind == kind]
        told = {event for deviation in logged for event in deviation.events}
        rest = [each for each in self.outages if each.kind in events and each.record not in told]
        return sorted([*logged, *rest], key=lambda each: each.start)


@dataclass(frozen=True)
class OptionUsed:
    result: StandardResult
    months: list[Month]

    @property
    def operations(self) -> list[str]:
        results = (
            r for month in self.months for r in month.results if r.title == self.result.title
        )
        return list(dict.fromkeys(each.operation for r in results for each in r.operations))


def render(report: SemiannualReport, *, draft: bool) -> bytes:
    with timezone.override(report.source.time_zone):
        return render_pdf("pdf/semiannual/report.html", context_of(report), draft=draft)


def context_of(report: SemiannualReport) -> dict[str, Any]:
    counts = Counter(deviation.kind for deviation in report.deviations)
    series = series_of(report.months)
    uncaused = [gap for gap in report.gaps if gap.kind == GapKind.NO_CAUSE]
    return {
        "report": report,
        "source": report.source,
        "period": report.period,
        "series": series,
        "results_over": sum(len(each.over) for each in series),
        "counts": [(k, counts[k], _PARTS.get(k, _LAST_PART)) for k in Kind if counts[k]],
        "options": _options(report.months),
        "is_waiting": any(gap.kind == GapKind.MONTH_STALE for gap in report.gaps),
        "citations": _CITATIONS,
        "uncaused": uncaused,
        "other_gaps": [gap for gap in report.gaps if gap.kind != GapKind.NO_CAUSE],
        **_parts(report),
    }


def _parts(report: SemiannualReport) -> dict[str, Part]:
    def listed_in(part: int) -> list[Deviation]:
        return [d for d in report.deviations if _PARTS.get(d.kind, _LAST_PART) == part]

    def rows(*standards: Standard) -> list[Row]:
        return [Row(m, r) for m in report.months for r in m.results if r.standard in standards]

    def of_oven(totals: tuple[Total, ...]) -> tuple[Total, ...]:
        return tuple(total for total in totals if total.subject in report.oven_equipment)

    totals = report.totals
    on_oven = [d for d in listed_in(5) if d.touches_electrocoat_oven]
    oven_monitors = {each.label for each in report.oven_equipment if each.table == "monitors"}
    return {
        "sealer": Part(listed_in(4), rows(Standard.SEALER_ADHESIVE, Standard.DEADENER)),
        "rate": Part(
            listed_in(5), rows(Standard.HAP_RATE), report.outages, report.monitors, totals
        ),
        "content": Part(listed_in(6), rows(Standard.ELECTROCOAT_CONTENT)),
        "oven": Part(
            sorted([*listed_in(7), *on_oven], key=lambda deviation: deviation.number),
            rows(Standard.ELECTROCOAT_OVEN),
            [outage for outage in report.outages if outage.touches_electrocoat_oven],
            [monitor for monitor in report.monitors if monitor.code in oven_monitors],
            Totals(
                operating_limits=of_oven(totals.operating_limits),
                bypasses=of_oven(totals.bypasses),
                malfunctions=of_oven(totals.malfunctions),
                downtime=of_oven(totals.downtime),
            ),
        ),
        "practices": Part(listed_in(8)),
        "other": Part(listed_in(_LAST_PART)),
    }


def _options(months: Sequence[Month]) -> list[OptionUsed]:
    used: dict[tuple[str, ComplianceOption, ElectrocoatOption | None], OptionUsed] = {}
    for month in months:
        for result in month.results:
            if result.standard == Standard.HAP_RATE and result.option:
                key = (result.group, result.option, result.electrocoat_option)
                used.setdefault(key, OptionUsed(result, [])).months.append(month)
    return sorted(used.values(), key=lambda option: option.result.group)


def _method(deviation: Deviation) -> list[str]:
    estimate = deviation.estimate
    if estimate.reason:
        return [f"{estimate.method} (The plant's own estimate: {estimate.reason})"]
    return re.split(r"(?<=\.) (?=[A-Z])", estimate.method)
