"""A file's rows under a table's own column names and spellings."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from records.cells import Instant, Month, Reference
from records.declaration import Table
from records.faults import Did, Fault
from records.lookup import Lookup, UnknownCodeError, without_zeros
from records.reading import limits
from records.reading.gathering import gather
from records.reading.layout import Layout
from records.reading.periods import NO_YEAR
from records.reading.recipe import ACROSS, CLOCK
from records.reading.respelling import SHARED_DAY, respell
from records.reading.rows import Row
from records.spellings import quoted, read_clock
from records.spellings.words import plain

_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")
_CODE_AS_FLOAT = re.compile(r"\d(\.\d+)?E\+\d\d", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    layout: Layout
    rows: list[Row]

    @property
    def name(self) -> str:
        return self.layout.grid.name

    def fault(self, error: ValueError | str, row: Row, role: str = "") -> None:
        fault = Fault(self.name, str(error), row.number, row.labels.get(role, role), role=role)
        if isinstance(error, UnknownCodeError):
            fault = replace(fault, text=error.code, suggestions=error.suggestions)
        faults = self.layout.remarks.faults
        if fault not in faults[-len(row.labels) - 1 :]:  # Months across repeat a row's codes.
            faults.append(fault)


def read_sheet(layout: Layout, table: Table[Any], lookup: Lookup) -> Sheet:
    """What it finds wrong goes into the layout's `remarks`. Past a limit it raises RefusedError."""
    if layout.remarks.questions:
        return Sheet(layout, [])
    rows = _fill_down(gather(layout, table, lookup), layout, table)
    rows = _spread_months(rows, layout, table)
    names = {role: {plain(k): v for k, v in to.items()} for role, to in layout.given.names.items()}
    for row in rows:
        row.cells |= {name: text for name, text in layout.values.items() if not row.cells.get(name)}
        for role, codes in names.items():
            if code := codes.get(plain(row.cells.get(role, ""))):
                text = f"{quoted(row.cells[role])} was taken as {code}."
                layout.remarks.note(Did.REPAIRED, text, row.number)
                row.cells[role] = code
        _join_halves(row, table)
    _restore_codes(rows, layout, table, lookup)
    rows = table.reshape(respell(rows, layout, table, lookup), layout, lookup)
    _settle_unit(rows, layout, table)
    return Sheet(layout, rows)


def _fill_down(rows: list[Row], layout: Layout, table: Table[Any]) -> list[Row]:
    """A pivot table names an operation once, over all of its rows."""
    grouping = [
        name
        for name in table.key
        if isinstance(table.columns[name].cell, Reference | Month)
        and (table.columns[name].required or (name == "month" and not layout.having("date")))
        and name not in layout.values
        and not any(map(layout.having, table.extra_roles))  # A receipt has no operation.
        and rows
        and rows[0].cells.get(name)
        and sum(not row.cells[name] for row in rows) >= max(2, len(rows) / 4)
    ]
    answer = layout.given.answers.get("blanks")
    if grouping and answer not in {"as-above", "missing"}:
        labels = " and ".join(rows[0].labels[name] for name in grouping)
        choices = {"as-above": "the same as the cell above", "missing": "a fault"}
        layout.remarks.ask(
            "blanks", f"Many cells of {labels} are empty. What does that mean?", choices
        )
    if not grouping or answer != "as-above":
        return rows
    kept = []
    above: dict[str, str] = {}
    for row in rows:
        above |= {name: row.cells[name] for name in grouping if row.cells[name]}
        if not any(text for role, text in row.cells.items() if role not in grouping):
            layout.remarks.note(Did.SKIPPED, "The heading of a group of rows.", row.number)
            continue
        if not all(row.cells[name] for name in grouping):
            layout.remarks.note(Did.ASSUMED, "An empty cell repeats the one above.", row.number)
        kept.append(replace(row, cells=row.cells | above))
    return kept


def _spread_months(rows: list[Row], layout: Layout, table: Table[Any]) -> list[Row]:
    across = [heading for heading in layout.headings if heading.role.startswith(ACROSS)]
    if not across:
        return rows
    spread = []
    labels = {
        h.role: {**rows[0].labels, "quantity": h.label, "month": h.label} for h in across if rows
    }
    for row in rows:
        common = {role: text for role, text in row.cells.items() if not role.startswith(ACROSS)}
        year = common.pop("year", "")
        for heading in across:
            month = heading.role.removeprefix(ACROSS).replace(NO_YEAR, year)
            if plain(quantity := row.cells[heading.role]) in {"", "-"}:
                text = "An empty cell or a dash among the quantities makes no row. It is not 0."
                layout.remarks.note(Did.SKIPPED, text, row.number)
            else:
                when = "date" if month.count("-") == 2 and "date" in table.columns else "month"
                cells = common | {when: month, "quantity": quantity}
                spread.append(Row(row.number, cells, labels[heading.role]))
        limits.TABLE_ROWS.check(len(spread), layout.grid.name)
    return spread


def _join_halves(row: Row, table: Table[Any]) -> None:
    """A month and its year, or a day and its time, from columns of their own."""
    cells = row.cells
    year, month = cells.pop("year", ""), cells.get("month", "")
    if year and (month.isalpha() or (month.isdigit() and len(month) <= 3)):
        cells["month"] = f"{month} {year}"
    shared = "" if "date" in table.columns else cells.pop("date", "")
    for name in (n for n, column in table.columns.items() if isinstance(column.cell, Instant)):
        clock, day = cells.pop(CLOCK + name, ""), cells.get(name, "")
        with suppress(ValueError):
            if day and not clock:
                read_clock(day)
                clock, day = day, ""
        if clock:
            cells[name] = f"{_MIDNIGHT.sub('', day or shared)} {clock}".strip()
            if name == "end" and not day:
                cells[SHARED_DAY] = shared


def _restore_codes(rows: list[Row], layout: Layout, table: Table[Any], lookup: Lookup) -> None:
    """A list of materials that went through a spreadsheet must not add 410 beside 000410."""
    for name in (name for name, column in table.columns.items() if column.path == ["code"]):
        listed = {row.cells.get(name) for row in rows}
        for row in rows:
            code = row.cells.get(name, "")
            if _CODE_AS_FLOAT.fullmatch(code):
                row.faults[name] = f"{quoted(code)} is a long code that a spreadsheet has rounded."
            if not (without_zeros(code) and table.name != "plant"):
                continue
            same = [r.code for r in lookup.matching(table.model, code)]
            if (
                len(same) == 1
                and same[0] not in listed
                and without_zeros(same[0]) == without_zeros(code)
            ):
                text = f"{quoted(code)} was taken as {same[0]}, whose zeros differ."
                layout.remarks.note(Did.REPAIRED, text, row.number)
                row.cells[name] = same[0]


def _settle_unit(rows: list[Row], layout: Layout, table: Table[Any]) -> None:
    if "quantity" not in table.columns or any("unit" in row.cells for row in rows):
        return
    choices = {str(value): "every row" for value, _ in table.columns["unit"].field.flatchoices}
    if answer := layout.given.answers.get("unit"):
        for row in rows:
            row.cells["unit"] = answer
    elif any(row.cells.get("quantity", "").strip("0.") for row in rows):
        layout.remarks.ask(
            "unit", "It does not give the unit of its quantities. Which is it?", choices
        )
