"""The record of imports, their originals, and undoing one."""

from typing import cast

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import OuterRef, Subquery
from django.http import Http404, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from compliance.importing.forms import SendForm
from compliance.importing.report import count_rows, notice_rows, title_of
from compliance.models import Upload, UploadState
from compliance.preview import preview
from compliance.views.uploads import send
from materials.grid.layout import month_to_enter
from plants.models import Plant
from records import originals, undoing
from records.access import PlantRequest, Right, needs
from records.forms import ReasonForm
from records.history import describe
from records.listing import page_of
from records.models import Change, FileShape, Import, User
from records.recording import recording_page

SECTION = "imports"


@needs(to_write=Right.ENTER)
def imports(request: PlantRequest, plant: Plant) -> HttpResponse:
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = SendForm(request.right, *sent, initial={"table": request.GET.get("table")})
    if form.is_valid():
        return send(request, plant, form)
    maker = Change.objects.filter(pk=OuterRef("first_change")).values("user_name")
    made = Import.objects.filter(plant_id=plant.pk).defer("notices").annotate(by=Subquery(maker))
    page = page_of(request, made)
    waiting = Upload.objects.filter(plant=plant).exclude(state=UploadState.DONE).defer("report")
    context = {
        "section": SECTION,
        "form": form,
        "month": month_to_enter(plant),
        "uploads": waiting.select_related("file", "user"),
        "page": page,
        "rows": [(each, _holds(each), _rows_written(each)) for each in page],
    }
    return render(request, "compliance/importing/imports.html", context)


@require_safe
def detail(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    made = get_object_or_404(Import, plant_id=plant.pk, pk=pk)
    page = page_of(request, made.changes().exclude(table=FileShape._meta.db_table).order_by("pk"))
    context = {
        "section": SECTION,
        "made": made,
        "holds": _holds(made),
        "making": made.history().last(),
        "undoing": made.undone_at and made.history().first(),
        "may_undo": undoing.may_undo(made, cast(User, request.user), request.right),
        "counts": count_rows(made.counts),
        "notices": notice_rows(made.notices),
        "page": page,
        "entries": describe(page, plant),
    }
    return render(request, "compliance/importing/import.html", context)


@require_safe
def original(request: PlantRequest, plant: Plant, pk: int) -> StreamingHttpResponse:
    if not (file := get_object_or_404(Import, plant_id=plant.pk, pk=pk).file):
        raise Http404
    return originals.download(file)


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
def undo(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    made = get_object_or_404(Import, plant_id=plant.pk, pk=pk)
    if not undoing.may_undo(made, cast(User, request.user), request.right):
        raise PermissionDenied(undoing.WHO_MAY)
    form, notes = ReasonForm(request.POST or None), list[str]()
    context = {"section": SECTION, "made": made, "form": form, "counts": count_rows(made.counts)}
    try:
        effects = preview(plant, lambda: notes.extend(undoing.undo(made, plant, "Preview")))
        is_as_shown = request.POST.get("reviewed") == effects.fingerprint
        context |= {
            "preview": effects,
            "notes": notes,
            "has_moved": request.POST and not is_as_shown,
        }
        if is_as_shown and form.is_valid():
            with recording_page(request, form.cleaned_data["reason"]):
                undoing.undo(made, plant, form.cleaned_data["reason"])
            messages.success(request, " ".join([f"Undone: the import of {made}.", *notes]))
            return redirect(made)
    except ValidationError as error:
        context["refusals"] = error.messages
    return render(request, "compliance/importing/undo.html", context)


def _holds(made: Import) -> str:
    return title_of(made.table) if made.table else "The whole plant"


def _rows_written(made: Import) -> int:
    return sum(
        did.get(w, 0) for did in made.counts.values() for w in ("added", "changed", "removed")
    )
