"""Asking for a draft, watching it being made, and downloading it."""

from io import BytesIO

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.text import slugify
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from plants.models import Plant
from records.access import PlantRequest
from records.background import queue
from reports import drafts, tasks
from reports.documents import DOCUMENTS
from reports.models import Rendering, Stage


def start(request: PlantRequest, plant: Plant, kind: str, subject: str) -> HttpResponse:
    """What a document's own view answers a request for its draft with."""
    rendering = drafts.ask_for(plant, kind, subject)
    queue(tasks.render, rendering.pk)
    if request.htmx:
        return _progress(request, plant, rendering)
    return redirect("reports:progress", plant.pk, rendering.pk)


@require_safe
def progress(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    rendering = get_object_or_404(Rendering.objects.defer("content"), plant=plant, pk=pk)
    if rendering.signed_id:
        url = reverse("reports:signed", args=[plant.pk, rendering.signed_id])
        return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    return _progress(request, plant, rendering)


@require_safe
def download(request: PlantRequest, plant: Plant, pk: int) -> FileResponse:
    rendering = get_object_or_404(Rendering, plant=plant, pk=pk, stage=Stage.READY, signed=None)
    name = slugify(f"{plant.code} {DOCUMENTS[rendering.kind].named(rendering.subject)} draft")
    content = BytesIO(rendering.content or b"")
    return FileResponse(content, as_attachment=True, filename=f"{name}.pdf")


def _progress(request: PlantRequest, plant: Plant, rendering: Rendering) -> HttpResponse:
    template = "reports/_progress.html" if request.htmx else "reports/progress.html"
    document = DOCUMENTS[rendering.kind]
    page = document.page(plant, rendering.subject)
    context = {"rendering": rendering, "title": document.named(rendering.subject), "page": page}
    return render(request, template, {**context, "plant": plant, "section": "reports"})
