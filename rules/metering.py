"""How much of a material was used in uncontrolled time: 63.3161(j), Eq. 2C and 2D."""

from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import ZERO, exceeds, total
from rules.equations import given
from rules.findings import Finding, FindingKind, Ref
from rules.inputs import MeteredUse
from rules.results import Operand
from rules.slices import Slice
from rules.timeline import Timeline
from rules.units import to_metric
from rules.usage import OperationUse


@dataclass(frozen=True)
class _Metered:
    mass_kg: Decimal
    link: Ref


class UncontrolledUse:
    """A metered quantity where there is one, and otherwise the share of the running time."""

    def __init__(self, use: OperationUse, uncontrolled: Timeline) -> None:
        self._use, self._time = use, uncontrolled
        self._metered: dict[Slice, _Metered] = {}
        self.problems: list[Finding] = []
        self.warnings: list[Finding] = []
        rows = {
            row.material: row
            for row in use.plant.inputs.metered
            if (row.operation, row.month) == (use.operation.code, use.month)
        }
        for material in use.materials:
            pieces = [p for p in material.slices if p.controls.zones and not p.is_return]
            if pieces and (row := rows.get(material.material.code)):
                self._spread(row, pieces)

    def operand(self, piece: Slice) -> Operand:
        if metered := self._metered.get(piece):
            return given("M_unc", "Mass used then, as metered", metered.mass_kg, "kg", metered.link)
        mass = piece.mass_during(self._time)
        return given("M_unc", "Mass used then, by its share of the running time", mass, "kg")

    def mass_during(self, piece: Slice, part: Timeline) -> Decimal:
        """The kilograms used in a part of the uncontrolled time, such as an approved one."""
        by_time, metered = piece.mass_during(part), self._metered.get(piece)
        return (
            by_time * metered.mass_kg / whole
            if metered and (whole := piece.mass_during(self._time))
            else by_time
        )

    def _spread(self, row: MeteredUse, pieces: list[Slice]) -> None:
        """Over the material's slices, as the uncontrolled time falls on them."""
        amounts = [piece.mass_kg if row.unit.is_mass else piece.volume_l for piece in pieces]
        masses = [piece.mass_kg for piece in pieces]
        if not (all(amounts) and all(masses)):
            return  # A missing density is reported with the material.
        weights = [piece.mass_during(self._time) for piece in pieces]
        if total(weights) <= 0:
            weights = [mass or ZERO for mass in masses]
        in_its_unit = total(
            weight * amount / mass
            for weight, amount, mass in zip(weights, amounts, masses, strict=True)
            if amount and mass
        )
        scale = to_metric(row.quantity, row.unit) / in_its_unit
        link = Ref("metered", row.record, f"{row.material}: {row.quantity:f} {row.unit}")
        where = f"{row.material} in {row.operation} in {row.month:%B %Y}"
        for piece, weight in zip(pieces, weights, strict=True):
            self._metered[piece] = _Metered(weight * scale, link)
            if exceeds(weight * scale, piece.mass_kg or ZERO):
                text = f"More was metered during deviations than was used of {where}."
                self.problems.append(Finding(FindingKind.METERED, text, (link,), row.month))
        text = (
            f"A metered quantity replaces the time share for {where}. It must cover all "
            f"{self._time.minutes:,.0f} uncontrolled minutes now on record."
        )
        self.warnings.append(Finding(FindingKind.METERED, text, (link,), row.month))
