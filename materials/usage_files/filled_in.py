"""Usage as people fill it in on the month's workbook: rows left blank, and idle operations."""

from decimal import Decimal

from records.faults import Did
from records.reading.layout import Layout
from records.reading.rows import Row
from records.spellings.words import plain

#: Only the month's workbook has this column. In any other file, a blank quantity is a fault.
COMPARISON = "comparison"
ROLES = {COMPARISON: "Last month, for comparison"}
HEADINGS = {COMPARISON: "last month for comparison"}


def filled_rows(rows: list[Row], layout: Layout) -> list[Row]:
    idle = [row for row in rows if plain(row.cells.get("quantity", "")) == "idle"]
    for row in idle:
        row.faults.pop("quantity", None)
        row.cells |= {"material": "", "quantity": "0", "unit": ""}
    used = {_place(row) for row in rows if _is_use(row)}
    for row in idle:
        if _place(row) in used:
            row.faults["quantity"] = "This says idle, but another row gives the operation a figure."
    if not layout.having(COMPARISON):
        return rows
    for row in rows:
        if not row.cells.get("quantity"):
            text = "A row with no quantity is left out. It is not 0."
            layout.remarks.note(Did.SKIPPED, text, row.number)
            # No verdict can tell this from a material that was not used.
            if row.cells[COMPARISON] and _place(row) in used:
                what = f"{row.cells.get('material')} in {row.cells.get('operation')}"
                text = f"{what} had a figure before, and has none here. If it was not used, type 0."
                layout.remarks.note(Did.NOTED, text, row.number)
    return [row for row in rows if row.cells.get("quantity")]


def _place(row: Row) -> tuple[str, ...]:
    return tuple(plain(row.cells.get(name, "")) for name in ("operation", "month", "date"))


def _is_use(row: Row) -> bool:
    text = row.cells.get("quantity")
    return bool(text and ("quantity" in row.faults or Decimal(text)))
