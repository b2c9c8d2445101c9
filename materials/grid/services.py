"""Stores the grid. Call these inside a `recording`, under the lock that the grid was read under."""

from decimal import Decimal

from django.core.exceptions import ValidationError

from materials.grid.cells import Section
from materials.grid.forms import Entry, GridForm, SectionEntries
from materials.grid.layout import Grid
from records.declaration import TABLES
from records.lookup import Lookup
from records.services import save_record


def save_grid(form: GridForm) -> None:
    """Takes a valid form. Usage and recovery can conflict with no other record."""
    for part in form.parts:
        for entry in part.changed:
            _store(entry)
        # Left in place, the mark would pass the operation as idle once its figures were cleared.
        if part.changed:
            undo_idle(part.section)


def mark_idle(grid: Grid, part: SectionEntries) -> None:
    section, table = part.section, TABLES["usage"]
    if section.is_used or any(entry.text for entry in part.changed):
        raise ValidationError("This operation has figures. If it was idle, clear them first.")
    if not section.is_idle:
        values = {"month": grid.month, "operation": section.operation, "quantity": Decimal(0)}
        row = table.draft(values, Lookup(grid.plant))
        table.check_on_page(row, None)
        save_record(table, row, grid.plant)


def undo_idle(section: Section) -> None:
    for row in section.idle_rows:
        TABLES["usage"].remove(row)


def _store(entry: Entry) -> None:
    table, rows, draft = entry.cell.table, entry.cell.rows, entry.draft
    if draft and draft.pk:
        table.change(draft)
        return
    for row in rows:
        table.remove(row)
    if draft:
        table.add([draft])
