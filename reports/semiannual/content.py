"""Everything that a semiannual report says, as plain values."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from reports.content import Gap, GapKind, Month, Signatory, Source
from reports.periods import Period
from reports.semiannual.practices import Practices
from rules.deviations.estimates import Estimate
from rules.deviations.explanations import is_a_cause
from rules.deviations.pieces import Verdict
from rules.deviations.terms import DeviationKind
from rules.deviations.totals import Totals
from rules.findings import Ref
from rules.terms import CauseCategory, EventKind


@dataclass(frozen=True, kw_only=True)
class Occurrence:
    """Something that lasted a while, cut to the period."""

    #: Its row, by which two versions of a report can be compared.
    record: int
    subject: str
    start: datetime
    end: datetime
    began_earlier: bool
    #: It goes on past `end`, or has no end yet.
    continues: bool
    duration_minutes: Decimal
    cause_category: CauseCategory | None
    cause: str
    corrective_action: str
    touches_electrocoat_oven: bool

    @property
    def lacks_cause(self) -> bool:
        return not is_a_cause(self.cause_category, self.cause)


@dataclass(frozen=True, kw_only=True)
class Deviation(Occurrence):
    """An entry of the log. A month over a limit is never cut."""

    #: Its place in this report.
    number: int
    kind: DeviationKind
    first_day: date
    last_day: date
    #: For a monthly limit, the month and the result that failed.
    verdict: Verdict | None
    running_minutes: Decimal | None
    running_time_missing: bool
    equipment: tuple[str, ...]
    details: tuple[str, ...]
    minimizing_action: str
    estimate: Estimate
    #: The rows of the events that it rests on.
    events: tuple[int, ...]

    untold = ("number", "kind", "subject", "first_day", "last_day", "events", "verdict")

    def __str__(self) -> str:
        return f"Deviation: {self.kind.label}, {self.subject}, {self.first_day:%b %-d, %Y}"

    @property
    def label(self) -> str:
        return f"D{self.number}"


@dataclass(frozen=True, kw_only=True)
class Outage(Occurrence):
    """An event that the rule wants listed, whether or not it was a deviation."""

    kind: EventKind

    def __str__(self) -> str:
        return f"Event: {self.kind.label}, {self.subject}"


@dataclass(frozen=True, kw_only=True)
class MonitorDescription:
    code: str
    name: str
    place: str
    parameter: str
    notes: str
    #: Each operating limit that was in force in the period.
    limits: tuple[str, ...]
    last_audit: date | None

    def __str__(self) -> str:
        return f"Monitor {self.code}"


@dataclass(frozen=True, kw_only=True)
class SemiannualReport:
    source: Source
    period: Period
    prepared_on: date
    signatory: Signatory | None
    months: tuple[Month, ...]
    deviations: tuple[Deviation, ...]
    outages: tuple[Outage, ...]
    totals: Totals
    monitors: tuple[MonitorDescription, ...]
    #: The zones, devices and monitors of electrocoat ovens that are judged under 63.3092(b).
    oven_equipment: tuple[Ref, ...]
    practices: Practices
    changes: str
    changes_are_edited: bool
    gaps: tuple[Gap, ...]

    untold = ("changes_are_edited",)

    @property
    def subject(self) -> str:
        return str(self.period)

    @property
    def covers(self) -> tuple[date, date]:
        return self.period.first_day, self.period.last_day

    @property
    def is_conclusive(self) -> bool:
        """Nothing is missing that could hide a deviation."""
        return not any(gap.kind.may_hide_a_deviation for gap in self.gaps)

    @property
    def is_conclusive_on_limits(self) -> bool:
        """A missing work practice plan leaves no doubt about a limit or a monitor."""
        kinds = {gap.kind for gap in self.gaps} - {GapKind.NO_PLAN}
        return not any(kind.may_hide_a_deviation for kind in kinds)

    @property
    def shows_limits_met(self) -> bool:
        """The results are asked too, so that a fault in the log cannot allow it."""
        results = [result for month in self.months for result in month.results]
        is_clean = not self.deviations and not any(result.fails for result in results)
        return self.is_conclusive_on_limits and is_clean and bool(results)

    @property
    def states_no_deviations(self) -> bool:
        """63.3120(a)(4), which covers the work practices as well as the limits."""
        return self.shows_limits_met and self.is_conclusive

    @property
    def was_out_of_control(self) -> bool:
        return any(outage.kind == EventKind.MONITOR_OUT_OF_CONTROL for outage in self.outages)

    @property
    def monitored_elsewhere(self) -> list[str]:
        results = (result for month in self.months for result in month.results)
        return sorted({code for result in results for code in result.monitored_elsewhere})

    @property
    def states_monitors_in_control(self) -> bool:
        """63.3120(a)(4). For records that are kept elsewhere, it rests on the attestations."""
        is_monitored = bool(self.monitors or self.monitored_elsewhere)
        return self.is_conclusive_on_limits and is_monitored and not self.was_out_of_control
