"""When things happen at the demo plant, counted back from today."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from zlib import crc32
from zoneinfo import ZoneInfo

from rules.periods import add_months

#: CSV text by table name. Reading it trims each cell, so the text may be indented and aligned.
Tables = dict[str, str]

TIME_ZONE = ZoneInfo("America/Detroit")
SHIFT_START, SHIFT_END = time(6), time(22, 30)

# Months ago.
FIRST_MONTH = 18
OXIDIZER_OUTAGE = 5  # The one month over the limit.
FIRST_READINGS = 4  # And the retest of the repaired oxidizer.
REFORMULATION = 3
TRIAL_COLOR = 2  # The one incomplete month.


@dataclass(frozen=True)
class Story:
    today: date

    @property
    def first_month(self) -> date:
        return self.month(FIRST_MONTH)

    def month(self, ago: int) -> date:
        return add_months(self.today, -ago)

    def workdays(self, ago: int) -> list[date]:
        """The days on which the line ran in that month, up to yesterday."""
        first, after = self.month(ago), min(self.month(ago - 1), self.today)
        days = (first + timedelta(days=number) for number in range((after - first).days))
        return [day for day in days if day.weekday() < 5 and not _is_shutdown(day)]

    def day(self, ago: int, workday: int) -> date:
        """Every month that has ended has at least 15 workdays. They count from 1."""
        return self.workdays(ago)[workday - 1]

    def at(self, ago: int, workday: int, clock: str) -> datetime:
        return datetime.combine(self.day(ago, workday), time.fromisoformat(clock))

    def hours(self, ago: int, workday: int, start: str, end: str) -> tuple[datetime, datetime]:
        return self.at(ago, workday, start), self.at(ago, workday, end)


def as_csv(*rows: Mapping[str, object]) -> str:
    """For a table whose rows each fill other columns."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def wobble(spread_pct: int, *key: object) -> Decimal:
    """A factor within `spread_pct` of 1 that looks random, but is always the same for one key."""
    return 1 + spread_pct * Decimal(crc32(repr(key).encode()) % 2001 - 1000) / 100_000


def _is_shutdown(day: date) -> bool:
    is_summer_break = day.month == 7 and day.day <= 7
    return is_summer_break or not (1, 1) < (day.month, day.day) < (12, 24)
