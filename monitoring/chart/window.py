"""The stretch of time that a chart shows, and the stretches that one can step to from it."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from records.spellings import write_time
from rules.monitoring.clock import BLOCK, block_start, whole_blocks
from rules.timeline import Span

LONGEST = timedelta(days=184)
WEEK = timedelta(days=7)
LENGTHS = {
    "Half a year": LONGEST,
    "Month": timedelta(days=31),
    "Week": WEEK,
    "Day": timedelta(days=1),
    "Block": BLOCK,
}


def chart_query(start: datetime, end: datetime, zone: ZoneInfo) -> str:
    """What to add to a monitor's address to chart this stretch."""
    return f"?{urlencode({'start': write_time(start, zone), 'end': write_time(end, zone)})}"


@dataclass(frozen=True)
class Window:
    """Whole blocks, from one to half a year of them."""

    start: datetime
    end: datetime
    zone: ZoneInfo

    @classmethod
    def around(cls, start: datetime, end: datetime, zone: ZoneInfo) -> "Window":
        start, end = sorted(moment.astimezone(UTC) for moment in (start, end))
        start, end = whole_blocks((start, max(end, start + timedelta.resolution)), zone.key)
        return cls(max(start, end - LONGEST), end, zone)

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def length(self) -> timedelta:
        return self.end - self.start

    @property
    def query(self) -> str:
        return chart_query(self.start, self.end, self.zone)

    @property
    def earlier(self) -> "Window":
        return Window(self.start - self.length, self.start, self.zone)

    @property
    def later(self) -> "Window":
        return Window(self.end, self.end + self.length, self.zone)

    def zoomed(self, length: timedelta, latest: datetime) -> "Window":
        """About the same middle. Widening adds no empty time after the `latest` reading."""
        start = block_start(self.start + (self.length - length) / 2, self.zone.key)
        last_end = max(self.end, block_start(latest, self.zone.key) + BLOCK)
        end = min(start + length, last_end)
        return Window(end - length, end, self.zone)
