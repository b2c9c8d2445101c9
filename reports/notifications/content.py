"""Everything that the notifications say, as plain values."""

from dataclasses import dataclass
from datetime import date

from reports.content import Gap, Month, Signatory, Source
from reports.notifications.summaries import DerivedLimit, TestSummary
from reports.semiannual.content import Deviation, MonitorDescription
from reports.semiannual.practices import Practices
from rules.deviations.terms import DeviationKind
from rules.results import MonitorTime, OperationWorking
from rules.terms import DeviceKind, HapCounting, OperationKind, Status, TestKind, ZoneKind

#: An emission limitation is a limit, an operating limit or a work practice standard (63.3176).
#: A monitoring gap or a malfunction is a deviation, but does not show that one was missed.
_MISSES = {DeviationKind.OPERATING_LIMIT, DeviationKind.BYPASS, DeviationKind.WORK_PRACTICE}


@dataclass(frozen=True, kw_only=True)
class OperationDescription:
    code: str
    name: str
    kind: OperationKind
    line: str
    applicator: str


@dataclass(frozen=True, kw_only=True)
class ZoneDescription:
    code: str
    name: str
    kind: ZoneKind
    operation: str
    ducted_to: str


@dataclass(frozen=True, kw_only=True)
class DeviceDescription:
    code: str
    name: str
    kind: DeviceKind
    feeds: str
    is_credited: bool


@dataclass(frozen=True, kw_only=True)
class Shop:
    operations: tuple[OperationDescription, ...]
    zones: tuple[ZoneDescription, ...]
    devices: tuple[DeviceDescription, ...]


@dataclass(frozen=True, kw_only=True)
class HapType:
    name: str
    cas: str
    materials: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Working:
    """What lies behind one result."""

    title: str
    operations: tuple[OperationWorking, ...]
    #: What makes it incomplete, and its warnings.
    remarks: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Notification:
    #: The id of the test that it is about; blank if it is about none.
    subject: str
    source: Source
    prepared_on: date
    signatory: Signatory | None
    gaps: tuple[Gap, ...]

    untold = ("subject",)

    @property
    def covers(self) -> tuple[date, date] | None:
        return None


@dataclass(frozen=True, kw_only=True)
class ComplianceStatus(Notification):
    """63.3110(c) and 63.9(h)(2)."""

    #: The test that it follows. None for the one that follows the initial compliance period.
    after: TestSummary | None
    compliance_date: date
    #: The reporting period.
    first_day: date
    last_day: date
    #: Whose records it prints: the reporting period, or the first month kept if that is later.
    month: Month
    hap_counting: HapCounting
    #: One for each of the month's results.
    workings: tuple[Working, ...]
    deviations: tuple[Deviation, ...]
    shop: Shop
    tests: tuple[TestSummary, ...]
    monitors: tuple[MonitorDescription, ...]
    monitor_times: tuple[MonitorTime, ...]
    limits: tuple[DerivedLimit, ...]
    haps: tuple[HapType, ...]
    practices: Practices

    paragraphs = "63.3110(c)"

    @property
    def title(self) -> str:
        after = f" after test {self.after.code}" if self.after else ""
        return f"Notification of Compliance Status{after}"

    @property
    def covers(self) -> tuple[date, date]:
        return self.first_day, self.last_day

    @property
    def tests_beside(self) -> list[TestSummary]:
        """The other tests that were run in its period, since it serves them too."""
        run = (test for test in self.tests if self.first_day <= test.day <= self.last_day)
        return [test for test in run if self.after and test.code != self.after.code]

    @property
    def period_name(self) -> str:
        return "compliance period of the test" if self.after else "initial compliance period"

    @property
    def is_on_record(self) -> bool:
        return self.month.first_day == self.first_day

    @property
    def is_conclusive(self) -> bool:
        return not any(gap.kind.may_hide_a_deviation for gap in self.gaps)

    @property
    def shows_limits_met(self) -> bool:
        """Every monthly limit of the printed month. It says nothing of the other limitations."""
        statuses = {result.status for result in self.month.results} - {Status.NO_PRODUCTION}
        return self.month.has_ended and statuses == {Status.COMPLIANT}

    @property
    def states_achieved(self) -> bool:
        """63.3110(c)(5). The results are asked too, so that a fault in the log cannot allow it."""
        is_known = self.is_on_record and self.is_conclusive
        return is_known and self.shows_limits_met and not self.deviations

    @property
    def states_not_achieved(self) -> bool:
        is_over = self.month.has_ended and any(
            r.status == Status.DEVIATION for r in self.month.results
        )
        return self.is_on_record and (is_over or any(d.kind in _MISSES for d in self.deviations))

    @property
    def tone(self) -> str:
        if self.states_achieved:
            return "good"
        return "bad" if self.is_on_record and self.deviations else "warn"


@dataclass(frozen=True, kw_only=True)
class Description:
    text: str
    owner_address: str
    is_major: bool
    construction: date | None
    startup: date | None


@dataclass(frozen=True, kw_only=True)
class InitialNotification(Notification):
    """63.9(b) and 63.3110(b)."""

    compliance_date: date
    description: Description | None
    shop: Shop
    haps: tuple[HapType, ...]

    title, paragraphs = "Initial notification", "63.3110(b)"

    @property
    def added(self) -> list[OperationDescription]:
        return [each for each in self.shop.operations if each.kind == OperationKind.ADDED]


@dataclass(frozen=True, kw_only=True)
class TestNotice(Notification):
    """63.7(b), (c) and 63.9(e)."""

    __test__ = False

    code: str
    kind: TestKind
    citation: str
    procedure: str
    tested: str
    day: date
    #: None where the rule asks for no notice.
    due: date | None
    method: str
    tester: str
    plan: str
    moved_from: date | None
    delay: str
    #: Those of the equipment under test, whose limits the test confirms or sets anew.
    monitors: tuple[MonitorDescription, ...]
    previous: TestSummary | None

    paragraphs = "63.7(b)"

    @property
    def title(self) -> str:
        return f"Notice of test {self.code}"

    @property
    def is_late(self) -> bool:
        """63.7(b)(2) sets no such time for word of a test that had to be moved."""
        return self.due is not None and self.prepared_on > self.due and not self.moved_from


@dataclass(frozen=True, kw_only=True)
class TestReport(Notification):
    """The cover of the tester's report, 63.3120(b) and 63.7(g)."""

    __test__ = False

    test: TestSummary
    due: date
    #: Each attached file's name and SHA-256.
    enclosures: tuple[tuple[str, str], ...]

    paragraphs = "63.3120(b)"

    @property
    def title(self) -> str:
        return f"Report of test {self.test.code}"
