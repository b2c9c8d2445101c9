"""Numbers as pages and PDFs print them. Nothing here feeds back into a calculation."""

from decimal import ROUND_HALF_UP, Decimal, localcontext

from rules.units import KG_PER_POUND, KG_PER_TON, KG_PER_TONNE, LITRES_PER_GALLON

DIGITS = 4
MOST_DIGITS = 12

# For each metric unit: the US one, and how many of those it is.
_US_UNITS = {
    "kg": ("lb", 1 / KG_PER_POUND),
    "tonnes": ("tons", KG_PER_TONNE / KG_PER_TON),
    "L": ("gal", 1 / LITRES_PER_GALLON),
    "kg/L": ("lb/gal", LITRES_PER_GALLON / KG_PER_POUND),
    "kg/kg": ("lb/lb", Decimal(1)),
    "L/L": ("gal/gal", Decimal(1)),
}


def exact(value: Decimal) -> str:
    """Every digit that was entered."""
    return f"{value:,f}"


def figure(value: Decimal | int, digits: int = DIGITS) -> str:
    """So many significant digits, with every whole digit kept and no trailing zero."""
    number = Decimal(value)
    if not number:
        return "0"
    places = max(digits - 1 - number.adjusted(), 0)
    with localcontext(rounding=ROUND_HALF_UP):
        text = f"{number:,.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def digits_to_tell_apart(value: Decimal, limit: Decimal) -> int:
    """Enough digits that a figure near its limit does not print as the limit itself."""
    enough = (n for n in range(DIGITS, MOST_DIGITS + 1) if figure(value, n) != figure(limit, n))
    return next(enough, DIGITS)


def in_units(value: Decimal, unit: str, *, metric: bool) -> tuple[Decimal, str]:
    """A metric quantity in the units that a plant thinks in."""
    if metric or unit not in _US_UNITS:
        return value, unit
    us_unit, factor = _US_UNITS[unit]
    return value * factor, us_unit


def digits_in_units(value: Decimal, limit: Decimal, unit: str, *, metric: bool) -> int:
    """As `digits_to_tell_apart`, for two metric quantities as a plant is shown them."""
    return digits_to_tell_apart(
        *(in_units(each, unit, metric=metric)[0] for each in (value, limit))
    )


def quantity(value: Decimal, unit: str, *, metric: bool, digits: int = DIGITS) -> str:
    shown, shown_unit = in_units(value, unit, metric=metric)
    return f"{figure(shown, digits)}\N{NO-BREAK SPACE}{shown_unit}".strip()


def duration(minutes: Decimal | int) -> str:
    hours, rest = divmod(Decimal(minutes), 60)
    parts = [f"{hours:,.0f}\N{NO-BREAK SPACE}h"] if hours else []
    if rest or not hours:
        parts.append(f"{figure(rest, 3)}\N{NO-BREAK SPACE}min")
    return " ".join(parts)
