"""A file on its way in: sent, checked, mended and confirmed."""

from typing import cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django_htmx.http import HttpResponseClientRedirect

from compliance import tasks
from compliance.importing import uploads
from compliance.importing.forms import MendForm, SendForm
from compliance.importing.report import WHOLE_PLANT, count_rows, notice_rows
from compliance.models import Upload, UploadState
from plants.access import administrators_only
from plants.models import Plant
from records.access import PlantRequest, Right, needs, require
from records.background import queue
from records.models import User

#: A table's file up to this many bytes is read while the user waits.
SMALL = 50_000


def send(request: HttpRequest, plant: Plant | None, form: SendForm) -> HttpResponse:
    table = form.cleaned_data["table"] if plant else WHOLE_PLANT
    user = cast(User, request.user)
    return _start(uploads.receive(plant, user, form.cleaned_data["file"], table))


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
def upload(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    found = get_object_or_404(Upload, plant=plant, pk=pk)
    if request.method == "POST" and found.user != request.user:
        require(request, uploads.right_needed(found.table))
    return _page(request, found, request.right)


@administrators_only
def new_plant(request: HttpRequest) -> HttpResponse:
    form = SendForm(None, *((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        return send(request, None, form)
    waiting = Upload.objects.filter(plant=None).exclude(state=UploadState.DONE)
    context = {"section": "plants", "form": form, "uploads": waiting.select_related("file", "user")}
    return render(request, "compliance/importing/new_plant.html", context)


@administrators_only
def new_plant_upload(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Upload, pk=pk)
    return redirect(found) if found.plant else _page(request, found, Right.MANAGE)


def _page(request: HttpRequest, found: Upload, right: Right) -> HttpResponse:
    context = {"section": "imports" if found.plant else "plants", "upload": found}
    is_polling = bool(getattr(request, "htmx", False))
    if found.is_busy:
        template = "_progress.html" if is_polling else "busy.html"
        return render(request, f"compliance/importing/{template}", context)
    if is_polling:
        return HttpResponseClientRedirect(request.path)
    if found.state == UploadState.DONE:
        return redirect(found.result) if found.result else _back_to_the_list(found)
    if "discard" in request.POST:
        uploads.discard(found)
        messages.info(request, f"Discarded: {found}. Nothing of it was stored.")
        return _back_to_the_list(found)
    if request.POST and request.POST.get("turn") != str(found.turn):
        messages.warning(request, "This file was checked again meanwhile. Here is how it stands.")
        return redirect(found)
    form = MendForm(found, right, request.POST or None)
    if form.is_valid():
        is_as_shown = not form.apply()
        is_confirmed = "confirm" in request.POST and found.state == UploadState.READY
        if is_confirmed and not is_as_shown:
            messages.info(request, "You changed how the file is read, so it was checked again.")
        state = UploadState.STORING if is_confirmed and is_as_shown else UploadState.CHECKING
        uploads.hand_over(found, state, cast(User, request.user))
        return _start(found)
    report = form.report
    shown = {
        "form": form,
        "report": report,
        "is_whole": found.table == WHOLE_PLANT,
        "counts": count_rows(report.counts),
        "notices": notice_rows(found.report.get("notices", [])),
    }
    return render(request, "compliance/importing/upload.html", context | shown)


def _start(found: Upload) -> HttpResponse:
    # A zip file or workbook holds far more than its size shows.
    weight = found.file.size * (1 if found.file.name.lower().endswith((".csv", ".txt")) else 4)
    if weight <= SMALL and found.table != WHOLE_PLANT:
        uploads.work(found.pk)
    else:
        queue(tasks.work_on_upload, found.pk)
    return redirect(found)


def _back_to_the_list(found: Upload) -> HttpResponse:
    return (
        redirect("compliance:imports", found.plant_id)
        if found.plant
        else redirect("new_plant_file")
    )
