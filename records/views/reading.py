"""A table's list, and a record's own page."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.db import models
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from records.access import AnyPlant, PlantRequest
from records.columns import Column
from records.declaration import TABLES, Table
from records.listing import Listing, listing, narrowed, page_of, shown
from records.lookup import Lookup
from records.views import exports
from records.views.base import (
    find,
    list_context,
    record_context,
    table_named,
    table_page,
    unless_replaced,
)

RELATED_SHOWN = 12


@dataclass(frozen=True)
class Related:
    """Another table's rows that name this record."""

    title: str
    listing: Listing
    count: int
    list_url: str
    add_url: str


@require_safe
@unless_replaced
def table_list(request: PlantRequest, plant: AnyPlant, name: str) -> HttpResponseBase:
    table, lookup = table_named(name), Lookup(plant)
    if exports.is_wanted(request):
        return exports.download_records(request, table, narrowed(table, request.GET, lookup))
    if isinstance(plant, table.model):
        return redirect(table.url("detail", plant, plant.pk))
    page = page_of(request, narrowed(table, request.GET, lookup))
    context = {
        "page": page,
        "listing": listing(table, page, lookup),
        **list_context(request, table),
    }
    return table_page(request, table, "list.html", context)


@require_safe
@unless_replaced
def detail(request: PlantRequest, plant: AnyPlant, name: str, pk: int) -> HttpResponse:
    table, record = find(request, name, pk)
    lookup = Lookup(plant)
    unused = table.unused_columns(lookup)
    context = {
        "values": shown(
            table, (c for c in table.columns.values() if c.name not in unused), record, lookup
        ),
        "related": list(related_to(request, record, lookup)),
    }
    return table_page(
        request, table, "detail.html", record_context(request, table, record) | context
    )


def related_to(request: PlantRequest, record: models.Model, lookup: Lookup) -> Iterator[Related]:
    """Its parts, even if it has none yet, and the other rows that name it."""
    for table in TABLES.values():
        for column in table.referring_columns(type(record)):
            if len(column.path) == 1:
                related = _related(request, table, column, record, lookup)
                if related.count or column.path == [table.owner]:
                    yield related


def _related(
    request: PlantRequest, table: Table[Any], column: Column, record: models.Model, lookup: Lookup
) -> Related:
    rows = table.rows(lookup.plant).filter(**{column.path[0]: record})
    naming = {column.name: column.cell.write(record, lookup)}
    add_url = f"{table.url('add', lookup.plant)}?{urlencode(naming | {'next': request.path})}"
    # Among records of its own kind, only the column says how they are related.
    how = f": each {column.label.lower()} this one" if isinstance(record, table.model) else ""
    return Related(
        title=table.title + how,
        listing=listing(table, rows[:RELATED_SHOWN], lookup, without=[column.name]),
        count=rows.count(),
        list_url=f"{table.url('list', lookup.plant)}?{urlencode(naming)}",
        add_url=add_url if table.can_add and request.right >= table.editors else "",
    )
