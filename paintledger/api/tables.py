"""Every declared table's records: list, add, read, change and remove."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, ClassVar

from django.db import transaction
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import exceptions, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from paintledger.api.base import PlantView, Reason, Strict
from paintledger.api.columns import filter_serializer, filters_of, record_serializer
from records.declaration import Table
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.services import remove_record, save_record


class ReasonToRemove(Strict):
    reason = serializers.CharField(max_length=500, help_text="Kept in the history.")


class TableView(PlantView):
    table: ClassVar[Table[Any]]

    @cached_property
    def lookup(self) -> Lookup:
        return Lookup(self.plant)

    def get_serializer_context(self) -> dict[str, Any]:
        context = super().get_serializer_context()
        return context | {"lookup": context["plant"] and self.lookup}

    def save(self, stored: Any) -> Any:
        """As the table's form does it."""
        reason = self.asked(Reason)["reason"]
        serializer = self.get_serializer(data=self.request.data, partial=bool(stored))
        serializer.is_valid(raise_exception=True)
        table, values = self.table, serializer.validated_data
        for name in values.keys() & set(table.file_only):
            if not stored or values[name] != table.columns[name].value_of(stored):
                raise exceptions.ValidationError({name: "This is set on its own page."})
        record = table.draft(values, self.lookup, stored)
        table.check_on_page(record, stored)
        if stored and table.cells(record, self.lookup) == table.cells(stored, self.lookup):
            return stored
        with self.recording(reason):
            return save_record(table, record, self.plant)


class Records(TableView):
    filters: ClassVar[type[Strict]]

    def get(self, request: Request, code: str) -> Response:
        lookups = filters_of(self.table)
        wanted = {lookups[name][1]: value for name, value in self.asked(self.filters).items()}
        return self.page_of(self.table.rows(self.plant).filter(**wanted).order_by("pk"))

    @transaction.atomic
    def post(self, request: Request, code: str) -> Response:
        lock(Purpose.EDITING, self.plant.pk)
        return Response(self.get_serializer(self.save(None)).data, status.HTTP_201_CREATED)


class OneRecord(TableView):
    def get(self, request: Request, code: str, pk: int) -> Response:
        return Response(self.get_serializer(self._stored(pk)).data)

    @transaction.atomic
    def patch(self, request: Request, code: str, pk: int) -> Response:
        lock(Purpose.EDITING, self.plant.pk)
        return Response(self.get_serializer(self.save(self._stored(pk))).data)

    @transaction.atomic
    def delete(self, request: Request, code: str, pk: int) -> Response:
        lock(Purpose.EDITING, self.plant.pk)
        record = self._stored(pk)
        with self.recording(self.asked(ReasonToRemove)["reason"]):
            remove_record(self.table, record, self.plant)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _stored(self, pk: int) -> Any:
        if not (record := self.table.rows(self.plant).filter(pk=pk).first()):
            raise exceptions.NotFound(f"No {self.table.noun} on record has this id.")
        return record


def addresses(table: Table[Any]) -> Iterator[URLPattern]:
    row, filters = record_serializer(table), filter_serializer(table)

    def view(base: type[TableView], **methods: dict[str, Any] | None) -> Any:
        """The table's own subclass, with only the methods that are described."""
        offered = {
            method: extend_schema(
                operation_id=f"{table.name}_{about.pop('verb')}", tags=[table.title], **about
            )
            for method, about in methods.items()
            if about
        }
        attributes = {
            "__doc__": table.about,
            "table": table,
            "filters": filters,
            "to_write": table.editors,
            "serializer_class": row,
            "http_method_names": [*offered, "head"],
        }
        return extend_schema_view(**offered)(type(base.__name__, (base,), attributes))

    adding = {"verb": "add", "parameters": [Reason], "responses": {201: row}}
    records = view(
        Records,
        get={"verb": "list", "parameters": [filters], "responses": row(many=True)},
        post=adding if table.can_add else None,
    )
    record = view(
        OneRecord,
        get={"verb": "read"},
        patch={"verb": "change", "parameters": [Reason]},
        delete={"verb": "remove", "parameters": [ReasonToRemove]} if table.removal else None,
    )
    yield path(f"tables/{table.name}/", records.as_view(), name=f"{table.name}_records")
    yield path(f"tables/{table.name}/<int:pk>/", record.as_view(), name=f"{table.name}_record")
