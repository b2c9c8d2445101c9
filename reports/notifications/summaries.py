"""What the notifications say about a test, as plain values."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.reduction.sheet import Criterion
from rules.results import Step
from rules.terms import TestKind


@dataclass(frozen=True, kw_only=True)
class RawData:
    """One of a test's tables, as its worksheet prints it."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    #: A checklist, which reads downward.
    is_single: bool

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return list(zip(self.headings, self.rows[0], strict=True))


@dataclass(frozen=True, kw_only=True)
class DerivedLimit:
    """What a test's readings of one monitor come to, 63.3167."""

    monitor: str
    test: str
    unit: str
    readings: tuple[Decimal, ...]
    left_out: int
    steps: tuple[Step, ...]
    #: Such as "At least 1,450 °F". Blank if the readings set no limit.
    limit: str
    remark: str


@dataclass(frozen=True, kw_only=True)
class TestSummary:
    __test__ = False  # Not a pytest class, despite the name.

    code: str
    kind: TestKind
    citation: str
    procedure: str
    #: The code of its operation, zone or device.
    subject: str
    coatings: str
    day: date
    effective: date
    end: date | None
    method: str
    tester: str
    #: What else its worksheet records, by label.
    facts: tuple[tuple[str, str], ...]
    #: With its unit. An invalid test has none.
    figure: str
    from_raw_data: bool
    #: Why it is invalid.
    faults: tuple[str, ...]
    remarks: tuple[str, ...]
    data: tuple[RawData, ...]
    criteria: tuple[Criterion, ...]
    steps: tuple[Step, ...]
    limits: tuple[DerivedLimit, ...]

    @property
    def equations(self) -> list[Step]:
        """One step for each of the rule's equations that a run goes through."""
        return list({step.equation: step for step in self.steps[:-1] if step.equation}.values())
