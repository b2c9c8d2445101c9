"""Raw data, written as the rows of a tester's report."""

from dataclasses import fields
from datetime import date
from decimal import Decimal

import msgspec

from rules.inputs import PerformanceTest
from rules.reduction.raw import RawData
from rules.reduction.reduce import reduce_test


def rows(kind, *lines):
    """Each line holds a row's values in the order of its fields. A blank is left out."""
    names = [field.name for field in fields(kind)]
    cells = (zip(names, map(str.strip, line.split(",")), strict=False) for line in lines)
    return tuple(
        msgspec.convert({name: text for name, text in row if text}, kind, strict=False)
        for row in cells
    )


def reduced(kind, test=None, **raw):
    own = {"code": "T", "kind": kind, "date": date(2026, 1, 5), **(test or {})}
    return reduce_test(msgspec.convert(own, PerformanceTest), RawData(**raw))


def near(found, expected):
    """Equal to the digits that `expected` is written with."""
    expected = Decimal(expected)
    return found.quantize(expected) == expected


def faults(reduction):
    """Where each fault is shown: the row's position, and the column."""
    return [(f.place and f.place.index, f.column) for f in reduction.sheet.faults]


def values(reduction, symbol):
    return [step.value for step in reduction.sheet.steps if step.symbol == symbol]


def warns(reduction, words):
    return any(words in warning for warning in reduction.sheet.warnings)
