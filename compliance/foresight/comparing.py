"""Looks back over stored months: why a rate moved, and what each needed of a device."""

from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils import timezone

from compliance.loading import load_inputs
from compliance.months import MonthState, month_states
from compliance.verdicts import Verdict
from plants.models import Plant
from records.snapshot import snapshot
from rules.foresight.destruction import needed_of
from rules.foresight.movement import Movement, movement
from rules.foresight.trial import RATES
from rules.month import judge
from rules.results import Result
from rules.terms import Status

MONTHS_BACK = 12


@dataclass(frozen=True)
class Comparison:
    before: Verdict
    after: Verdict
    #: None unless both have a figure.
    movement: Movement | None

    @property
    def option_changed(self) -> bool:
        return self.before.result.option != self.after.result.option

    @property
    def widest(self) -> Decimal:
        """The scale of the bars."""
        assert self.movement
        parts = (*self.movement.causes, *self.movement.operations, *self.movement.materials)
        return max(abs(self.movement.change), *(abs(part) for _, part in parts))


def comparisons(plant: Plant, since: MonthState, state: MonthState) -> list[Comparison]:
    """For two months whose stored results are current, from the earlier to the later."""
    before, after = (_rates(plant, each) for each in sorted((since, state), key=lambda s: s.month))
    found = []
    for key, new in after.items():
        if old := before.get(key):
            has_figures = None not in {old.result.value, new.result.value}
            found.append(
                Comparison(old, new, movement(old.result, new.result) if has_figures else None)
            )
    return found


def _rates(plant: Plant, state: MonthState) -> dict[object, Verdict]:
    results = state.calculation.outcome.results if state.calculation else ()
    verdicts = (Verdict(plant, state, result) for result in results if result.standard in RATES)
    return {verdict.key: verdict for verdict in verdicts}


@dataclass(frozen=True)
class MonthsNeed:
    state: MonthState
    #: The result that needs most of the device. None if none relied on it.
    verdict: Verdict | None
    pct: Decimal | None

    @property
    def is_out_of_reach(self) -> bool:
        """It would have failed even at 100 %."""
        return bool(self.verdict and self.pct is None and _is_complete(self.verdict.result))


@dataclass(frozen=True)
class Needs:
    months: list[MonthsNeed]

    @property
    def highest(self) -> MonthsNeed | None:
        known = (month for month in self.months if month.pct is not None)
        return max(known, key=lambda month: month.pct or 0, default=None)

    @property
    def left_out(self) -> list[MonthsNeed]:
        """Those that `highest` does not answer for."""
        return [m for m in self.months if m.pct is None and (m.verdict or not m.state.is_entered)]


def lowest_destruction(plant: Plant, device: str) -> Needs:
    """For each of the last twelve months that have ended, the latest first."""
    now = timezone.now()
    with snapshot():
        states = [state for state in month_states(plant) if state.has_ended][-MONTHS_BACK:]
        if not states:
            return Needs([])
        inputs = load_inputs(plant, states[0].month, states[-1].month)
    months = []
    for state in reversed(states):
        needs = []
        if state.is_entered:
            needs = needed_of(device, inputs, judge(inputs, state.month, now), now)
        # Out of reach outranks unknown, which outranks any figure.
        most = max(
            needs,
            key=lambda n: (n.pct is None, n.pct is None and _is_complete(n.result), n.pct or 0),
            default=None,
        )
        verdict = Verdict(plant, replace(state, is_stale=False), most.result) if most else None
        months.append(MonthsNeed(state, verdict, most.pct if most else None))
    return Needs(months)


def _is_complete(result: Result) -> bool:
    return result.status != Status.INCOMPLETE
