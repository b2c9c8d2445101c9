"""Clock quarter hours, and the 3-hour blocks of 63.3168(a)(2). All times are in UTC."""

from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo

from rules.timeline import Span, Timeline

MINUTE = timedelta(minutes=1)
QUARTER = timedelta(minutes=15)
BLOCK = timedelta(hours=3)

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def nearest_minute(moment: datetime) -> datetime:
    return (moment + MINUTE / 2).replace(second=0, microsecond=0)


def quarter_start(moment: datetime) -> datetime:
    return moment - (moment - EPOCH) % QUARTER


def whole_quarters(time: Timeline) -> Timeline:
    """The quarter hours that `time` touches."""
    return Timeline.of((quarter_start(a), b + (EPOCH - b) % QUARTER) for a, b in time.spans)


def block_start(moment: datetime, time_zone: str) -> datetime:
    """Blocks keep to standard time all year, so that a clock change stretches none of them."""
    return moment - (moment - EPOCH + _standard_offset(time_zone, moment.year)) % BLOCK


def whole_blocks(span: Span, time_zone: str) -> Span:
    start, end = span
    last = block_start(end - timedelta.resolution, time_zone)
    return block_start(start, time_zone), last + BLOCK


@cache
def _standard_offset(time_zone: str, year: int) -> timedelta:
    seasons = (datetime(year, month, 1, tzinfo=ZoneInfo(time_zone)) for month in (1, 7))
    return min(season.utcoffset() or timedelta() for season in seasons)
