"""A month's verdicts with all their working, so that no page has to do arithmetic.

Figures are metric. A `_pct` figure runs from 0 to 100. None is unknown or does not apply.
"""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from rules.findings import Finding, FindingKind, Ref
from rules.terms import (
    ComplianceOption,
    ElectrocoatOption,
    MaterialRole,
    OperationKind,
    QuantityUnit,
    Standard,
    Status,
    ZoneKind,
)
from rules.values import Value

__all__ = [
    "ENGINE_VERSION",
    "CombinedAlternative",
    "CompoundCheck",
    "DeviceCredit",
    "Entry",
    "Figure",
    "Finding",
    "FindingKind",
    "Limit",
    "MaterialWorking",
    "MonitorTime",
    "MonthOutcome",
    "Operand",
    "OperationTime",
    "OperationWorking",
    "OvenCheck",
    "Portion",
    "Ref",
    "Result",
    "Step",
    "UncontrolledPeriod",
    "ZoneCredit",
]

ENGINE_VERSION = "4"
"""Raised whenever the same inputs could give another outcome."""


class Figure(Value, frozen=True):
    """A property or an efficiency, with where it came from."""

    value: Decimal
    unit: str
    source: str
    refs: tuple[Ref, ...] = ()


class Operand(Value, frozen=True):
    symbol: str
    name: str
    value: Decimal
    unit: str
    refs: tuple[Ref, ...] = ()


class Step(Value, frozen=True, kw_only=True):
    """One equation with its numbers: `symbol` = `formula` = `value` `unit`."""

    symbol: str
    name: str
    citation: str
    equation: str = ""
    """Such as "Eq. 1A"; blank where the rule numbers none."""
    formula: str
    operands: tuple[Operand, ...]
    value: Decimal
    unit: str
    refs: tuple[Ref, ...] = ()


class DeviceCredit(Value, frozen=True, kw_only=True):
    device: Ref
    share_pct: Decimal
    """Of the zone's exhaust."""
    destruction: Figure | None


class ZoneCredit(Value, frozen=True, kw_only=True):
    """What one credited zone earns for one coating."""

    zone: Ref
    kind: ZoneKind
    capture: Figure | None
    devices: tuple[DeviceCredit, ...]
    control_efficiency_pct: Decimal
    steps: tuple[Step, ...] = ()
    """From a panel result to the coating's capture."""


@dataclass(frozen=True, kw_only=True)
class CompoundCheck:
    """One line of an electrocoat material's content check, 63.3092(a)."""

    name: str
    cas: str
    low_pct: Decimal
    high_pct: Decimal
    limit_pct: Decimal
    status: Status


class Portion(Value, frozen=True, kw_only=True):
    """A material's use over days on which its formulation, tests and routes stayed the same."""

    first_day: date
    last_day: date
    volume_l: Decimal | None = None
    mass_kg: Decimal | None = None
    density: Figure | None = None
    content: Figure | None = None
    """The pollutant, per cent by weight."""
    volume_solids: Figure | None = None
    transfer: Figure | None = None
    pollutant_kg: Decimal | None = None
    """Before controls. None if a missing property keeps this portion out of the totals."""
    solids_deposited_l: Decimal | None = None
    zones: tuple[ZoneCredit, ...] = ()
    control_efficiency_pct: Decimal | None = None
    uncontrolled_kg: Decimal | None = None
    """The part of `pollutant_kg` that was used in uncontrolled time."""
    reduction_kg: Decimal | None = None
    compounds: tuple[CompoundCheck, ...] = ()
    steps: tuple[Step, ...] = ()


class Entry(Value, frozen=True, kw_only=True):
    """A usage row as it was entered."""

    quantity: Decimal
    unit: QuantityUnit
    day: date | None
    ref: Ref


class MaterialWorking(Value, frozen=True, kw_only=True):
    material: str
    name: str
    role: MaterialRole
    ref: Ref
    entries: tuple[Entry, ...]
    portions: tuple[Portion, ...]
    """None at all if the entries net to zero or below."""


@dataclass(frozen=True, kw_only=True)
class UncontrolledPeriod:
    """An event or a monitor's deviation, cut to the month, with the running time that it cost."""

    ref: Ref
    start: datetime
    end: datetime
    running_minutes: Decimal


@dataclass(frozen=True, kw_only=True)
class OperationTime:
    """The month of an operation that has a credited zone, solvent recovery aside."""

    month: date
    operation: str
    running_minutes: Decimal
    uncontrolled_minutes: Decimal
    """Approved time included; overlapping periods count once."""
    approved_minutes: Decimal
    periods: tuple[UncontrolledPeriod, ...] = ()
    approvals: tuple[Ref, ...] = ()


@dataclass(frozen=True, kw_only=True)
class MonitorTime:
    """A monitor's month. Every figure is running time, and a minute may be in several."""

    month: date
    monitor: str
    ref: Ref
    running_minutes: Decimal
    """While it had a limit and its equipment was relied on."""
    limit_minutes: Decimal
    gap_minutes: Decimal
    """A monitoring deviation."""
    downtime_minutes: Decimal
    """Without a valid reading, excused or not."""
    awaited_minutes: Decimal


@dataclass(frozen=True, kw_only=True)
class OvenCheck:
    """An electrocoat oven on a run of days of use, 63.3092(b)."""

    zone: Ref
    first_day: date
    last_day: date
    enclosure_test: Ref | None
    devices: tuple[DeviceCredit, ...]


@dataclass(frozen=True, kw_only=True)
class OperationWorking:
    """One operation in one month; a pooled initial period has two for each operation."""

    month: date
    operation: str
    name: str
    kind: OperationKind
    ref: Ref
    used: bool
    materials: tuple[MaterialWorking, ...] = ()
    time: OperationTime | None = None
    mass_kg: Decimal | None = None
    before_controls_kg: Decimal | None = None
    reduction_kg: Decimal | None = None
    emitted_kg: Decimal | None = None
    solids_deposited_l: Decimal | None = None
    ovens: tuple[OvenCheck, ...] = ()
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Limit:
    value: Decimal
    unit: str
    citation: str
    printed_lb_per_gal: Decimal | None = None
    """As the rule prints it beside the metric figure, which governs."""


@dataclass(frozen=True, kw_only=True)
class CombinedAlternative:
    """What the group's month would be with electrocoat included."""

    status: Status
    value: Decimal | None
    provisional: Decimal | None
    limit: Limit
    problems: tuple[Finding, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Result:
    month: date
    standard: Standard
    subject: str
    """The group's, the facility's or the plant's code."""
    subject_ref: Ref
    first_day: date
    last_day: date
    status: Status
    citation: str
    value: Decimal | None = None
    limit: Limit | None = None
    limit_steps: tuple[Step, ...] = ()
    """From an electrocoat facility's turnover to its limit, or to there being none."""
    percent_of_limit: Decimal | None = None
    """Of `value`, or of `provisional` when the result is incomplete."""
    excess_kg: Decimal | None = None
    marginal: bool = False
    provisional: Decimal | None = None
    provisional_over: bool = False
    """Incomplete, and what is known so far already fails the standard."""
    option: ComplianceOption | None = None
    electrocoat_option: ElectrocoatOption | None = None
    combined_alternative: CombinedAlternative | None = None
    before_controls_kg: Decimal | None = None
    emitted_kg: Decimal | None = None
    solids_deposited_l: Decimal | None = None
    mass_used_kg: Decimal | None = None
    materials: tuple[str, ...] | None = None
    """For electrocoat content, the sorted codes of the materials that are over."""
    failures: tuple[Finding, ...] = ()
    """Why an electrocoat standard is not met."""
    problems: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()
    steps: tuple[Step, ...] = ()
    working: tuple[OperationWorking, ...] = ()

    @property
    def unit(self) -> str:
        """Of its figure; blank for a standard that has none."""
        if self.limit:
            return self.limit.unit
        return "kg/L" if self.standard == Standard.VOC_RATE else ""


@dataclass(frozen=True, kw_only=True)
class MonthOutcome:
    month: date
    """The month that the results are filed under."""
    months: tuple[date, ...]
    first_day: date
    last_day: date
    results: tuple[Result, ...]
    operations: tuple[OperationTime, ...]
    monitors: tuple[MonitorTime, ...] = ()
    as_of: datetime | None = None
    """Set only while an open event makes the outcome depend on the clock."""
    engine_version: str = ENGINE_VERSION
