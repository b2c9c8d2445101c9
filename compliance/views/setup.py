"""The set-up guide: a typical paint shop to start from, then a checklist."""

from typing import cast

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from compliance.months import month_states
from compliance.setup.checklist import checklist
from compliance.setup.forms import ShopForm
from compliance.setup.typical_shop import build_shop, has_equipment
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import Section
from records.models import User
from records.recording import recording_page


@require_safe
def setup(request: PlantRequest, plant: Plant) -> HttpResponse:
    states = month_states(plant)
    steps = checklist(plant, states)
    is_administrator = cast(User, request.user).is_superuser
    context = {
        "section": Section.SETUP,
        "has_equipment": has_equipment(plant),
        "steps": [
            (step, request.right >= step.right if step.right else is_administrator)
            for step in steps
        ],
        "done": sum(step.is_done for step in steps),
        "is_stale": any(state.is_stale for state in states),
    }
    return render(request, "compliance/setup/checklist.html", context)


@needs(to_read=Right.MANAGE)
def typical_shop(request: PlantRequest, plant: Plant) -> HttpResponse:
    if request.method != "POST" and has_equipment(plant):
        return redirect("compliance:setup", plant.pk)
    form = ShopForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            with recording_page(request, "Set up from a typical paint shop"):
                build_shop(plant, form.shop())
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(
                request, "The equipment is set up. You can rename or change any of it."
            )
            return redirect("compliance:setup", plant.pk)
    context = {"section": Section.SETUP, "form": form}
    return render(request, "compliance/setup/typical_shop.html", context)
