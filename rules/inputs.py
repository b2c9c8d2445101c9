"""Everything that the calculation knows of one plant, as plain values.

Rows refer to each other by code, spelled exactly as in the row referred to; a blank code is none.
`record` is a stored row's id, for links; a what-if leaves it out. Times are aware, their `end` is
excluded, and an `end` date is included.
"""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from rules.periods import Calendar
from rules.terms import (
    Applicator,
    CauseCategory,
    ComplianceOption,
    DataSource,
    DensityUnit,
    DeviceKind,
    ElectrocoatOption,
    EventKind,
    FacilityKind,
    HapCounting,
    MaterialRole,
    MonitorFault,
    OperationKind,
    QuantityUnit,
    ResultUnit,
    SourceStatus,
    Specialty,
    TestKind,
    ZoneKind,
)
from rules.values import Value


@dataclass(frozen=True, kw_only=True)
class Row:
    record: int | None = None


@dataclass(frozen=True, kw_only=True)
class OptionChange(Row):
    month: dt.date
    """The first month judged under this option."""
    option: ComplianceOption
    electrocoat_option: ElectrocoatOption | None = None


@dataclass(frozen=True, kw_only=True)
class Group(Row):
    code: str
    option: ComplianceOption
    electrocoat_option: ElectrocoatOption | None = None
    changes: tuple[OptionChange, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Facility(Row):
    """An affected facility of subpart MMa."""

    code: str
    kind: FacilityKind
    tank_volume: Decimal | None = None
    tank_unit: QuantityUnit = QuantityUnit.L
    first_month: dt.date | None = None
    """None is every month of the plant's."""


@dataclass(frozen=True, kw_only=True)
class Operation(Row):
    code: str
    kind: OperationKind
    name: str = ""
    line: str = ""
    group: str = ""
    facility: str = ""
    specialty: Specialty | None = None
    applicator: Applicator | None = None
    start: dt.date | None = None
    end: dt.date | None = None

    def is_in_service(self, first_day: dt.date, last_day: dt.date) -> bool:
        """On some day of this run of days."""
        return (self.start or first_day) <= last_day and first_day <= (self.end or last_day)


class Constituent(Value, frozen=True, kw_only=True):
    record: int | None = None
    weight_pct: str
    """As the data sheet prints it; see `rules.shares.parse_share`."""
    cas: str = ""
    name: str = ""
    blend: str = ""


class Formulation(Value, frozen=True, kw_only=True):
    record: int | None = None
    effective: dt.date
    source: DataSource
    density: Decimal | None = None
    density_unit: DensityUnit | None = None
    volume_solids_pct: Decimal | None = None
    weight_solids_pct: Decimal | None = None
    voc_pct: Decimal | None = None
    hap_pct: Decimal | None = None
    constituents: tuple[Constituent, ...] = ()


class Material(Value, frozen=True, kw_only=True, cache_hash=True):
    record: int | None = None
    code: str
    role: MaterialRole
    name: str = ""
    coating_group: str = ""
    waterborne: bool = False
    formulations: tuple[Formulation, ...] = ()


@dataclass(frozen=True, kw_only=True)
class PlantHap(Row):
    """A compound that the plant adds to the HAP list, or whose Table 5 mark it corrects."""

    cas: str
    name: str = ""
    table_5: bool = False


class Usage(Value, frozen=True, kw_only=True):
    """A quantity for a `month` or a `day`. With a day, the calendar decides the month."""

    record: int | None = None
    operation: str
    quantity: Decimal
    material: str = ""
    """May be blank in a row of 0, which says that the operation was idle."""
    unit: QuantityUnit = QuantityUnit.L
    month: dt.date | None = None
    day: dt.date | None = None


@dataclass(frozen=True, kw_only=True)
class Running(Row):
    line: str
    start: dt.datetime
    end: dt.datetime


@dataclass(frozen=True, kw_only=True)
class CreditChange(Row):
    effective: dt.date
    credited: bool


@dataclass(frozen=True, kw_only=True)
class Device(Row):
    code: str
    kind: DeviceKind
    name: str = ""
    feeds: str = ""
    credited: bool = True
    changes: tuple[CreditChange, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Route(Row):
    """A share of a zone's exhaust. The rows of the latest effective day replace all before."""

    effective: dt.date | None = None
    """None is always."""
    device: str = ""
    """Blank sends the share to the atmosphere, as does any share that no row routes."""
    share_pct: Decimal = Decimal(100)


@dataclass(frozen=True, kw_only=True)
class Zone(Row):
    code: str
    operation: str
    kind: ZoneKind
    device: str = ""
    """Takes all the exhaust on the days when no route is in force."""
    routes: tuple[Route, ...] = ()


@dataclass(frozen=True, kw_only=True)
class PerformanceTest(Row):
    """A transfer, capture or destruction test, reduced to one figure."""

    code: str
    kind: TestKind
    date: dt.date
    effective: dt.date | None = None
    """None is the test's date."""
    end: dt.date | None = None
    operation: str = ""
    zone: str = ""
    device: str = ""
    coatings: str = ""
    """A material, a coating group or, blank, all coatings."""
    result: Decimal | None = None
    result_unit: ResultUnit | None = None
    zone_volume: Decimal | None = None
    booth_volume: Decimal | None = None
    composite: bool = False
    from_raw_data: bool = False
    """The figure was worked out from runs or panel weights, not copied from a report."""
    invalid_reasons: tuple[str, ...] = ()
    """Faults already found in the raw data. Any at all makes the test invalid."""
    is_assumed: bool = False
    """It stands for a retest in a what-if, and so is newer than any on record."""


@dataclass(frozen=True, kw_only=True)
class Event(Row):
    """Something that happened to a device, a zone or a monitor."""

    kind: EventKind
    start: dt.datetime
    end: dt.datetime | None = None
    """None while it lasts: it then runs to the calculation's `as_of`."""
    device: str = ""
    zone: str = ""
    """When given, the event touches only this zone's operation."""
    monitor: str = ""
    cause_category: CauseCategory | None = None
    cause: str = ""
    corrective_action: str = ""
    unimpaired: bool = False
    """A malfunction that left capture and destruction as they were: reported, but costs nothing."""


@dataclass(frozen=True, kw_only=True)
class Approval(Row):
    """Efficiencies that the agency approved for a period of deviation, 63.3161(p)."""

    operation: str
    start: dt.datetime
    end: dt.datetime | None
    """None covers the events that were going on at `start`, and no later one."""
    capture_pct: Decimal
    destruction_pct: Decimal
    reference: str = ""


@dataclass(frozen=True, kw_only=True)
class Recovery(Row):
    """Volatile organic matter that a solvent recovery system collected. Rows add up."""

    month: dt.date
    device: str
    quantity: Decimal
    unit: QuantityUnit


class MeteredUse(Value, frozen=True, kw_only=True):
    """What an operation used of a material in all of a month's uncontrolled time."""

    record: int | None = None
    month: dt.date
    operation: str
    material: str
    quantity: Decimal
    unit: QuantityUnit


@dataclass(frozen=True, kw_only=True)
class MonitorPeriod(Row):
    """A stretch that the judging of a monitor marked. `record` is the monitor's."""

    monitor: str
    start: dt.datetime
    end: dt.datetime
    device: str = ""
    zone: str = ""
    fault: MonitorFault | None = None
    """Set on a deviation."""
    detail: str = ""
    """What the readings showed, as a sentence with the figure, the limit and their unit."""


@dataclass(frozen=True, kw_only=True)
class Monitoring:
    """What the monitors contribute to a month (63.3168)."""

    deviations: tuple[MonitorPeriod, ...] = ()
    """Their running time is uncontrolled."""
    awaited: tuple[MonitorPeriod, ...] = ()
    """Their running time makes the month incomplete."""
    judged: tuple[MonitorPeriod, ...] = ()
    """The running time over which each monitor is judged: its operating time."""
    downtime: tuple[MonitorPeriod, ...] = ()
    """Its running time is monitor downtime, whether or not a check excuses it."""
    monitored_devices: frozenset[str] = frozenset()
    """Devices that have every monitor and limit that Table 1 calls for."""
    monitored_zones: frozenset[str] = frozenset()


@dataclass(frozen=True, kw_only=True)
class PlantInputs(Row):
    code: str
    calendar: Calendar
    source_status: SourceStatus
    hap_counting: HapCounting = HapCounting.ALL
    groups: tuple[Group, ...] = ()
    facilities: tuple[Facility, ...] = ()
    operations: tuple[Operation, ...] = ()
    materials: tuple[Material, ...] = ()
    haps: tuple[PlantHap, ...] = ()
    usage: tuple[Usage, ...] = ()
    running: tuple[Running, ...] = ()
    devices: tuple[Device, ...] = ()
    zones: tuple[Zone, ...] = ()
    tests: tuple[PerformanceTest, ...] = ()
    events: tuple[Event, ...] = ()
    approvals: tuple[Approval, ...] = ()
    recovery: tuple[Recovery, ...] = ()
    metered: tuple[MeteredUse, ...] = ()
    monitoring: Monitoring = Monitoring()
