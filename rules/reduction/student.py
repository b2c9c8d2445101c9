"""Student's t, to the three decimals of a printed table, for any number of runs."""

import math
from decimal import Decimal
from functools import cache

_HALVINGS = 60


@cache
def t_value(probability: Decimal, degrees: int) -> Decimal:
    """The value that t stays below with this probability, which is over one half.

    Floats only stand in for the printed table: they are good to ten more digits than are kept.
    """
    wanted = 2 * float(probability) - 1
    low, high = 0.0, math.pi / 2
    for _ in range(_HALVINGS):
        angle = (low + high) / 2
        low, high = (angle, high) if _within(angle, degrees) < wanted else (low, angle)
    return Decimal(f"{math.sqrt(degrees) * math.tan(low):.3f}")


def _within(angle: float, degrees: int) -> float:
    """The probability that |t| is below √degrees × tan(angle), which is a finite series."""
    is_odd, cosine = degrees % 2, math.cos(angle)
    term, series = cosine if is_odd else 1.0, 0.0
    for power in range(is_odd, degrees - 1, 2):
        series += term
        term *= cosine**2 * (power + 1) / (power + 2)
    series *= math.sin(angle)
    return (angle + series) * 2 / math.pi if is_odd else series
