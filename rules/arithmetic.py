"""Decimal arithmetic that does not depend on the caller's context, and the test against a limit."""

from collections.abc import Callable, Iterable
from decimal import MAX_PREC, Context, Decimal, localcontext
from functools import wraps
from typing import ParamSpec, TypeVar

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)

_WORKING = Context(prec=60)
_to_kept_digits = Context(prec=34).normalize
_STATED = Context(prec=20)
# Adding zero with it writes 1E+2 as 100, and rounds nothing.
_add_exactly = Context(prec=MAX_PREC).add
# Far above the error of the kept digits, far below anything that a plant can measure.
_GUARD = Decimal("1e-24")

P = ParamSpec("P")
T = TypeVar("T")


def precise(function: Callable[P, T]) -> Callable[P, T]:
    """Run `function` with 60 significant digits."""

    @wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(_WORKING):
            return function(*args, **kwargs)

    return wrapper


def quotient(dividend: int, divisor: int) -> Decimal:
    """With the digits of `precise`."""
    return _WORKING.divide(dividend, divisor)


def total(values: Iterable[Decimal | None]) -> Decimal:
    """The sum of the values that are known."""
    return sum(filter(None, values), ZERO)


def kept(value: Decimal) -> Decimal:
    """An intermediate figure as the working holds it: 34 digits, no trailing zeros."""
    short = _to_kept_digits(value)
    # Only from 10 up can it have come out as 1E+1. Zero may have a sign to lose.
    return short if short and short.adjusted() < 1 else _add_exactly(short, ZERO)


def stated(value: Decimal) -> Decimal:
    """A final figure, after its verdict: 20 digits, so that the guarded ones do not show."""
    return _add_exactly(_STATED.normalize(value), ZERO)


def exceeds(value: Decimal, limit: Decimal) -> bool:
    """Whether `value` is over `limit` by more than a repeating decimal's last digits."""
    return value - limit > abs(limit) * _GUARD


def net(values: Iterable[Decimal]) -> Decimal:
    """A sum in which terms that cancel give exactly zero, repeating decimals or not."""
    terms = list(values)
    result = total(terms)
    return result if abs(result) > total(map(abs, terms)) * _GUARD else ZERO
