"""The part of a test's page that takes the monitors' readings and shows the limits they set."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_http_methods

from monitoring.forms import TestReadingsForm
from monitoring.inputs.monitors import equipment, monitors
from monitoring.models import Monitor
from monitoring.services import set_test_readings
from panels.models import PerformanceTest
from plants.inputs import code_of
from plants.models import Plant
from records.access import PlantRequest, Right
from records.recording import recording_page
from records.views.base import lock_if_posted
from rules.monitoring import limits
from rules.plant import Plant as IndexedPlant
from rules.routing import train


@dataclass
class Part:
    monitor: Monitor
    derivation: limits.Derivation | None
    fixed: limits.OperatingLimit | None
    is_unconfirmed: bool
    form: TestReadingsForm


@require_http_methods(["GET", "HEAD", "POST"])
@transaction.atomic
def test_limits(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    lock_if_posted(request)
    test = get_object_or_404(PerformanceTest, plant=plant, pk=pk)
    parts, saved = list(_parts(plant, test)), None
    if request.method == "POST":
        part = next((p for p in parts if str(p.monitor.pk) == request.POST.get("monitor")), None)
        if not part:
            raise Http404
        part.form = _form(part.monitor, part.derivation, request)
        if part.form.is_valid():
            answers = part.form.cleaned_data
            try:
                with recording_page(request, answers.get("reason", "")):
                    set_test_readings(test, part.monitor, answers["readings"])
            except ValidationError as error:
                part.form.add_error(None, error.messages)
            else:
                parts, saved = list(_parts(plant, test)), part.monitor
    context = {"test": test, "parts": parts, "saved": saved}
    context["may_edit"] = request.right >= Right.MANAGE
    return render(request, "monitoring/_test_limits.html", context)


def _parts(plant: Plant, test: PerformanceTest) -> Iterator[Part]:
    """The monitors on the tested zone, or on the tested device and those that it feeds."""
    indexed = IndexedPlant(equipment(plant))
    device, zone = indexed.devices.get(code_of(test.device)), code_of(test.zone)
    devices = {each.code for each in train(indexed, device)} if device else set()
    records = Monitor.objects.filter(plant=plant).in_bulk()
    for monitor in monitors(plant):
        found = (d for d in limits.derivations(indexed, monitor) if d.test.code == test.code)
        derivation = next(found, None)
        if derivation or monitor.device in devices or (zone and monitor.zone == zone):
            assert monitor.record
            schedule = limits.schedule(indexed, monitor)
            retests = limits.unconfirmed_retests(indexed, monitor, schedule)
            yield Part(
                monitor=records[monitor.record],
                derivation=derivation,
                fixed=schedule[0] if limits.fixed_limit(monitor) is not None else None,
                is_unconfirmed=any(retest.code == test.code for retest, _ in retests),
                form=_form(records[monitor.record], derivation),
            )


def _form(
    monitor: Monitor, derivation: limits.Derivation | None, request: PlantRequest | None = None
) -> TestReadingsForm:
    stored = derivation.readings if derivation else ()
    data = request.POST if request else None
    return TestReadingsForm(stored, monitor.unit_label, f"monitor-{monitor.pk}", data)
