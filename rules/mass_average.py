"""The mass-average HAP content of sealers and adhesives, and of deadeners, 63.3151(d)."""

from collections.abc import Iterable
from dataclasses import replace

from rules.arithmetic import HUNDRED, stated, total
from rules.emission_rate import operand_name
from rules.emissions import content_operand
from rules.equations import Equation, given
from rules.findings import Finding, FindingKind
from rules.refs import ref
from rules.results import Limit, OperationWorking, Portion, Result
from rules.slices import Slice
from rules.terms import Pollutant, Standard
from rules.usage import OperationUse
from rules.values import changed
from rules.verdict import Evidence, conclude_ratio

IN_MATERIAL = Equation("H", "Organic HAP in the material used", "M × W", "kg", "63.3151(d)")
HAP_USED = Equation("H", "Organic HAP in the materials used", "ΣH", "kg", "63.3151(d)")
MASS_USED = Equation("M", "Mass of the materials used", "ΣM", "kg", "63.3151(d)")
_AVERAGES = {
    Standard.SEALER_ADHESIVE: Equation(
        "C_avg,as", "Mass-average organic HAP content", "H / M", "kg/kg", "63.3151(d)(1)", "1"
    ),
    Standard.DEADENER: Equation(
        "C_avg,d", "Mass-average organic HAP content", "H / M", "kg/kg", "63.3151(d)(2)", "2"
    ),
}


def mass_average(blank: Result, uses: Iterable[OperationUse], limit: Limit) -> Result:
    """Thinners are included, and controls earn nothing."""
    evidence = Evidence()
    for use in uses:
        evidence.take(use)
        evidence.working.append(_operation(use, evidence))
    hap, mass = (
        equation.sum_of(
            given(step.symbol, operand_name(each, evidence.working), step.value, "kg", each.ref)
            for each in evidence.working
            for step in each.steps
            if step.symbol == equation.symbol
        )
        for equation in (HAP_USED, MASS_USED)
    )
    if evidence.used and not evidence.problems and (mass.value <= 0 or hap.value < 0):
        text = "The returns outweigh what was used. Check their dates."
        refs = tuple(each.ref for each in evidence.working if each.used)
        evidence.problems.append(Finding(FindingKind.NEGATIVE_USAGE, text, refs, blank.month))
    if evidence.used:
        blank = replace(blank, steps=(hap, mass))
    result = conclude_ratio(blank, evidence, limit, _AVERAGES[blank.standard], hap, mass)
    return result if result.value is None else replace(result, mass_used_kg=stated(mass.value))


def _operation(use: OperationUse, evidence: Evidence) -> OperationWorking:
    portions = {piece: _portion(piece, evidence) for piece in use.slices}
    for each in use.materials:
        if total(portions[piece].pollutant_kg for piece in each.slices) < 0:
            evidence.problems.append(use.excess_returns(each.material, Pollutant.HAP, "used"))
    haps, masses = [], []
    for piece, portion in portions.items():
        if portion.pollutant_kg is not None and portion.mass_kg is not None:
            material = piece.material
            haps.append(given("H", material.code, portion.pollutant_kg, "kg", ref(material)))
            masses.append(given("M", material.code, portion.mass_kg, "kg", ref(material)))
    hap, mass = HAP_USED.sum_of(haps), MASS_USED.sum_of(masses)
    return replace(
        use.working(portions),
        mass_kg=mass.value,
        before_controls_kg=hap.value,
        emitted_kg=hap.value,
        steps=(hap, mass) if haps else (),
    )


def _portion(piece: Slice, evidence: Evidence) -> Portion:
    content, mass = piece.properties.hap, piece.mass_kg
    portion = piece.portion(content)
    if content is None:
        evidence.problems.append(piece.missing("hap"))
    if mass is None:
        evidence.problems.append(piece.missing("density"))
    if content is None or mass is None:
        return portion
    used = IN_MATERIAL.step(
        mass * content.value / HUNDRED,
        given("M", "Mass used", mass, "kg"),
        content_operand(Pollutant.HAP, content),
    )
    return changed(portion, pollutant_kg=used.value, steps=(*piece.steps(), used))
