"""The units of quantities and densities, as files and people spell them."""

import re
from contextlib import suppress
from decimal import Decimal

from records.spellings.numbers import read_number, split_unit
from records.spellings.words import plain

PIECES = "pieces"

# Each is a unit that tables hold, how many of it the spelled unit makes, and the spellings.
_UNITS = (
    ("L", "1", "l lt ltr ltrs liter liters litre litres litro litros"),
    ("L", "0.001", "ml milliliter milliliters"),
    ("L", "1000", "m3 m³"),
    ("gal", "1", "gal gals gallon gallons usgal usgallon usgallons galus gll gl ga"),
    ("gal", "0.25", "qt qts quart quarts"),
    ("gal", "0.125", "pt pint pints"),
    ("gal", "0.0078125", "floz foz"),
    ("kg", "1", "kg kgs kgm kilo kilos kilogram kilograms kilogramm"),
    ("kg", "0.001", "g gram grams"),
    ("lb", "1", "lb lbs lbr pound pounds"),
    ("kg/L", "1", "kg/l kg/liter kg/litre kg/ltr kg/dm3 kg/dm³ g/ml g/cm3 g/cm³ g/cc"),
    ("kg/L", "0.001", "g/l g/liter kg/m3 kg/m³"),
    ("lb/gal", "1", "lb/gal lbs/gal lb/gallon lbs/gallon pounds/gallon lb/usgal #/gal ppg"),
    ("%", "1", "% pct percent"),
    (PIECES, "1", "pc pcs pce piece pieces ea each st stk can cans drum drums dr pail pails"),
    (PIECES, "1", "tote totes tube tubes cartridge cartridges bottle bottles container containers"),
)
_BY_SPELLING = {
    spelling: (unit, Decimal(factor))
    for unit, factor, spellings in _UNITS
    for spelling in spellings.split()
}


def find_unit(text: str) -> tuple[str, Decimal] | None:
    """The unit to store, and what to multiply the number by."""
    return _BY_SPELLING.get(re.sub(r"[ .()_]", "", plain(text).replace(" per ", "/")))


def same_unit(text: str) -> str:
    """The unit as tables spell it, if that takes no arithmetic. Otherwise the text itself."""
    found = find_unit(text)
    return found[0] if found and found[1] == 1 else text


def scaled(number: Decimal, factor: Decimal) -> Decimal:
    return number if factor == 1 else Decimal(f"{(number * factor).normalize():f}")


def typed_with_unit(text: str, unit: str) -> tuple[str, str]:
    """A box that holds `20 gal` overrules the list of units beside it."""
    digits, spelled = split_unit(text)
    if not (found := find_unit(spelled)):
        return text, unit
    with suppress(ValueError):
        return digits if found[1] == 1 else f"{scaled(read_number(digits), found[1]):f}", found[0]
    return text, unit
