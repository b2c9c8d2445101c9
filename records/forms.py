"""A table's form, made from its declaration, and the small forms that every record has."""

import hashlib
from collections.abc import Mapping
from datetime import date
from typing import Any, Generic

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.forms.renderers import TemplatesSetting
from django.http import QueryDict
from django.template.defaultfilters import filesizeformat

from records import spellings
from records.columns import Column
from records.declaration import Record, Table
from records.lookup import Lookup
from records.spellings.units import typed_with_unit

LARGEST_ATTACHMENT = 25 * 1024 * 1024


class StyledField(forms.BoundField):
    """Gives each widget its Bootstrap class."""

    @property
    def is_optional(self) -> bool:
        """A list without a blank choice always has an answer, so it is not marked optional."""
        choices = getattr(self.field.widget, "choices", [("", "")])
        return not self.field.required and any(value == "" for value, _ in choices)

    def build_widget_attrs(
        self, attrs: dict[str, Any], widget: forms.Widget | None = None
    ) -> dict[str, Any]:
        widget = widget or self.field.widget
        if isinstance(widget, forms.CheckboxInput | forms.RadioSelect):
            style = "form-check-input"
        else:
            style = "form-select" if isinstance(widget, forms.Select) else "form-control"
        classes = [widget.attrs.get("class", ""), style, "is-invalid" if self.errors else ""]
        return {**super().build_widget_attrs(attrs, widget), "class": " ".join(classes).strip()}


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = StyledField


def reason_field(*, required: bool = False) -> forms.CharField:
    return forms.CharField(
        label="Reason", required=required, max_length=500, help_text="Kept in the history."
    )


class CellField(forms.CharField):
    """A browser sends every line break as CR LF, which is no change to the text."""

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.to_python(initial), data)


def column_field(column: Column, lookup: Lookup) -> forms.CharField:
    """A field that holds the text which `column.read` reads."""
    return CellField(
        label=column.label,
        help_text=column.field.help_text,
        required=column.required,
        widget=column.cell.widget(lookup),
    )


def fingerprint(*parts: object) -> str:
    """Tells whether what a form was opened on is still what is stored."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


class DraftingForm(forms.Form):
    """Its record is checked by a table, whose errors may name columns that it does not have."""

    def show(self, error: ValidationError) -> None:
        """Puts each message beside its field, or on top if the form has no such field."""
        for name, errors in error.update_error_dict({}).items():
            self.add_error(name if name in self.fields else NON_FIELD_ERRORS, errors)


class RecordForm(DraftingForm, Generic[Record]):
    """Reads its fields as a file's cells are read. When it is valid, `record` is the draft."""

    record: Record

    def __init__(
        self,
        table: Table[Record],
        lookup: Lookup,
        stored: Record | None = None,
        data: QueryDict | None = None,
        suggested: Mapping[str, str] | None = None,
        prefix: str | None = None,
    ) -> None:
        super().__init__(data.copy() if data else None, prefix=prefix)
        self.table, self.lookup, self.stored = table, lookup, stored
        left_out = {*table.file_only, *table.unused_columns(lookup)}
        self.columns = [c for name, c in table.columns.items() if name not in left_out]
        self._take_typed_units()
        shown = stored or table.blank(lookup.plant)
        for column in self.columns:
            self.fields[column.name] = column_field(column, lookup)
            self.initial[column.name] = column.edit(shown, lookup)
        if stored:
            self.fields["reason"] = reason_field()
            self.fields["opened_on"] = forms.CharField(widget=forms.HiddenInput, required=False)
            self.initial["opened_on"] = fingerprint(table.cells(stored, lookup))
        elif suggested:
            self.initial.update({n: suggested[n] for n in table.columns if n in suggested})

    def clean(self) -> None:
        if self.stored:
            self._refuse_if_overtaken(self.stored)
        values = {}
        for column in self.columns:
            if column.name not in self.errors:
                try:
                    values[column.name] = self._value(column)
                except ValueError as error:
                    self.add_error(column.name, str(error))
        if not self.errors:
            try:
                self.record = self.table.draft(values, self.lookup, self.stored)
                self.table.check_on_page(self.record, self.stored)
            except ValidationError as error:
                self.show(error)

    def _take_typed_units(self) -> None:
        data: Any = self.data
        for names in self.table.unit_columns.items():
            number, unit = map(self.add_prefix, names)
            if number in data and unit in data:
                data[number], data[unit] = typed_with_unit(data[number], data[unit])

    def _value(self, column: Column) -> Any:
        # An untouched field keeps its value: a time's box drops the seconds and the offset.
        if self.stored and column.name not in self.changed_data:
            return column.value_of(self.stored)
        return column.read(self.cleaned_data[column.name], self.lookup)

    def _refuse_if_overtaken(self, stored: Record) -> None:
        if self.cleaned_data["opened_on"] == self.initial["opened_on"]:
            return
        self.data[self.add_prefix("opened_on")] = self.initial["opened_on"]  # type: ignore[index]
        message = (
            f"Someone changed this {self.table.noun} while you had it open. What you typed is "
            "below, with the stored value beside each field that differs. Save again to keep yours."
        )
        self.add_error(None, message)
        for column in self.columns:
            if column.name in self.changed_data:
                self.add_error(column.name, f"Now: {column.show(stored, self.lookup) or 'blank'}.")


class DayField(forms.DateField):
    widget = forms.TextInput({"type": "date"})

    def to_python(self, value: Any) -> date | None:
        try:
            return spellings.read_date(value) if value else None
        except ValueError as error:
            raise ValidationError(str(error)) from None


class PeriodForm(forms.Form):
    first_day = DayField(label="From")
    last_day = DayField(label="Through")

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_day"), self.cleaned_data.get("last_day")
        if first and last and last < first:
            self.add_error("last_day", "The last day comes before the first.")


class ReasonForm(forms.Form):
    reason = reason_field(required=True)


class AttachmentForm(forms.Form):
    file = forms.FileField(max_length=255)
    description = forms.CharField(
        label="What it is",
        required=False,
        max_length=255,
        help_text="Such as a data sheet, a tester's report or an agency's letter.",
    )

    def clean_file(self) -> Any:
        upload = self.cleaned_data["file"]
        if upload.size > LARGEST_ATTACHMENT:
            raise ValidationError(f"A file can be {filesizeformat(LARGEST_ATTACHMENT)} at most.")
        return upload
