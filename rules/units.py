"""Unit conversions, from the exact definitions of the gallon, pound and foot."""

from decimal import Decimal

from rules.arithmetic import precise
from rules.terms import DensityUnit, QuantityUnit

LITRES_PER_GALLON = Decimal("3.785411784")
KG_PER_POUND = Decimal("0.45359237")
KG_PER_TON = 2000 * KG_PER_POUND  # The short ton of US permits.
KG_PER_TONNE = Decimal(1000)
DSCM_PER_HOUR_PER_DSCFM = Decimal("1.69901079552")  # 60 minutes × 0.028316846592 m³ per ft³

_METRIC_FACTOR = {
    QuantityUnit.L: Decimal(1),
    QuantityUnit.GAL: LITRES_PER_GALLON,
    QuantityUnit.KG: Decimal(1),
    QuantityUnit.LB: KG_PER_POUND,
}


@precise
def to_metric(quantity: Decimal, unit: QuantityUnit) -> Decimal:
    """A volume in litres, or a mass in kilograms."""
    return quantity * _METRIC_FACTOR[unit]


@precise
def from_metric(quantity: Decimal, unit: QuantityUnit) -> Decimal:
    """Litres as a volume in `unit`, or kilograms as a mass in `unit`."""
    return quantity / _METRIC_FACTOR[unit]


@precise
def lb_per_gal_to_kg_per_l(value: Decimal) -> Decimal:
    return value * KG_PER_POUND / LITRES_PER_GALLON


@precise
def kg_per_l_to_lb_per_gal(value: Decimal) -> Decimal:
    return value * LITRES_PER_GALLON / KG_PER_POUND


def density_kg_per_l(density: Decimal, unit: DensityUnit) -> Decimal:
    return lb_per_gal_to_kg_per_l(density) if unit == DensityUnit.LB_PER_GAL else density
