"""A constituent's share by weight, as data sheets print it: a number or a range."""

import re
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO
from rules.values import Value

_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e-[0-9]{1,2})?"
_SINGLE = re.compile(rf"(<=|>=|<|>)?({_NUMBER})%?")
_RANGE = re.compile(rf"(>=|>)?({_NUMBER})%?(?:-|to|(?=<))(?:<=|<)?({_NUMBER})%?")
_SPELLINGS = str.maketrans({"≤": "<=", "≥": ">=", "–": "-", "\u2014": "-", "−": "-"})
_SPACE_INSIDE_A_NUMBER = re.compile(r"[0-9.]\s+[0-9.]")


class Share(Value, frozen=True):
    """Per cent by weight. It counts at `high`; `low` is the least that it can be."""

    low: Decimal
    high: Decimal
    above_low: bool = False
    """True for ">1": the share is known to be more than `low`."""

    @property
    def is_exact(self) -> bool:
        return self.low == self.high


def parse_share(text: str) -> Share:
    """Read `0.5`, `<0.1`, `1 - <5`, `≥10 - ≤25` or `30 - 32.5%`. `>90` reaches up to 100."""
    share = None if _SPACE_INSIDE_A_NUMBER.search(text) else _read(text)
    if share is None:
        raise ValueError(
            f"“{text}” is not a share by weight. "
            "Enter per cent as a number or a range, such as 0.5, <0.1 or 1 - <5."
        )
    if max(share.low, share.high) > HUNDRED:
        raise ValueError(f"“{text}” is more than 100 %.")
    if share.low > share.high:
        raise ValueError(f"“{text}” runs backwards. Put the lower figure first.")
    return share


def _read(text: str) -> Share | None:
    compact = "".join(text.translate(_SPELLINGS).lower().split())
    if match := _SINGLE.fullmatch(compact):
        sign, number = match[1] or "", Decimal(match[2])
        if sign.startswith("<"):
            return Share(ZERO, number)
        return Share(number, HUNDRED if sign else number, above_low=sign == ">")
    if match := _RANGE.fullmatch(compact):
        return Share(Decimal(match[2]), Decimal(match[3]), above_low=match[1] == ">")
    return None
