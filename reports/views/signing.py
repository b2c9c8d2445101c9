"""Reviewing and signing any kind of document."""

from typing import cast

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from plants.models import Plant
from records import xlsx
from records.access import PlantRequest, Right, needs
from records.background import queue
from records.models import User
from reports import drafts, tasks
from reports.documents import DOCUMENTS
from reports.signing.forms import SigningForm
from reports.signing.panel import Panel
from reports.views.drafts import start


@needs(to_read=Right.MANAGE)
@sensitive_post_parameters("password")
def sign(request: PlantRequest, plant: Plant, kind: str) -> HttpResponse:
    panel, user = _panel(request, plant, kind), cast(User, request.user)
    form = SigningForm(request.POST or None, user, panel.content, panel.next_version)
    if user.has_usable_password() and not panel.is_waiting and form.is_valid():
        rendering = drafts.ask_for(plant, kind, panel.content.subject, form.order())
        queue(tasks.render, rendering.pk)
        return redirect("reports:progress", plant.pk, rendering.pk)
    context = {"panel": panel, "form": form, "section": "reports"}
    return render(request, "reports/signing/sign.html", context)


# A draft changes no record, so whoever may read the plant may ask for one.
@needs(to_write=Right.READ)
@require_POST
def draft(request: PlantRequest, plant: Plant, kind: str) -> HttpResponse:
    return start(request, plant, kind, _panel(request, plant, kind).content.subject)


@require_safe
def tables(request: PlantRequest, plant: Plant, kind: str) -> FileResponse:
    """From the records as they stand. A signed version has its own."""
    content = _panel(request, plant, kind).content
    if not (workbook := DOCUMENTS[kind].workbook):
        raise Http404
    name = slugify(f"{plant.code} {DOCUMENTS[kind].named(content.subject)} tables draft")
    return xlsx.download(workbook(content, None), f"{name}.xlsx")


def _panel(request: PlantRequest, plant: Plant, kind: str) -> Panel:
    if kind not in DOCUMENTS:
        raise Http404
    try:
        return Panel(plant, kind, DOCUMENTS[kind].gather(plant, request.GET.get("subject", "")))
    except ValueError as error:
        raise Http404(str(error)) from None
