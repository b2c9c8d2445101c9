"""Every month's verdicts, and the working behind each."""

import time
from datetime import date
from http import HTTPStatus

from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from compliance import exporting
from compliance.deviations.reading import count_in
from compliance.months import month_state, month_states
from compliance.verdicts import Verdict, series_of, verdicts_of
from compliance.views import folds
from materials.grid.layout import left_blank
from plants.models import Plant
from plants.shifts.unfinished import unfinished_running
from records.access import PlantRequest
from records.history import describe
from records.models import Change
from records.views import exports

CAUSES_SHOWN = 5
#: A page asks this many times in quick succession, and from then on at leisure.
QUICK_POLLS = 4
#: Each of those waits up to this long for the verdict, which is cheaper than asking more often.
PATIENCE_SECONDS = 0.8


@require_safe
def results(request: PlantRequest, plant: Plant) -> HttpResponseBase:
    states = month_states(plant)
    if exports.is_wanted(request):
        return exports.download(request, exporting.of_results(plant, states[::-1]))
    series = series_of(plant, states)
    rows = [(state, [each.filed_under(state) for each in series]) for state in states]
    context = {
        "section": "results",
        "columns": [each.latest for each in series],
        "rows": rows[::-1],
        "is_waiting": any(state.is_stale for state in states),
    }
    return render(request, "compliance/results.html", context)


@require_safe
def working(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    if (filed_under := plant.calendar().filed_under(month)) != month:
        return redirect("compliance:working", plant.pk, filed_under)
    states = {state.month: state for state in month_states(plant)}
    if not (state := states.get(month)):
        raise Http404
    calculation = state.calculation
    outcome, fetch_from = folds.shown(request, calculation)
    causes = calculation.causes.all() if calculation else Change.objects.none()
    context = {
        "section": "results",
        "state": state,
        "previous": max((other for other in states if other < month), default=None),
        "next": min((other for other in states if other > month), default=None),
        "outcome": outcome,
        "fetch_from": fetch_from,
        "other_deviations": count_in(plant, state.first_day, state.last_day),
        "left_blank": left_blank(plant, outcome.months) if outcome else [],
        "unfinished_running": unfinished_running(plant, month) if outcome else [],
        "verdicts": [Verdict(plant, state, result) for result in outcome.results]
        if outcome
        else [],
        "entries": describe(causes[:CAUSES_SHOWN], plant),
        "cause_count": causes.count(),
        "is_waiting": state.is_stale,
    }
    return render(request, "compliance/working.html", context)


@require_safe
def verdicts(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    """A part of the monthly grid's page. While the month is stale it fetches itself again."""
    asked = request.GET.get("polls", "")
    polls = int(asked) if asked.isdecimal() and len(asked) < 3 else QUICK_POLLS if asked else 0
    if request.htmx and polls < QUICK_POLLS:
        _wait_for_the_worker(plant)
    state = month_state(plant, month)
    context = {
        "state": state,
        "verdicts": verdicts_of(plant, state) if state else [],
        "other_deviations": state and count_in(plant, state.first_day, state.last_day),
        "polls": min(polls + 1, QUICK_POLLS),
        "is_slow": polls >= QUICK_POLLS,
    }
    return render(request, "compliance/_verdicts.html", context)


def _wait_for_the_worker(plant: Plant) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while plant.stale_marks.exists() and time.monotonic() < deadline:
        time.sleep(0.015)


@require_safe
def reload_when_current(request: PlantRequest, plant: Plant) -> HttpResponse:
    if any(state.log_is_stale for state in month_states(plant)):
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return HttpResponseClientRefresh()
