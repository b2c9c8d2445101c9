"""Numbers, with either decimal mark, any grouping, and the minus where ledgers put it."""

import re
from decimal import Decimal

from records.spellings.words import plain, quoted

POINT, COMMA = ".", ","
MOST_DIGITS = 30
LARGEST_NUMBER = Decimal("1e15")

_SIGNED = re.compile(r"\((?P<bracketed>.+)\)|(?P<trailing>.+?) ?-|(?P<sign>[+-]?) ?(?P<rest>.+)")
_UNSIGNED = {
    mark: re.compile(
        rf"([1-9]\d{{0,2}}([{group} '’])\d{{3}}(\2\d{{3}})*([{mark}]\d*)?"
        rf"|(\d+([{mark}]\d*)?|[{mark}]\d+)(e[+-]?\d{{1,3}})?)",
        re.ASCII,
    )
    for mark, group in ((POINT, COMMA), (COMMA, POINT))
}
# Most numbers are like this, and need no taking apart: at most two decimals, so never thousands.
_SIMPLE = re.compile(r"\d{1,15}(\.\d\d?)?", re.ASCII)
_WITH_UNIT = re.compile(r"(.*?[\d.)-]) ?([^\d\s.,()+'’-].*)", re.ASCII)


def numbers_in(text: str) -> dict[str, Decimal]:
    """By decimal mark, what the text would mean. `1,234` means two things, and `12` one."""
    if simple := _SIMPLE.fullmatch(text):
        return dict.fromkeys([POINT] if simple[1] else [POINT, COMMA], Decimal(text))
    match = _SIGNED.fullmatch(plain(text)) if len(text) < 3 * MOST_DIGITS else None
    if not match:
        return {}
    digits = match["bracketed"] or match["trailing"] or match["rest"]
    sign = "-" if match["sign"] is None else match["sign"]
    return {
        mark: Decimal(sign + re.sub(rf"[^\de+{mark}-]", "", digits).replace(COMMA, POINT))
        for mark, pattern in _UNSIGNED.items()
        if pattern.fullmatch(digits)
    }


def read_number(text: str, mark: str = POINT) -> Decimal:
    """`mark` is the decimal mark of a number that could have either."""
    if not (numbers := numbers_in(text)):
        raise ValueError(f"{quoted(text)} is not a number. Write it like 1234.5.")
    number = numbers[mark] if mark in numbers else numbers.popitem()[1]
    if abs(number) >= LARGEST_NUMBER or len(f"{number:f}") > MOST_DIGITS:
        raise ValueError(f"{quoted(text)} has more digits than any measurement.")
    return Decimal(f"{number:f}") if number else abs(number)


def split_unit(text: str) -> tuple[str, str]:
    """`20 gal` as its number and its unit. Anything else comes back whole, with no unit."""
    is_short = len(text) < 3 * MOST_DIGITS
    match = _WITH_UNIT.fullmatch(" ".join(text.split())) if is_short else None
    if match and not numbers_in(text) and numbers_in(match[1]):
        return match[1], match[2]
    return text, ""
