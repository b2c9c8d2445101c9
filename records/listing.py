"""A table's records as the rows of a page."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import reduce
from operator import or_
from typing import Any

from django.core.paginator import Page, Paginator
from django.db import models
from django.db.models import Q
from django.http import HttpRequest, QueryDict

from records.cells import Number, Reference
from records.columns import Column
from records.declaration import Table, url_of
from records.lookup import Lookup

PAGE_SIZE = 50


@dataclass(frozen=True)
class Shown:
    """One value, ready for a page."""

    label: str
    text: str
    url: str
    is_number: bool
    #: A date or a time, which reads badly over several lines.
    is_date: bool = False


@dataclass(frozen=True)
class Listing:
    table: Table[Any]
    headings: list[Shown]
    rows: list[tuple[str, list[Shown]]]


def show(column: Column, record: models.Model, lookup: Lookup, unit: str = "") -> Shown:
    value = column.value_of(record)
    url = url_of(value, lookup.plant) if isinstance(value, models.Model) else ""
    text = column.show(record, lookup)
    if text and unit:
        text = f"{text} {unit}"
    return Shown(column.label, text, url, isinstance(column.cell, Number), isinstance(value, date))


def shown(
    table: Table[Any], columns: Iterable[Column], record: models.Model, lookup: Lookup
) -> list[Shown]:
    units = table.implied_units(record)
    return [show(column, record, lookup, units.get(column.name, "")) for column in columns]


def listing(
    table: Table[Any], records: Iterable[models.Model], lookup: Lookup, without: Iterable[str] = ()
) -> Listing:
    hidden = set(without)
    columns = [table.columns[name] for name in table.listed or table.columns if name not in hidden]
    rows = [(record.pk, shown(table, columns, record, lookup)) for record in records]
    # A column that is blank all the way down only squeezes the others. The first is the link.
    kept = [n for n in range(len(columns)) if not n or any(cells[n].text for _, cells in rows)]
    return Listing(
        table,
        [Shown(columns[n].label, "", "", isinstance(columns[n].cell, Number)) for n in kept],
        [(table.url("detail", lookup.plant, pk), [cells[n] for n in kept]) for pk, cells in rows],
    )


def narrowed(table: Table[Any], query: QueryDict, lookup: Lookup) -> models.QuerySet[Any]:
    """The rows that hold each word of `q`, and match each column that the query names."""
    rows = table.rows(lookup.plant)
    for word in query.get("q", "").replace("\0", "").split():
        rows = rows.filter(reduce(or_, (_holds(column, word) for column in table.columns.values())))
    for name, column in table.columns.items():
        if text := query.get(name, "").replace("\0", ""):
            try:
                rows = rows.filter(**{"__".join(column.path): column.read(text, lookup)})
            except ValueError:
                return rows.none()
    return rows


def _holds(column: Column, word: str) -> Q:
    path = "__".join(column.path)
    if not isinstance(column.cell, Reference):
        return Q(**{f"{path}__icontains": word})
    names = {field.name for field in column.cell.model._meta.fields} & {"code", "name"}
    return reduce(or_, (Q(**{f"{path}__{name}__icontains": word}) for name in sorted(names)))


def page_of(request: HttpRequest, rows: models.QuerySet[Any]) -> Page[Any]:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))
