"""A reading in another unit than its monitor's."""

from decimal import Decimal

from rules.arithmetic import precise

_FREEZING_F, _F_PER_C = Decimal(32), Decimal("1.8")
_PASCALS = {
    "Pa": Decimal(1),
    "kPa": Decimal(1000),
    "mbar": Decimal(100),
    "inH2O": Decimal("249.08891"),
    "mmH2O": Decimal("9.80665"),
}
_METERS_PER_HOUR = {"m/h": Decimal(1), "m/s": Decimal(3600), "fpm": Decimal("18.288")}


def can_convert(unit: str, wanted: str) -> bool:
    return any({unit, wanted} <= set(kind) for kind in ("FC", _PASCALS, _METERS_PER_HOUR))


@precise
def convert(value: Decimal, unit: str, wanted: str, *, is_difference: bool = False) -> Decimal:
    """A rise in temperature `is_difference`: it has no freezing point to add."""
    zero = 0 if is_difference else _FREEZING_F
    if (unit, wanted) == ("C", "F"):
        return value * _F_PER_C + zero
    if (unit, wanted) == ("F", "C"):
        return (value - zero) / _F_PER_C
    scale = _PASCALS if unit in _PASCALS else _METERS_PER_HOUR
    return value * scale[unit] / scale[wanted]
