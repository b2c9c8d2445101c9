"""The checks that are due: for the whole plant, and as a part of a monitor's page."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from monitoring.checks import last_audits, standings
from monitoring.models import Monitor
from plants.models import Plant
from records.access import PlantRequest
from records.declaration import Section


@require_safe
def checks_due(request: PlantRequest, plant: Plant) -> HttpResponse:
    context = {"section": Section.MONITORING, "standings": standings(plant), "back": request.path}
    return render(request, "monitoring/checks.html", context)


@require_safe
def monitor_checks(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    monitor = get_object_or_404(Monitor, plant=plant, pk=pk)
    context = {
        "monitor": monitor,
        "standings": [standing for standing in standings(plant) if standing.subject == monitor],
        "last_audit": last_audits(plant, plant.today()).get(pk),
    }
    return render(request, "monitoring/_monitor_checks.html", context)
