"""What a tester wrote down. None is a reading that is not there yet, and is never zero."""

from dataclasses import dataclass
from decimal import Decimal

from rules.inputs import Material
from rules.reduction.terms import Basis, FlowUnit, Location, Measures, Method
from rules.terms import DensityUnit, DeviceKind, QuantityUnit


@dataclass(frozen=True)
class Panel:
    panel: str
    blank_g: Decimal | None = None
    wet_g: Decimal | None = None
    baked_g: Decimal | None = None


@dataclass(frozen=True)
class GunTime:
    """An applicator, or several alike, over the same job or period as the booth's others."""

    applicator: str
    in_zone: bool | None = None
    guns: Decimal | None = None
    seconds: Decimal | None = None
    ml_per_minute: Decimal | None = None


@dataclass(frozen=True)
class CaptureRun:
    run: str
    minutes: Decimal | None = None
    used_kg: Decimal | None = None
    captured_kg: Decimal | None = None
    uncaptured_kg: Decimal | None = None
    capture_pct: Decimal | None = None


@dataclass(frozen=True)
class RunMaterial:
    run: str
    material: str
    volume: Decimal | None = None
    unit: QuantityUnit | None = None
    density: Decimal | None = None
    density_unit: DensityUnit | None = None
    tvh_pct: Decimal | None = None


@dataclass(frozen=True)
class StackRun:
    """One duct during one run."""

    run: str
    location: Location
    duct: str = ""
    minutes: Decimal | None = None
    flow: Decimal | None = None
    flow_unit: FlowUnit | None = None
    ppmv: Decimal | None = None
    ppmv_as: Basis | None = None
    methane_ppmv: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class Enclosure:
    measures: Measures
    surface_area: Decimal | None = None
    exhaust_flow: Decimal | None = None
    makeup_flow: Decimal | None = None
    pressure_drop: Decimal | None = None
    """In inches of water, whatever the measures."""
    openings_listed: bool | None = None
    flows_inward: bool | None = None
    doors_closed: bool | None = None
    all_ducted: bool | None = None


@dataclass(frozen=True)
class Opening:
    """A natural draft opening: a rectangle, or a circle if it has a diameter."""

    opening: str
    width: Decimal | None = None
    height: Decimal | None = None
    diameter: Decimal | None = None
    distance: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class RawData:
    """A test's rows, under their tables' names, and what else bears on reading them."""

    panels: tuple[Panel, ...] = ()
    gun_times: tuple[GunTime, ...] = ()
    capture_runs: tuple[CaptureRun, ...] = ()
    run_materials: tuple[RunMaterial, ...] = ()
    stack_runs: tuple[StackRun, ...] = ()
    enclosures: tuple[Enclosure, ...] = ()
    """One at most."""
    openings: tuple[Opening, ...] = ()

    is_draft: bool = False
    method: Method | None = None
    conditions: str = ""
    production_run_minutes: Decimal | None = None
    representative: Material | None = None
    device_kind: DeviceKind | None = None
    feeds_another_device: bool = False
    is_electrocoat_oven: bool = False
