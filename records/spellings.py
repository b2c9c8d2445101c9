"""Reads what people type as numbers, dates, times and flags: in files, forms and the grid alike.

Each reader gives a value, or raises ValueError with a sentence for the user.
"""

import re
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

YEARS = range(1970, 2101)
MOST_DIGITS = 30
LARGEST_NUMBER = Decimal("1e15")

# A comma counts only as a thousands mark: "1,5" and "0,125" are refused, not taken as 15 and 125.
_NUMBER = re.compile(
    r"[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?", re.ASCII | re.IGNORECASE
)
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)", re.ASCII)
_MONTH = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)(-0?1)?", re.ASCII)
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?", re.ASCII)
_INSTANT = re.compile(r"(\S+?)(?:[ T]+([\d:]+) ?(Z|[+-]\d\d:?\d\d)?)?", re.ASCII)
_FLAGS = {"yes": True, "y": True, "true": True, "no": False, "n": False, "false": False}


def quoted(text: str) -> str:
    """The user's own text, short enough for a message, with any control character spelled out."""
    text = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
    return f"“{text if len(text) <= 60 else text[:57] + '...'}”"


def read_number(text: str) -> Decimal:
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if not _NUMBER.fullmatch(plain):
        raise ValueError(f"{quoted(text)} is not a number. Write it like 1234.5.")
    number = Decimal(plain.replace(",", ""))
    if abs(number) >= LARGEST_NUMBER or len(f"{number:f}") > MOST_DIGITS:
        raise ValueError(f"{quoted(text)} has more digits than any measurement.")
    return Decimal(f"{number:f}") if number else abs(number)


def read_flag(text: str) -> bool:
    try:
        return _FLAGS[text.strip().casefold()]
    except KeyError:
        raise ValueError(f"{quoted(text)} is neither yes nor no.") from None


def read_date(text: str) -> date:
    if not (match := _ISO_DATE.fullmatch(text.strip())):
        raise ValueError(f"{quoted(text)} is not a date. Write it like 2026-03-09.")
    return _day(text, int(match["year"]), int(match["month"]), int(match["day"]))


def read_month(text: str) -> date:
    if not (match := _MONTH.fullmatch(text.strip())):
        raise ValueError(f"{quoted(text)} is not a month. Write it like 2026-03.")
    return _day(text, int(match["year"]), int(match["month"]), 1)


def read_clock(text: str) -> timedelta:
    """A time of day, as the time since midnight. 24:00 is the day's end."""
    if match := _CLOCK.fullmatch(text.strip()):
        hours, minutes, seconds = (int(part or 0) for part in match.groups())
        since_midnight = timedelta(hours=hours, minutes=minutes, seconds=seconds)
        if max(minutes, seconds) < 60 and since_midnight <= timedelta(days=1):
            return since_midnight
    raise ValueError(f"{quoted(text)} is not a time of day. Write it like 06:00 or 22:30.")


def read_time(text: str, zone: ZoneInfo) -> datetime:
    """An instant: on the plant's clock unless it carries an offset. See `is_unclear`."""
    match = _INSTANT.fullmatch(text.strip())
    if not match or not match[2] or not _ISO_DATE.fullmatch(match[1]):
        raise ValueError(f"{quoted(text)} is not a date and time. Write it like 2026-03-09 06:00.")
    on_the_clock = datetime.combine(read_date(match[1]), time()) + read_clock(match[2])
    if not match[3]:
        return on_the_clock.replace(tzinfo=zone)
    try:
        return datetime.fromisoformat(on_the_clock.isoformat() + match[3]).astimezone(UTC)
    except ValueError:
        raise ValueError(f"{quoted(text)} has an offset that no time zone has.") from None


def is_unclear(local: datetime) -> bool:
    """Whether a clock change repeats or skips this time. It is then read by the earlier offset."""
    return local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()


def write_time(instant: datetime, zone: ZoneInfo) -> str:
    local = instant.astimezone(UTC).astimezone(zone)
    if not is_unclear(local):
        local = local.replace(tzinfo=None)
    return local.isoformat(" ", "seconds" if local.second else "minutes")


def _day(text: str, year: int, month: int, day: int) -> date:
    if year not in YEARS:
        raise ValueError(f"{quoted(text)} is not between {YEARS[0]} and {YEARS[-1]}.")
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(f"{quoted(text)} is not in the calendar.") from None
