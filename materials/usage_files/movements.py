"""What a stores system's types of movement mean, and which column holds them."""

import re

from records.faults import Did
from records.reading.layout import Layout
from records.spellings.words import plain, words_of

ISSUE, REVERSAL, SKIP = "issue", "reversal", "skip"
# SAP's standard types. The goods issues are those to a cost center, project, sales order, asset,
# order or network, and the next number reverses each.
_ISSUES = {201, 221, 231, 241, 251, 261, 281, 291}
# Receipts, transfers, receipts without an order, opening balances, and stock in transit.
_NOT_USAGE = re.compile(r"[134]\d\d|5[0-26]\d|6[47]\d")
# A bare "return" is none of these: it may go back to stores, or to the supplier.
_IN_WORDS = {
    ISSUE: r"(goods |wip |material )?(issued?|gi)( (to|for) (production|order|cost cent(er|re)))?"
    r"|consumption|consumed|usage|used|withdrawal|backflush",
    REVERSAL: r"(goods )?issue (reversal|return)|return(ed)? (to stores|to stock|from production)",
    SKIP: r"(goods |po )?(receipt|received|gr)|purchased?|delivery|(stock )?transfer( in| out)?",
}
_ON_MOVEMENT = re.compile(r"mov|mvm?t|trans|txn|trx|type")


def code_of(movement: str) -> str:
    """`261` of `261 GI for order`, and all of `Goods issue`."""
    first = movement.split(maxsplit=1)[0]
    return (first if re.search(r"\d", first) else "-".join(words_of(movement)) or first).upper()


def usual_meaning(movement: str) -> str:
    """Blank if only the plant can say."""
    code = code_of(movement)
    if re.fullmatch("[0-9]{3}", code) and {int(code), int(code) - 1} & _ISSUES:
        return ISSUE if int(code) in _ISSUES else REVERSAL
    if _NOT_USAGE.fullmatch(code):
        return SKIP
    words = " ".join(words_of(movement))
    return next((meaning for meaning, said in _IN_WORDS.items() if re.fullmatch(said, words)), "")


def find_column(layout: Layout) -> None:
    """Receipts must not pass for usage because their types stand under an unusual heading."""
    if layout.having("movement"):
        return
    rows = [cells for number, cells in layout.grid.top if number > layout.header_row]
    for heading in (h for h in layout.headings if not (h.role or h.is_chosen)):
        cells = [text for row in rows for text in row[heading.index :][:1] if text.strip()]
        known = [text for text in cells if usual_meaning(text)]
        if _ON_MOVEMENT.search(plain(heading.text)):
            is_likely = any(len(text) > 3 or text.isdigit() for text in known)
        else:  # Three figures could as well be a room, and one word a remark.
            meanings = {usual_meaning(text) for text in known if not text.strip().isdigit()}
            is_likely = {ISSUE, SKIP} <= meanings
        if is_likely and 2 * len(known) > len(cells):
            heading.role = "movement"
            layout.remarks.note(Did.ASSUMED, f"{heading.label} gives the type of movement.")
            return
