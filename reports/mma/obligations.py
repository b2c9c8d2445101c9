"""Which reports are called for: quarterly after a deviation, otherwise semiannual, 60.395a(d)."""

from collections.abc import Sequence
from dataclasses import dataclass

from compliance.months import MonthState
from reports.mma.periods import MmaPeriod
from reports.mma.scope import Scope
from rules.terms import Standard, Status, Term


class Need(Term):
    REQUIRED = "required", "Required"
    NOT_KNOWN = "not_known", "Not known yet"
    NOT_REQUIRED = "not_required", "Not required"


@dataclass(frozen=True)
class Obligation:
    period: MmaPeriod
    need: Need
    reason: str
    #: Not known only until the worker has caught up.
    is_waiting: bool = False


def obligations(scope: Scope, states: Sequence[MonthState]) -> list[Obligation]:
    """One for each of the plant's quarters and half-years, oldest first."""
    if not scope.periods:
        return []
    entries = scope.deviations(scope.periods[0].first_day, scope.periods[-1].last_day)
    rates = [r for state in states for r in state.results if r.standard == Standard.VOC_RATE]
    decided = {r.month for r in rates} - {r.month for r in rates if r.status == Status.INCOMPLETE}
    today = scope.plant.today()

    def of_quarter(period: MmaPeriod) -> Obligation:
        days = period.first_day, period.last_day
        if count := sum(e.first_day <= days[1] and days[0] <= e.last_day for e in entries):
            reason = f"The quarter had {count} deviation{'s' * (count > 1)}."
            return Obligation(period, Need.REQUIRED, reason)
        if today <= period.last_day:
            return Obligation(period, Need.NOT_KNOWN, "No deviation is on record so far.")
        if not decided.issuperset(period.months):
            reason = "A month has no complete result, so there may have been a deviation."
            return Obligation(period, Need.NOT_KNOWN, reason)
        if any(s.log_is_stale and s.first_day <= days[1] and days[0] <= s.last_day for s in states):
            return Obligation(period, Need.NOT_KNOWN, "It is waiting for recalculation.", True)
        return Obligation(period, Need.NOT_REQUIRED, "The quarter had no deviation.")

    quarters = {period: of_quarter(period) for period in scope.periods if period.quarter}

    def of_half(period: MmaPeriod) -> Obligation:
        reported = (each.period for each in quarters.values() if each.need == Need.REQUIRED)
        if set(period.months) <= {month for each in reported for month in each.months}:
            return Obligation(period, Need.NOT_REQUIRED, "Each quarter has a report of its own.")
        return Obligation(period, Need.REQUIRED, "It covers each quarter without a deviation.")

    return [quarters.get(period) or of_half(period) for period in scope.periods]
