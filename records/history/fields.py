"""A row's fields in words and units."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import capfirst

from records.cells import Text, cell_for
from records.declaration import table_of
from records.fields import NumberField
from records.history.recalling import Recalled, Row, noun_of, references
from records.lookup import Lookup
from records.models import Attachment, Change

#: Finds a record's last row in the history, by a column and its value.
LastRow = Callable[[type[models.Model], str, Any], Row]


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str


class Wording:
    def __init__(self, recalled: Recalled, lookup: Lookup) -> None:
        self.recalled, self.lookup = recalled, lookup
        self._last_rows: dict[type[models.Model], list[Row]] = {}

    def differences(self, model: type[models.Model], before: Row, after: Row) -> list[Difference]:
        """Either row may be empty. A column that only one of two rows has is no difference."""
        old, new = self._told(model, before), self._told(model, after)
        labels = [label for label in old if label in new] if before and after else [*old, *new]
        found = (Difference(label, old.get(label, ""), new.get(label, "")) for label in labels)
        return [each for each in found if each.before != each.after]

    def _told(self, model: type[models.Model], row: Row) -> dict[str, str]:
        fields = {field.attname: field for field in model._meta.concrete_fields}
        told, units_told = {}, set()
        for column, field in fields.items():
            if column in row and field.editable and column not in {"id", "plant_id", "voided"}:
                text = self._show(field, row[column])
                if text and isinstance(field, NumberField):
                    unit_column, unit = self._unit(model, field, row)
                    text = f"{text}\N{NO-BREAK SPACE}{unit}".strip()
                    units_told.add(unit_column)
                told[column] = text
        # Columns that an upgrade has since renamed or dropped.
        former = {
            capfirst(column.replace("_", " ")): "" if value is None else str(value)
            for column, value in row.items()
            if column not in fields and not column.endswith("_id")
        }
        labels = {column: capfirst(str(fields[column].verbose_name)) for column in told}
        if model is Attachment and row:
            former["Attached to"] = self._name(row["table"], row["record_id"])
        return {
            labels[column]: told[column] for column in told if column not in units_told
        } | former

    def _show(self, field: "models.Field[Any, Any]", value: Any) -> str:
        if value in (None, ""):
            return ""
        if isinstance(field, models.ForeignKey):
            return self._name(field.target_field.model._meta.db_table, value)
        if isinstance(field, models.JSONField):
            return _outline(value)
        try:
            return _cell(field).show(field.to_python(value), self.lookup)
        except ValidationError:
            return str(value)

    def _name(self, table: str, pk: int) -> str:
        name = self.recalled.name((table, pk)) or f"an unknown {noun_of(table)}"
        return f"{name}, since deleted" if (table, pk) in self.recalled.deleted else name

    def _unit(
        self, model: type[models.Model], field: "models.Field[Any, Any]", row: Row
    ) -> tuple[str, str]:
        """The column that holds a number's unit, if the row has one, and that unit.

        It is in the label ("wet, g"), or beside the number, or with a record that the row names.
        A model whose units are elsewhere gives them by `history_units`.
        """
        given = getattr(model, "history_units", None)
        if given and (unit := given(row, self._last_row).get(field.name)):
            return "", unit
        if "," in str(field.verbose_name):
            return "", ""
        for column in (f"{field.name}_unit", f"{field.name.partition('_')[0]}_unit", "unit"):
            if column in row:
                return column, row[column] or ""
        named = (self.recalled.rows.get(key, {}) for _, key in references(model, row))
        return "", next((other["unit"] for other in named if other.get("unit")), "")

    def _last_row(self, model: type[models.Model], column: str, value: Any) -> Row:
        """The plant's record with that value, as it last stood. It may since have been deleted."""
        if model not in self._last_rows:
            changes = Change.objects.filter(
                plant_id=self.lookup.plant.pk, table=model._meta.db_table
            )
            rows = changes.order_by("-id").values_list("after", "before")
            self._last_rows[model] = [after or before or {} for after, before in rows]
        return next((row for row in self._last_rows[model] if row.get(column) == value), {})


def _outline(value: Any) -> str:
    """Nested values as a phrase, without the parts that are empty."""
    if isinstance(value, list):
        return ", ".join(map(_outline, value))
    if not isinstance(value, dict):
        return str(value)
    return "; ".join(
        f"{key} ({_outline(part)})" if isinstance(part, dict) else f"{key}: {_outline(part)}"
        for key, part in value.items()
        if part not in (None, "", [], {})
    )


@cache
def _cell(field: "models.Field[Any, Any]") -> Text:
    table = table_of(field.model)
    columns = table.columns.values() if table else ()
    return next((column.cell for column in columns if column.field is field), cell_for(field))
