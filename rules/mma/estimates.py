"""The VOC over a limit that a lapse of the controls may have caused, 60.395a(h)(15)."""

from collections.abc import Sequence
from decimal import Decimal

from rules.arithmetic import ZERO, precise, stated, total
from rules.deviations.estimates import Estimate

NOT_KNOWN = "Not known yet, since a month that it touches has no complete result."
NOT_RUNNING = "No operation of an affected facility was running, so no VOC was emitted."
WITHIN = (
    "Each affected facility met its limit in the month with no control credit for this time, "
    "so no VOC was emitted over a limit."
)
AT_MOST = (
    "An affected facility was over its limit in the month. That month's whole excess is given, as "
    "the most that this deviation can account for; it is part of the month's figure, not added."
)


@precise
def of_lapse(excesses: Sequence[Decimal | None], *, ran: bool) -> Estimate:
    """`excesses` has one for each facility and month that it touches; None is not known."""
    if not ran:
        return Estimate(over_limit_kg=ZERO, method=NOT_RUNNING)
    if None in excesses:
        return Estimate(over_limit_kg=None, method=NOT_KNOWN)
    excess = stated(total(excesses))
    return Estimate(over_limit_kg=excess, method=AT_MOST if excess else WITHIN)
