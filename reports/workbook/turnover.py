"""An electrocoat facility's limit from its solids turnover, 60.392a(a)(1)."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from records import xlsx
from reports.workbook.formulas import Cell, Products, Term
from reports.workbook.layout import AMOUNT, RATIO, Row, Table, entered
from rules.mma import limits
from rules.results import Result

NO_LIMIT = "None"


def turnover_limit(table: Table, result: Result, coatings: Sequence[Row], tolerance: Cell) -> Cell:
    """Adds the rows that lead to the limit. Its formula holds for any turnover."""
    added, turnover = result.limit_steps[:2]
    tank = turnover.operands[1]
    solids = table.add(
        name=added.name,
        formula=f"{added.symbol} = {added.formula}",
        citation=f"{added.citation}, {added.equation}",
        value=Products([row["Vol"] for row in coatings], [row["V_s"] for row in coatings]),
        unit=added.unit,
    )["value"]
    volume = table.add(
        name=tank.name, formula=tank.symbol, value=entered(tank.value, AMOUNT), unit=tank.unit
    )["value"]
    style = replace(xlsx.BODY, num_format=RATIO)
    ratio = table.add(
        name=turnover.name,
        formula=f"{turnover.symbol} = {turnover.formula}",
        citation=turnover.citation,
        value=Cell(solids / volume, style),
    )["value"]
    sliding = f"{limits.SLIDING_BASE}^MAX(0,{limits.FULL_TURNOVER}-{{0}})"
    formula = (
        f'IF({{0}}*(1+{{1}})<{limits.LEAST_TURNOVER},"{NO_LIMIT}",'
        f"{limits.ELECTROCOAT_LIMIT}*{sliding})"
    )
    value = result.limit.value if result.limit else NO_LIMIT
    return table.add(
        name="Limit",
        formula="0.027 × 350^max(0, 0.160 − R_T); none below 0.040",
        citation=turnover.citation,
        value=Cell(Term(value, formula, ratio, tolerance), style),
        unit=result.unit,
    )["value"]


def where_limited(limit: Cell, term: Callable[[Term], Term], otherwise: str | int) -> Term:
    """`term` is written either way, so that it takes over when a changed input brings a limit."""
    has_none = limit.value == NO_LIMIT
    limited = term(Term(Decimal(1), "{}", limit) if has_none else limit)
    fallback = f'"{otherwise}"' if isinstance(otherwise, str) else otherwise
    value = otherwise if has_none else limited.value
    return Term(value, f"IF(ISNUMBER({{}}),{{}},{fallback})", limit, limited)
