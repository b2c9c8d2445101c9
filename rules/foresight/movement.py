"""Why a rate differs between two months, from the working of each.

A material in an operation is reduced to five factors that give back its emissions and solids. Each
cause then gets its mean effect over every order in which the five could have changed (its Shapley
value). So no cause is favored by coming first, and the parts add up to the change.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from math import comb
from typing import TypeVar

from rules.arithmetic import HUNDRED, ONE, ZERO, precise, total
from rules.findings import Ref
from rules.results import Portion, Result
from rules.terms import MaterialRole, Term

_PLACES = 18
K = TypeVar("K", bound=Hashable)


class Cause(Term):
    USAGE = "usage", "Usage mix"
    FORMULATION = "formulation", "Formulations"
    TRANSFER = "transfer", "Transfer efficiency"
    TESTS = "tests", "Capture and destruction test results"
    UNCONTROLLED = "uncontrolled", "Uncontrolled time"


@dataclass(frozen=True, kw_only=True)
class Movement:
    """In kg/L. Each of the three lists adds up to `change`, and the last two go by size."""

    change: Decimal
    causes: tuple[tuple[Cause, Decimal], ...]
    operations: tuple[tuple[Ref, Decimal], ...]
    materials: tuple[tuple[Ref, Decimal], ...]


@dataclass(frozen=True, kw_only=True)
class _Factors:
    amount: Decimal
    """Liters of a coating; kilograms of a thinner."""
    pollutant: Decimal
    solids: Decimal
    transfer: Decimal
    efficiency: Decimal
    """A thinner's is counted from the mean of its operation's coatings, which moves with them."""
    lost: Decimal | None
    """The share of the credit that uncontrolled time took. None if there was none to take."""
    is_coating: bool


_FIELDS = {
    Cause.USAGE: ("amount",),
    Cause.FORMULATION: ("pollutant", "solids"),
    Cause.TRANSFER: ("transfer",),
    Cause.TESTS: ("efficiency",),
    Cause.UNCONTROLLED: ("lost",),
}
_Key = tuple[Ref, Ref]
"""An operation and a material."""
_Month = dict[_Key, _Factors]


@precise
def movement(before: Result, after: Result) -> Movement:
    """For two rates that each have a value."""
    assert before.value is not None
    assert after.value is not None
    old, new = _factors(before), _factors(after)
    old, new = _completed(old, new), _completed(new, old)
    change = after.value - before.value

    rates = {
        frozenset(moved): _rate(_mixed(old, new, moved))
        for size in range(len(Cause) + 1)
        for moved in combinations(Cause, size)
    }
    causes = {
        cause: total(
            (rates[moved | {cause}] - rate) / (len(Cause) * comb(len(Cause) - 1, len(moved)))
            for moved, rate in rates.items()
            if cause not in moved
        )
        for cause in Cause
    }
    mean = (before.value + after.value) / 2
    was, now = _pulls(old, mean), _pulls(new, mean)

    def by(part: Callable[[_Key], Ref]) -> tuple[tuple[Ref, Decimal], ...]:
        sums: dict[Ref, Decimal] = defaultdict(Decimal)
        for key in was:
            sums[part(key)] += now[key] - was[key]
        parts = _adding_up(sums, change).items()
        return tuple(sorted(parts, key=lambda item: (-abs(item[1]), item[0].label)))

    return Movement(
        change=change,
        causes=tuple(_adding_up(causes, change).items()),
        operations=by(lambda key: key[0]),
        materials=by(lambda key: key[1]),
    )


def _factors(rate: Result) -> _Month:
    portions: dict[_Key, list[Portion]] = defaultdict(list)
    coatings = set()
    for operation in rate.working:
        for material in operation.materials:
            if material.portions:
                portions[operation.ref, material.ref] += material.portions
            if material.role == MaterialRole.COATING:
                coatings.add(material.ref)
    month = {key: _reduced(own, is_coating=key[1] in coatings) for key, own in portions.items()}
    means = _mean_efficiencies(month)
    return {
        key: own if own.is_coating else replace(own, efficiency=own.efficiency - means[key[0]])
        for key, own in month.items()
    }


def _reduced(portions: list[Portion], *, is_coating: bool) -> _Factors:
    def summed(weight: str, pct: Callable[[Portion], Decimal | None]) -> Decimal:
        return total((getattr(p, weight) or ZERO) * (pct(p) or ZERO) / HUNDRED for p in portions)

    measure = "volume_l" if is_coating else "mass_kg"
    amount = total(getattr(portion, measure) for portion in portions)
    pollutant = total(portion.pollutant_kg for portion in portions)
    reduction = total(portion.reduction_kg for portion in portions)
    solids = summed("volume_l", lambda p: p.volume_solids.value if p.volume_solids else None)
    credit = summed("pollutant_kg", lambda portion: portion.control_efficiency_pct)
    if not pollutant:
        efficiency = _share(summed(measure, lambda p: p.control_efficiency_pct), amount)
    else:
        efficiency = (credit or reduction) / pollutant
    return _Factors(
        amount=amount,
        pollutant=_share(pollutant, amount),
        solids=_share(solids, amount),
        transfer=_share(total(portion.solids_deposited_l for portion in portions), solids),
        efficiency=efficiency,
        lost=ONE - reduction / credit if credit else None if not reduction else ZERO,
        is_coating=is_coating,
    )


def _completed(month: _Month, other: _Month) -> _Month:
    """A material of the other month alone is the same here, with an amount of zero.

    Uncontrolled time belongs to the operation, so there it goes by its neighbors.
    """
    shares: dict[Ref, list[Decimal]] = defaultdict(list)
    for (operation, _), factors in month.items():
        if factors.lost is not None:
            shares[operation].append(factors.lost)
    whole = {key: replace(own, amount=ZERO, lost=None) for key, own in other.items()} | month
    return {
        key: own
        if own.lost is not None
        else replace(own, lost=_share(total(shares[key[0]]), Decimal(len(shares[key[0]]))))
        for key, own in whole.items()
    }


def _mixed(old: _Month, new: _Month, moved: tuple[Cause, ...]) -> _Month:
    names = [name for cause in moved for name in _FIELDS[cause]]
    return {
        key: replace(own, **{name: getattr(new[key], name) for name in names})
        for key, own in old.items()
    }


def _mean_efficiencies(month: _Month) -> dict[Ref, Decimal]:
    weighted: dict[Ref, Decimal] = defaultdict(Decimal)
    volume: dict[Ref, Decimal] = defaultdict(Decimal)
    for (operation, _), own in month.items():
        weighted[operation] += own.amount * own.efficiency if own.is_coating else ZERO
        volume[operation] += own.amount if own.is_coating else ZERO
    return {operation: _share(weighted[operation], volume[operation]) for operation in volume}


def _masses(month: _Month) -> dict[_Key, tuple[Decimal, Decimal]]:
    """What each material emitted, and the solids that it deposited."""
    means, masses = _mean_efficiencies(month), {}
    for key, own in month.items():
        efficiency = own.efficiency + (ZERO if own.is_coating else means[key[0]])
        emitted = own.amount * own.pollutant * (ONE - efficiency * (ONE - (own.lost or ZERO)))
        masses[key] = emitted, own.amount * own.solids * own.transfer
    return masses


def _rate(month: _Month) -> Decimal:
    masses = _masses(month).values()
    return _share(total(kg for kg, _ in masses), total(solids for _, solids in masses))


def _pulls(month: _Month, mean: Decimal) -> dict[_Key, Decimal]:
    """How far each material pulls the rate from `mean`. More of everything alike changes none."""
    masses = _masses(month)
    whole = total(solids for _, solids in masses.values())
    return {key: (emitted - mean * solids) / whole for key, (emitted, solids) in masses.items()}


def _adding_up(parts: dict[K, Decimal], change: Decimal) -> dict[K, Decimal]:
    """The largest part takes the last digits, by which a stated rate differs from its working."""
    rounded = {key: round(value, _PLACES) for key, value in parts.items()}
    largest = max(rounded, key=lambda key: abs(rounded[key]))
    return rounded | {largest: rounded[largest] + change - total(rounded.values())}


def _share(part: Decimal, whole: Decimal) -> Decimal:
    return part / whole if whole else ZERO
