"""Total durations, as shares of operating time and by cause: 63.3120(a)(6)(ix) to (xi)."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import HUNDRED, kept, precise, stated
from rules.deviations.explanations import Account
from rules.deviations.pieces import Deviation
from rules.deviations.survey import OperatingTime
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.terms import CauseCategory
from rules.timeline import Span, Timeline

Accounted = tuple[Deviation, Account]


@dataclass(frozen=True, kw_only=True)
class Total:
    """One monitor's, device's or zone's. Overlaps count once."""

    subject: Ref
    count: int
    duration_minutes: Decimal
    """By the clock, whether or not the line ran."""
    running_minutes: Decimal
    operating_minutes: Decimal
    percent: Decimal | None
    """`running_minutes` of `operating_minutes`; None if there are none on record."""
    by_cause: dict[CauseCategory, Decimal]
    """Running minutes for each of the four kinds of cause."""
    unexplained_minutes: Decimal
    """The running minutes that have no kind of cause yet, and so are in none of the four."""
    running_time_missing: bool


@dataclass(frozen=True, kw_only=True)
class Totals:
    operating_limits: tuple[Total, ...]
    """Every monitor that was judged, and each device or zone that has such events."""
    bypasses: tuple[Total, ...]
    """Every credited device that operated, and each zone that was bypassed alone."""
    malfunctions: tuple[Total, ...]
    downtime: tuple[Total, ...]
    """Every monitor that was judged. Required checks count as another known cause."""

    def of(self, subjects: Collection[Ref]) -> "Totals":
        def rows(totals: tuple[Total, ...]) -> tuple[Total, ...]:
            return tuple(total for total in totals if total.subject in subjects)

        return Totals(
            operating_limits=rows(self.operating_limits),
            bypasses=rows(self.bypasses),
            malfunctions=rows(self.malfunctions),
            downtime=rows(self.downtime),
        )


@precise
def total_up(
    deviations: Iterable[Accounted],
    operating: Iterable[OperatingTime],
    span: Span,
    bypass_monitors: Collection[str] = (),
) -> Totals:
    """The limit of one of the `bypass_monitors` is that there is no bypass, so it has no row."""
    period = _Period(deviations, operating, span)
    monitors, devices = period.operating_in("monitors"), period.operating_in("devices")
    limited = [monitor for monitor in monitors if monitor.label not in bypass_monitors]
    return Totals(
        operating_limits=period.rows(DeviationKind.OPERATING_LIMIT, limited),
        bypasses=period.rows(DeviationKind.BYPASS, devices),
        malfunctions=period.rows(DeviationKind.MALFUNCTION, []),
        downtime=period.rows(DeviationKind.GAP, monitors),
    )


class _Period:
    def __init__(
        self, deviations: Iterable[Accounted], operating: Iterable[OperatingTime], span: Span
    ) -> None:
        self._span = span
        self._deviations = list(deviations)
        self._operating: dict[Ref, Timeline] = defaultdict(Timeline)
        self._downtime: dict[Ref, Timeline] = defaultdict(Timeline)
        for time in operating:
            self._operating[time.subject] |= Timeline(time.spans).within(*span)
            self._downtime[time.subject] |= Timeline(time.downtime).within(*span)

    def operating_in(self, table: str) -> list[Ref]:
        return [each for each, time in self._operating.items() if time and each.table == table]

    def rows(self, kind: DeviationKind, always: list[Ref]) -> tuple[Total, ...]:
        found: dict[Ref, list[Accounted]] = {subject: [] for subject in always}
        for deviation, account in self._deviations:
            if deviation.kind == kind:
                found.setdefault(deviation.subject, []).append((deviation, account))
        return tuple(
            self._row(kind, subject, found[subject])
            for subject in sorted(found, key=lambda subject: subject.label)
        )

    def _row(self, kind: DeviationKind, subject: Ref, deviations: list[Accounted]) -> Total:
        clock = self._time((each.start, each.end) for each, _ in deviations)
        running = self._time(
            span for each, _ in deviations if each.running for span in each.running.spans
        )
        by_cause = {
            category: running
            & Timeline.of(
                span
                for _, account in deviations
                for span in account.time_by_cause.get(category, Timeline()).spans
            )
            for category in CauseCategory
        }
        checks = self._downtime[subject] - running if kind == DeviationKind.GAP else Timeline()
        by_cause[CauseCategory.OTHER_KNOWN] |= checks
        running |= checks
        explained = self._time(span for time in by_cause.values() for span in time.spans)
        operating = self._operating[subject]
        return Total(
            subject=subject,
            count=len(deviations),
            duration_minutes=kept((clock | checks).minutes),
            running_minutes=kept(running.minutes),
            operating_minutes=kept(operating.minutes),
            percent=stated(running.minutes / operating.minutes * HUNDRED) if operating else None,
            by_cause={category: kept(time.minutes) for category, time in by_cause.items()},
            unexplained_minutes=kept((running - explained).minutes),
            running_time_missing=any(each.running_time_missing for each, _ in deviations),
        )

    def _time(self, spans: Iterable[Span]) -> Timeline:
        return Timeline.of(spans).within(*self._span)
