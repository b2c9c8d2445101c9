"""How a month's results came to be what they are, and what they were before."""

from datetime import date

from django import forms
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from compliance.months import month_state
from compliance.versions import PastVerdict, past_state, stored_versions, versions
from compliance.views import folds
from plants.models import Plant
from records.access import PlantRequest
from records.forms import DayField
from records.history import describe
from records.listing import page_of

VERSIONS_ON_A_PAGE = 10


class StoodForm(forms.Form):
    on = DayField(label="As it stood on")


@require_safe
def month_versions(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    stored, state = stored_versions(plant, month), month_state(plant, month)
    # A month that is no longer one of the plant's keeps the versions that it had.
    if not stored.exists():
        if not state:
            raise Http404
        if state.month != month:
            return redirect("compliance:versions", plant.pk, state.month)
    form = StoodForm(request.GET if "on" in request.GET else None)
    if form.is_valid():
        day = form.cleaned_data["on"]
        then = stored.filter(at__lt=plant.calendar().bounds(day, day)[1]).first()
        if day > plant.today():
            form.add_error("on", "This is still in the future.")
        elif then:
            url = reverse("compliance:version", args=[plant.pk, month, then.pk])
            return redirect(f"{url}?on={day}")
        else:
            form.add_error("on", "No result for this month had been worked out by that day.")
    numbers = range(stored.count(), 0, -1)
    page = Paginator(numbers, VERSIONS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "section": "results",
        "month": month,
        "state": state,
        "form": form,
        "versions": versions(plant, month, page[-1], page[0]) if page else [],
        "page": page,
        "is_waiting": state and state.is_stale,
    }
    return render(request, "compliance/versions/list.html", context)


@require_safe
def version(request: PlantRequest, plant: Plant, month: date, pk: int) -> HttpResponse:
    stored = stored_versions(plant, month)
    calculation = get_object_or_404(stored.defer(None), pk=pk)
    successor = stored.filter(pk__gt=pk).last()
    form, day, moment = StoodForm(request.GET), None, calculation.at
    calendar = plant.calendar()
    if form.is_valid() and (asked := form.cleaned_data["on"]) <= plant.today():
        _, end = calendar.bounds(asked, asked)
        # The page names the day only if this really was the version at its end.
        if calculation.at < end and not (successor and successor.at < end):
            day, moment = asked, min(end, timezone.now())
    state = past_state(calendar, calculation, moment)
    outcome, fetch_from = folds.shown(request, calculation)
    results = outcome.results if outcome else ()
    page = page_of(request, calculation.causes.all())
    context = {
        "section": "results",
        "state": state,
        "calculation": calculation,
        "fetch_from": fetch_from,
        "number": stored.filter(pk__lte=pk).count(),
        "successor": successor,
        "day": day,
        "verdicts": [PastVerdict(plant, state, result) for result in results],
        "page": page,
        "entries": describe(page, plant),
        # What was missing then is not to be mended from here.
        "may_enter": False,
        "may_manage": False,
    }
    return render(request, "compliance/versions/past.html", context)
