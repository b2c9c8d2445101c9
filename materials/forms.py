"""A formulation and its constituents, edited as one."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from materials import inputs
from materials.models import Constituent, Formulation, Material
from materials.pasting import filling
from materials.pasting.reading import Pasted, read_pasted
from plants.models import Plant
from records.declaration import TABLES
from records.forms import RecordForm, column_field, fingerprint
from records.lookup import Lookup
from rules.blends import blend_choices
from rules.hap_list import HapList

CONSTITUENT_COLUMNS = ("name", "cas", "weight_pct", "blend")
#: With four fields each, this many stay within what Django takes in one request.
MOST_CONSTITUENTS = 200
LONGEST_PASTE = 50_000
PREFIX = "constituents"


class ConstituentForm(forms.Form):
    """One row. If it is blank it has no `record`, which is also how a row is removed."""

    def __init__(self, *args: Any, lookup: Lookup, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.table, self.lookup = TABLES["constituents"], lookup
        self.record: Constituent | None = None
        for name in CONSTITUENT_COLUMNS:
            self.fields[name] = field = column_field(self.table.columns[name], lookup)
            field.required, field.help_text = False, ""
        choices = {"": "Not a blend", **dict(blend_choices())}
        # A file may have spelled a blend in its own way.
        own = self.data.get(self.add_prefix("blend")) or self.initial.get("blend", "")
        choices.setdefault(own, own)
        self.fields["blend"].widget = forms.Select(choices=choices.items())
        for each in self.fields.values():
            each.widget.attrs["aria-label"] = each.label

    def clean(self) -> None:
        if self.errors or not any(self.cleaned_data.values()):
            return
        values = {}
        for name in CONSTITUENT_COLUMNS:
            try:
                values[name] = self.table.columns[name].read(self.cleaned_data[name], self.lookup)
            except ValueError as error:
                self.add_error(name, str(error))
        if not self.errors:
            try:
                self.record = self.table.draft(values, self.lookup)
            except ValidationError as error:
                self.add_error(None, error)


ConstituentFormSet = forms.formset_factory(
    ConstituentForm, extra=2, max_num=MOST_CONSTITUENTS, validate_max=True
)


class Paste:
    """The box for a data sheet's table. `data` is what the form sent, with that table's rows."""

    def __init__(self, data: QueryDict, plant: Plant) -> None:
        self.data, self.text, self.error = data, data.get("pasted", "").strip("\r\n"), ""
        self.pasted: Pasted | None = None
        self.removed: list[str] = []
        #: A form that was sent for this is shown again, and not saved.
        self.is_used = "paste" in data or bool(self.text.strip())
        if len(self.text) > LONGEST_PASTE:
            self.error = f"This is over {LONGEST_PASTE:,} characters. Copy only the table."
        elif "paste" in data:
            self._read(plant)
        elif self.is_used:
            self.error = "This has not been read yet. Press one of the buttons below, or clear it."

    def _read(self, plant: Plant) -> None:
        pasted = read_pasted(self.text, Lookup(plant), HapList(inputs.haps(plant)))
        if not pasted.rows:
            self.error = (
                "No ingredient was found here. Each needs a name or CAS number, and a share."
            )
            return
        rows = filling.typed_rows(self.data, PREFIX, CONSTITUENT_COLUMNS, 2 * MOST_CONSTITUENTS)
        if self.data["paste"] == "replace":
            self.removed, rows = filling.replace_rows(rows, pasted), []
        if len(rows := rows + pasted.rows) > MOST_CONSTITUENTS:
            self.error = f"A formulation takes {MOST_CONSTITUENTS} constituents at most."
            return
        self.data, self.pasted, self.text = filling.with_rows(self.data, PREFIX, rows), pasted, ""


class FormulationForm(RecordForm[Formulation]):
    """`stored` is the formulation to correct. A new one starts as `suggested`, with `copied`."""

    def __init__(
        self,
        material: Material,
        lookup: Lookup,
        *,
        stored: Formulation | None = None,
        data: QueryDict | None = None,
        suggested: Mapping[str, str] | None = None,
        copied: Formulation | None = None,
    ) -> None:
        self.paste = Paste(data or QueryDict(), material.plant)
        data = self.paste.data
        super().__init__(TABLES["formulations"], lookup, stored, data, suggested)
        self.fields["material"] = forms.CharField(widget=forms.HiddenInput, disabled=True)
        self.initial["material"] = material.code
        source = stored or copied
        rows = list(source.constituents.values(*CONSTITUENT_COLUMNS)) if source else []
        if stored:
            self.initial["opened_on"] = fingerprint(self.initial["opened_on"], rows)
        self.is_overtaken = bool(
            stored and data and data.get("opened_on") != self["opened_on"].initial
        )
        self.rows = ConstituentFormSet(
            data or None,
            # A row that equals its initial values would not be validated.
            initial=None if data else [dict(row) for row in rows],
            prefix=PREFIX,
            form_kwargs={"lookup": lookup},
        )

    def is_valid(self) -> bool:
        return all([super().is_valid(), self.rows.is_valid(), not self.paste.is_used])

    @property
    def constituents(self) -> list[Constituent]:
        return [row.record for row in self.rows if row.record]
