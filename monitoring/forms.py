import re
from collections.abc import Sequence
from decimal import Decimal

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from records.forms import fingerprint, reason_field
from records.spellings import read_number


class TestReadingsForm(forms.Form):
    """All that one monitor read during one test."""

    __test__ = False  # Not a pytest class, despite the name.

    readings = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 6, "inputmode": "decimal"}),
        help_text="One on each line. A column pasted from a spreadsheet will do.",
    )
    opened_on = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self, stored: Sequence[Decimal], unit: str, prefix: str, data: QueryDict | None = None
    ) -> None:
        self.stored = [f"{value:f}" for value in stored]
        initial = {"readings": "\n".join(self.stored), "opened_on": fingerprint(self.stored)}
        super().__init__(data.copy() if data else None, prefix=prefix, initial=initial)
        self.fields["readings"].label = f"Readings, {unit}" if unit else "Readings"
        self.fields["readings"].required = not stored
        if stored:
            self.fields["reason"] = reason_field()

    def clean_readings(self) -> list[Decimal]:
        words = re.split(r",?[\s;]+", self.cleaned_data["readings"])
        try:
            return [read_number(word) for word in words if word]
        except ValueError as error:
            raise ValidationError(str(error)) from None

    def clean(self) -> None:
        if self.cleaned_data.get("opened_on") != self.initial["opened_on"]:
            self.data[self.add_prefix("opened_on")] = self.initial["opened_on"]  # type: ignore[index]
            raise ValidationError(
                "Someone changed these readings while you had them open. They are now: "
                f"{'; '.join(self.stored) or 'none'}. Save again to keep yours."
            )
