"""Sorts a gathered report into the rule's paragraphs, and renders it. It reads no records."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from reports.content import Gap, GapKind, Month, Signature, StandardResult
from reports.pdf import render_document
from reports.semiannual.content import Deviation, SemiannualReport
from reports.semiannual.part import Part
from reports.series import Row, series_of
from rules.deviations.terms import DeviationKind as Kind
from rules.periods import DAY
from rules.terms import ComplianceOption, ElectrocoatOption, Standard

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
#: The gaps that can be many, of which page one names a few and counts the rest.
_COUNTED = {
    GapKind.NO_CAUSE: "more deviations lack a cause. Each is marked where its cause belongs.",
    GapKind.NO_ACTION: "more entries lack an action or a cause that the rule asks for.",
}
_NAMED = 3
_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
#: For the templates that serve two paragraphs, the items that each numbers its headings with.
_CITATIONS = {
    "rate": [f"63.3120(a)(6)({item})" for item in _NUMERALS[2:12]],
    "oven": [f"63.3120(a)(8)({item})" for item in _NUMERALS[1:11]],
    "practices": [f"63.3120(a)(9)({item})" for item in _NUMERALS[:3]],
}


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


def render(report: SemiannualReport, *, signature: Signature | None = None) -> bytes:
    template = "pdf/semiannual/report.html"
    return render_document(template, context_of(report), report.source, signature)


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
        "attested": [(month, each) for month in report.months for each in month.attestations],
        "unattested_days": _days_of_other_months(report),
        "citations": _CITATIONS,
        "uncaused": uncaused,
        "lacking": list(_lacking(report.gaps)),
        **_parts(report),
    }


def _lacking(gaps: Sequence[Gap]) -> Iterator[str]:
    yield from (gap.text for gap in gaps if gap.kind not in _COUNTED)
    for kind, words in _COUNTED.items():
        texts = [gap.text for gap in gaps if gap.kind == kind]
        rest = len(texts) - _NAMED
        yield from [*texts[:_NAMED], f"{rest} {words}"] if rest > 1 else texts


def _days_of_other_months(report: SemiannualReport) -> list[tuple[date, date]]:
    """The period's first or last days, where their accounting month is in another report."""
    if not (months := report.months):
        return []
    first, last = report.covers
    edges = ((first, months[0].first_day - DAY), (months[-1].last_day + DAY, last))
    return [(start, end) for start, end in edges if start <= end]


def _parts(report: SemiannualReport) -> dict[str, Part]:
    def listed_in(part: int) -> list[Deviation]:
        return [d for d in report.deviations if _PARTS.get(d.kind, _LAST_PART) == part]

    def rows(*standards: Standard) -> list[Row]:
        return [Row(m, r) for m in report.months for r in m.results if r.standard in standards]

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
            totals.of(report.oven_equipment),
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
