"""Reviewing and closing a month, and reopening it."""

from datetime import date
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from compliance import attesting
from compliance.closing import services
from compliance.closing.signed import signed_reports
from compliance.deviations.reading import deviations_in
from compliance.failed_checks import unlogged_failures
from compliance.verdicts import verdicts_of
from materials.grid.layout import left_blank
from plants.models import ClosedMonth, Plant
from plants.shifts.unfinished import unfinished_running
from records.access import PlantRequest
from records.forms import ReasonForm
from records.models import User
from records.recording import recording_page
from rules.findings import FindingKind


class ClosingForm(forms.Form):
    note = forms.CharField(required=False, max_length=500, help_text="Kept in the history.")
    confirmed = forms.BooleanField(label=services.STATEMENT)


class ReopeningForm(ReasonForm):
    """The page draws the months' boxes itself, each beside its signed reports."""

    months = forms.MultipleChoiceField(
        error_messages={
            "required": "Choose at least one month.",
            "invalid_choice": "One of these months is not closed any more. Choose again.",
        }
    )

    def __init__(self, data: Any, closed: dict[str, ClosedMonth]) -> None:
        super().__init__(data)
        cast(forms.MultipleChoiceField, self.fields["months"]).choices = list(closed.items())


def close(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    form, error = ClosingForm(request.POST or None), ""
    if form.is_valid():
        note, reviewed = form.cleaned_data["note"], request.POST.get("reviewed", "")
        try:
            with recording_page(request, note):
                closed = services.close(plant, month, cast(User, request.user), note, reviewed)
        except ValidationError as refusal:
            form, error = ClosingForm(initial={"note": note}), str(refusal.message)
        else:
            messages.success(request, f"{closed} is closed.")
            return redirect("compliance:results", plant.pk)
    if not (standing := attesting.standing_of(plant, month)):
        raise Http404
    state = standing.state
    unfinished = unfinished_running(plant, state.month)
    warnings = dict.fromkeys(each for result in state.results for each in result.warnings)
    context = {
        "section": "results",
        "state": state,
        "form": form,
        "error": error,
        "obstacle": services.obstacle(standing, unfinished),
        "reviewed": services.under_review(standing),
        "verdicts": verdicts_of(plant, state),
        "problems": list(dict.fromkeys(p for result in state.results for p in result.problems)),
        "warnings": [each for each in warnings if each.kind != FindingKind.ATTESTATION],
        "left_blank": left_blank(plant, plant.calendar().months_of_result(state.month)),
        "unfinished_running": unfinished,
        "failed_checks": list(unlogged_failures(plant, state.first_day, state.last_day)),
        "deviations": deviations_in(plant, state.first_day, state.last_day),
        "is_waiting": state.log_is_stale,
    }
    return render(request, "compliance/closing/review.html", context)


def reopen(request: PlantRequest, plant: Plant) -> HttpResponse:
    """Everyone who is refused is sent here, so everyone may read it."""
    closed = {f"{each.month:%Y-%m}": each for each in ClosedMonth.objects.filter(plant=plant)}
    form = ReopeningForm(request.POST or None, closed)
    if form.is_valid():
        chosen = [closed[name] for name in form.cleaned_data["months"]]
        with recording_page(request, form.cleaned_data["reason"]):
            services.reopen(plant, [each.month for each in chosen])
        messages.success(request, f"Reopened: {', '.join(map(str, chosen))}.")
        return redirect("compliance:results", plant.pk)
    wanted = (request.POST or request.GET).getlist("months")
    signed = signed_reports(plant, closed.values())
    rows = [
        (name, each, name in wanted, [report for report in signed if report.covers(each)])
        for name, each in reversed(closed.items())
    ]
    context = {"section": "results", "form": form, "rows": rows}
    return render(request, "compliance/closing/reopen.html", context)
