"""Usage as a stores system lists it: movements of stock, and containers counted in pieces."""

from collections import Counter
from datetime import date
from decimal import Decimal
from typing import cast

from materials.models import Material
from materials.usage_files.movements import ISSUE, REVERSAL, SKIP, code_of, usual_meaning
from plants.models import Plant
from records.declaration import ROW_ID
from records.faults import Did
from records.lookup import Lookup
from records.reading.layout import Layout
from records.reading.rows import Row
from records.spellings import quoted
from records.spellings.units import PIECES, find_unit, scaled

ROLES = {"movement": "Movement type", "posted": "Posting date"}
HEADINGS = {
    "movement": "movement type, mvt, mvt type, mvmt type, mty, mvtyp, bwart, bewegungsart, bwa, "
    "mov type, move type, goods movement type, movement code, transaction type, trans type, "
    "txn type",
    "posted": "posting date, pstng date, postg date, post date, budat, buchungsdatum, "
    "transaction date, trans date, txn date, movement date, date posted",
    "quantity": "qty in un of entry, qty in unit of entry, quantity in unit of entry, "
    "quantity in une, qty in une, erfmg",
    "unit": "base unit of measure, base unit, bun, meins, bme, "
    "unit of entry, un of entry, entry unit, eun, erfme",
    "operation": "kostl",
}


def as_usage(rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
    if layout.having("movement"):
        rows = _issues(rows, layout)
    elif not layout.having(ROW_ID):  # An export's signs are the product's own.
        _settle_negatives(rows, layout)
    calendar = cast(Plant, lookup.plant).calendar()
    for row in rows:
        posted = row.cells.pop("posted", "")
        if layout.having("movement"):
            posted = posted or row.cells.get("date", "")
            row.cells["date"] = ""
        if posted and not row.faults and not (row.cells.get("month") or row.cells.get("date")):
            row.cells["month"] = f"{calendar.month_of(date.fromisoformat(posted)):%Y-%m}"
            layout.remarks.note(Did.ASSUMED, "A posting date gives the month, not the day of use.")
        _count_pieces(row, layout, lookup)
    return rows


def _quantity(row: Row) -> Decimal | None:
    text = row.cells.get("quantity")
    return Decimal(text) if text and "quantity" not in row.faults else None


def _issues(rows: list[Row], layout: Layout) -> list[Row]:
    kept: list[tuple[Row, str]] = []
    times = [role for role in ("posted", "date", "month") if layout.having(role)]
    for row in rows:
        movement = row.cells.pop("movement")
        if not movement and not any(row.cells.get(role) for role in times):
            layout.remarks.note(Did.SKIPPED, "A total.", row.number)
        elif not movement:
            row.faults["movement"] = "This is required."
            kept.append((row, ISSUE))
        elif (meaning := _meaning(movement, layout)) == SKIP:
            text = f"Movement type {movement} is not usage: receipts and transfers are left out."
            layout.remarks.note(Did.SKIPPED, text, row.number)
        else:
            kept.append((row, meaning))
    # Lists give an issue a minus; the tables behind them give no signs at all.
    is_signed = any(meaning == ISSUE and (_quantity(row) or 0) < 0 for row, meaning in kept)
    for row, meaning in kept:
        if not (quantity := _quantity(row)):
            continue
        if is_signed and (quantity < 0) != (meaning == ISSUE):
            row.faults["quantity"] = f"Its sign is not that of the file's other {meaning}s."
        row.cells["quantity"] = f"{abs(quantity) if meaning == ISSUE else -abs(quantity):f}"
    return [row for row, _ in kept]


def _meaning(movement: str, layout: Layout) -> str:
    key = f"movement-{code_of(movement)}"
    choices = {ISSUE: "usage", REVERSAL: "usage taken back", SKIP: "not usage"}
    if (answer := layout.given.answers.get(key, "")) in choices:
        return answer
    if meaning := usual_meaning(movement):
        return meaning
    if len(layout.remarks.questions) < 20:
        layout.remarks.ask(key, f"What is a movement of type {quoted(movement)}?", choices)
    return SKIP


def _settle_negatives(rows: list[Row], layout: Layout) -> None:
    """A list of withdrawals, taken as it stands, would be so many returns."""
    signs = Counter(quantity < 0 for row in rows if (quantity := _quantity(row)))
    answer = layout.given.answers.get("negatives")
    if answer == "usage" and signs[False] > signs[True] > 0:
        # The answer may be an earlier file's, and does not fit this one.
        choices = {"keep": "take them as they stand", "turn": "turn every sign"}
        if (how := layout.given.answers.get("signs")) not in choices:
            text = "Negative quantities were said to be withdrawals, but most here are positive."
            layout.remarks.ask("signs", f"{text} What is to be done?", choices)
        answer = "usage" if how == "turn" else "returns"
    if answer == "usage" and signs[True]:
        for row in rows:
            if quantity := _quantity(row):
                row.cells["quantity"] = f"{-quantity:f}"
    elif answer != "returns" and signs[True] > max(1, signs[False]):
        choices = {"usage": "withdrawals: turn every sign", "returns": "material that went back"}
        layout.remarks.ask("negatives", "Most quantities are negative. What are they?", choices)


def _count_pieces(row: Row, layout: Layout, lookup: Lookup) -> None:
    unit, quantity = find_unit(row.cells.get("unit", "")), _quantity(row)
    if not unit or unit[0] != PIECES:
        return
    materials = lookup.matching(Material, row.cells.get("material", ""))
    if len(materials) != 1 or quantity is None:
        row.cells["unit"] = ""  # The material or the quantity is the fault to name.
    elif not (material := materials[0]).container_size:
        row.faults["unit"] = f"It is counted in pieces, but {material.code} has no container size."
    else:
        size = f"{material.container_size:f} {material.container_unit}"
        text = f"Each {quoted(row.cells['unit'])} of {material.code} was taken as {size}."
        layout.remarks.note(Did.REPAIRED, text, row.number)
        row.cells["quantity"] = f"{scaled(quantity, material.container_size):f}"
        row.cells["unit"] = material.container_unit
