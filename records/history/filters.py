"""Narrows a history by date, person, kind of record, month affected and words."""

from datetime import date
from typing import Any

from django import forms
from django.db import models
from django.db.models import Q
from django.db.models.functions import Cast
from django.http import QueryDict
from django.utils.text import capfirst
from psycopg.types.range import Range

from records import spellings
from records.access import AnyPlant
from records.forms import DayField, PeriodForm
from records.history.recalling import noun_of
from records.models import Change
from rules.periods import DAY, Calendar, add_months

NOBODY = "nobody"


class MonthField(forms.Field):
    widget = forms.TextInput({"type": "month", "placeholder": "2026-03"})

    def to_python(self, value: Any) -> date | None:
        try:
            return spellings.read_month(value) if value else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class HistoryFilter(PeriodForm):
    first_day = DayField(label="Changed from", required=False)
    last_day = DayField(label="Through", required=False)
    person = forms.ChoiceField(required=False)
    kind = forms.ChoiceField(label="Kind of record", required=False)
    month = MonthField(label="Month affected", required=False)
    words = forms.CharField(label="Words", required=False)
    record = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, query: QueryDict, changes: models.QuerySet[Change], plant: AnyPlant) -> None:
        super().__init__(query)
        self.changes, self.calendar = changes, plant.calendar()
        found = changes.order_by().values_list("user_id", "user_name", "table").distinct()
        names: dict[int, set[str]] = {}
        for user, name, _ in found:
            if user:
                names.setdefault(user, set()).add(name)
        people = {str(user): " or ".join(sorted(known)) for user, known in names.items()}
        self._offer("person", "Anyone", people, (NOBODY, "Nobody signed in"))
        self._offer("kind", "Every kind", {table: capfirst(noun_of(table)) for *_, table in found})

    def _offer(self, name: str, every: str, labels: dict[str, str], *last: tuple[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        listed = sorted(labels.items(), key=lambda choice: choice[1].casefold())
        field.choices = [("", every), *listed, *last]

    def matching(self) -> models.QuerySet[Change]:
        """Nothing, if the form is not valid: a filter that was ignored would mislead."""
        if not self.is_valid():
            return self.changes.none()
        wanted, changes = self.cleaned_data, self.changes
        if day := wanted["first_day"]:
            changes = changes.filter(at__gte=self.calendar.midnight(day))
        if day := wanted["last_day"]:
            changes = changes.filter(at__lt=self.calendar.bounds(day, day)[1])
        if person := wanted["person"]:
            changes = changes.filter(user=None if person == NOBODY else person)
        if kind := wanted["kind"]:
            changes = changes.filter(table=kind)
        if record := wanted["record"]:
            changes = changes.filter(record_id=record)
        if month := wanted["month"]:
            changes = changes.filter(bearing_on(month, self.calendar))
        changes = changes.alias(
            old=Cast("before", models.TextField()), new=Cast("after", models.TextField())
        )
        for word in wanted["words"].split():
            places = ("reason", "old", "new")
            changes = changes.filter(
                Q(*((f"{place}__icontains", word) for place in places), _connector=Q.OR)
            )
        return changes


def bearing_on(month: date, calendar: Calendar) -> Q:
    # A row for a month has the calendar month's days, which an accounting month's may not be.
    first = min(month, calendar.first_day(month))
    after = max(add_months(month, 1), calendar.last_day(month) + DAY)
    return Q(days__overlap=Range(first, after))
