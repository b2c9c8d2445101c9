"""The files of readings that were loaded, and voiding one."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from monitoring.chart.window import chart_query
from monitoring.models import Monitor, ReadingImport
from monitoring.readings import services
from plants.models import Plant
from records.access import PlantRequest, Right
from records.declaration import Section
from records.forms import ReasonForm
from records.history import changes_of
from records.listing import page_of
from records.models import Import
from records.recording import recording_page


@require_safe
def imports(request: PlantRequest, plant: Plant) -> HttpResponse:
    context = {
        "section": Section.MONITORING,
        "may_load": request.right >= Right.ENTER,
        "has_monitors": Monitor.objects.filter(plant=plant).exists(),
        "page": page_of(request, ReadingImport.objects.filter(plant=plant)),
    }
    return render(request, "monitoring/imports.html", context)


def reading_import(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    source = get_object_or_404(ReadingImport, plant=plant, pk=pk)
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        reason = form.cleaned_data["reason"]
        try:
            with recording_page(request, reason):
                services.void(source, reason)
        except ValidationError as error:
            messages.warning(request, error.message)
        return redirect(request.path)
    changes = changes_of(source, plant)
    context = {
        "section": Section.MONITORING,
        "source": source,
        "form": form,
        "made": Import.objects.filter(plant_id=plant.pk).behind(source).first(),
        "may_void": request.right >= Right.MANAGE and source.added and not source.voided,
        "loading": changes.last(),
        "voiding": changes.first() if source.voided else None,
        "monitors": services.monitors_of(source),
        "query": source.first
        and source.last
        and chart_query(source.first, source.last, plant.tzinfo),
        "voided_under": services.voided_under(source),
        "overlapping": services.overlapping(source),
    }
    return render(request, "monitoring/import.html", context)
