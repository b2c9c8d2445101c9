"""Spreadsheet formulas, written as arithmetic on cells whose addresses are settled later.

Each carries the value that it comes to. The file holds that for viewers that do not calculate,
and it is held against the stored result. No verdict of the product rests on it.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range

from records.xlsx import Style
from rules.arithmetic import ZERO

_SUM, _PRODUCT, _ATOM = range(3)


class Term:
    """`template` has a {} for each argument, and never holds what a user typed."""

    def __init__(self, value: Any, template: str, *arguments: "Term", rank: int = _ATOM) -> None:
        self.value, self.rank = value, rank
        self._template, self._arguments = template, arguments

    def text(self, sheet: str) -> str:
        """As it is written in a cell of that sheet."""
        return self._template.format(*(argument.text(sheet) for argument in self._arguments))

    def __add__(self, other: "Term") -> "Term":
        return self._joined(self.value + other.value, "+", other, _SUM)

    def __sub__(self, other: "Term") -> "Term":
        return self._joined(self.value - other.value, "-", other, _SUM)

    def __mul__(self, other: "Term") -> "Term":
        return self._joined(self.value * other.value, "*", other, _PRODUCT)

    def __truediv__(self, other: "Term") -> "Term":
        return self._joined(self.value / other.value, "/", other, _PRODUCT)

    def _joined(self, value: Decimal, sign: str, other: "Term", rank: int) -> "Term":
        left = "({})" if self.rank < rank else "{}"
        right = "({})" if other.rank <= rank else "{}"
        return Term(value, left + sign + right, self, other, rank=rank)


NOTHING = Term(ZERO, "0")
WHOLE = Term(Decimal(1), "1")


class Cell(Term):
    """Holds a plain value or a formula. In another formula it stands for its address."""

    sheet: str
    row: int
    column: int
    is_placed = False

    def __init__(self, content: Any, style: Style | None = None) -> None:
        self.formula = content if isinstance(content, Term) else None
        self.style = style
        super().__init__(self.formula.value if self.formula else content, "")

    def text(self, sheet: str) -> str:
        return _address(self, self, sheet)


class Block(Term):
    """The rectangle between two cells."""

    def __init__(self, first: Cell, last: Cell) -> None:
        super().__init__(None, "")
        self._corners = first, last

    def text(self, sheet: str) -> str:
        return _address(*self._corners, sheet)


class Total(Term):
    def __init__(self, cells: Iterable[Cell]) -> None:
        self._cells = list(cells)
        super().__init__(sum((cell.value for cell in self._cells), ZERO), "")

    def text(self, sheet: str) -> str:
        ranges = ",".join(_ranges(self._cells, sheet))
        return f"SUM({ranges})" if len(self._cells) > 1 else ranges or "0"


class Products(Term):
    """The sum of the products of two columns' cells, on the same rows."""

    def __init__(self, left: Sequence[Cell], right: Sequence[Cell]) -> None:
        self._sides = left, right
        super().__init__(
            sum((a.value * b.value for a, b in zip(left, right, strict=True)), ZERO), ""
        )

    def text(self, sheet: str) -> str:
        pairs = zip(*(_ranges(side, sheet) for side in self._sides), strict=True)
        products = [f"SUMPRODUCT({left},{right})" for left, right in pairs]
        return f"({'+'.join(products)})" if len(products) > 1 else "".join(products) or "0"


def weighted_mean(values: Sequence[Cell], weights: Sequence[Cell]) -> Term:
    return share(Products(weights, values), Total(weights))


def share(part: Term, whole: Term) -> Term:
    """Zero if there is no whole."""
    value = part.value / whole.value if whole.value > 0 else ZERO
    divisor = "({2})" if whole.rank < _ATOM else "{2}"
    dividend = "({1})" if part.rank < _PRODUCT else "{1}"
    return Term(value, f"IF({{0}}>0,{dividend}/{divisor},0)", whole, part, whole)


def at_least_zero(term: Term) -> Term:
    return Term(max(ZERO, term.value), "MAX(0,{})", term)


def _address(first: Cell, last: Cell, sheet: str) -> str:
    prefix = "" if first.sheet == sheet else f"{quote_sheetname(first.sheet)}!"
    return prefix + str(xl_range(first.row, first.column, last.row, last.column))


def _ranges(cells: Sequence[Cell], sheet: str) -> list[str]:
    """Cells that follow each other down a column become one range."""
    runs: list[list[Cell]] = []
    for cell in cells:
        last = runs[-1][-1] if runs else None
        if last and (last.sheet, last.column, last.row + 1) == (cell.sheet, cell.column, cell.row):
            runs[-1].append(cell)
        else:
            runs.append([cell])
    return [_address(run[0], run[-1], sheet) for run in runs]
