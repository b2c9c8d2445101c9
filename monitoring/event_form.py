"""The form on which an event is logged with a few taps."""

from collections.abc import Mapping

from django import forms
from django.http import QueryDict
from django.utils import timezone

from monitoring.models import Event, Monitor
from plants.models import Device, Plant
from records.declaration import TABLES
from records.forms import RecordForm
from records.lookup import Lookup
from rules.terms import CauseCategory, EventKind

_ON_A_MONITOR = [kind for kind in EventKind if kind.is_on_monitor]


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
