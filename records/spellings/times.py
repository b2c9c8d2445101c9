"""Times of day and instants."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from records.spellings.dates import read_date
from records.spellings.words import plain, quoted

_CLOCK = re.compile(
    r"(?P<h>\d\d?)(?::(?P<m>\d\d)(?::(?P<s>\d\d)(?P<part>[.,:]\d+)?)?|(?= ?[ap]))"
    r"(?: ?(?P<half>[ap])\.? ?(?:m\.?)?)?",
    re.ASCII,
)
_STAMP = re.compile(
    r"(?P<day>.*?\d)(?:,? at |[ t,_-]+)"
    r"(?P<clock>\d\d?(?::[\d:.,]+(?: ?[ap]\.? ?m\.?)?| ?[ap]\.?m\.?))"
    r" ?(?P<zone>(?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4})?",
    re.ASCII,
)
_COMPACT = re.compile(r"(\d{8})[ t_]?(\d\d)(\d\d)(\d\d)?(z?)", re.ASCII)
# Other ways to write an instant, each with the usual one.
_RESPELLINGS = [
    (re.compile(pattern, re.ASCII), usual)
    for pattern, usual in (
        (r"([a-z ]+ \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3})?) (\d{4})", r"\1 \3 \2"),  # Java, C
        (r"(\d\d?[a-z]{3}\d{2,4}):(\d\d?:.+)", r"\1 \2"),  # SAS
        (r"(\d\d?:[\d:.]+(?: ?[ap]m)?),? (\d+[-/.]\w+[-/.]\d+)", r"\2 \1"),
        (r"(\d+[-/.]\w+[-/.]\d+)[ t_-](\d\d?)([-.])(\d\d)\3(\d\d(?:\.\d+)?)", r"\1 \2:\4:\5"),
    )
]
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(\d\d?):?([0-5]\d)?")
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "edt": -4, "est": -5, "cdt": -5, "cst": -6}
_ZONE_HOURS |= {"mdt": -6, "mst": -7, "pdt": -7, "pst": -8}


@dataclass(frozen=True)
class Stamp:
    """A date and time whose date is still text, because that may read two ways."""

    day: str
    clock: timedelta
    zone: tzinfo | None = None

    def on(self, day: date, zone: tzinfo) -> datetime:
        on_the_clock = datetime.combine(day, time()) + self.clock
        if self.zone:
            return on_the_clock.replace(tzinfo=self.zone).astimezone(UTC)
        return on_the_clock.replace(tzinfo=zone)


def read_clock(text: str) -> timedelta:
    """A time of day, as the time since midnight, to the nearest second. 24:00 is the day's end."""
    if match := _CLOCK.fullmatch(plain(text)):
        hours, minutes, seconds = (int(match[part] or 0) for part in "hms")
        is_real = max(minutes, seconds) < 60 and (not match["half"] or 1 <= hours <= 12)
        if match["half"]:
            hours = hours % 12 + (12 if match["half"] == "p" else 0)
        seconds += bool(match["part"] and match["part"][1] >= "5")
        since_midnight = timedelta(hours=hours, minutes=minutes, seconds=seconds)
        if is_real and since_midnight <= timedelta(days=1):
            return since_midnight
    raise ValueError(f"{quoted(text)} is not a time of day. Write it like 06:00 or 22:30.")


def read_stamp(text: str) -> Stamp:
    bare = plain(text[:100])
    if compact := _COMPACT.fullmatch(bare):
        bare = f"{compact[1]} {compact[2]}:{compact[3]}:{compact[4] or '00'}{compact[5]}"
    for pattern, usual in _RESPELLINGS:
        if other := pattern.fullmatch(bare):
            bare = other.expand(usual)
    if not (match := _STAMP.fullmatch(bare)):
        raise ValueError(f"{quoted(text)} is not a date and time. Write it like 2026-03-09 06:00.")
    zone = read_zone(match["zone"]) if match["zone"] else None
    return Stamp(match["day"], read_clock(match["clock"]), zone)


def read_time(text: str, zone: ZoneInfo) -> datetime:
    """An instant: on the plant's clock unless it carries an offset. See `is_unclear`."""
    stamp = read_stamp(text)
    return stamp.on(read_date(stamp.day), zone)


def is_unclear(local: datetime) -> bool:
    """Whether a clock change repeats or skips this time. It is then read by the earlier offset."""
    return local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()


def write_time(instant: datetime, zone: ZoneInfo) -> str:
    local = instant.astimezone(UTC).astimezone(zone)
    if not is_unclear(local):
        local = local.replace(tzinfo=None)
    return local.isoformat(" ", "seconds" if local.second else "minutes")


def read_zone(name: str) -> tzinfo:
    """An offset or a US abbreviation, in lower case."""
    if name in _ZONE_HOURS:
        return timezone(timedelta(hours=_ZONE_HOURS[name]))
    if (match := _OFFSET.fullmatch(name)) and int(match[2]) <= 14:
        offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset)
    raise ValueError(f"{quoted(name)} is an offset that no time zone has. Write it like -05:00.")
