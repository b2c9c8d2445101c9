"""Where subpart MMa says what the shared calculation cites from subpart IIII."""

from dataclasses import replace

from rules.equations import Equation
from rules.results import MaterialWorking, OperationWorking, Result, Step
from rules.values import changed

#: By symbol: the paragraph and the equation. The rule prints none for uncontrolled time.
_PLACES = {
    "H": ("60.393a(i)(1)", "1"),
    "A": ("60.393a(i)(1)", "1"),
    "B": ("60.393a(i)(1)", "1"),
    "H_BC": ("60.393a(i)(1)", "1"),
    "V_sdep": ("60.393a(i)(2), (3)", "2, 3"),
    "E": ("60.393a(j)(2)", "5"),
    "H_Cn": ("60.393a(j)(2)", "5"),
    "H_unc": ("60.393a(j)(5)", ""),
    "A_unc": ("60.393a(j)(5)", ""),
    "B_unc": ("60.393a(j)(5)", ""),
    "R_v": ("60.393a(l)(5)", "7"),
    "H_CSR": ("60.393a(l)(6)", ""),
    "H_DEV": ("60.393a(m)(3)", ""),
    "Vol": ("60.393a(f)(3)", ""),
    "M": ("60.393a(f)", ""),
    "f": ("60.393a(f)(3)", ""),
    "Excess": ("60.395a(h)(15)", ""),
}
EXCESS_CITATION = _PLACES["Excess"][0]


def equation_in_mma(equation: Equation) -> Equation:
    citation, number = _PLACES.get(equation.symbol, (equation.citation, equation.number))
    return replace(equation, citation=citation, number=number)


def cited_in_mma(result: Result) -> Result:
    working = tuple(map(_operation, result.working))
    return replace(result, steps=_steps(result.steps), working=working)


def _operation(operation: OperationWorking) -> OperationWorking:
    materials = tuple(map(_material, operation.materials))
    return replace(operation, steps=_steps(operation.steps), materials=materials)


def _material(material: MaterialWorking) -> MaterialWorking:
    portions = tuple(changed(each, steps=_steps(each.steps)) for each in material.portions)
    return changed(material, portions=portions)


def _steps(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    return tuple(map(_step, steps))


def _step(step: Step) -> Step:
    if step.symbol not in _PLACES:
        return step
    citation, number = _PLACES[step.symbol]
    return changed(step, citation=citation, equation=number and f"Eq. {number}")
