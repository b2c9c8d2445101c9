"""Who changed what: for one record, and for a whole plant."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from records.access import AnyPlant, PlantRequest
from records.history import changes_of, describe
from records.listing import page_of
from records.models import Change
from records.views.base import find, record_context, table_page


@require_safe
def record_history(request: PlantRequest, plant: AnyPlant, name: str, pk: int) -> HttpResponse:
    table, record = find(request, name, pk)
    page = page_of(request, changes_of(record, plant))
    context = {"page": page, "entries": describe(page, plant)}
    return table_page(
        request, table, "history.html", record_context(request, table, record) | context
    )


@require_safe
def plant_history(request: PlantRequest, plant: AnyPlant) -> HttpResponse:
    page = page_of(request, Change.objects.filter(plant_id=plant.pk))
    context = {"section": "history", "page": page, "entries": describe(page, plant)}
    return render(request, "records/plant_history.html", context)
