"""From what was found to a status. A problem outranks every figure: missing is never zero."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO, exceeds, stated
from rules.equations import Equation, carried, given
from rules.findings import Finding, FindingKind, distinct
from rules.limits import other_readings
from rules.results import Limit, OperationWorking, Result, Step
from rules.terms import Status
from rules.usage import OperationUse


@dataclass
class Evidence:
    """What the operations under one standard have shown so far."""

    problems: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    failures: list[Finding] = field(default_factory=list)
    working: list[OperationWorking] = field(default_factory=list)

    def take(self, use: OperationUse) -> None:
        self.problems += use.problems
        self.warnings += use.warnings

    @property
    def used(self) -> bool:
        return any(operation.used for operation in self.working)


def conclude(blank: Result, evidence: Evidence, *, over: bool) -> Result:
    """Fill in `blank`'s status, findings and working."""
    problems = set(evidence.problems)
    warnings = [each for each in evidence.warnings if not (problems and each in problems)]
    if evidence.problems:
        status = Status.INCOMPLETE
        if over:
            text = "What is on record so far already fails this standard."
            warnings.insert(0, Finding(FindingKind.PROVISIONAL_OVER, text, (blank.subject_ref,)))
    elif not evidence.used:
        status = Status.NO_PRODUCTION
    else:
        status = Status.DEVIATION if over else Status.COMPLIANT
    return replace(
        blank,
        status=status,
        provisional_over=over and status == Status.INCOMPLETE,
        failures=distinct(evidence.failures),
        problems=distinct(evidence.problems),
        warnings=distinct(warnings),
        working=tuple(evidence.working),
    )


def conclude_ratio(
    blank: Result,
    evidence: Evidence,
    limit: Limit | None,
    equation: Equation,
    mass: Step,
    basis: Step,
) -> Result:
    """Hold `mass` / `basis` against a limit, unrounded. A figure equal to its limit complies."""
    blank = replace(blank, limit=limit)
    if basis.value <= 0:
        assert evidence.problems or not evidence.used
        return conclude(blank, evidence, over=False)
    ratio = equation.step(mass.value / basis.value, carried(mass), carried(basis))
    if limit is None:
        return _without_limit(blank, evidence, ratio)
    allowed = limit.value * basis.value
    over = exceeds(mass.value, allowed)
    result = replace(
        conclude(blank, evidence, over=over),
        percent_of_limit=stated(ratio.value / limit.value * HUNDRED),
        steps=(*blank.steps, ratio),
    )
    if result.status == Status.INCOMPLETE:
        return replace(result, provisional=stated(ratio.value))

    excess: Decimal = mass.value - allowed if over else ZERO
    result = replace(result, value=stated(ratio.value), excess_kg=stated(excess))
    if over:
        formula = f"{mass.symbol} − limit × {basis.symbol}"
        step = Equation("Excess", "Emitted over the limit", formula, "kg", "63.3130(g)(3)").step(
            excess, carried(mass), given("limit", "Limit", limit.value, limit.unit), carried(basis)
        )
        result = replace(result, steps=(*result.steps, step))
    if readings := other_readings(ratio.value, over, limit):
        text = (
            f"This result is marginal: {' or '.join(readings)} would give the other verdict. "
            "The unrounded metric figure governs."
        )
        warning = Finding(FindingKind.MARGINAL, text, (blank.subject_ref,))
        result = replace(result, marginal=True, warnings=(warning, *result.warnings))
    return result


def _without_limit(blank: Result, evidence: Evidence, ratio: Step) -> Result:
    result = replace(conclude(blank, evidence, over=False), steps=(*blank.steps, ratio))
    if result.status == Status.INCOMPLETE:
        return replace(result, provisional=stated(ratio.value))
    return replace(result, value=stated(ratio.value), excess_kg=ZERO)
