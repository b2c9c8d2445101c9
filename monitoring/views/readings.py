"""Loading files of readings, and the record of those that were loaded."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from monitoring import tasks
from monitoring.chart.window import chart_query
from monitoring.forms import UploadForm
from monitoring.models import Monitor, ReadingImport, Upload
from monitoring.models.uploads import UNFINISHED
from monitoring.readings import services, uploads
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import Section
from records.forms import ReasonForm
from records.history import changes_of
from records.listing import page_of
from records.models import User
from records.recording import recording_page


@needs(to_write=Right.ENTER)
def imports(request: PlantRequest, plant: Plant) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        assert isinstance(request.user, User)
        received = uploads.receive(plant, request.user, form.cleaned_data["file"])
        tasks.queue(received)
        return redirect("monitoring:upload", plant.pk, received.pk)
    sent = Upload.objects.filter(plant=plant)
    context = {
        "section": Section.MONITORING,
        "form": form,
        "may_load": request.right >= Right.ENTER,
        "has_monitors": Monitor.objects.filter(plant=plant).exists(),
        # A refusal stays in view until another file has been sent.
        "uploads": sent.filter(Q(state__in=UNFINISHED) | Q(pk=sent.values("pk")[:1], result=None)),
        "page": page_of(request, ReadingImport.objects.filter(plant=plant)),
    }
    return render(request, "monitoring/imports.html", context)


@require_safe
def upload(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    found = get_object_or_404(Upload, plant=plant, pk=pk)
    if request.htmx and found.is_finished:
        return HttpResponseClientRedirect(request.path)
    if found.result_id:
        return redirect("monitoring:import", plant.pk, found.result_id)
    template = "monitoring/_progress.html" if request.htmx else "monitoring/upload.html"
    return render(request, template, {"section": Section.MONITORING, "upload": found})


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
