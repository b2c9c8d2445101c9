"""The pages that look ahead, and back for reasons. They only read, so every member may use them."""

from dataclasses import replace
from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from compliance.foresight.comparing import comparisons, lowest_destruction
from compliance.foresight.estimating import estimate
from compliance.foresight.forms import CHANGE_FORMS, OutageForm
from compliance.foresight.outlook import outlook
from compliance.loading import load_inputs
from compliance.months import MonthState, month_states
from compliance.preview import Shift
from compliance.verdicts import Verdict
from plants.models import Device, Plant
from plants.switcher import MonthSwitcher
from records.access import PlantRequest
from records.snapshot import snapshot
from rules.foresight.scenario import changed
from rules.inputs import PlantInputs
from rules.month import judge
from rules.terms import DeviceKind


@require_safe
def headroom(request: PlantRequest, plant: Plant, month: date | None = None) -> HttpResponse:
    states = month_states(plant)
    context = _context(plant, states, month, default=_running_now(states))
    state = context["state"]
    if state and (state.is_entered or not state.has_ended):
        context["outlook"] = outlook(plant, state, states)
    template = "foresight/_glance.html" if request.htmx else "foresight/headroom.html"
    return render(request, template, context)


@require_safe
def what_if(request: PlantRequest, plant: Plant, month: date | None = None) -> HttpResponse:
    states, now = month_states(plant), timezone.now()
    context = _context(plant, states, month, default=_last_entered(states))
    state = context["state"]
    if not state or (state.has_ended and not state.is_entered):
        return render(request, "foresight/what_if.html", context)
    is_estimate = not state.has_ended and ("estimated" in request.GET or not state.is_entered)
    with snapshot():
        guess = estimate(plant, state, states, now) if is_estimate else None
        inputs = guess.inputs if guess else load_inputs(plant, state.month, state.month)
    forms = [form(plant, inputs, request.GET) for form in CHANGE_FORMS]
    tried = [form for form in forms if form.is_bound]
    context |= {"forms": forms, "tried": tried, "is_estimate": is_estimate}

    def verdicts(given: PlantInputs) -> dict[object, Verdict]:
        current = replace(state, is_stale=False)
        results = guess.results(given, now) if guess else judge(given, state.month, now).results
        return {(r.standard, r.subject, r.month): Verdict(plant, current, r) for r in results}

    context["has_faults"] = any(form.errors for form in tried)
    before, after = verdicts(inputs), {}
    if tried and not context["has_faults"]:
        after = verdicts(changed(inputs, (form.change() for form in tried)))
    context["has_answer"] = bool(after)
    context["shifts"] = [Shift(before.get(key), after.get(key)) for key in before | after]
    context["changes_nothing"] = bool(after) and _figures(before) == _figures(after)
    months = inputs.calendar.months_of_result(state.month)
    is_outage = any(isinstance(form, OutageForm) for form in tried)
    context["is_unpriced"] = is_outage and any(row.month in months for row in inputs.metered)
    return render(request, "foresight/what_if.html", context)


@require_safe
def why(request: PlantRequest, plant: Plant, month: date | None = None) -> HttpResponse:
    states = month_states(plant)
    context = _context(plant, states, month, default=_last_entered(states))
    state = context["state"]
    others = [each for each in reversed(states) if each.is_entered and each != state]
    asked = request.GET.get("since")
    earlier = [each for each in others if state and each.month < state.month]
    since = next(
        (each for each in others if f"{each.month:%Y-%m}" == asked),
        next((each for each in earlier if _has_figures(each)), next(iter(others), None)),
    )
    if state and since and state.is_entered:
        is_waiting = state.is_stale or since.is_stale
        found = [] if is_waiting else comparisons(plant, since, state)
        context |= {"since": since, "comparisons": found, "is_waiting": is_waiting}
    return render(request, "foresight/why.html", context | {"others": others})


@require_safe
def retest(request: PlantRequest, plant: Plant) -> HttpResponse:
    devices = Device.objects.filter(plant=plant).exclude(kind=DeviceKind.SOLVENT_RECOVERY)
    device = next((each for each in devices if str(each.pk) == request.GET.get("device")), None)
    needs = lowest_destruction(plant, device.code) if device else None
    context: dict[str, object] = {
        "section": "results",
        "devices": devices,
        "device": device,
        "needs": needs,
    }
    context["upstream"] = [each for each in devices if device and each.feeds_id == device.pk]
    return render(request, "foresight/retest.html", context)


def _context(
    plant: Plant, states: list[MonthState], month: date | None, default: MonthState | None
) -> dict[str, Any]:
    state = default
    if month:
        filed_under = plant.calendar().filed_under(month)
        if not (state := next((each for each in states if each.month == filed_under), None)):
            raise Http404
    switcher = state and MonthSwitcher(states[0].month, states[-1].month, state.month)
    return {"section": "results", "state": state, "switcher": switcher}


def _running_now(states: list[MonthState]) -> MonthState | None:
    return next((state for state in states if not state.has_ended), None)


def _last_entered(states: list[MonthState]) -> MonthState | None:
    ended = (state for state in reversed(states) if state.is_entered and state.has_ended)
    return next(ended, _running_now(states))


def _figures(verdicts: dict[object, Verdict]) -> dict[object, object]:
    return {
        key: (v.result.status, v.figure, v.limit, v.result.emitted_kg)
        for key, v in verdicts.items()
    }


def _has_figures(state: MonthState) -> bool:
    return not any(result.problems for result in state.results)
