"""A month's running time."""

from datetime import date

from django.http import HttpResponse
from django.shortcuts import redirect

from plants.models import Plant
from records.access import PlantRequest
from records.declaration import TABLES


def running_now(request: PlantRequest, plant: Plant) -> HttpResponse:
    return redirect("plants:running", plant.pk, plant.calendar().month_of(plant.today()))


def running(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    return redirect(TABLES["running"].url("list", plant))
