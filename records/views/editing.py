"""Adding, changing and removing a record."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse

from records.access import AnyPlant, PlantRequest, Right, needs, require
from records.declaration import Table
from records.forms import ReasonForm, RecordForm
from records.lookup import Lookup
from records.recording import recording_page
from records.services import reach_of_removal, remove_record, save_record
from records.views.base import back_or, lock_if_posted, table_named, table_page, unless_replaced


def _editable(request: PlantRequest, name: str, pk: int | None) -> tuple[Table[Any], Any]:
    table = table_named(name)
    require(request, table.editors)
    lock_if_posted(request)
    record = table.on_record(request.plant).filter(pk=pk).first()
    while successor := getattr(record, "replaced_by", None):
        record = successor
    return table, record and table.rows(request.plant).filter(pk=record.pk).first()


def _gone(request: PlantRequest, table: Table[Any]) -> HttpResponse:
    """Offers what was typed as a new record, since the one that was being edited is no more."""
    if request.method != "POST" or not table.can_add:
        raise Http404
    form = RecordForm(table, Lookup(request.plant), None, request.POST)
    message = (
        f"Someone removed this {table.noun} while you had it open. What you typed is below. "
        "Save it to add it again."
    )
    form.add_error(None, message)
    context = {"form": form, "action": table.url("add", request.plant)}
    return table_page(request, table, "form.html", context)


@needs(to_write=Right.ENTER)
@unless_replaced
@transaction.atomic
def edit(request: PlantRequest, plant: AnyPlant, name: str, pk: int | None = None) -> HttpResponse:
    table, stored = _editable(request, name, pk)
    if pk is not None and not stored:
        return _gone(request, table)
    if not (stored or table.can_add):
        raise Http404
    lookup = Lookup(plant)
    form = RecordForm(table, lookup, stored, request.POST, request.GET.dict())
    if form.is_valid():
        record = form.record
        try:
            if not stored or table.cells(record, lookup) != table.cells(stored, lookup):
                with recording_page(request, form.cleaned_data.get("reason", "")):
                    record = save_record(table, record, plant)
        except ValidationError as error:
            form.show(error)
        else:
            messages.success(request, f"Saved: {record}.")
            for notice in lookup.notices:
                messages.warning(request, notice)
            return back_or(request, table.url("detail", plant, record.pk))
    return table_page(request, table, "form.html", {"form": form, "record": stored})


@needs(to_write=Right.ENTER)
@transaction.atomic
def remove(request: PlantRequest, plant: AnyPlant, name: str, pk: int) -> HttpResponse:
    table, record = _editable(request, name, pk)
    if not (record and record.pk == pk and table.removal):
        raise Http404
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        title = str(record)
        try:
            with recording_page(request, form.cleaned_data["reason"]):
                remove_record(table, table.rows(plant).get(pk=pk), plant)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"{title} no longer counts. It stays in the history.")
            return back_or(request, table.url("list", plant))
    context = {"form": form, "record": record, "reach": reach_of_removal(record)}
    return table_page(request, table, "remove.html", context)
