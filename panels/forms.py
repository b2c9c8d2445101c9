"""The small forms of a worksheet. They read their fields as a file's cells are read."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict

from materials.models import Material
from panels.models import PerformanceTest
from records.declaration import TABLES, Table
from records.forms import DraftingForm, column_field
from records.lookup import Lookup
from rules.reduction.reduce import PANEL_KINDS
from rules.reduction.terms import methods_for
from rules.terms import MaterialRole, ResultUnit, TestKind


class CellsForm(DraftingForm):
    """Some columns of one record. When it is valid, `record` is the draft."""

    record: Any

    def __init__(
        self, table: Table[Any], columns: Iterable[str], lookup: Lookup, **options: Any
    ) -> None:
        super().__init__(use_required_attribute=False, **options)
        self.table, self.lookup = table, lookup
        self.fields = {name: column_field(table.columns[name], lookup) for name in columns}

    def draft(self, values: dict[str, Any]) -> Any:
        raise NotImplementedError

    def clean(self) -> None:
        values = {}
        for name, text in list(self.cleaned_data.items()):
            try:
                values[name] = self.table.columns[name].read(text, self.lookup)
            except ValueError as error:
                self.add_error(name, str(error))
        if not self.errors:
            try:
                self.record = self.draft(values)
            except ValidationError as error:
                self.show(error)


class DetailsForm(CellsForm):
    """The test's own columns, laid over `test`."""

    def __init__(
        self,
        test: PerformanceTest,
        columns: Iterable[str],
        lookup: Lookup,
        data: QueryDict | None = None,
    ) -> None:
        super().__init__(TABLES["tests"], columns, lookup, data=data)
        self.test, kind = test, TestKind(test.kind)
        self.initial = {name: self.table.columns[name].edit(test, lookup) for name in self.fields}
        self._offer("method", methods_for(kind))
        materials = lookup.all(Material)
        self._offer("representative", (m.code for m in materials if m.role == MaterialRole.COATING))
        if kind == TestKind.BOOTH_PANEL:
            self._offer("result_unit", (ResultUnit.KG_PER_KG, ResultUnit.PERCENT))
        for name in self.fields.keys() & {"operation", "zone", "device"}:
            self.fields[name].required, self.fields[name].help_text = True, ""
        if "result" in self.fields and kind not in PANEL_KINDS:
            self.fields["result"].label = "Reported result, %"
            if kind == TestKind.ENCLOSURE:
                self.fields["result"].help_text = "100 if the report found the criteria met."

    def draft(self, values: dict[str, Any]) -> Any:
        record = self.table.draft(values, self.lookup, self.test)
        self.table.check_on_page(record, self.test)
        return record

    def _offer(self, name: str, values: Iterable[str]) -> None:
        if name in self.fields:
            wanted, widget = {"", self.initial[name], *values}, self.fields[name].widget
            widget.choices = [choice for choice in widget.choices if choice[0] in wanted]


class RowForm(CellsForm):
    """One row of raw data. It corrects the stored row of the same name, if there is one."""

    def __init__(
        self,
        table: Table[Any],
        columns: Iterable[str],
        lookup: Lookup,
        *,
        test: PerformanceTest,
        stored: Mapping[Any, Any],
        **options: Any,
    ) -> None:
        super().__init__(table, columns, lookup, **options)
        self.test, self.stored = test, stored

    def draft(self, values: dict[str, Any]) -> Any:
        values = {**values, "test": self.test}
        return self.table.draft(values, self.lookup, self.stored.get(self.table.key_from(values)))

    def typed(self) -> dict[str, str]:
        return {field.name: (field.value() or "").strip() for field in self}
