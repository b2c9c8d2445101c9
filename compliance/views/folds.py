"""A long working, which its page fetches an operation at a time."""

from datetime import date

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from compliance.models import Calculation
from plants.models import Plant
from records.access import PlantRequest

MOST_MATERIALS_AT_ONCE = 40


def fetch_from(request: HttpRequest, calculation: Calculation | None) -> str:
    """Blank if the page is to hold it all. It names the version, so no later one is mixed in."""
    if not (calculation and calculation.has_results) or "whole" in request.GET:
        return ""
    operations = (each for result in calculation.outcome.results for each in result.working)
    if sum(len(each.materials) for each in operations) <= MOST_MATERIALS_AT_ONCE:
        return ""
    return reverse(
        "compliance:fold", args=[calculation.plant_id, calculation.month, calculation.pk]
    )


@require_safe
def fold(request: PlantRequest, plant: Plant, month: date, pk: int) -> HttpResponse:
    calculation = get_object_or_404(plant.calculations.exclude(verdicts=""), month=month, pk=pk)
    try:
        result = calculation.outcome.results[int(request.GET.get("result", 0))]
        operation = result.working[int(request.GET.get("operation", 0))]
    except (IndexError, ValueError):
        raise Http404 from None
    context = {"result": result, "operation": operation}
    return render(request, "compliance/working/_operation_body.html", context)
