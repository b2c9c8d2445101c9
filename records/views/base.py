"""What the pages of every table share."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.db import models
from django.http import Http404, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from records.access import AnyPlant, PlantRequest
from records.declaration import TABLES, Table
from records.locks import Purpose, lock
from records.models import Attachment
from records.views import exports


def unless_replaced(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Sends the visitor on, if the table has a hand-written page in this one's place."""

    @wraps(view)
    def page(request: PlantRequest, plant: AnyPlant, name: str, **record: int) -> HttpResponseBase:
        assert request.resolver_match
        table, wanted = table_named(name), str(request.resolver_match.url_name)
        if wanted not in table.own_pages or (wanted == "list" and exports.is_wanted(request)):
            return view(request, plant, name, **record)
        query = request.GET.urlencode()
        return redirect(table.url(wanted, plant, record.get("pk")) + (query and f"?{query}"))

    return page


def lock_if_posted(request: PlantRequest) -> None:
    """What is read after this cannot change between check and save. Call it in a transaction."""
    if request.method == "POST":
        lock(Purpose.EDITING, request.plant.pk)


def table_named(name: str) -> Table[Any]:
    try:
        return TABLES[name]
    except KeyError:
        raise Http404 from None


def find(request: PlantRequest, name: str, pk: int) -> tuple[Table[Any], Any]:
    table = table_named(name)
    return table, get_object_or_404(table.on_record(request.plant), pk=pk)


def table_page(
    request: PlantRequest, table: Table[Any], template: str, context: Mapping[str, Any]
) -> HttpResponse:
    """Renders `records/<table>/<template>` if the table has its own, else `records/<template>`."""
    shared = {
        "table": table,
        "section": table.section,
        "may_edit": request.right >= table.editors,
        "came_from": came_from(request),
    }
    templates = [f"records/{table.name}/{template}", f"records/{template}"]
    return render(request, templates, shared | dict(context))


def list_context(request: PlantRequest, table: Table[Any]) -> dict[str, Any]:
    """What a list needs to say how its address narrows it."""
    filters = [(key, value) for key in table.columns if (value := request.GET.get(key))]
    return {"filters": filters, "is_narrowed": bool(filters or request.GET.get("q"))}


def record_context(
    request: PlantRequest, table: Table[Any], record: models.Model
) -> dict[str, Any]:
    """What a record's heading and tabs need."""
    return {
        "table": table,
        "section": table.section,
        "record": record,
        "counts": table.rows(request.plant).filter(pk=record.pk).exists(),
        "attachment_count": Attachment.objects.of(record).count(),
        "may_edit": request.right >= table.editors,
    }


def came_from(request: PlantRequest) -> str:
    """The page that sent the user here, if it is one of ours."""
    wanted = request.GET.get("next", "")
    is_ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_ours else ""


def back_or(request: PlantRequest, url: str) -> HttpResponse:
    return HttpResponseRedirect(came_from(request) or url)
