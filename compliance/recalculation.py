"""Brings stored results up to date: load the inputs, calculate, store."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, timedelta

import msgspec
from django.utils import timezone

from compliance.loading import load_inputs
from compliance.models import Calculation
from compliance.months import MonthState, month_states
from plants.models import Plant, StaleMark
from records.locks import Purpose, holding
from records.snapshot import snapshot
from rules.month import judge
from rules.results import MonthOutcome


def recalculate(plant_id: int, open_event_age: timedelta = timedelta(0)) -> None:
    """Recalculates the stale months. One that an open event bears on is stale at the given age."""
    with holding(Purpose.CALCULATING, plant_id), snapshot():
        plant = Plant.objects.get(pk=plant_id)
        marks = list(plant.stale_marks.all())
        latest = {calculation.month: calculation for calculation in plant.calculations.current()}
        states = month_states(plant, open_event_age)

        if stale := [state for state in states if state.is_stale]:
            inputs, now = load_inputs(plant, stale[0].month, stale[-1].month), timezone.now()
            for state in stale:
                outcome = judge(inputs, state.month, now)
                _append(plant, state.month, outcome, latest.get(state.month), state.marks)
        for month in latest.keys() - {state.month for state in states if state.is_entered}:
            _append(plant, month, None, latest[month], marks)
        StaleMark.objects.filter(pk__in=[mark.pk for mark in marks]).delete()


def current_states(plant: Plant) -> list[MonthState]:
    """Recalculates here and now until no month is stale, even if others are editing."""
    while True:
        recalculate(plant.pk)
        plant.refresh_from_db()
        states = month_states(plant)
        if not any(state.is_stale for state in states):
            return states


def _append(
    plant: Plant,
    month: date,
    outcome: MonthOutcome | None,
    latest: Calculation | None,
    marks: Iterable[StaleMark],
) -> None:
    """Stores a new version with its causes, unless it says what the latest says."""
    sha256 = hashlib.sha256(msgspec.json.encode(outcome)).hexdigest()
    if latest and latest.sha256 == sha256:
        return
    calculation = Calculation.objects.create(
        plant=plant,
        month=month,
        sha256=sha256,
        working=msgspec.to_builtins(outcome),
        verdicts=msgspec.to_builtins(outcome and _without_working(outcome)),
    )
    calculation.causes.add(*(mark.change_id for mark in marks))


def _without_working(outcome: MonthOutcome) -> MonthOutcome:
    results = tuple(replace(result, steps=(), working=()) for result in outcome.results)
    return replace(outcome, results=results)
