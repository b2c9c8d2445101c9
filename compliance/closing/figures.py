"""What closing holds still: a month's figures and deviations, without any name or wording.

The digests are stored with each closed month. A change to their form flags every such month.
"""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal

from compliance.attesting import monitored_elsewhere
from compliance.models import EnteredDeviation
from plants.models import Plant
from rules.deviations.pieces import INSTANT, Piece
from rules.deviations.survey import Survey
from rules.deviations.terms import DeviationKind
from rules.results import MonthOutcome, Result
from rules.timeline import Span

Figures = dict[str, str]
_Row = tuple[object, ...]

_PARTS = {
    "results": "results",
    "deviations": "deviations",
    "times": "running, uncontrolled or monitored time",
    "attested": "controls that need an attestation",
}


def figures_of(plant: Plant, bounds: Span, outcome: MonthOutcome | None, found: Survey) -> Figures:
    results = outcome.results if outcome else ()
    controls = monitored_elsewhere(results)
    return {
        "results": _digest(map(_result, results)),
        "deviations": _digest([*_found(found.pieces), *_entered(plant, bounds)]),
        "times": _digest(_times(outcome) if outcome else ()),
        "attested": _digest((control.table, control.record) for control in controls),
    }


def differing(closed: Mapping[str, str], present: Mapping[str, str]) -> list[str]:
    """The parts that differ, in words."""
    return [words for part, words in _PARTS.items() if closed.get(part) != present.get(part)]


def _result(result: Result) -> _Row:
    return (
        *(result.month, result.first_day, result.last_day),
        *(result.standard, result.subject_ref.record, result.option, result.electrocoat_option),
        *(result.status, result.value, result.limit and result.limit.value, result.excess_kg),
        *(result.before_controls_kg, result.emitted_kg),
        *(result.solids_deposited_l, result.mass_used_kg, len(result.materials or ())),
    )


def _times(outcome: MonthOutcome) -> Iterator[_Row]:
    """Equipment that is added later has no time in the month, and so no row."""
    for each in outcome.operations:
        minutes = (each.running_minutes, each.uncontrolled_minutes, each.approved_minutes)
        if any(minutes):
            yield each.month, *minutes
    for time in outcome.monitors:
        judged = (time.running_minutes, time.limit_minutes, time.gap_minutes, time.downtime_minutes)
        if any(judged):
            yield time.month, time.ref.record, *judged


def _found(pieces: Iterable[Piece]) -> Iterator[_Row]:
    for piece in pieces:
        stood = piece.running == () and not (piece.running_time_missing or piece.silent_lines)
        if piece.kind == DeviationKind.BYPASS or not stood:
            running = (moment for span in piece.running or () for moment in span)
            excess = piece.verdict and piece.verdict.excess_kg
            yield *piece.topic, piece.start, piece.end, excess, *running


def _entered(plant: Plant, bounds: Span) -> Iterator[_Row]:
    """Cut to the month, so that one which lasts into the next can be ended there."""
    first, after = bounds
    rows = EnteredDeviation.objects.filter(plant=plant, withdrawn=False, start__lt=after)
    for pk, kind, start, end in rows.exclude(end__lt=first).values_list(
        "pk", "kind", "start", "end"
    ):
        last = max(end or after, start + INSTANT)
        if last > first:
            yield pk, kind, max(start, first), min(last, after)


def _digest(rows: Iterable[_Row]) -> str:
    lines = sorted("|".join(map(_text, row)) for row in rows)
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize() + 0:f}"
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    return str(value)
