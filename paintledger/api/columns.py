"""A table's declaration as serializers: one for its records, and one for its filters."""

from typing import Any

from django.db import models
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from paintledger.api.base import Spelled, Strict
from records import cells
from records.columns import Column
from records.declaration import Table

#: With a column's name before them, the filters for a range. Both ends are included.
RANGE_ENDS = {"_from": "gte", "_through": "lte"}
_ORDERED = (cells.Number, cells.Day, cells.Month, cells.Instant)


class CellField(Spelled):
    """Reads what a form's field or a file's cell may hold. A blank is null."""

    def __init__(self, column: Column, **options: Any) -> None:
        super().__init__(**options)
        self.column = column

    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, bool):
            return "yes" if data else "no"
        return super().to_internal_value(data)

    def read(self, text: str) -> Any:
        return self.column.read(text, self.context["lookup"])

    def get_attribute(self, instance: Any) -> Any:
        value = self.column.value_of(instance)
        return None if value == "" else value

    def to_representation(self, value: Any) -> Any:
        cell, lookup = self.column.cell, self.context["lookup"]
        if isinstance(cell, cells.Instant):
            return value.astimezone(lookup.plant.tzinfo).isoformat()
        return value if isinstance(cell, cells.Flag) else cell.write(value, lookup)


def record_serializer(table: Table[Any]) -> type[Strict]:
    fields: dict[str, Any] = {"id": serializers.IntegerField(read_only=True)}
    for name, column in table.columns.items():
        is_optional = not column.required
        fields[name] = _field(
            column, required=column.required, allow_null=is_optional, allow_blank=is_optional
        )
    return type(f"{_camel(table.name)}Row", (Strict,), fields)


def filter_serializer(table: Table[Any]) -> type[Strict]:
    fields = {
        name: _field(column, required=False) for name, (column, _) in filters_of(table).items()
    }
    return type(f"{_camel(table.name)}Filter", (Strict,), fields)


def filters_of(table: Table[Any]) -> dict[str, tuple[Column, str]]:
    """By a filter's name: its column, and its lookup in the database."""
    filters = {}
    for name, column in table.columns.items():
        ends = RANGE_ENDS if isinstance(column.cell, _ORDERED) else {}
        is_text = isinstance(column.field, models.CharField | models.TextField)
        for ending, lookup in {"": "iexact" if is_text else "exact", **ends}.items():
            filters[name + ending] = column, "__".join([*column.path, lookup])
    return filters


def _field(column: Column, **options: Any) -> CellField:
    kind = extend_schema_field(_schema(column.cell))(type("Cell", (CellField,), {}))
    about = " ".join(filter(None, [f"{column.label}.", str(column.field.help_text)]))
    field: CellField = kind(column, help_text=about, **options)
    return field


def _schema(cell: cells.Text) -> dict[str, Any]:
    if isinstance(cell, cells.Choice):
        return {"type": "string", "enum": list(cell.labels)}
    forms: dict[type, dict[str, Any]] = {
        cells.Flag: {"type": "boolean"},
        cells.Number: {"type": "string", "format": "decimal", "example": "12.5"},
        cells.Day: {"type": "string", "format": "date"},
        cells.Month: {"type": "string", "example": "2026-03"},
        cells.Instant: {"type": "string", "format": "date-time"},
    }
    return next(
        (dict(form) for kind, form in forms.items() if isinstance(cell, kind)), {"type": "string"}
    )


def _camel(name: str) -> str:
    return name.title().replace("_", "")
