from collections.abc import Callable, Hashable, Sequence
from datetime import time

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone

from plants.models import (
    Running,
    RunningCheck,
    Shift,
)
from plants.shifts.hours import read_time_of_day
from records.access import AnyPlant, Right
from records.cells import Text
from records.columns import Declared
from records.declaration import Section, Table, register
from records.lookup import Lookup
from records.models import Import


@register
class RunningTable(Table[Running]):
    name = "running"
    model = Running
    layout = ("line", "start", "end")
    key = ("line", "start")
    unique = False
    section = Section.MONTH
    editors = Right.ENTER
    about = "When each line painted, oven clear-out included. Overlaps count once."
    past_column = "end"

    def check_on_page(self, record: Running, stored: Running | None) -> None:
        if record.end > timezone.now():
            raise ValidationError({"end": "This has not happened yet. Enter it once it is over."})

    def add(self, records: Sequence[Running], source: Import | None = None) -> None:
        for record in records:
            record.source = source
        super().add(records)

    def change(self, record: Running, source: Import | None = None) -> Running:
        if source:
            record.source = source
        return super().change(record)

    def coverage(self, plant: AnyPlant) -> Callable[[Running], Hashable]:
        return lambda row: (row.line_id, f"{row.start.astimezone(plant.tzinfo):%Y-%m}")


class TimeOfDay(Text):
    def read(self, text: str, lookup: Lookup) -> time:
        return read_time_of_day(text)

    def write(self, value: time, lookup: Lookup) -> str:
        return f"{value:%H:%M}"

    show = write

    def widget(self, lookup: Lookup) -> forms.Widget:
        return forms.TextInput({"type": "time"})


@register
class ShiftTable(Table[Shift]):
    name = "shifts"
    model = Shift
    layout = ("line", "weekday", Declared("start", cell=TimeOfDay), Declared("end", cell=TimeOfDay))
    key = ("line", "weekday", "start")
    owner = "line"
    section = Section.MONTH
    editors = Right.ENTER
    about = (
        "Each line's usual week. It fills in the days of a month's running time, and changes none "
        "that is on record."
    )


@register
class RunningCheckTable(Table[RunningCheck]):
    name = "running_checks"
    model = RunningCheck
    layout = ("line", "month", "through")
    key = ("line", "month")
    section = Section.MONTH
    editors = Right.ENTER
    about = (
        "How far each month's running time has been entered. Up to that day, a day without running "
        "time is one on which the line stood, and the usual week no longer fills it in."
    )
    past_column = "through"

    def check_on_page(self, record: RunningCheck, stored: RunningCheck | None) -> None:
        calendar = record.plant.calendar()
        if calendar.month_of(record.through) != record.month:
            raise ValidationError({"through": f"This is not a day of {record.month:%B %Y}."})
        super().check_on_page(record, stored)
