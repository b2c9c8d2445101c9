"""Table 1 to subpart IIII: how each parameter's limit is set, and what is held against it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from rules.monitoring.inputs import Monitor
from rules.monitoring.terms import Basis, Parameter
from rules.terms import DeviceKind

#: What recorders write for a burnt-out sensor, with either sign.
BURNOUT = Decimal(99999)

_TEMPERATURE_RANGE = {"F": (Decimal(-100), Decimal(3000)), "C": (Decimal(-75), Decimal(1650))}
_PERMIT_ALLOWANCE = {"F": Decimal(50), "C": Decimal(28)}
_PASCALS_PER_INCH_OF_WATER = Decimal("249.08891")
_SPELLINGS = {
    "F": ("f", "degf", "fahrenheit"),
    "C": ("c", "degc", "celsius"),
    "fpm": ("fpm", "ft/min"),
    "m/h": ("m/h", "m/hr"),
    "m/s": ("m/s",),
    "inH2O": ("inh2o", "inwc", "inwater"),
    "mmH2O": ("mmh2o",),
    "Pa": ("pa",),
}
_UNIT_LABELS = {"F": "°F", "C": "°C", "inH2O": "in. water", "mmH2O": "mm water"}


@dataclass(frozen=True)
class Requirement:
    basis: Basis
    citation: str
    is_maximum: bool = False
    is_temperature: bool = False
    fixed: Mapping[str, Decimal] = field(default_factory=dict)
    """By unit, a limit that the rule itself sets."""
    allowance: Mapping[str, Decimal] = field(default_factory=dict)
    """By unit, how far below the test's mean the limit lies."""

    @property
    def units(self) -> tuple[str, ...]:
        """The units that the rule's figures are known in. None at all means that any will do."""
        return tuple(_TEMPERATURE_RANGE if self.is_temperature else self.fixed)


TABLE_1 = {
    Parameter.COMBUSTION_TEMPERATURE: Requirement(
        Basis.BLOCKS, "63.3167(a)", is_temperature=True, allowance=_PERMIT_ALLOWANCE
    ),
    Parameter.CATALYST_INLET_TEMPERATURE: Requirement(
        Basis.BLOCKS, "63.3167(b)", is_temperature=True, allowance=_PERMIT_ALLOWANCE
    ),
    Parameter.CATALYST_TEMPERATURE_RISE: Requirement(
        Basis.BLOCKS, "63.3167(b)(2)", is_temperature=True
    ),
    Parameter.DESORPTION_TEMPERATURE: Requirement(
        Basis.BLOCKS,
        "63.3167(e)(2)",
        is_temperature=True,
        allowance={"F": Decimal(15), "C": Decimal(8)},
    ),
    Parameter.CONDENSER_OUTLET_TEMPERATURE: Requirement(
        Basis.BLOCKS, "63.3167(d)(2)", is_maximum=True, is_temperature=True
    ),
    Parameter.DUCT_FLOW: Requirement(Basis.BLOCKS, "63.3167(f)(2)"),
    Parameter.DUCT_PRESSURE: Requirement(Basis.BLOCKS, "63.3167(f)(2)"),
    Parameter.FACIAL_VELOCITY: Requirement(
        Basis.QUARTERS,
        "Table 1, item 6",
        fixed={"fpm": Decimal(200), "m/h": Decimal(3600), "m/s": Decimal(1)},
    ),
    Parameter.ENCLOSURE_PRESSURE_DROP: Requirement(
        Basis.QUARTERS,
        "Table 1, item 6",
        fixed={
            "inH2O": Decimal("0.007"),
            "mmH2O": Decimal("0.1778"),
            "Pa": Decimal("0.007") * _PASCALS_PER_INCH_OF_WATER,
        },
    ),
    Parameter.REGENERATION_FLOW: Requirement(Basis.CYCLES, "63.3167(c)(2)"),
    Parameter.BED_TEMPERATURE: Requirement(
        Basis.CYCLES, "63.3167(c)(2)", is_maximum=True, is_temperature=True
    ),
    Parameter.BYPASS_POSITION: Requirement(Basis.POSITION, "63.3168(b)(1)", is_maximum=True),
    Parameter.APPROVED_MINIMUM: Requirement(Basis.BLOCKS, "63.3093(d)"),
    Parameter.APPROVED_MAXIMUM: Requirement(Basis.BLOCKS, "63.3093(d)", is_maximum=True),
}

APPROVED = frozenset({Parameter.APPROVED_MINIMUM, Parameter.APPROVED_MAXIMUM})
#: The parameters whose sign tells which way the air moves.
DIRECTED = frozenset(
    {Parameter.FACIAL_VELOCITY, Parameter.ENCLOSURE_PRESSURE_DROP, Parameter.DUCT_FLOW}
)
#: A device needs every one of its parameters, and an enclosure either of its two.
DEVICE_PARAMETERS = {
    DeviceKind.THERMAL_OXIDIZER: (Parameter.COMBUSTION_TEMPERATURE,),
    DeviceKind.CATALYTIC_OXIDIZER: (
        Parameter.CATALYST_INLET_TEMPERATURE,
        Parameter.CATALYST_TEMPERATURE_RISE,
    ),
    DeviceKind.CONCENTRATOR: (Parameter.DESORPTION_TEMPERATURE,),
    DeviceKind.CARBON_ADSORBER: (Parameter.REGENERATION_FLOW, Parameter.BED_TEMPERATURE),
    DeviceKind.CONDENSER: (Parameter.CONDENSER_OUTLET_TEMPERATURE,),
}
ENCLOSURE_PARAMETERS = (Parameter.FACIAL_VELOCITY, Parameter.ENCLOSURE_PRESSURE_DROP)


def parameters_judged_on(*bases: Basis) -> list[Parameter]:
    return [parameter for parameter, row in TABLE_1.items() if row.basis in bases]


def valid_range(monitor: Monitor) -> tuple[Decimal | None, Decimal | None]:
    """Both ends are included. A temperature has a range even if none is stated."""
    is_temperature = TABLE_1[monitor.parameter].is_temperature
    low, high = _TEMPERATURE_RANGE.get(monitor.unit if is_temperature else "", (None, None))
    return (
        low if monitor.low is None else monitor.low,
        high if monitor.high is None else monitor.high,
    )


def is_plausible(monitor: Monitor, value: Decimal) -> bool:
    low, high = valid_range(monitor)
    is_inside = (low is None or low <= value) and (high is None or value <= high)
    return is_inside and abs(value) != BURNOUT


def why_invalid(monitor: Monitor, value: Decimal | None, marked_bad: bool, in_event: bool) -> str:
    """Blank for a valid reading."""
    if value is None:
        return "Not a number"
    if marked_bad:
        return "Marked bad"
    if not is_plausible(monitor, value):
        return "Out of range"
    return "During work on the monitor" if in_event else ""


def standard_unit(text: str) -> str:
    """A unit as this module spells it, or else as it was written."""
    bare = re.sub(r"[\s.°]", "", text.casefold())
    return next((unit for unit, spellings in _SPELLINGS.items() if bare in spellings), text)


def unit_label(unit: str) -> str:
    return _UNIT_LABELS.get(unit, unit)
