"""Takes the rows of a table from its file, and leaves titles, totals and notes behind."""

import re
from collections import defaultdict
from decimal import Decimal
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from records.cells import Day, Instant, Month, Number, Reference
from records.declaration import Table
from records.faults import Did
from records.lookup import Lookup
from records.reading import limits
from records.reading.grid import Typed, check_size
from records.reading.layout import UNDER_NO_HEADING, Heading, Layout
from records.reading.periods import WHEN_MADE
from records.reading.recipe import ACROSS
from records.reading.rows import Row
from records.sharing import Sharing
from records.shielding import clean
from records.spellings.dates import MONTHS
from records.spellings.numbers import numbers_in
from records.spellings.units import find_unit
from records.spellings.words import plain, words_of

_TOTAL = r"(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt(?:summe|ergebnis)?|result)"
_ONLY_TOTAL = re.compile(rf"\*+|{_TOTAL}:?")
_WITH_TOTAL = re.compile(rf"{_TOTAL}[ :(].*|.* {_TOTAL}:?")
_HINT = re.compile(r"total|sum|gesamt|result|\*", re.IGNORECASE)
_RULE = re.compile(r"[-=_+: ]{3,}|```\w*")
_SPLIT_NUMBER = re.compile(r"-?\d+,\d+(\.\d+)?")
_A_REMARK = "A remark."
_REMARK = re.compile(r"#|\(|.*\S+ \S+ \S|.*: |end\b|page\b")


def gather(layout: Layout, table: Table[Any], lookup: Lookup) -> list[Row]:
    """Each row has its cells by role, as the file spells them."""
    sieve, remarks, file = _Sieve(layout, table, lookup), layout.remarks, layout.grid.name
    read = [heading for heading in layout.headings if heading.role]
    labels = {heading.role: heading.label for heading in read}
    rows: list[Row] = []
    filled: set[int] = set()
    size, width, sharing = 0, layout.width, Sharing()
    for count, (number, line) in enumerate(layout.body(), 1):
        check_size(file, number, line)
        limits.TABLE_ROWS.check(count, file)
        limits.TABLE_SIZE.check(size := size + sum(map(len, line)) + len(read), file)
        cells = list(map(clean, line))
        row = Row(
            number, {h.role: cells[h.index] if h.index < len(cells) else "" for h in read}, labels
        )
        if why := sieve.why_not(row, cells, is_first=not rows):
            if why == _A_REMARK and layout.rests_on_title and _names_a_time(" ".join(cells)):
                message = "This looks like the title of another period. Give each a file or sheet."
                remarks.fault(message, number)
            remarks.note(Did.SKIPPED, why, number)
        elif any(cells[width:]) or sieve.has_split_number(cells):
            remarks.fault(UNDER_NO_HEADING, number)
        else:
            filled.update(index for index, cell in enumerate(cells) if cell)
            # Most cells repeat a code, a unit or a date. A workbook's number must keep its type.
            row.cells = {r: t if isinstance(t, Typed) else sharing[t] for r, t in row.cells.items()}
            rows.append(row)
    named = {heading.index: heading for heading in layout.headings}
    unread = sorted(filled - {heading.index for heading in read})
    layout.note_ignored(
        [named.get(i) or Heading(i, "", f"({xl_col_to_name(i)})", []) for i in unread]
    )
    return rows


def _names_a_time(text: str) -> bool:
    is_dated = re.search(r"\d{4}", text) or MONTHS.keys() & words_of(text)
    return bool(is_dated) and not WHEN_MADE.search(text)


class _Sieve:
    def __init__(self, layout: Layout, table: Table[Any], lookup: Lookup) -> None:
        self._layout, self._table, self._lookup = layout, table, lookup
        roles = [heading.role for heading in layout.headings]
        self._keys = [role for role in roles if role in table.key]
        self._codes = [k for k in self._keys if isinstance(table.columns[k].cell, Reference)]
        self._times = [k for k in self._keys if isinstance(table.columns[k].cell, Day | Instant)]
        self._amounts = [role for role in roles if role == "quantity" or ACROSS in role]
        numbers = {
            name for name, column in table.columns.items() if isinstance(column.cell, Number)
        }
        self._figures = [h.index for h in layout.headings if h.role in {*numbers, *self._amounts}]
        self._header_length = len(dict(layout.grid.top)[layout.header_row])
        self._is_wide = len(list(filter(None, roles))) > 1
        # By column and unit: the sum of all rows so far, and of those since the last total.
        self._sums: dict[tuple[str, str], list[Decimal]] = defaultdict(lambda: [Decimal(0)] * 2)

    def why_not(self, row: Row, cells: list[str], *, is_first: bool) -> str:
        """Why this is not one of the table's rows. Blank if it is."""
        filled = [cell for cell in cells if cell]
        if all(_RULE.fullmatch(cell) for cell in filled):
            return "A ruled line."
        is_alone = len(filled) == 1 and self._is_wide
        if (is_alone or not self._has_figures(filled)) and self._layout.repeats_the_top(cells):
            return "The headings or a title, again."
        if self._is_labeled_total(row, filled) or self._is_sum(row):
            for sums in self._sums.values():
                sums[1] = Decimal(0)
            return "A total."
        if is_alone and _REMARK.match(plain(filled[0])) and not self._names_a_record(row):
            return _A_REMARK
        if is_first and self._takes_units(row):
            return "The row of units, which were applied."
        return ""

    def has_split_number(self, cells: list[str]) -> bool:
        """`1,250` without quotes makes a row too long, which an empty last column would hide."""
        if self._layout.grid.separator != "," or len(cells) <= self._header_length:
            return False
        return any(_SPLIT_NUMBER.fullmatch(",".join(cells[i : i + 2])) for i in self._figures)

    def _has_figures(self, filled: list[str]) -> bool:
        return not any(ACROSS in role for role in self._amounts) and any(map(numbers_in, filled))

    def _names_a_record(self, row: Row) -> bool:
        for role, text in row.cells.items():
            cell = self._table.columns[role].cell if role in self._table.columns else None
            if text and isinstance(cell, Reference) and self._lookup.matching(cell.model, text):
                return True
            if text and isinstance(cell, Day | Month | Instant) and text[0].isdigit():
                return True
            if text and role == "name":
                return True
        return False

    def _is_labeled_total(self, row: Row, filled: list[str]) -> bool:
        """A material may be called Total too, so that the word alone is not enough."""
        for text in filled:
            label = plain(text) if len(text) < 100 and _HINT.search(text) else ""
            is_only = bool(_ONLY_TOTAL.fullmatch(label))
            if not (is_only or _WITH_TOTAL.fullmatch(label)):
                continue
            role = next((role for role in self._keys if row.cells[role] is text), "")
            cell = self._table.columns[role].cell if role else None
            lacks_a_code = not all(row.cells[key] for key in self._codes if key != role)
            if isinstance(cell, Reference) and self._lookup.matching(cell.model, text):
                continue
            if (not role or isinstance(cell, Reference)) and self._is_dated_record(row):
                continue
            if isinstance(cell, Reference | Day | Month | Instant):
                is_total = is_only or lacks_a_code
            elif role:
                words = [other for other in filled if not numbers_in(other)]
                is_total = is_only and (not self._table.unique or len(words) == 1)
            else:
                is_total = (is_only and lacks_a_code) or not any(map(row.cells.get, self._keys))
            if is_total and self._keys:
                return True
        return False

    def _is_dated_record(self, row: Row) -> bool:
        """Where there is nothing to add up, a row with its own time is an event or a check."""
        times = "".join(row.cells[role] for role in self._times)
        return not self._amounts and any(map(str.isdigit, times))

    def _is_sum(self, row: Row) -> bool:
        """A total that has no label is told by its figures."""
        found = []
        for role in self._amounts:
            for number in list(numbers_in(row.cells[role]).values())[:1]:
                units = {"", plain(row.cells.get("unit", ""))}
                if any(row.cells[key] for key in self._keys):
                    for unit in units:
                        self._sums[role, unit] = [
                            total + number for total in self._sums[role, unit]
                        ]
                else:
                    found.append(any(number in self._sums[role, unit] for unit in units))
        return bool(found) and all(found)

    def _takes_units(self, row: Row) -> bool:
        cells = {role: text for role, text in row.cells.items() if text}
        units = {role: text for role, text in cells.items() if find_unit(text)}
        is_rest_blank = all(text == "-" for role, text in cells.items() if role not in units)
        if not (cells and is_rest_blank) or "unit" in units or units.keys() & self._keys:
            return False
        for role, unit in units.items():
            self._layout.having(role)[0].unit = unit
        return True
