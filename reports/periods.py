"""Semiannual reporting periods and their due dates, 63.3120(a)(1). No database, no clock."""

import re
from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Self

from records.spellings import YEARS, quoted
from rules.periods import DAY, Calendar, add_months


@dataclass(frozen=True, order=True)
class Half:
    """A period's name: the half of the year in which it ends."""

    year: int
    number: int

    @classmethod
    def read(cls, text: str) -> Self:
        match = re.fullmatch(r"(\d{4})-?H([12])", text.strip(), re.ASCII | re.IGNORECASE)
        if not match or int(match[1]) not in YEARS:
            raise ValueError(
                f"{quoted(text)} is not a reporting period. Write it like 2026-H1 or 2026-H2."
            )
        return cls(int(match[1]), int(match[2]))

    @classmethod
    def holding(cls, day: date) -> Self:
        return cls(day.year, 1 if day.month <= 6 else 2)

    def __str__(self) -> str:
        return f"{self.year}-H{self.number}"

    def __add__(self, halves: int) -> Self:
        year, index = divmod(self.year * 2 + self.number - 1 + halves, 2)
        return type(self)(year, index + 1)

    def since(self, other: "Half") -> int:
        return (self.year - other.year) * 2 + self.number - other.number


@dataclass(frozen=True)
class Dates:
    """The end of one period, its due date and the next period's. They repeat every year."""

    period_end: date
    due: date
    next_due: date
    permit: str = ""

    @property
    def first_half(self) -> Half:
        return Half.holding(self.period_end)

    def end_of(self, half: Half) -> date:
        return months_later(self.period_end, 6 * half.since(self.first_half))

    def due_for(self, half: Half) -> date:
        years, is_second = divmod(half.since(self.first_half), 2)
        return months_later(self.next_due if is_second else self.due, 12 * years)


#: 63.3120(a)(1)(ii), (iii). The year is of no account.
RULE_DATES = Dates(date(2004, 6, 30), date(2004, 7, 31), date(2005, 1, 31))


@dataclass(frozen=True, kw_only=True)
class Period:
    half: Half
    first_day: date
    last_day: date
    due: date
    #: The permit that sets these dates; blank for the rule's own.
    permit: str
    #: The first period, which starts when the initial compliance period ends.
    is_first: bool
    #: The months whose results it reports. A pooled initial period has its later month's name.
    months: tuple[date, ...]

    def __str__(self) -> str:
        return str(self.half)


@dataclass(frozen=True)
class Schedule:
    calendar: Calendar
    permits: tuple[Dates, ...] = ()

    def period(self, half: Half) -> Period:
        """It starts where the one before it ends, so a change of dates leaves no day out."""
        dates, first_day = self._dates(half), self._end(half + -1) + DAY
        is_first = half == self.first_half
        return Period(
            half=half,
            first_day=self._first_day if is_first else first_day,
            last_day=dates.end_of(half),
            due=dates.due_for(half),
            permit=dates.permit,
            is_first=is_first,
            months=tuple(self._months(None if is_first else first_day, dates.end_of(half))),
        )

    def periods(self, through: date) -> list[Period]:
        """From the one that reports the plant's first month to the one that holds `through`."""
        first_kept = self.calendar.filed_under(self.calendar.first_month)
        first = max(self.first_half, self.half_of(_last_day_named(first_kept)))
        last = max(self.half_of(through), first)
        return [self.period(first + count) for count in range(last.since(first) + 1)]

    def half_of(self, day: date) -> Half:
        half = Half.holding(day)
        return half if day <= self._end(half) else half + 1

    @property
    def first_half(self) -> Half:
        return self.half_of(self._first_day)

    @property
    def _first_day(self) -> date:
        """63.3120(a)(1)(i)."""
        return self.calendar.last_day(self.calendar.initial_months[-1]) + DAY

    def _dates(self, half: Half) -> Dates:
        in_force = (dates for dates in self.permits if dates.first_half <= half)
        return max(in_force, key=lambda dates: dates.period_end, default=RULE_DATES)

    def _end(self, half: Half) -> date:
        return self._dates(half).end_of(half)

    def _months(self, first_day: date | None, last_day: date) -> Iterator[date]:
        """An accounting month goes by its name, so that June's result is in by July 31."""
        initial = self.calendar.initial_months[-1]
        if first_day is None and initial >= self.calendar.first_month:
            yield initial
        month = max(add_months(initial, 1), (first_day or initial).replace(day=1))
        while _last_day_named(month) <= last_day:
            yield month
            month = add_months(month, 1)


def months_later(day: date, count: int) -> date:
    """The same day of another month. A month's last day stays the last."""
    last = _last_day_named(add_months(day, count))
    return last if day == _last_day_named(day) else last.replace(day=min(day.day, last.day))


def _last_day_named(month: date) -> date:
    return month.replace(day=monthrange(month.year, month.month)[1])
