"""Mass emitted per litre of solids deposited, 63.3161(h) to (n), for either pollutant."""

from collections.abc import Iterable
from dataclasses import replace

from rules.arithmetic import stated, total
from rules.emissions import (
    DEPOSITED,
    IN_COATINGS,
    IN_THINNERS,
    REDUCTIONS,
    OperationEmissions,
    summed,
)
from rules.equations import Equation, carried
from rules.findings import Finding, FindingKind
from rules.ledger import Ledger
from rules.results import Limit, Operand, OperationWorking, Result, Step
from rules.terms import Pollutant
from rules.transfer import iiii_default, mma_default
from rules.usage import OperationUse
from rules.verdict import Evidence, conclude_ratio

BEFORE_CONTROLS = Equation("H_BC", "Emissions before controls", "A + B", "kg", "63.3161(h)", "1")
EMITTED = Equation("H_HAP", "Emissions", "H_BC − H_Cn − H_CSR − H_DEV", "kg", "63.3161(m)", "6")
RATE = Equation("H_rate", "Emission rate", "H_HAP / V_sdep", "kg/L", "63.3161(n)", "7")
VOC_EMITTED = replace(EMITTED, symbol="H_VOC", citation="60.393a(j)(6)", number="")
VOC_RATE = Equation("N", "Emission rate", "H_VOC / V_sdep", "kg/L", "60.393a(j)(2), (6)", "5")
# What sets subpart MMa's rate apart from subpart IIII's.
_BY_POLLUTANT = {
    Pollutant.HAP: (EMITTED, RATE, iiii_default),
    Pollutant.VOC: (VOC_EMITTED, VOC_RATE, mma_default),
}


def emission_rate(
    blank: Result,
    uses: Iterable[tuple[Ledger, OperationUse]],
    limit: Limit | None,
    pollutant: Pollutant,
    set_up_problems: Iterable[Finding] = (),
) -> Result:
    """Work out each operation's month on its own, then add the masses and the solids."""
    emitted_equation, rate_equation, default_transfer = _BY_POLLUTANT[pollutant]
    evidence = Evidence(problems=list(set_up_problems))
    for ledger, use in uses:
        emissions = OperationEmissions(ledger, use, pollutant, default_transfer)
        evidence.take(use)
        evidence.problems += emissions.problems
        evidence.warnings += emissions.warnings
        evidence.working.append(emissions.working())

    coatings, thinners, solids, *reductions = (
        _over_operations(equation, evidence.working)
        for equation in (IN_COATINGS, IN_THINNERS, DEPOSITED, *REDUCTIONS)
    )
    before = BEFORE_CONTROLS.sum_of([carried(coatings), carried(thinners)])
    emitted = emitted_equation.step(
        before.value - total(step.value for step in reductions),
        *map(carried, (before, *reductions)),
    )
    lacking = {FindingKind.MISSING_PROPERTY, FindingKind.MISSING_TRANSFER}
    explained = any(problem.kind in lacking for problem in evidence.problems)
    if evidence.used and solids.value <= 0 and not explained:
        text = f"{blank.subject} has usage but no coating solids, so it has no rate."
        evidence.problems.append(
            Finding(FindingKind.NO_SOLIDS, text, (blank.subject_ref,), blank.month)
        )

    if evidence.used:
        earned = [step for step in reductions if step.operands]
        blank = replace(blank, steps=(coatings, thinners, before, *earned, emitted, solids))
    result = conclude_ratio(blank, evidence, limit, rate_equation, emitted, solids)
    if result.value is None:
        return result
    return replace(
        result,
        before_controls_kg=stated(before.value),
        emitted_kg=stated(emitted.value),
        solids_deposited_l=stated(solids.value),
    )


def _over_operations(equation: Equation, working: list[OperationWorking]) -> Step:
    return summed(equation).sum_of(
        Operand(
            step.symbol, operand_name(operation, working), step.value, step.unit, (operation.ref,)
        )
        for operation in working
        for step in operation.steps
        if step.symbol == equation.symbol
    )


def operand_name(operation: OperationWorking, working: list[OperationWorking]) -> str:
    """The operation's code; in a pooled period, with its month."""
    pooled = working[0].month != working[-1].month
    return f"{operation.operation}, {operation.month:%B}" if pooled else operation.operation
