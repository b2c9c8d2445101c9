"""A day's shifts as people write them, such as 06:00-14:30, and the moments that they stand for."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time
from typing import NamedTuple
from zoneinfo import ZoneInfo

from records.spellings import quoted, read_clock
from rules.periods import DAY
from rules.timeline import Span

_BETWEEN_SHIFTS = re.compile(r"[\n,;]")
_SHIFT = re.compile(r"([\d:]+)\s*(?:[-–]|to)\s*([\d:]+)", re.ASCII)


class Hours(NamedTuple):
    """One shift on the plant's clock. An end that is not after the start is on the next day."""

    start: time
    end: time

    def __str__(self) -> str:
        return f"{self.start:%H:%M}-{self.end:%H:%M}"

    @classmethod
    def of(cls, span: Span, zone: ZoneInfo) -> "Hours":
        """What the clock showed. `on` gives the span back only if a day's box can hold it."""
        clocks = (moment.astimezone(zone) for moment in span)
        return cls(*(time(clock.hour, clock.minute) for clock in clocks))

    def clock_times(self, day: date, zone: ZoneInfo) -> Span:
        last_day = day if self.end > self.start else day + DAY
        return datetime.combine(day, self.start, zone), datetime.combine(last_day, self.end, zone)

    def on(self, day: date, zone: ZoneInfo) -> Span:
        start, end = self.clock_times(day, zone)
        return start.astimezone(UTC), end.astimezone(UTC)


def read_time_of_day(text: str) -> time:
    moment = datetime.min + read_clock(text)  # noqa: DTZ901 - only its time of day is used
    if moment.second:
        raise ValueError(f"{quoted(text)} has seconds. Give a shift to the minute.")
    return moment.time()


def read_hours(text: str) -> tuple[Hours, ...]:
    """Raises ValueError with a sentence for the user."""
    parts = filter(None, map(str.strip, _BETWEEN_SHIFTS.split(text)))
    shifts = sorted(set(map(_read_shift, parts)))
    if len({shift.start for shift in shifts}) < len(shifts):
        raise ValueError("Two shifts start at the same time.")
    return tuple(shifts)


def write_hours(shifts: Iterable[Hours]) -> str:
    return "\n".join(map(str, shifts))


def _read_shift(text: str) -> Hours:
    if not (match := _SHIFT.fullmatch(text)):
        raise ValueError(f"{quoted(text)} is not a shift. Write it like 06:00-14:30.")
    if match[1].startswith("24"):
        raise ValueError("A shift that starts at midnight starts at 00:00 of the next day.")
    shift = Hours(read_time_of_day(match[1]), read_time_of_day(match[2]))
    # 6:00-2:30 may well mean the afternoon, and too much running time dilutes a deviation.
    if shift.end <= shift.start and match[2].index(":") == 1:
        raise ValueError(
            f"Use the 24-hour clock: {shift.end.hour + 12}:{shift.end:%M} for the afternoon, "
            f"or {shift.end:%H:%M} for the next morning."
        )
    return shift
