"""Explaining deviations, and replacing an estimate."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import ModelMultipleChoiceField
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from compliance.deviations import writing
from compliance.deviations.entries import entries
from compliance.deviations.forms import EstimateForm, ExplanationForm
from compliance.models import Deviation
from compliance.views.deviations import entry_or_404
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.recording import recording_page
from records.views.base import back_or, lock_if_posted


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
@transaction.atomic
def explain(request: PlantRequest, plant: Plant) -> HttpResponse:
    """For those that the address names, as in `?deviation=7&deviation=9`."""
    log = reverse("compliance:deviations", args=[plant.pk])
    try:
        field = ModelMultipleChoiceField(Deviation.objects.filter(plant=plant))
        rows = field.clean(request.GET.getlist("deviation"))
    except ValidationError:
        messages.warning(request, "Check the deviations to explain first.")
        return back_or(request, log)
    lock_if_posted(request)
    chosen = entries(plant, rows)
    form, back = ExplanationForm(request.POST, chosen), chosen[0].url if len(chosen) == 1 else log
    if form.is_valid():
        try:
            with recording_page(request):
                for entry in chosen:
                    writing.explain(entry, form.texts)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            what = chosen[0].title if len(chosen) == 1 else f"{len(chosen)} deviations"
            messages.success(request, f"Explained: {what}.")
            return back_or(request, back)
    context = {"section": "deviations", "chosen": chosen, "form": form, "back": back}
    return render(request, "deviations/explain.html", context)


@needs(to_read=Right.MANAGE)
@transaction.atomic
def estimate(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    lock_if_posted(request)
    entry = entry_or_404(plant, pk)
    form = EstimateForm(request.POST, entry)
    if form.is_valid():
        try:
            with recording_page(request, form.values["justification"]):
                writing.replace_estimate(entry, **form.values)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, "Your estimate replaces the proposed one.")
            return redirect(entry.url)
    context = {"section": "deviations", "entry": entry, "form": form}
    return render(request, "deviations/estimate.html", context)
