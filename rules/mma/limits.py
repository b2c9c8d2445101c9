"""The VOC limits of 60.392a(a)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import HUNDRED, exceeds, stated
from rules.equations import Equation, carried, given
from rules.findings import Finding, FindingKind
from rules.inputs import Facility
from rules.refs import ref
from rules.results import Limit, Operand, Step
from rules.terms import FacilityKind
from rules.units import to_metric
from rules.usage import OperationUse

_FIXED = {
    FacilityKind.PRIME_COAT: ("60.392a(a)(2)", "0.027", "0.23"),
    FacilityKind.GUIDE_COAT: ("60.392a(a)(3)", "0.35", "2.92"),
    FacilityKind.TOPCOAT: ("60.392a(a)(4)", "0.42", "3.53"),
}
ELECTROCOAT_LIMIT = Decimal("0.027")
FULL_TURNOVER = Decimal("0.160")
LEAST_TURNOVER = Decimal("0.040")
SLIDING_BASE = Decimal(350)

SOLIDS_ADDED = Equation(
    "L_s", "Solids added to the tank", "Σ(Vol × V_s)", "L", "60.393a(i)(2)", "2"
)
TURNOVER = Equation("R_T", "Solids turnover ratio", "L_s / L_E", "", "60.392a(a)(1)")
SLIDING = Equation(
    "limit", "Limit at this turnover", "0.027 × 350^(0.160 − R_T)", "kg/L", "60.392a(a)(1)(ii)"
)


@dataclass(frozen=True)
class Applicable:
    """A facility's limit for one month. None applies to a tank with little turnover."""

    limit: Limit | None
    citation: str
    steps: tuple[Step, ...] = ()
    problems: tuple[Finding, ...] = ()


def applicable(facility: Facility, uses: Iterable[OperationUse]) -> Applicable:
    if facility.kind != FacilityKind.ELECTROCOAT:
        citation, metric, printed = _FIXED[facility.kind]
        return Applicable(_limit(Decimal(metric), citation, Decimal(printed)), citation)
    if not facility.tank_volume:
        text = f"{facility.code} has no tank volume, so its turnover and its limit are not known."
        problem = Finding(FindingKind.SET_UP, text, (ref(facility),))
        return Applicable(None, TURNOVER.citation, problems=(problem,))
    added = SOLIDS_ADDED.sum_of(operand for use in uses for operand in _solids_added(use))
    litres = to_metric(facility.tank_volume, facility.tank_unit)
    tank = given("L_E", "Design volume of the tank", litres, "L", ref(facility))
    return _by_turnover(added, TURNOVER.step(added.value / litres, carried(added), tank))


def _by_turnover(added: Step, turnover: Step) -> Applicable:
    steps = (added, turnover)
    if exceeds(LEAST_TURNOVER, turnover.value):
        return Applicable(None, "60.392a(a)(1)(iii)", steps)
    if not exceeds(FULL_TURNOVER, turnover.value):
        citation = "60.392a(a)(1)(i)"
        return Applicable(_limit(ELECTROCOAT_LIMIT, citation), citation, steps)
    value = ELECTROCOAT_LIMIT * SLIDING_BASE ** (FULL_TURNOVER - turnover.value)
    steps_to_limit = (*steps, SLIDING.step(value, carried(turnover)))
    return Applicable(_limit(stated(value), SLIDING.citation), SLIDING.citation, steps_to_limit)


def _solids_added(use: OperationUse) -> list[Operand]:
    """A coating that lacks a property is left out here, and reported with the rate."""
    return [
        given(
            "L_s",
            f"{piece.material.code}, {use.operation.code}",
            piece.volume_l * solids.value / HUNDRED,
            "L",
            *solids.refs,
        )
        for piece in use.slices
        if piece.is_coating and piece.volume_l is not None
        if (solids := piece.properties.volume_solids)
    ]


def _limit(value: Decimal, citation: str, printed: Decimal | None = None) -> Limit:
    return Limit(value=value, unit="kg/L", citation=citation, printed_lb_per_gal=printed)
