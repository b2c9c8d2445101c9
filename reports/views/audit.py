"""Asking for an audit package, watching it being made, and downloading it."""

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from compliance.months import month_states
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.background import queue
from records.downloads import streamed
from records.forms import PeriodForm
from reports import tasks
from reports.audit import jobs
from reports.audit.package import package_name
from reports.audit.period import states_in
from reports.models import AuditPackage

MONTHS_PROPOSED = 12


@needs(to_write=Right.READ)
def packages(request: PlantRequest, plant: Plant) -> HttpResponse:
    states = month_states(plant)
    recent = ([state for state in states if state.has_ended] or states)[-MONTHS_PROPOSED:]
    initial = {"first_day": recent[0].first_day, "last_day": recent[-1].last_day} if recent else {}
    form = PeriodForm(request.POST or None, initial=initial)
    if form.is_valid():
        if chosen := states_in(states, **form.cleaned_data):
            asked = jobs.ask_for(plant, chosen[0].first_day, chosen[-1].last_day)
            queue(tasks.make_package, asked.pk)
            return redirect("reports:audit_package", plant.pk, asked.pk)
        form.add_error(None, "None of the plant's months lies in this period.")
    made = AuditPackage.objects.filter(plant=plant).defer("missing")
    return render(
        request, "audit/packages.html", {"section": "history", "form": form, "made": made}
    )


@require_safe
def package(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    found = get_object_or_404(AuditPackage, plant=plant, pk=pk)
    template = "audit/_package.html" if request.htmx else "audit/package.html"
    return render(request, template, {"section": "history", "package": found})


@require_safe
def download(request: PlantRequest, plant: Plant, pk: int) -> StreamingHttpResponse:
    found = get_object_or_404(AuditPackage, plant=plant, pk=pk, size__isnull=False)
    name = package_name(plant, found.first_day, found.last_day)
    return streamed(jobs.content_of(found), name, "application/zip", found.size)
