"""The forms for a test's readings, and for logging an event with a few taps."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils import timezone

from monitoring.models import Event, Monitor
from plants.models import Device, Plant
from records.declaration import TABLES
from records.forms import RecordForm, fingerprint, reason_field
from records.lookup import Lookup
from records.spellings import read_number
from rules.terms import CauseCategory, EventKind

_ON_A_MONITOR = [kind for kind in EventKind if kind.is_on_monitor]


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


class EventForm(RecordForm[Event]):
    """The table's own form, with buttons in place of its lists and the clock already read."""

    def __init__(self, plant: Plant, data: QueryDict, suggested: Mapping[str, str]) -> None:
        now = f"{timezone.localtime(timezone=plant.tzinfo):%Y-%m-%dT%H:%M}"
        lookup = Lookup(plant)
        super().__init__(TABLES["events"], lookup, None, _shown(data), {"start": now, **suggested})
        monitors = lookup.all(Monitor)
        choices = {
            "kind": [(k.value, k.label) for k in EventKind if monitors or not k.is_on_monitor],
            "device": [(device.code, str(device)) for device in lookup.all(Device)],
            "monitor": [(monitor.code, str(monitor)) for monitor in monitors],
            "cause_category": [("", "Not known yet"), *CauseCategory.choices()],
        }
        for name, options in choices.items():
            self.fields[name].widget = forms.RadioSelect(choices=options)
            if len(options) == 1:
                self.initial[name] = options[0][0]


def _shown(data: QueryDict) -> QueryDict:
    """Without the answers that the page hides for this kind of event."""
    kind, shown = data.get("kind"), data.copy()
    hidden = ["device", "zone"] if kind in _ON_A_MONITOR else ["monitor"]
    if kind != EventKind.MALFUNCTION:
        hidden += ["unimpaired", "evidence"]
    for name in hidden:
        shown.pop(name, None)
    return shown
