"""Brings stored results and the deviation log up to date: load the inputs, calculate, store."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from django.utils import timezone

from compliance.closing.figures import Figures, figures_of
from compliance.deviations.updating import store_survey, update_log
from compliance.inventory.storing import store_inventory
from compliance.loading import load_inputs
from compliance.models import Calculation
from compliance.months import Months, MonthState, month_states
from plants.models import Plant, StaleMark
from records.locks import Purpose, holding
from records.snapshot import snapshot
from rules.deviations.survey import Survey, survey
from rules.month import Period
from rules.plant import Plant as IndexedPlant
from rules.results import MonthOutcome

#: More would only take memory.
MONTHS_LOADED_AT_ONCE = 6


class Worked(NamedTuple):
    state: MonthState
    outcome: MonthOutcome | None
    survey: Survey
    figures: Figures
    period: Period


def recalculate(plant_id: int, open_event_age: timedelta = timedelta(0)) -> None:
    """Recalculates the stale months. One that an open event bears on is stale at the given age."""
    with holding(Purpose.CALCULATING, plant_id), snapshot():
        plant = Plant.objects.prefetch_related("accounting_months").get(pk=plant_id)
        latest = dict(plant.calculations.current().values_list("month", "sha256"))
        months = Months(plant)
        marks = {mark.pk: mark.change_id for mark in months.marks}
        states = months.states(months.all, open_event_age, brief=True)
        now = timezone.now()

        # Months that are far apart are loaded apart, without all that lies between them.
        for is_stale, run in groupby(states, key=lambda state: state.log_is_stale):
            if is_stale:
                for state, outcome, found, figures, period in work_out(plant, list(run), now):
                    if outcome:
                        causes = (mark.change_id for mark in state.marks)
                        _append(plant, state.month, outcome, latest.get(state.month), causes)
                    store_inventory(plant, state, period)
                    store_survey(plant, state, found, figures)
        for month in latest.keys() - {state.month for state in states if state.is_entered}:
            _append(plant, month, None, latest[month], marks.values())
        if marks or any(state.log_is_stale for state in states):
            update_log(plant, months.all, now)
        StaleMark.objects.filter(pk__in=marks).delete()


def current_states(plant: Plant) -> list[MonthState]:
    """Recalculates here and now until no month is stale, even if others are editing."""
    while True:
        recalculate(plant.pk)
        plant.refresh_from_db()
        states = month_states(plant)
        if not any(state.log_is_stale for state in states):
            return states


def work_out(plant: Plant, states: list[MonthState], now: datetime) -> Iterator[Worked]:
    """A run of months, from the records as they stand. It stores nothing."""
    for index in range(0, len(states), MONTHS_LOADED_AT_ONCE):
        batch = states[index : index + MONTHS_LOADED_AT_ONCE]
        indexed = IndexedPlant(load_inputs(plant, batch[0].month, batch[-1].month))
        for state in batch:
            period = Period(indexed, state.month, now)
            outcome = period.outcome() if state.is_entered else None
            found = survey(period, outcome)
            bounds = indexed.calendar.bounds(state.first_day, state.last_day)
            yield Worked(state, outcome, found, figures_of(plant, bounds, outcome, found), period)


def _append(
    plant: Plant,
    month: date,
    outcome: MonthOutcome | None,
    latest_sha256: str | None,
    causes: Iterable[int],
) -> None:
    """Stores a new version with its causes, unless it says what the latest says."""
    calculation = Calculation(plant=plant, month=month)
    calculation.keep(outcome)
    if calculation.sha256 != latest_sha256:
        calculation.save()
        calculation.causes.add(*causes)
