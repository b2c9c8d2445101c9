"""Every operation's emissions in a month, on the slices and the control credit of the rates."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.arithmetic import HUNDRED, ONE, ZERO, exceeds, kept, precise, total
from rules.emissions import IN_MATERIAL, ControlCredit, reductions_among
from rules.equations import given
from rules.findings import Finding, FindingKind, Ref, distinct
from rules.inputs import Row
from rules.inventory.substances import Substance, speciate
from rules.ledger import Ledger
from rules.month import Period
from rules.refs import ref, usage_ref
from rules.slices import MaterialUse, Slice
from rules.terms import OperationKind, Pollutant, QuantityUnit
from rules.units import to_metric
from rules.usage import OperationUse
from rules.values import Value

_WHOLE = given("W", "The whole material", HUNDRED, "%")
_POLLUTANTS = tuple(Pollutant)


@dataclass(frozen=True, kw_only=True)
class Purge(Row):
    """Cleaning material that was collected. It is no part of `PlantInputs`, so no rate sees it."""

    month: date
    operation: str
    material: str
    quantity: Decimal
    unit: QuantityUnit
    material_pct: Decimal = HUNDRED
    """The rest of the quantity is paint and water."""


class Mass(Value, frozen=True):
    """Kilograms before and after control."""

    before: Decimal = ZERO
    after: Decimal = ZERO

    def __add__(self, other: "Mass") -> "Mass":
        return Mass(self.before + other.before, self.after + other.after)

    def times(self, factor: Decimal) -> "Mass":
        return Mass(kept(self.before * factor), kept(self.after * factor))


class Emitted(Value, frozen=True):
    """One pollutant. While there are `problems`, `mass` is only what could be worked out."""

    mass: Mass = Mass()
    purge_recovered_kg: Decimal = ZERO
    """Already taken off `mass`."""
    problems: tuple[Finding, ...] = ()

    def __add__(self, other: "Emitted") -> "Emitted":
        return Emitted(
            self.mass + other.mass,
            self.purge_recovered_kg + other.purge_recovered_kg,
            distinct(self.problems + other.problems) if other.problems else self.problems,
        )


@dataclass(frozen=True, kw_only=True)
class OperationMonth:
    operation: Ref
    name: str
    voc: Emitted
    hap: Emitted
    lines: tuple[tuple[Substance, Mass], ...]
    may_be_less: bool
    """A problem withholds credit, so mending it could lower the figures."""


@precise
def take_inventory(
    period: Period, purges: Sequence[Purge]
) -> dict[date, tuple[OperationMonth, ...]]:
    """The period's months, each on its own."""
    found = {}
    for ledger in period.ledgers:
        own: dict[str, list[Purge]] = defaultdict(list)
        for row in purges:
            if row.month == ledger.month and row.quantity:
                own[row.operation].append(row)
        found[ledger.month] = tuple(
            _Operation(ledger, use, own[use.operation.code]).result()
            for use in ledger.uses
            if use.takes_part or own[use.operation.code]
        )
    return found


class _Operation:
    def __init__(self, ledger: Ledger, use: OperationUse, purges: list[Purge]) -> None:
        self._use, self._credit = use, ControlCredit(ledger, use)
        self._problems = [*use.problems, *ledger.control_problems(use), *self._left_out()]
        self._withheld = [*self._credit.problems, *ledger.efficiency(use).problems]
        for device in {piece.controls.recovery for piece in use.slices}:
            self._withheld += ledger.balance(device).problems if device else ()
        self._emitted = dict.fromkeys(Pollutant, Emitted())
        self._lines: dict[Substance, Mass] = defaultdict(Mass)
        recovered = {
            code: self._share_recovered([row for row in purges if row.material == code])
            for code in sorted({row.material for row in purges})
        }
        for material in use.materials:
            self._add(material, recovered.get(material.material.code, ZERO))

    def result(self) -> OperationMonth:
        shared = Emitted(problems=distinct([*self._problems, *self._withheld]))
        return OperationMonth(
            operation=ref(self._use.operation),
            name=self._use.operation.name,
            voc=shared + self._emitted[Pollutant.VOC],
            hap=shared + self._emitted[Pollutant.HAP],
            lines=tuple(self._lines.items()),
            may_be_less=bool(self._withheld),
        )

    def _add(self, material: MaterialUse, recovered: Decimal) -> None:
        emitted = dict.fromkeys(_POLLUTANTS, Emitted())
        for piece in material.slices:
            if piece.mass_kg is None or (piece.controls.zones and piece.volume_l is None):
                self._problems.append(piece.missing("density"))
            used = self._mass(piece)
            left = used.times(ONE - recovered)
            for pollutant in _POLLUTANTS:
                if content := piece.properties.content(pollutant):
                    share = content.value / HUNDRED
                    in_purge = kept(used.before * recovered * share) if recovered else ZERO
                    emitted[pollutant] += Emitted(left.times(share), in_purge)
                else:
                    emitted[pollutant] += Emitted(problems=(piece.missing(pollutant),))
            if piece.properties.hap and piece.properties.hap_content:
                for substance, pct in speciate(piece.properties.hap_content).items():
                    self._lines[substance] += left.times(pct / HUNDRED)
        is_returned = any(piece.is_return for piece in material.slices)
        for pollutant, found in emitted.items():
            self._emitted[pollutant] += found
            if is_returned and min(found.mass.before, found.mass.after) < 0:
                text = (
                    f"The returns of {material.material.code} in {self._use.operation.code} hold "
                    f"more {pollutant.label} than was emitted. Check their dates."
                )
                problem = self._use.finding(FindingKind.NEGATIVE_USAGE, text, material.material)
                self._emitted[pollutant] += Emitted(problems=(problem,))

    def _mass(self, piece: Slice) -> Mass:
        """Of the material itself: control takes the same share off everything that it holds."""
        if piece.mass_kg is None:
            return Mass()
        steps = self._credit.steps(piece, IN_MATERIAL.step(piece.mass_kg), _WHOLE)
        return Mass(piece.mass_kg, piece.mass_kg - total(reductions_among(steps)))

    def _share_recovered(self, rows: list[Purge]) -> Decimal:
        """Of one material's use. More than all of it is a fault, and earns nothing."""
        use, code = self._use, rows[0].material
        pieces = [piece for piece in use.slices if piece.material.code == code]
        share = ZERO
        for row in rows:
            amounts = [piece.mass_kg if row.unit.is_mass else piece.volume_l for piece in pieces]
            if None in amounts:
                self._withheld.append(pieces[amounts.index(None)].missing("density"))
                return ZERO
            collected = to_metric(row.quantity, row.unit) * row.material_pct / HUNDRED
            share += collected / used if (used := total(amounts)) > 0 else Decimal("Infinity")
        where = f"{use.operation.code} in {use.month:%B %Y}"
        if use.operation.kind != OperationKind.CLEANING:
            text = f"Purge is recorded as recovered from {where}, which is no cleaning operation."
        elif exceeds(share, ONE):
            text = f"More {code} was recovered than was used in {where}, so none is taken off."
        else:
            return min(share, ONE)
        refs = tuple(Ref("purge_recovery", row.record, code) for row in rows)
        self._withheld.append(Finding(FindingKind.PURGE_OVER_USE, text, refs, use.month))
        return ZERO

    def _left_out(self) -> list[Finding]:
        """The first month is worked out only from the compliance date on."""
        use = self._use
        first_day = use.plant.calendar.first_day(use.month)
        rows = [
            row
            for row in (use.plant.inputs.usage if first_day < use.first_day else ())
            if row.operation == use.operation.code and row.quantity
            if row.day and first_day <= row.day < use.first_day
        ]
        text = f"What {use.operation.code} used before the compliance date is not worked out."
        return [Finding(FindingKind.NOT_KEPT, text, (usage_ref(rows[0]),))] if rows else []
