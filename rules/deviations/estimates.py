"""A deviation's estimated excess inside a reporting period: 63.3120(a)(6)(xv), 63.3130(g)(3)."""

from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import precise, stated, total
from rules.deviations.losses import NO_CREDIT
from rules.deviations.pieces import Deviation
from rules.periods import Calendar
from rules.timeline import Span, Timeline

NO_BASIS = "The records give no basis for an estimate."
NO_RUNNING_TIME = "Not known yet: the running time on record does not reach that far."
SPLIT = "The part that falls in this period is taken by its share of the deviation's time."


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """Kilograms. None is not known, and then `method` says why."""

    over_limit_kg: Decimal | None
    credit_lost_kg: Decimal | None = None
    """None also where there is no credit to lose, as for a monthly limit."""
    method: str
    reason: str = ""
    """Why a manager replaced the proposed estimate, if one did."""


@precise
def proposed(deviation: Deviation, span: Span, calendar: Calendar) -> Estimate:
    """For the whole days of `span`. A month's excess is never split."""
    pieces = [piece for piece in deviation.pieces if piece.start < span[1] and span[0] < piece.end]
    unknown = [piece for piece in pieces if piece.losses is None]
    method = " ".join(dict.fromkeys(text for piece in unknown or pieces for text in piece.method))
    if verdict := deviation.pieces[0].verdict:
        return Estimate(over_limit_kg=verdict.excess_kg, method=method)
    if unknown:
        return Estimate(over_limit_kg=None, method=method or NO_BASIS)
    if any(piece.running_time_missing for piece in pieces):
        return Estimate(over_limit_kg=None, method=NO_RUNNING_TIME)
    first_day = calendar.day_of(span[0])
    losses = [
        loss
        for piece in pieces
        for day, loss in (piece.losses or {}).items()
        if first_day <= day and calendar.midnight(day) < span[1]
    ]
    return Estimate(
        over_limit_kg=stated(total(loss.over_limit_kg for loss in losses)),
        credit_lost_kg=stated(total(loss.credit_kg for loss in losses)),
        method=method if losses else NO_CREDIT,
    )


@precise
def replaced(deviation: Deviation, span: Span, proposal: Estimate, whole: Estimate) -> Estimate:
    """The part inside `span` of a manager's estimate for the `whole` deviation."""
    assert whole.over_limit_kg is not None
    time = deviation.running or Timeline.of([(deviation.start, deviation.end)])
    inside = time if deviation.kind.is_monthly else time.within(*span)
    return Estimate(
        over_limit_kg=stated(whole.over_limit_kg * inside.minutes / time.minutes),
        credit_lost_kg=proposal.credit_lost_kg,
        method=whole.method if inside == time else f"{whole.method} {SPLIT}",
        reason=whole.reason,
    )
