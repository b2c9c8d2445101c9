"""Calendar quarters and half-years, 60.395a(d). No database, no clock."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from records.spellings import YEARS, quoted
from reports.periods import Half, Period
from rules.periods import DAY, add_months

#: Subpart MMa names no day. This is 60.7(c) as recalled, not as checked against its text.
DUE_AFTER = timedelta(days=30)
NAME = r"[0-9]{4}-(?:Q[1-4]|H[12])"


@dataclass(frozen=True, kw_only=True)
class MmaPeriod(Period):
    """Its `months` are calendar months."""

    #: From 1 to 4; None for the whole half-year.
    quarter: int | None

    def __str__(self) -> str:
        return f"{self.half.year}-Q{self.quarter}" if self.quarter else str(self.half)

    @property
    def frequency(self) -> str:
        return "quarterly" if self.quarter else "semiannual"


def read_name(text: str) -> str:
    """In its one spelling."""
    name = re.sub(r"^([0-9]{4})-?", r"\1-", text.strip().upper())
    if not re.fullmatch(NAME, name) or int(name[:4]) not in YEARS:
        raise ValueError(
            f"{quoted(text)} is not a reporting period. Write it like 2026-Q1 or 2026-H1."
        )
    return name


def periods(start: date, through: date) -> list[MmaPeriod]:
    """Each half-year's quarters and then itself, from the first day under the subpart."""
    first = Half.holding(start)
    halves = (first + count for count in range(Half.holding(through).since(first) + 1))
    every = (
        _period(half, quarter, start)
        for half in halves
        for quarter in (2 * half.number - 1, 2 * half.number, None)
    )
    return [period for period in every if period.months and period.first_day <= through]


def _period(half: Half, quarter: int | None, start: date) -> MmaPeriod:
    length, number = (3, quarter) if quarter else (6, half.number)
    first_day = date(half.year, length * (number - 1) + 1, 1)
    last_day = add_months(first_day, length) - DAY
    months = (add_months(first_day, count) for count in range(length))
    return MmaPeriod(
        half=half,
        quarter=quarter,
        first_day=max(first_day, start),
        last_day=last_day,
        due=last_day + DUE_AFTER,
        permit="",
        is_first=False,
        months=tuple(month for month in months if month >= start.replace(day=1)),
    )
