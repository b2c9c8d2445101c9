"""Downloads of a list, and of a whole plant."""

from typing import Any

from django.contrib import messages
from django.db import models
from django.http import Http404, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.views.decorators.http import require_safe

from records import exporting, xlsx
from records.access import AnyPlant, PlantRequest
from records.declaration import ROW_ID, TABLES, Table
from records.downloads import CSV, streamed


def is_wanted(request: PlantRequest) -> bool:
    """Whether a list's address asks for a file, as the links of `records/_export.html` do."""
    return request.GET.get("export") in {"csv", "xlsx"}


def download(request: PlantRequest, export: exporting.Export) -> HttpResponseBase:
    name = f"{request.plant.code}-{export.name}"
    if request.GET["export"] == "csv":
        content = exporting.as_csv(export, for_excel=True)
        return streamed(content, f"{name}.csv", CSV)
    try:
        return xlsx.download(exporting.as_workbook(name, [export]), f"{name}.xlsx")
    except exporting.TooLargeError as error:
        messages.error(request, str(error))
        query = request.GET.copy()
        del query["export"]
        return HttpResponseRedirect(f"{request.path}?{query.urlencode()}")


def download_records(
    request: PlantRequest, table: Table[Any], records: models.QuerySet[Any]
) -> HttpResponseBase:
    with_ids = ROW_ID in table.extra_roles
    export = exporting.of_records(table, request.plant, records, with_ids=with_ids)
    return download(request, export)


@require_safe
def whole_plant(request: PlantRequest, plant: AnyPlant) -> HttpResponseBase:
    match request.GET.get("as", "zip"):
        case "zip":
            return streamed(exporting.plant_as_zip(plant), f"{plant.code}.zip", "application/zip")
        case "xlsx":
            try:
                return xlsx.download(exporting.plant_as_workbook(plant), f"{plant.code}.xlsx")
            except exporting.TooLargeError as error:
                messages.error(request, str(error))
                return HttpResponseRedirect(TABLES["plant"].url("detail", plant, plant.pk))
    raise Http404
