"""A box for each day: of a line's usual week, and of its month."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from plants.models import Line, Running, Weekday
from plants.shifts.hours import Hours, read_hours, write_hours
from plants.shifts.month import Day, LineMonth, usual_week
from records.declaration import TABLES
from records.forms import reason_field
from records.lookup import Lookup
from records.spellings import is_unclear

# What a day's box stands for while nothing is on record: a blank, or the usual shifts.
NOT_ENTERED, PROPOSED = "not entered", "proposed"


class HoursField(forms.CharField):
    def __init__(self, label: str, initial: tuple[Hours, ...]) -> None:
        box = forms.Textarea({"rows": 2, "spellcheck": "false"})
        super().__init__(
            label=label, initial=write_hours(initial), required=False, max_length=300, widget=box
        )

    def clean(self, value: Any) -> Any:
        try:
            return read_hours(super().clean(value))
        except ValueError as error:
            raise ValidationError(str(error)) from None


class DaysForm(forms.Form):
    """Each box comes with what was on record when the page was opened."""

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data.copy() if data else None)
        self.states: dict[str, str] = {}

    def add_day(self, name: str, field: HoursField, state: str) -> None:
        self.fields[name], self.states[name] = field, state
        self.fields[f"seen-{name}"] = forms.CharField(
            initial=state, required=False, widget=forms.HiddenInput
        )

    def box(self, name: str) -> tuple[forms.BoundField, forms.BoundField]:
        return self[name], self[f"seen-{name}"]

    def wanted(self, name: str, stored: tuple[Hours, ...]) -> tuple[Hours, ...]:
        """What the day should hold. A box that was not touched follows a colleague's edit."""
        seen, state = self.cleaned_data.get(f"seen-{name}"), self.states[name]
        # A day that began after the page was opened had no box.
        if not seen or name not in self.cleaned_data:
            return stored
        typed: tuple[Hours, ...] = self.cleaned_data[name]
        if seen == state or typed == stored or state in {NOT_ENTERED, PROPOSED}:
            return typed
        is_untouched = seen == state_of(typed) or (seen == NOT_ENTERED and not typed)
        if not is_untouched:
            self.data[f"seen-{name}"] = state  # type: ignore[index]
            self.add_error(name, f"A colleague has since put: {state}. Save again to keep yours.")
        return stored


def state_of(shifts: tuple[Hours, ...]) -> str:
    return ", ".join(map(str, shifts)) or "did not run"


class WeekForm(DaysForm):
    #: Once the form is valid: the shifts of each weekday.
    week: dict[Weekday, tuple[Hours, ...]]

    def __init__(self, line: Line, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.stored = usual_week(line)
        for weekday, shifts in self.stored.items():
            self.add_day(weekday.value, HoursField(weekday.label, shifts), state_of(shifts))

    def boxes(self) -> Iterator[tuple[forms.BoundField, forms.BoundField]]:
        return (self.box(weekday.value) for weekday in Weekday)

    def clean(self) -> None:
        self.week = {day: self.wanted(day.value, shifts) for day, shifts in self.stored.items()}


class MonthForm(DaysForm):
    reason = reason_field()

    def __init__(self, month: LineMonth, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.month, self.lookup = month, Lookup(month.plant)
        #: Once the form is valid: each day that changes, with the rows that it should have.
        self.changes: list[tuple[Day, list[Running]]] = []
        for day in month.days:
            if day.is_editable:
                shown, state = day.recorded, state_of(day.recorded)
                if day.is_proposed:
                    shown, state = day.usual, PROPOSED
                elif not day.is_entered:
                    state = NOT_ENTERED
                self.add_day(str(day.date), HoursField(f"{day.date:%a, %b %-d}", shown), state)

    def boxes(self) -> Iterator[tuple[Day, forms.BoundField | None, forms.BoundField | None]]:
        for day in self.month.days:
            yield (day, *self.box(str(day.date))) if day.is_editable else (day, None, None)

    @property
    def entered_through(self) -> date | None:
        """Stops short of a day whose usual shifts the page did not show, or that is not over."""
        through = None
        for day in self.month.days:
            is_unseen = day.is_proposed and self.data.get(f"seen-{day.date}") != PROPOSED
            if is_unseen or not day.is_over:
                break
            through = day.date
        # Before the line has a usual week, a blank day says nothing yet.
        return through if any(self.month.usual.values()) else None

    def clean(self) -> None:
        for day in self.month.days:
            name = str(day.date)
            if not day.is_editable:
                self._note_overtaken_by_import(day)
            elif (shifts := self.wanted(name, day.recorded)) != day.recorded:
                try:
                    self.changes.append((day, [self._draft(day, hours) for hours in shifts]))
                except ValidationError as error:
                    self.add_error(name, ValidationError(error.messages))

    def _draft(self, day: Day, hours: Hours) -> Running:
        table, zone = TABLES["running"], self.month.plant.tzinfo
        start, end = hours.on(day.date, zone)
        row: Running = table.draft(
            {"line": self.month.line, "start": start, "end": end}, self.lookup
        )
        table.check_on_page(row, None)
        self.lookup.notices += [
            f"The clocks changed at {clock:%H:%M on %b %-d}, which was taken as {clock.tzname()}."
            for clock in hours.clock_times(day.date, zone)
            if is_unclear(clock)
        ]
        return row

    def _note_overtaken_by_import(self, day: Day) -> None:
        if day.fixed_rows and (typed := self.data.get(str(day.date), "").split()):
            self.add_error(
                None,
                f"{day.date:%b %-d} was imported or changed while you had this page open, so your "
                f"{' '.join(typed)} is left out. Check the other days, and save again.",
            )
