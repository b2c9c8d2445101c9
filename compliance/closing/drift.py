"""A closed month that plain SQL or an upgrade has changed, beside what was closed."""

from dataclasses import dataclass, replace

from compliance.closing.figures import differing
from compliance.models import Calculation
from compliance.months import MonthState
from compliance.preview import Shift, shifts_between
from compliance.verdicts import verdicts_of
from plants.models import Plant


@dataclass(frozen=True)
class Drift:
    parts: list[str]
    #: Each result that differs: as closed, and now.
    shifts: tuple[Shift, ...]
    as_closed: Calculation


def drift_of(plant: Plant, state: MonthState) -> Drift | None:
    if not (state.closed and state.differs_from_closed):
        return None
    as_closed = plant.calculations.get(pk=state.closed.calculation_id)
    then = replace(state, calculation=as_closed, is_stale=False)
    shifts = shifts_between(verdicts_of(plant, then), verdicts_of(plant, state))
    return Drift(differing(state.closed.figures, state.figures), shifts, as_closed)
