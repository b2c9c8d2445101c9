"""One operation's month: pollutant used, emission reduction and solids, 63.3161(h) to (l), (p)."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from rules.arithmetic import HUNDRED, kept, total
from rules.equations import Equation, carried, given, sourced
from rules.findings import FindingKind
from rules.inputs import Material
from rules.ledger import Ledger
from rules.metering import UncontrolledUse
from rules.refs import approval_ref, ref
from rules.results import Figure, Operand, OperationWorking, Portion, Step
from rules.slices import Slice
from rules.terms import Pollutant
from rules.transfer import Default, iiii_default, transfer_efficiency
from rules.usage import OperationUse
from rules.values import changed

IN_MATERIAL = Equation("H", "In the material used", "M × W", "kg", "63.3161(h)")
DEPOSITED = Equation("V_sdep", "Solids deposited", "Vol × V_s × TE", "L", "63.3161(l)", "5")
UNCONTROLLED = Equation(
    "H_unc", "Used in uncontrolled time", "M_unc × W", "kg", "63.3161(j)(3), (4)"
)
REDUCED = Equation("H_Cn", "Reduction by controls", "(H − H_unc) × E", "kg", "63.3161(j)", "2")
RECOVERED = Equation(
    "H_CSR", "Reduction by solvent recovery", "H × R_v", "kg", "63.3161(k)(7)", "4"
)
APPROVED = Equation(
    "H_DEV",
    "Reduction approved for a deviation",
    "M_DEV × W × CE_DEV × DRE_DEV",
    "kg",
    "63.3161(p)(3)",
    "8",
)

IN_COATINGS = Equation("A", "In coatings", "ΣH", "kg", "63.3161(h)(1)", "1A")
IN_THINNERS = Equation("B", "In thinners", "ΣH", "kg", "63.3161(h)(2)", "1B")
COATINGS_UNCONTROLLED = Equation(
    "A_unc", "In coatings used in uncontrolled time", "ΣH_unc", "kg", "63.3161(j)(3)", "2C"
)
THINNERS_UNCONTROLLED = Equation(
    "B_unc", "In thinners used in uncontrolled time", "ΣH_unc", "kg", "63.3161(j)(4)", "2D"
)
REDUCTIONS = (REDUCED, RECOVERED, APPROVED)
_REDUCTION_SYMBOLS = {equation.symbol for equation in REDUCTIONS}


def reductions_among(steps: list[Step]) -> list[Decimal]:
    return [step.value for step in steps if step.symbol in _REDUCTION_SYMBOLS]


def summed(equation: Equation) -> Equation:
    """The same quantity, as the sum of its parts."""
    return replace(equation, formula=f"Σ{equation.symbol}")


def content_operand(pollutant: Pollutant, content: Figure) -> Operand:
    return sourced("W", f"Share of {pollutant.label} by weight", content)


class ControlCredit:
    """What an operation's controls take off a pollutant, whichever it is."""

    def __init__(self, ledger: Ledger, use: OperationUse) -> None:
        self._ledger, self._use = ledger, use
        self._uncontrolled = UncontrolledUse(use, ledger.uncontrolled[use].time)
        self.problems, self.warnings = self._uncontrolled.problems, self._uncontrolled.warnings

    def steps(self, piece: Slice, used: Step, content: Operand) -> list[Step]:
        """Those of them that are among `REDUCTIONS` add up to the slice's credit."""
        if efficiency := self._ledger.efficiency(self._use).by_slice.get(piece):
            return self._controlled(piece, used, content, efficiency.step)
        recovery = piece.controls.recovery
        if recovery and (rate := self._ledger.balance(recovery).efficiency):
            reduction = used.value * rate.value / HUNDRED
            return [rate, RECOVERED.step(reduction, carried(used), carried(rate))]
        return []

    def _controlled(
        self, piece: Slice, used: Step, content: Operand, efficiency: Step
    ) -> list[Step]:
        time = self._ledger.uncontrolled[self._use]
        fraction = content.value / HUNDRED
        mass_used = self._uncontrolled.operand(piece)
        lost = UNCONTROLLED.step(mass_used.value * fraction, mass_used, content)
        reduction = (used.value - lost.value) * efficiency.value / HUNDRED
        steps = [
            efficiency,
            lost,
            REDUCED.step(reduction, carried(used), carried(lost), carried(efficiency)),
        ]
        for approval, approved_time in time.approved:
            if mass := self._uncontrolled.mass_during(piece, approved_time):
                link = approval_ref(approval)
                capture, destruction = approval.capture_pct, approval.destruction_pct
                steps.append(
                    APPROVED.step(
                        mass * fraction * capture / HUNDRED * destruction / HUNDRED,
                        given("M_DEV", "Mass used in approved time", mass, "kg"),
                        content,
                        given("CE_DEV", "Approved capture", capture, "%", link),
                        given("DRE_DEV", "Approved destruction", destruction, "%", link),
                        refs=[link],
                    )
                )
        return steps


class OperationEmissions:
    def __init__(
        self,
        ledger: Ledger,
        use: OperationUse,
        pollutant: Pollutant,
        default: Default = iiii_default,
    ) -> None:
        self._default = default
        self._ledger, self._use, self._pollutant = ledger, use, pollutant
        self._credit = ControlCredit(ledger, use)
        self.problems = list(self._credit.problems)
        self.warnings = list(self._credit.warnings)
        self._portions = {piece: self._portion(piece) for piece in use.slices}
        self._refuse_negative_pollutant()
        self.problems += ledger.control_problems(use)
        self.warnings += ledger.efficiency(use).warnings + ledger.control_notices(use)

    def working(self) -> OperationWorking:
        use, portions = self._use, self._portions.values()
        before = total(portion.pollutant_kg for portion in portions)
        reduction = total(portion.reduction_kg for portion in portions)
        return replace(
            use.working(self._portions),
            time=self._ledger.uncontrolled[use].summary(),
            before_controls_kg=kept(before),
            reduction_kg=kept(reduction),
            emitted_kg=kept(before - reduction),
            solids_deposited_l=kept(total(portion.solids_deposited_l for portion in portions)),
            steps=tuple(self._steps()),
        )

    def _portion(self, piece: Slice) -> Portion:
        properties, material, use = piece.properties, piece.material, self._use
        content = properties.content(self._pollutant)
        missing = [] if content else [piece.missing(self._pollutant)]
        if piece.mass_kg is None or (piece.is_coating and piece.volume_l is None):
            missing.append(piece.missing("density"))
        solids = transfer = None
        if piece.is_coating:
            solids = properties.volume_solids
            transfer, warnings = transfer_efficiency(
                use.plant, use.operation, material, piece.first_day, self._default
            )
            self.warnings += warnings
            if solids is None:
                missing.append(piece.missing("volume_solids"))
            if transfer is None:
                rule = "the rule" if self._default is iiii_default else "subpart MMa"
                text = (
                    f"{material.code} has no transfer efficiency in {use.operation.code}: "
                    f"no valid test is in force for it, and {rule} gives no default."
                )
                missing.append(use.finding(FindingKind.MISSING_TRANSFER, text, material))
        portion = changed(piece.portion(content), volume_solids=solids, transfer=transfer)
        self.problems += missing
        return portion if missing else self._worked_out(piece, portion)

    def _worked_out(self, piece: Slice, portion: Portion) -> Portion:
        assert portion.content
        assert portion.mass_kg is not None
        content = content_operand(self._pollutant, portion.content)
        used = IN_MATERIAL.step(
            portion.mass_kg * content.value / HUNDRED,
            given("M", "Mass used", portion.mass_kg, "kg"),
            content,
        )
        steps = [*piece.steps(), used]
        if portion.volume_solids and portion.transfer and portion.volume_l is not None:
            solids, transfer = portion.volume_solids, portion.transfer
            steps.append(
                DEPOSITED.step(
                    portion.volume_l * solids.value / HUNDRED * transfer.value / HUNDRED,
                    given("Vol", "Volume used", portion.volume_l, "L"),
                    sourced("V_s", "Volume solids", solids),
                    sourced("TE", "Transfer efficiency", transfer),
                )
            )
        steps += self._credit.steps(piece, used, content)
        efficiency = self._ledger.efficiency(self._use).by_slice.get(piece)
        # Of the figures read below, only a reduction can have several steps.
        values = {step.symbol: step.value for step in steps}
        reductions = reductions_among(steps)
        return changed(
            portion,
            pollutant_kg=used.value,
            solids_deposited_l=values.get(DEPOSITED.symbol),
            zones=efficiency.zones if efficiency else (),
            control_efficiency_pct=values.get("E", values.get("R_v")),
            uncontrolled_kg=values.get(UNCONTROLLED.symbol),
            reduction_kg=kept(total(reductions)) if reductions else None,
            steps=tuple(steps),
        )

    def _refuse_negative_pollutant(self) -> None:
        """A return dated under a richer formulation, or with less control, has its bounds."""
        use = self._use
        for material in use.materials:
            portions = [self._portions[piece] for piece in material.slices]
            used = total(portion.pollutant_kg for portion in portions)
            emitted = used - total(portion.reduction_kg for portion in portions)
            if used < 0 or (emitted < 0 and any(piece.is_return for piece in material.slices)):
                than = "used" if used < 0 else "emitted"
                self.problems.append(use.excess_returns(material.material, self._pollutant, than))

    def _steps(self) -> list[Step]:
        terms: dict[str, list[tuple[Material, bool, Step]]] = defaultdict(list)
        for piece, portion in self._portions.items():
            for step in portion.steps:
                terms[step.symbol].append((piece.material, piece.is_coating, step))

        def of(equation: Equation, *, coatings: bool | None = None) -> list[Operand]:
            """Of the coatings, of the thinners, or of both."""
            return [
                Operand(step.symbol, material.code, step.value, step.unit, (ref(material),))
                for material, is_coating, step in terms[equation.symbol]
                if coatings in {None, is_coating}
            ]

        sums = [
            IN_COATINGS.sum_of(of(IN_MATERIAL, coatings=True)),
            IN_THINNERS.sum_of(of(IN_MATERIAL, coatings=False)),
            COATINGS_UNCONTROLLED.sum_of(of(UNCONTROLLED, coatings=True)),
            THINNERS_UNCONTROLLED.sum_of(of(UNCONTROLLED, coatings=False)),
            *(summed(each).sum_of(of(each)) for each in (*REDUCTIONS, DEPOSITED)),
        ]
        return [step for step in sums if step.operands]
