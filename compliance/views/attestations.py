"""Attesting to monitoring records that are kept elsewhere."""

from datetime import date
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from compliance import attesting
from compliance.models import Attestation
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.forms import ReasonForm
from records.models import User
from records.recording import recording_page
from records.views.base import back_or
from rules.findings import Ref


class AttestationForm(forms.Form):
    controls = forms.MultipleChoiceField(
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": "The month's controls have changed. Choose again."},
    )
    records = forms.CharField(
        label="Records reviewed",
        max_length=500,
        help_text="What they are and where they are kept. Reports print this.",
    )
    confirmed = forms.BooleanField(label=attesting.STATEMENT)

    def __init__(self, data: Any, missing: list[Ref], records: str) -> None:
        choices = [(attesting.key_of(control), control.label) for control in missing]
        super().__init__(data, initial={"controls": list(dict(choices)), "records": records})
        cast(forms.MultipleChoiceField, self.fields["controls"]).choices = choices


def attestation(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    if not (standing := attesting.standing_of(plant, month)):
        raise Http404
    latest = Attestation.objects.filter(plant=plant).order_by("id").last()
    form = AttestationForm(request.POST or None, standing.missing, latest.records if latest else "")
    if form.is_valid():
        records, controls = form.cleaned_data["records"], form.cleaned_data["controls"]
        try:
            with recording_page(request):
                given = attesting.attest(plant, month, cast(User, request.user), records, controls)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"Attested for {given.month:%B %Y}: {given.controls}.")
            return back_or(request, reverse("compliance:working", args=[plant.pk, given.month]))
    context = {"standing": standing, "form": form, "is_waiting": standing.state.is_stale}
    return render(request, "compliance/attestation.html", {**context, "section": "results"})


@needs(to_read=Right.MANAGE)
def withdraw(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    given = get_object_or_404(Attestation, plant=plant, pk=pk)
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        try:
            with recording_page(request, form.cleaned_data["reason"]):
                attesting.withdraw(given)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, "The attestation is withdrawn.")
            return redirect("compliance:attestation", plant.pk, given.month)
    context = {"attestation": given, "form": form, "section": "results"}
    return render(request, "compliance/withdraw_attestation.html", context)
