"""A monitor's figures, for the sentences that describe a deviation."""

from decimal import ROUND_HALF_UP, Context, Decimal

from rules.monitoring.table_1 import unit_label

_DIGITS = range(5, 21)


def measured(value: Decimal, unit: str, digits: int = _DIGITS[0]) -> str:
    rounded = value.normalize(Context(prec=digits, rounding=ROUND_HALF_UP))
    return f"{rounded:,f} {unit_label(unit)}".strip()


def told_apart(value: Decimal, limit: Decimal, unit: str) -> tuple[str, str]:
    """Both figures, with enough digits that a near miss does not print as the limit itself."""
    pairs = [(measured(value, unit, digits), measured(limit, unit, digits)) for digits in _DIGITS]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])
