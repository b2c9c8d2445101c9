"""What every document says, as plain values. msgspec can store these and read them back."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from rules.results import CombinedAlternative, CompoundCheck, Limit, Step
from rules.terms import ComplianceOption, ElectrocoatOption, SourceStatus, Standard, Status, Term


@dataclass(frozen=True, kw_only=True)
class Source:
    code: str
    name: str
    company: str
    address: str
    time_zone: str
    status: SourceStatus


@dataclass(frozen=True, kw_only=True)
class Signatory:
    name: str
    title: str
    phone: str
    email: str


class GapKind(StrEnum):
    PERIOD_OPEN = "period_open"
    MONTH_MISSING = "month_missing"
    MONTH_STALE = "month_stale"
    MONTH_INCOMPLETE = "month_incomplete"
    NOT_ATTESTED = "not_attested"
    READINGS_AWAITED = "readings_awaited"
    IN_DOUBT = "in_doubt"
    LOG_STALE = "log_stale"
    NO_PLAN = "no_plan"
    NO_LIMIT = "no_limit"
    NO_TEST = "no_test"
    TEST_INVALID = "test_invalid"
    NO_DETAIL = "no_detail"
    NO_CAUSE = "no_cause"
    NO_ACTION = "no_action"
    NO_MONITOR = "no_monitor"
    NO_AUDIT = "no_audit"
    NO_OFFICIAL = "no_official"
    NO_ADDRESS = "no_address"

    @property
    def may_hide_a_deviation(self) -> bool:
        """A new kind does, unless it is listed here."""
        return self not in {
            self.NO_CAUSE,
            self.NO_ACTION,
            self.NO_MONITOR,
            self.NO_AUDIT,
            self.NO_OFFICIAL,
            self.NO_ADDRESS,
        }


@dataclass(frozen=True)
class Gap:
    """Something that the document lacks. `action` labels the link to where it is mended."""

    kind: GapKind
    text: str
    action: str = ""
    url: str = ""

    untold = ("kind", "text", "action")

    def __str__(self) -> str:
        """Without a deviation's number, which moves when an earlier one is added."""
        return "Gap: " + re.sub(r"^D\d+ ", "A deviation ", self.text)


@dataclass(frozen=True)
class Difference:
    """One thing that two versions of a document say differently, in words."""

    where: str
    what: str
    before: str
    after: str


@dataclass(frozen=True, kw_only=True)
class Amendment:
    reason: str
    replaced_at: datetime
    replaced_sha256: str
    differences: tuple[Difference, ...]


@dataclass(frozen=True, kw_only=True)
class Seal:
    """Where the chain of the history stood."""

    number: int
    digest: str
    at: datetime


@dataclass(frozen=True, kw_only=True)
class Signature:
    name: str
    title: str
    account: str
    at: datetime
    version: int
    #: What the document lacked, and the signer accepted.
    gaps: tuple[str, ...]
    seal: Seal | None
    amendment: Amendment | None


@dataclass(frozen=True, kw_only=True)
class OperationFigures:
    operation: str
    month: date
    before_controls_kg: Decimal | None
    reduction_kg: Decimal | None
    emitted_kg: Decimal | None
    solids_deposited_l: Decimal | None
    uncontrolled_minutes: Decimal | None

    def __str__(self) -> str:
        return f"Operation {self.operation}"


@dataclass(frozen=True, kw_only=True)
class MaterialUse:
    """A material in one operation, over days on which its formulation stayed the same."""

    material: str
    name: str
    operation: str
    first_day: date
    last_day: date
    volume_l: Decimal | None
    mass_kg: Decimal | None
    hap_pct: Decimal | None
    hap_source: str
    hap_kg: Decimal | None
    compounds: tuple[CompoundCheck, ...]

    def __str__(self) -> str:
        return f"{self.material} in {self.operation}"

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1


@dataclass(frozen=True, kw_only=True)
class StandardResult:
    """One standard in one month, with as much of the working as a document prints."""

    standard: Standard
    #: The group's or the facility's code; blank for a standard of the whole plant.
    group: str
    citation: str
    status: Status
    option: ComplianceOption | None
    electrocoat_option: ElectrocoatOption | None
    value: Decimal | None
    provisional: Decimal | None
    provisional_over: bool
    limit: Limit | None
    percent_of_limit: Decimal | None
    excess_kg: Decimal | None
    before_controls_kg: Decimal | None
    emitted_kg: Decimal | None
    solids_deposited_l: Decimal | None
    mass_used_kg: Decimal | None
    combined_alternative: CombinedAlternative | None
    failures: tuple[str, ...]
    #: What a reader must know to weigh the status, such as that it is marginal.
    remarks: tuple[str, ...]
    #: The controls whose credit rests on monitoring records that are kept elsewhere.
    monitored_elsewhere: tuple[str, ...]
    steps: tuple[Step, ...]
    limit_steps: tuple[Step, ...] = ()
    operations: tuple[OperationFigures, ...]
    materials: tuple[MaterialUse, ...]

    untold = ("standard", "group", "steps")

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return f"{self.standard.label}, {self.group}" if self.group else self.standard.label

    @property
    def number(self) -> Decimal | None:
        return self.provisional if self.value is None else self.value

    @property
    def fails(self) -> bool:
        return self.status == Status.DEVIATION or self.provisional_over


class Standing(Term):
    CURRENT = "current", "Up to date"
    STALE = "stale", "Waiting for recalculation"
    NOT_ENTERED = "not_entered", "Not yet entered"
    NOT_KEPT = "not_kept", "Not on record"


@dataclass(frozen=True, kw_only=True)
class Attested:
    """A manager's review of monitoring records that are kept elsewhere."""

    controls: str
    records: str
    by: str
    on: date

    def __str__(self) -> str:
        return f"Attestation for {self.controls}"


@dataclass(frozen=True, kw_only=True)
class Month:
    """A compliance period. Only a current one has results: a stale figure is never printed."""

    month: date
    first_day: date
    last_day: date
    is_initial: bool
    has_ended: bool
    standing: Standing
    results: tuple[StandardResult, ...] = ()
    attestations: tuple[Attested, ...] = ()

    untold = ("month",)

    def __str__(self) -> str:
        return "Initial period" if self.is_initial else f"{self.month:%B %Y}"
