from collections.abc import Sequence
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from compliance.deviations.entries import Entry
from compliance.deviations.writing import texts_of
from compliance.models.writing import CAUSE_AND_ACTIONS
from records.declaration import TABLES
from records.fields import NOT_NEGATIVE
from records.forms import DayField, PeriodForm, column_field, fingerprint
from records.lookup import Lookup
from rules.deviations.terms import DeviationKind
from rules.terms import CauseCategory, QuantityUnit


class FilterForm(PeriodForm):
    first_day = DayField(label="From", required=False)
    last_day = DayField(label="Through", required=False)
    kind = forms.ChoiceField(choices=[("", "Every kind"), *DeviationKind.choices()], required=False)

    def __init__(self, data: QueryDict, *, has_facility: bool) -> None:
        super().__init__(data)
        if not has_facility:
            kind = cast(forms.ChoiceField, self.fields["kind"])
            choices = cast(list[tuple[str, str]], kind.choices)
            kind.choices = [each for each in choices if each[0] != DeviationKind.VOC_RATE]


class GuardedForm(forms.Form):
    """Refuses once if what it was opened on has changed, and keeps what was typed."""

    opened_on = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: QueryDict, stored: object) -> None:
        super().__init__(data.copy() if data else None, initial={"opened_on": fingerprint(stored)})

    def clean(self) -> None:
        if self.cleaned_data.get("opened_on") != self.initial["opened_on"]:
            self.data["opened_on"] = self.initial["opened_on"]  # type: ignore[index]
            self.add_error(
                None,
                "This changed while you had it open. What is stored now is shown above, and what "
                "you typed is below. Save again to keep yours.",
            )


class ExplanationForm(GuardedForm):
    """For one deviation it starts from what is written. For several, a blank changes nothing."""

    def __init__(self, data: QueryDict, chosen: Sequence[Entry]) -> None:
        self._stored = [texts_of(entry.account) for entry in chosen]
        super().__init__(data, self._stored)
        columns, lookup = TABLES["explanations"].columns, Lookup(chosen[0].plant)
        for name in CAUSE_AND_ACTIONS:
            self.fields[name] = column_field(columns[name], lookup)
        self.fields["cause_category"] = forms.ChoiceField(
            label="Kind of cause", choices=[("", "—"), *CauseCategory.choices()]
        )
        self.fields["cause"].help_text = "Optional only if the cause is unknown."
        if len(chosen) == 1:
            self.initial.update(self._stored[0])

    def clean(self) -> None:
        super().clean()
        category = self.cleaned_data.get("cause_category")
        is_said = all((stored | self.texts)["cause"] for stored in self._stored)
        if category and category != CauseCategory.UNKNOWN and not is_said:
            self.add_error("cause", "Say what caused it, or choose “Unknown cause”.")

    @property
    def texts(self) -> dict[str, str]:
        typed = {n: self.cleaned_data.get(n, "").replace("\r\n", "\n") for n in CAUSE_AND_ACTIONS}
        return {name: text for name, text in typed.items() if text or len(self._stored) == 1}


class EstimateForm(GuardedForm):
    def __init__(self, data: QueryDict, entry: Entry) -> None:
        table, lookup = TABLES["estimates"], Lookup(entry.plant)
        self._lookup = lookup
        self._columns = {n: c for n, c in table.columns.items() if n not in table.file_only}
        earlier = entry.replacement or (entry.estimates[-1] if entry.estimates else None)
        super().__init__(data, (entry.facts.span, earlier and table.cells(earlier, lookup)))
        self.initial["unit"] = QuantityUnit.KG if entry.plant.is_metric else QuantityUnit.LB
        for name, column in self._columns.items():
            self.fields[name] = column_field(column, lookup)
            if earlier:
                self.initial[name] = column.edit(earlier, lookup)

    def clean_quantity(self) -> Decimal:
        quantity: Decimal = self._read("quantity")
        NOT_NEGATIVE(quantity)
        return quantity

    def clean_unit(self) -> str:
        return str(self._read("unit"))

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self._columns}

    def _read(self, name: str) -> Any:
        try:
            return self._columns[name].read(self.cleaned_data[name], self._lookup)
        except ValueError as error:
            raise ValidationError(str(error)) from None
