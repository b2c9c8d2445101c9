"""CAS Registry Numbers."""

import re
from functools import lru_cache

_FORM = re.compile(r"0*([1-9][0-9]{1,6})-([0-9]{2})-([0-9])")
_DASHES = re.compile(r"\s*[-\u2010-\u2015\u2212]\s*")
# Table 3 prints this number for Varsol although its check digit is wrong; a plant may copy it.
_AS_PRINTED_IN_TABLE_3 = "8052-49-3"


@lru_cache(maxsize=1024)
def normalize(cas: str) -> str:
    """The number without padding; blank for text such as "Trade secret" that is no number."""
    match = _FORM.fullmatch(_DASHES.sub("-", cas.strip()))
    return "-".join(match.groups()) if match else ""


def is_valid(cas: str) -> bool:
    """Whether `cas` has the form of a CAS number and the right check digit."""
    number = normalize(cas)
    if not number:
        return False
    check, *digits = (int(digit) for digit in reversed(number.replace("-", "")))
    weighted = sum(place * digit for place, digit in enumerate(digits, start=1))
    return weighted % 10 == check or number == _AS_PRINTED_IN_TABLE_3
