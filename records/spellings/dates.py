"""Days and months, in figures or with the month's name."""

import re
from contextlib import suppress
from datetime import date
from enum import StrEnum
from functools import lru_cache

from records.spellings.words import plain, quoted

YEARS = range(1970, 2101)


class Order(StrEnum):
    MONTH_FIRST = "month-first"
    DAY_FIRST = "day-first"
    YEAR_FIRST = "year-first"


_NAMES = (
    "jan january januar ene enero",
    "feb february februar febrero",
    "mar march mär märz mrz marzo",
    "apr april abr abril",
    "may mai mayo",
    "jun june juni junio",
    "jul july juli julio",
    "aug august ago agosto",
    "sep sept september septiembre",
    "oct october okt oktober octubre",
    "nov november noviembre",
    "dec december dez dezember dic diciembre",
)
MONTHS = {name: number for number, names in enumerate(_NAMES, 1) for name in names.split()}

_GAP, _NAME, _YEAR = r"[-/., '’]*", r"(?P<month>[a-zä]{3,10})", r"(?P<year>\d{4}|\d\d)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ")
_TIME_OF_DAY = re.compile(r"[ t,]+(\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?|00:00(:00(\.0+)?)?z)$")
_IN_FIGURES = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)", re.ASCII)
_CLEAR_DAYS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_DAY}{_GAP}{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME}{_GAP}{_DAY}[-/., ]+{_YEAR}",
        rf"(?P<year>\d{{4}}){_GAP}{_NAME}{_GAP}{_DAY}",
    )
]
_MONTHS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?:[-/]|-?m)(?P<month>\d\d?)",
        r"(?P<year>(?:19|20)\d\d)[. ]?(?P<month>\d\d)",
        r"0?(?P<month>\d\d?)[-/. ](?P<year>\d{4})",
        r"(?P<month>\d\d?)[-/](?P<year>[2-9]\d)",
        rf"{_NAME}{_GAP}(?P<year>\d{{4}}|[1-9]\d)",
        rf"(?P<year>\d{{4}}){_GAP}{_NAME}",
    )
]


def dates_in(text: str) -> dict[Order, date]:
    """For a date in figures that does not start with its century, what each order makes of it."""
    found: dict[Order, date] = {}
    if match := _IN_FIGURES.fullmatch(_bare(text)):
        first, _, second, last = match.groups()
        orders = {Order.MONTH_FIRST: (last, first, second), Order.DAY_FIRST: (last, second, first)}
        if len(first) == len(last):
            orders[Order.YEAR_FIRST] = (first, second, last)
        for order, parts in orders.items():
            with suppress(ValueError):
                found[order] = _day(text, *parts)
    return found


def usual_order(text: str) -> Order:
    """Those who write 09.03.2026 put the day first."""
    return Order.DAY_FIRST if "." in _bare(text) else Order.MONTH_FIRST


@lru_cache(maxsize=1024)  # A file has the same few days in row after row.
def read_date(text: str, order: Order | None = None) -> date:
    """`order` is that of a date which could have several. A time of day is dropped."""
    bare, dates = _bare(text), dates_in(text)
    for tried in (order, usual_order(text), Order.MONTH_FIRST, Order.DAY_FIRST):
        if tried in dates:
            return dates[tried]
    if match := _IN_FIGURES.fullmatch(bare):
        return _day(text, match[4], match[1], match[3])
    if match := _first_match(_CLEAR_DAYS, bare):
        return _day(text, match["year"], match["month"], match["day"])
    raise ValueError(f"{quoted(text)} is not a date. Write it like 2026-03-09 or 3/9/2026.")


def read_month(text: str, order: Order | None = None) -> date:
    """A month, or a day that stands for its month."""
    if match := _first_match(_MONTHS, _bare(text)):
        return _day(text, match["year"], match["month"], "1")
    try:
        day = read_date(text, order)
    except ValueError:
        raise ValueError(f"{quoted(text)} is not a month. Write it like 2026-03.") from None
    if 0 < day.year % 100 - day.day <= 2:
        raise ValueError(
            f"{quoted(text)} may be what a spreadsheet made of {day:%b}-{day.day}. "
            "Write the month like 2026-03."
        )
    return day.replace(day=1)


def is_date_alone(text: str) -> bool:
    """Whether this is a date without a time of day."""
    with suppress(ValueError):
        return ":" not in text and bool(read_date(text))
    return False


def order_as_month(text: str) -> Order | None:
    """The one order, if any, that makes this the first of a month."""
    firsts = [o for o, day in dates_in(text).items() if day.day == 1 and o is not Order.YEAR_FIRST]
    return firsts[0] if len(firsts) == 1 else None


def _bare(text: str) -> str:
    return _TIME_OF_DAY.sub("", _WEEKDAY.sub("", plain(text[:100])))


def _first_match(patterns: list[re.Pattern[str]], text: str) -> re.Match[str] | None:
    matches = filter(None, (pattern.fullmatch(text) for pattern in patterns))
    return next((m for m in matches if m["month"].isdigit() or m["month"] in MONTHS), None)


def _day(text: str, year: str, month: str, day: str) -> date:
    century = 0 if len(year) == 4 else 1900 if int(year) >= YEARS[0] % 100 else 2000
    if century + int(year) not in YEARS:
        raise ValueError(f"{quoted(text)} is not between {YEARS[0]} and {YEARS[-1]}.")
    try:
        return date(century + int(year), MONTHS.get(month) or int(month), int(day))
    except ValueError:
        raise ValueError(f"{quoted(text)} is not in the calendar.") from None
