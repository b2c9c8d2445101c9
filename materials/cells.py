"""A constituent's CAS number and share, as data sheets print them and spreadsheets mangle them."""

import re
from decimal import Decimal

from records.cells import Text
from records.lookup import Lookup, Repair
from records.reading.grid import serial_text
from records.spellings import quoted
from records.spellings.dates import MONTHS
from records.spellings.words import plain
from rules import cas

_CLOCK = r"(?:[ t]0?0:00(?::00(?:\.0+)?)?| 12:00(?::00)? am)?"
_YEAR_FIRST = re.compile(rf"(\d{{2,4}})[-/.](\d\d?)[-/.](\d\d?){_CLOCK}", re.ASCII)
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.])(\d\d?|[a-z]{{3}})\2(\d{{2,4}}){_CLOCK}", re.ASCII)
_FIGURE = re.compile(r"\d*[.,]?\d+(e-\d\d?)?", re.ASCII | re.IGNORECASE)
_AS_A_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?/\d\d?/\d+|\d\d?-([a-z]{3})|([a-z]{3})-\d\d")


class CasNumber(Text):
    def read(self, text: str, lookup: Lookup) -> str:
        if number := cas.normalize(text):
            return number
        for candidates in _readings(plain(text)):
            valid = {cas.normalize(number) for number in candidates if cas.is_valid(number)}
            if len(valid) > 1:
                raise ValueError(f"{quoted(text)} could be {' or '.join(sorted(valid))}.")
            if valid:
                number = valid.pop()
                repair = f"{quoted(text)} was taken as CAS {number}, whose check digit holds."
                lookup.notices.append(Repair(repair))
                return number
        return text


class ShareByWeight(Text):
    def read(self, text: str, lookup: Lookup) -> str:
        if _AS_A_DATE.fullmatch(plain(text)):
            raise ValueError(
                f"{quoted(text)} is what a spreadsheet makes of a range such as 1-5. "
                "Format the column as text, and type the range again."
            )
        # No share has thousands, so that a comma can only be a decimal mark.
        return re.sub(r"(?<=\d),(?=\d)", ".", text).replace("~", "-") if text[0] != "~" else text


def in_percent(fraction: str) -> str:
    """A share or a range, such as `0.1 - <0.25`. One that has its own sign stays."""
    if "%" in fraction or _AS_A_DATE.fullmatch(plain(fraction)):
        return fraction
    return _FIGURE.sub(lambda n: f"{Decimal(n[0].replace(',', '.')).scaleb(2):f}", fraction)


def _readings(text: str) -> list[list[str]]:
    """The CAS numbers that may have become this text, in groups, the likelier first."""
    if match := _YEAR_FIRST.fullmatch(text):
        return [_from_date(*match.groups())]
    if match := _YEAR_LAST.fullmatch(text):
        first, gap, second, year = match.groups()
        if not second.isdigit():
            return [_from_date(year, str(MONTHS.get(second, 0)), first)]
        day_first = _from_date(year, second, first)
        return [day_first] if gap == "." else [_from_date(year, first, second), day_first]
    if re.fullmatch(r"[0-9]{5,12}", text):
        unhyphenated = f"{text[:-3]}-{text[-3:-1]}-{text[-1]}"
        is_serial = len(text) == 5 and text[0] != "0"
        day = serial_text(int(text), has_clock=False).split("-") if is_serial else None
        # A spreadsheet takes only the years 30 to 99 to be of the last century.
        return [[unhyphenated, *(_from_date(*day) if day and day[0] < "2030" else [])]]
    return []


def _from_date(year: str, month: str, day: str) -> list[str]:
    years = [year, year[2:]] if len(year) == 4 and year[:2] in {"19", "20"} else [year]
    return [f"{first}-{int(month):02}-{int(day)}" for first in years]
