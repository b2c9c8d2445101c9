"""A month over an emission or content limit: 63.3163(b), 63.3152(a), 63.3173, 60.393a(b)(3)."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO, kept, total
from rules.deviations.losses import lacks_properties, not_known
from rules.deviations.pieces import Piece, Verdict
from rules.deviations.terms import DeviationKind
from rules.ledger import Ledger
from rules.limits import OVEN_MINIMUM_DRE_PCT
from rules.metering import UncontrolledUse
from rules.periods import Calendar
from rules.results import Result
from rules.terms import Standard, Status

_RATE = "The month's emissions, less the limit times the coating solids deposited in the month."
_CONTENT = "The organic HAP in the month's materials, less the limit times their mass."
_METHODS = {
    Standard.HAP_RATE: _RATE,
    Standard.VOC_RATE: _RATE,
    Standard.SEALER_ADHESIVE: _CONTENT,
    Standard.DEADENER: _CONTENT,
    Standard.ELECTROCOAT_CONTENT: (
        "For each organic HAP that is over its limit: the mass of the material used in the month, "
        "times the share by which it is over. A range counts at its top."
    ),
    Standard.ELECTROCOAT_OVEN: (
        "All of the electrocoat's organic HAP is taken to be released in the oven. The estimate is "
        "95 % of what was used in uncontrolled time, plus the rest times the amount by which the "
        "month's lowest destruction efficiency fell short of 95 %."
    ),
}


def failed(results: Iterable[Result]) -> list[Result]:
    """An incomplete month that is already over its limit is among them."""
    return [r for r in results if r.status == Status.DEVIATION or r.provisional_over]


def monthly_piece(result: Result, calendar: Calendar, ledgers: Sequence[Ledger]) -> Piece:
    if result.provisional_over:
        excess, why = None, "the month is incomplete"
    else:
        excess, why = _excess(result, ledgers), "a material lacks its density or HAP content"
    start, end = calendar.bounds(result.first_day, result.last_day)
    return Piece(
        kind=DeviationKind(result.standard),
        subject=result.subject_ref,
        start=start,
        end=end,
        equipment=tuple(dict.fromkeys(each.ref for each in result.working if each.used)),
        details=tuple(failure.text for failure in result.failures),
        verdict=Verdict(
            month=result.month,
            citation=result.citation,
            value=result.provisional if result.provisional_over else result.value,
            limit=result.limit,
            is_provisional=result.provisional_over,
            excess_kg=excess,
        ),
        method=(not_known(result.month, why) if excess is None else _METHODS[result.standard],),
    )


def _excess(result: Result, ledgers: Sequence[Ledger]) -> Decimal | None:
    if result.standard == Standard.ELECTROCOAT_CONTENT:
        return _content_excess(result)
    if result.standard == Standard.ELECTROCOAT_OVEN:
        return _oven_excess(result, ledgers)
    return result.excess_kg


def _content_excess(result: Result) -> Decimal | None:
    over = [
        (portion.mass_kg, compound.high_pct - compound.limit_pct)
        for operation in result.working
        for material in operation.materials
        for portion in material.portions
        for compound in portion.compounds
        if compound.status == Status.DEVIATION
    ]
    masses = [mass * pct / HUNDRED for mass, pct in over if mass is not None]
    return kept(total(masses)) if len(masses) == len(over) else None


def _oven_excess(result: Result, ledgers: Sequence[Ledger]) -> Decimal | None:
    ovens = {(each.month, each.operation): each.ovens for each in result.working if each.used}
    excess = ZERO
    for ledger in ledgers:
        for use in ledger.uses:
            if (checks := ovens.get((use.month, use.operation.code))) is None:
                continue
            if lacks_properties(use):
                return None
            found = [d.destruction.value for c in checks for d in c.devices if d.destruction]
            shortfall = OVEN_MINIMUM_DRE_PCT - min([OVEN_MINIMUM_DRE_PCT, *found])
            quantities = UncontrolledUse(use, ledger.uncontrolled[use].time)
            for piece in use.slices:
                assert piece.properties.hap
                uncontrolled = quantities.operand(piece).value
                controlled = (piece.mass_kg or ZERO) - uncontrolled
                mass = (uncontrolled * OVEN_MINIMUM_DRE_PCT + controlled * shortfall) / HUNDRED
                excess += mass * piece.properties.hap.value / HUNDRED
    return kept(excess)
