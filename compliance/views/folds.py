"""A long working, which its page fetches an operation at a time."""

from datetime import date

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from compliance.models import Calculation
from compliance.outline import Outline
from plants.models import Plant
from records.access import PlantRequest
from rules.results import MonthOutcome

MOST_MATERIALS_AT_ONCE = 40


def shown(request: HttpRequest, calculation: Calculation | None) -> tuple[MonthOutcome | None, str]:
    """As much of the working as its page holds, and where the rest is fetched from, if any is.

    That address names the version, so no later one is mixed in.
    """
    if not (calculation and calculation.has_results):
        return None, ""
    outline = Outline(calculation)
    if "whole" in request.GET or not outline.has_more_materials_than(MOST_MATERIALS_AT_ONCE):
        return calculation.outcome, ""
    version = [calculation.plant_id, calculation.month, calculation.pk]
    return outline.folded(), reverse("compliance:fold", args=version)


@require_safe
def fold(request: PlantRequest, plant: Plant, month: date, pk: int) -> HttpResponse:
    calculation = get_object_or_404(plant.calculations, month=month, pk=pk)
    if not calculation.has_results:
        raise Http404
    try:
        place = int(request.GET.get("result", 0))
        result = calculation.summary.results[place]
        operation = Outline(calculation).operation(place, int(request.GET.get("operation", 0)))
    except (IndexError, ValueError):
        raise Http404 from None
    context = {"result": result, "operation": operation}
    return render(request, "compliance/working/_operation_body.html", context)
