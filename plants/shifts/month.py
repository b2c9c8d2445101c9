"""One line's month, day by day: what is on record, and what its usual week proposes."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.utils import timezone

from plants.models import Line, Plant, Running, RunningCheck, Weekday
from plants.shifts.hours import Hours, write_hours
from rules.periods import DAY
from rules.timeline import Timeline


def usual_week(line: Line) -> dict[Weekday, tuple[Hours, ...]]:
    shifts = list(line.shifts.order_by("start"))
    return {
        weekday: tuple(Hours(s.start, s.end) for s in shifts if s.weekday == weekday)
        for weekday in Weekday
    }


@dataclass(frozen=True, kw_only=True)
class Day:
    """A shift belongs to the day on which it starts."""

    date: date
    rows: list[Running]
    recorded: tuple[Hours, ...]
    usual: tuple[Hours, ...]
    #: Imported, or more than a day's box can say. These are changed row by row.
    fixed_rows: list[Running]
    is_entered: bool
    has_begun: bool
    #: The day and its usual shifts lie in the past.
    is_over: bool
    is_proposed: bool

    @property
    def is_editable(self) -> bool:
        return self.has_begun and not self.fixed_rows

    @property
    def is_exception(self) -> bool:
        return self.is_entered and not self.fixed_rows and self.recorded != self.usual

    @property
    def minutes(self) -> Decimal:
        return Timeline.of((row.start, row.end) for row in self.rows).minutes

    @property
    def usual_text(self) -> str:
        return write_hours(self.usual)


class LineMonth:
    def __init__(self, plant: Plant, line: Line, month: date) -> None:
        self.plant, self.line, self.month = plant, line, month
        self.now: datetime = timezone.now()
        self.usual = usual_week(line)
        self.check = RunningCheck.objects.filter(line=line, month=month).first()
        self._calendar = calendar = plant.calendar()
        first, last = calendar.first_day(month), calendar.last_day(month)
        start, end = calendar.bounds(first, last)
        rows = list(
            Running.objects.filter(line=line, end__gt=start, start__lt=end).order_by("start", "end")
        )
        self.minutes = Timeline.of((row.start, row.end) for row in rows).within(start, end).minutes
        self._starting: dict[date, list[Running]] = defaultdict(list)
        for row in rows:
            self._starting[calendar.day_of(row.start)].append(row)
        self._longer_than_a_day = [row for row in rows if row.end - row.start > DAY]
        #: A file speaks for its whole month: a day that it leaves out is no day to fill in.
        self.is_imported = any(row.source_id and row.start >= start for row in rows)
        self.days = [self._day(first + DAY * count) for count in range((last - first).days + 1)]

    def _day(self, day: date) -> Day:
        zone, rows = self.plant.tzinfo, self._starting[day]
        start, end = self._calendar.bounds(day, day)
        usual = self.usual[list(Weekday)[day.weekday()]]
        recorded = [Hours.of((row.start, row.end), zone) for row in rows]
        is_fixed = len({hours.start for hours in recorded}) < len(rows) or any(
            row.source_id or hours.on(day, zone) != (row.start, row.end)
            for row, hours in zip(rows, recorded, strict=True)
        )
        covering = [row for row in self._longer_than_a_day if row.start < start and end <= row.end]
        is_entered = bool(rows or covering or (self.check and day <= self.check.through))
        is_over = max([hours.on(day, zone)[1] for hours in usual] or [end]) <= self.now
        return Day(
            date=day,
            rows=rows,
            recorded=tuple(recorded),
            usual=usual,
            fixed_rows=covering + rows if covering or is_fixed else [],
            is_entered=is_entered,
            has_begun=start <= self.now,
            is_over=is_over,
            is_proposed=bool(usual) and is_over and not (is_entered or self.is_imported),
        )
