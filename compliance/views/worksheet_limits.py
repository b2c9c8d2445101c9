"""Where a test meets `monitoring`: the limits that it sets, and a preview of new readings."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from compliance.preview import preview
from monitoring.forms import TestReadingsForm
from monitoring.inputs.monitors import equipment, monitors
from monitoring.models import Monitor
from monitoring.services import set_test_readings
from monitoring.views.limits import test_limits
from panels.models import PerformanceTest
from panels.views import stored_test
from plants.models import Plant
from records.access import PlantRequest
from rules.monitoring import limits
from rules.plant import Plant as IndexedPlant


def derivations_of(plant: Plant, test: PerformanceTest) -> dict[Monitor, limits.Derivation]:
    """For each monitor that was read during the test."""
    indexed, records = IndexedPlant(equipment(plant)), Monitor.objects.filter(plant=plant).in_bulk()
    return {
        records[monitor.record]: derivation
        for monitor in monitors(plant)
        for derivation in limits.derivations(indexed, monitor)
        if monitor.record and derivation.test.code == test.code
    }


@require_POST
def review_readings(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """Takes what `monitoring:test_limits` takes, and shows its effect before passing it on."""
    test = stored_test(plant, pk)
    by_id = {str(monitor.pk): monitor for monitor in Monitor.objects.filter(plant=plant)}
    if not (monitor := by_id.get(request.POST.get("monitor", ""))):
        raise Http404
    derivation = derivations_of(plant, test).get(monitor)
    stored = derivation.readings if derivation else ()
    form = TestReadingsForm(stored, monitor.unit_label, f"monitor-{monitor.pk}", request.POST)
    if not form.is_valid():
        return test_limits(request, plant, pk)
    readings = form.cleaned_data["readings"]
    context = {
        "test": test,
        "monitor": monitor,
        "form": form,
        "preview": preview(plant, lambda: set_test_readings(test, monitor, readings)),
    }
    return render(request, "compliance/preview/_readings.html", context)
