"""The page on which any member has the plant's records checked against their seals."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render

from records import tasks
from records.access import AnyPlant, PlantRequest, Right, needs
from records.background import queue
from records.models import Verification
from records.sealing.verifying import FEWEST_DIGITS, ask_for, read_digest


class SealForm(forms.Form):
    seal_number = forms.IntegerField(
        label="Seal number", required=False, min_value=1, max_value=2**63 - 1
    )
    seal_digest = forms.CharField(
        label="Seal",
        required=False,
        help_text=f"As a signed report prints it. The first {FEWEST_DIGITS} characters will do.",
    )

    def clean_seal_digest(self) -> str:
        text = self.cleaned_data["seal_digest"]
        try:
            return read_digest(text) if text else ""
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def clean(self) -> None:
        if not self.errors and sum(map(bool, self.cleaned_data.values())) == 1:
            raise forms.ValidationError("Give both the seal and its number, or neither.")


@needs(to_write=Right.READ)
def verify(request: PlantRequest, plant: AnyPlant) -> HttpResponse:
    form = SealForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        asked = ask_for(plant.pk, **form.cleaned_data)
        queue(tasks.verify, asked.pk)
        return redirect(f"{request.path}?check={asked.pk}")

    # Each visitor follows the check that they asked for, since it may be of their own seal.
    own = Verification.objects.filter(plant_id=plant.pk)
    wanted = request.GET.get("check", "")
    shown = (own.filter(pk=wanted) if wanted.isdecimal() and len(wanted) < 19 else own).first()
    template = "records/_verification.html" if request.htmx else "records/verify.html"
    return render(request, template, {"section": "history", "form": form, "check": shown})
