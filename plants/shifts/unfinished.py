"""Running time whose entry stops short. After it, no reading is judged and no outage counts."""

from dataclasses import dataclass
from datetime import date
from urllib.parse import urlencode

from django.urls import reverse

from plants.credit import lines_with_credit
from plants.models import Line, Plant, Running, RunningCheck
from records.declaration import TABLES
from rules.periods import DAY


@dataclass(frozen=True)
class Unfinished:
    line: Line
    month: date
    #: None if nothing at all is entered.
    through: date | None

    def __str__(self) -> str:
        extent = f"only through {self.through:%B %-d}" if self.through else "for no day"
        return (
            f"In {self.month:%B %Y} the running time of {self.line.code} is entered {extent}, so "
            "the line is taken to have stood on the days that are left."
        )

    @property
    def url(self) -> str:
        page = reverse("plants:running", args=[self.line.plant_id, self.month])
        return f"{page}?line={self.line.pk}"


def unfinished_running(plant: Plant, month: date) -> list[Unfinished]:
    """Once the month has ended. A line with no running time at all is the verdict's business."""
    calendar = plant.calendar()
    found = []
    for last_day in map(calendar.last_day, calendar.months_of_result(month)):
        if last_day < plant.today():
            entered = _entered_through(plant, calendar.month_of(last_day))
            # Most months are whole, and then the lines' credit need not be worked out.
            if min(entered.values(), default=last_day) < last_day:
                found += [each for each in not_entered_through(plant, last_day) if each.through]
    return found


def not_entered_through(plant: Plant, day: date) -> list[Unfinished]:
    """The lines with credit whose running time in this day's month does not reach it."""
    month = plant.calendar().month_of(day)
    entered = _entered_through(plant, month)
    return [
        Unfinished(line, month, entered.get(line.pk))
        for line in lines_with_credit(plant, month)
        if entered.get(line.pk, date.min) < day
    ]


def confirming_url(line: Line, month: date) -> str:
    """The form that says how far the month is entered."""
    plant, table = line.plant, TABLES["running_checks"]
    if check := RunningCheck.objects.filter(line=line, month=month).first():
        return table.url("edit", plant, check.pk)
    through = min(plant.calendar().last_day(month), plant.today() - DAY)
    query = urlencode({"line": line.code, "month": f"{month:%Y-%m}", "through": through})
    return f"{table.url('add', plant)}?{query}"


def _entered_through(plant: Plant, month: date) -> dict[int, date]:
    """By line. A file speaks for its month up to the day before it was imported."""
    calendar = plant.calendar()
    start, end = calendar.month_bounds(month)
    checks = RunningCheck.objects.filter(plant=plant, month=month)
    through = dict(checks.values_list("line", "through"))
    rows = Running.objects.filter(plant=plant, end__gt=start, start__lt=end)
    last_rows = rows.order_by("line_id", "-end").distinct("line_id")
    for line, began, ended, imported in last_rows.values_list("line", "start", "end", "source__at"):
        # A night shift belongs to the day on which it starts.
        day = max(calendar.day_of(began), calendar.day_of(ended) - DAY)
        if day > through.get(line, date.min):
            is_filed = imported and began >= start
            through[line] = max(day, calendar.day_of(imported) - DAY) if is_filed else day
    return through
