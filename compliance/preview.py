"""What a change would do to a plant's results, before it is made. Nothing here is stored."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import date, datetime

from django.utils import timezone

from compliance.loading import load_inputs
from compliance.months import MonthState, month_states
from compliance.verdicts import Verdict
from plants.models import Plant
from records.forms import fingerprint
from records.locks import Purpose, holding
from records.recording import rehearsal
from records.snapshot import snapshot
from rules.inputs import PlantInputs
from rules.month import judge
from rules.terms import Status


@dataclass(frozen=True)
class Shift:
    """A result that would differ. It is None on a side where it does not exist."""

    before: Verdict | None
    after: Verdict | None

    @property
    def either(self) -> Verdict:
        verdict = self.after or self.before
        assert verdict
        return verdict

    @property
    def statuses(self) -> tuple[Status | None, ...]:
        return tuple(v.result.status if v else None for v in (self.before, self.after))

    @property
    def changes_status(self) -> bool:
        return len(set(self.statuses)) > 1


@dataclass(frozen=True)
class Preview:
    shifts: tuple[Shift, ...]

    @property
    def months(self) -> list[date]:
        return sorted({shift.either.state.month for shift in self.shifts})

    @property
    def closed_months(self) -> list[date]:
        """Saving is refused until these are reopened."""
        return sorted({s.either.state.month for s in self.shifts if s.either.state.closed})

    @property
    def status_changes(self) -> int:
        return sum(shift.changes_status for shift in self.shifts)

    @property
    def fingerprint(self) -> str:
        """Tells whether what was shown still holds. Figures stay out: an open event moves them."""
        return fingerprint([(s.either.state.month, s.either.key, s.statuses) for s in self.shifts])


def preview(plant: Plant, change: Callable[[], object], *, locking: bool = True) -> Preview:
    """Makes the change, reads the plant as it then stands, and rolls the change back.

    So every check and trigger acts as it will on the real save, whatever the change writes, and no
    row, history or stale mark is left. What `change` raises comes through. It must do nothing
    outside the database, other than by `on_commit`.
    """
    now = timezone.now()
    # The lock and the snapshot keep a colleague's edit from showing as this change's effect.
    with holding(Purpose.EDITING, plant.pk) if locking else nullcontext(), snapshot():
        as_stored = Plant.objects.get(pk=plant.pk)
        states = _entered(as_stored)
        known = set(as_stored.stale_marks.values_list("pk", flat=True))
        with rehearsal():
            change()
            changed = Plant.objects.get(pk=plant.pk)
            new_states = _entered(changed)
            months = (states.keys() ^ new_states.keys()) | {
                month
                for month, state in new_states.items()
                if any(mark.pk not in known for mark in state.marks)
            }
            after = _Side(changed, [new_states[month] for month in months & new_states.keys()])
        before = _Side(as_stored, [states[month] for month in months & states.keys()], trusted=True)
    return Preview(shifts_between(before.verdicts(now), after.verdicts(now)))


class _Side:
    """Some months' inputs, read now, so that they can be judged after the lock is let go.

    If `trusted`, a stored result that is current, and does not move with the clock, stands.
    """

    def __init__(self, plant: Plant, states: list[MonthState], *, trusted: bool = False) -> None:
        self._plant, self._states = plant, states
        self._to_judge = {s.month for s in states if not (trusted and _is_settled(s))}
        self._inputs: PlantInputs | None = None
        if self._to_judge:
            self._inputs = load_inputs(plant, min(self._to_judge), max(self._to_judge))

    def verdicts(self, now: datetime) -> Iterator[Verdict]:
        for state in self._states:
            results = state.results
            if self._inputs and state.month in self._to_judge:
                results = judge(self._inputs, state.month, now).results
            for result in results:
                yield Verdict(self._plant, replace(state, is_stale=False), result)


def shifts_between(before: Iterable[Verdict], after: Iterable[Verdict]) -> tuple[Shift, ...]:
    old, new = ({(v.result.month, *v.key): v for v in side} for side in (before, after))
    pairs = (Shift(old.get(key), new.get(key)) for key in sorted(old | new))
    return tuple(shift for shift in pairs if _gist(shift.before) != _gist(shift.after))


def _entered(plant: Plant) -> dict[date, MonthState]:
    return {state.month: state for state in month_states(plant) if state.is_entered}


def _is_settled(state: MonthState) -> bool:
    return bool(state.calculation and not state.is_stale and not state.calculation.as_of)


def _gist(verdict: Verdict | None) -> object:
    return verdict and (verdict.result.status, verdict.number, verdict.result.limit)
