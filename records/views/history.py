"""Who changed what: for one record and for a whole plant. Deleted records, and their return."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import models
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from records import xlsx
from records.access import AnyPlant, PlantRequest, Right, needs
from records.declaration import url_of
from records.downloads import CSV, streamed
from records.forms import ReasonForm
from records.history import changes_in, changes_of, describe, exporting, restoring
from records.history.filters import HistoryFilter
from records.history.finding import removals
from records.listing import page_of
from records.models import Change
from records.recording import recording_page
from records.views.base import find, record_context, table_page


@require_safe
def record_history(request: PlantRequest, plant: AnyPlant, name: str, pk: int) -> HttpResponseBase:
    table, record = find(request, name, pk)
    form = HistoryFilter(request.GET, changes_of(record, plant), plant)
    return _export(request, form) or table_page(
        request,
        table,
        "history.html",
        record_context(request, table, record) | _shown(request, form),
    )


@require_safe
def plant_history(request: PlantRequest, plant: AnyPlant) -> HttpResponseBase:
    form = HistoryFilter(request.GET, changes_in(plant), plant)
    return _export(request, form) or render(
        request, "records/plant_history.html", {"section": "history"} | _shown(request, form)
    )


@require_safe
def deleted(request: PlantRequest, plant: AnyPlant) -> HttpResponseBase:
    form = HistoryFilter(request.GET, removals(plant), plant)
    return _export(request, form) or render(
        request, "records/deleted.html", {"section": "history"} | _shown(request, form)
    )


@needs(to_read=Right.MANAGE)
def restore(request: PlantRequest, plant: AnyPlant, pk: int) -> HttpResponse:
    removal = get_object_or_404(changes_in(plant), pk=pk)
    if not _restorable(request, [removal]):
        messages.warning(request, "There is nothing to restore. Someone may already have done so.")
        return redirect("records:deleted", plant.pk)
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        try:
            with recording_page(request, form.cleaned_data["reason"]):
                record = restoring.restore(removal, plant)
        except ValidationError as error:
            form.add_error(None, error.messages)
        else:
            messages.success(request, f"Restored: {record}.")
            return redirect(url_of(record, plant))
    entries = describe([removal, *restoring.parts_of(removal, plant)], plant)
    context = {"section": "history", "form": form, "entry": entries[0], "entries": entries}
    return render(request, "records/restore.html", context)


def _shown(request: PlantRequest, form: HistoryFilter) -> dict[str, Any]:
    page = page_of(request, form.matching())
    return {
        "filter": form,
        "page": page,
        "entries": describe(page, request.plant),
        "restorable": _restorable(request, list(page)),
        "fits_a_workbook": page.paginator.count <= exporting.MOST_IN_A_WORKBOOK,
    }


def _restorable(request: PlantRequest, changes: list[Change]) -> set[int]:
    if request.right < Right.MANAGE:
        return set()
    ids = [change.pk for change in changes if restoring.restoring_table(change)]
    return set(removals(request.plant).filter(pk__in=ids).values_list("pk", flat=True))


def _export(request: PlantRequest, form: HistoryFilter) -> HttpResponseBase | None:
    """Every page of what the filter shows, as a file, if one is asked for."""
    wanted = request.GET.get("export")
    if not (wanted and form.is_valid()):
        return None
    changes: models.QuerySet[Change] = form.matching()
    if wanted == "xlsx":
        if changes.count() <= exporting.MOST_IN_A_WORKBOOK:
            return xlsx.download(exporting.workbook(changes, request.plant), "history.xlsx")
        messages.warning(request, "That is too much for a workbook. Narrow it, or take the CSV.")
        return None
    return streamed(exporting.as_csv(changes, request.plant), "history.csv", CSV)
