"""Quantities in mixed units, and whether one is far from the usual. No verdict rests on this."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from statistics import median

from records.formatting import exact, figure
from rules.terms import QuantityUnit
from rules.units import from_metric, to_metric

#: Under 3.785, so that gallons taken for liters are caught as well as a slipped digit.
FAR_FACTOR = 3


@dataclass
class Amount:
    """A sum of rows, kept apart by unit. The unit of the last row added comes last."""

    by_unit: dict[str, Decimal] = field(default_factory=dict)

    def add(self, quantity: Decimal, unit: str) -> None:
        self.by_unit[unit] = self.by_unit.pop(unit, 0) + quantity

    def __bool__(self) -> bool:
        return any(self.by_unit.values())

    def __str__(self) -> str:
        parts = (f"{exact(quantity)} {unit}".strip() for unit, quantity in self.by_unit.items())
        return " + ".join(parts)

    @property
    def unit(self) -> str:
        return next(filter(None, reversed(self.by_unit)), "")

    def in_unit(self, wanted: QuantityUnit, kg_per_l: Decimal | None) -> Decimal | None:
        """None if that takes a density, and there is none."""
        total = Decimal(0)
        for name, quantity in self.by_unit.items():
            if not quantity:
                continue
            unit = QuantityUnit(name)
            metric = to_metric(quantity, unit)
            if unit.is_mass == wanted.is_mass:
                total += metric
            elif kg_per_l:
                total += metric * kg_per_l if wanted.is_mass else metric / kg_per_l
            else:
                return None
        return from_metric(total, wanted)


def doubt(
    quantity: Decimal,
    unit: QuantityUnit,
    recent: Iterable[Amount],
    kg_per_l: Decimal | None,
    elapsed: Decimal,
) -> str:
    """Why a figure should be confirmed, if it should. `elapsed` is the month's share so far.

    The usual figure is the median of the recent months with use. Nobody types 0 by a slip.
    """
    if quantity < 0:
        return "A month that adds up to less than zero cannot be judged."
    amounts = [amount for amount in recent if amount]
    if not (quantity and amounts):
        return ""
    known = [value for a in amounts if (value := a.in_unit(unit, kg_per_l)) is not None]
    if not known:
        return f"Earlier months are in {amounts[0].unit}, and no density is on record to compare."
    usual = median([value for value in known if value > 0] or [quantity])
    if quantity >= usual * FAR_FACTOR:
        return f"That is {figure(quantity / usual, 2)} times the usual {figure(usual)} {unit}."
    if quantity * FAR_FACTOR <= usual * elapsed:
        share = figure(quantity / usual * 100, 2)
        return f"That is only {share} % of the usual {figure(usual)} {unit}."
    return ""
