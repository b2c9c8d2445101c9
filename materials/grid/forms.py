"""What was typed into the grid, held against what is on record now."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import cached_property
from hashlib import sha256
from typing import Any

import msgspec
from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from materials.grid.amounts import doubt
from materials.grid.cells import IDLE, Cell, Section, state_of
from materials.grid.layout import Grid, usage_key
from materials.models import Material
from plants.models import Plant
from records.forms import reason_field
from records.lookup import Lookup
from records.spellings import quoted, read_number
from records.spellings.units import typed_with_unit
from rules.terms import QuantityUnit

THEIRS = "theirs"


class Sent:
    """What the page sent for one cell."""

    def __init__(self, key: str, data: Mapping[str, str]) -> None:
        self.text, self.unit, self.seen, self.sure, self.keep = (
            data.get(f"{name}-{key}", "").strip()
            for name in ("quantity", "unit", "seen", "sure", "keep")
        )
        if state_of(self.text, self.unit) != self.seen:
            self.text, self.unit = typed_with_unit(self.text, self.unit)
        #: A save of it went unanswered, so the record may no longer say what the page opened with.
        self.is_unanswered = f"sent-{key}" in data
        as_opened = "" if self.seen == IDLE else self.seen
        self.is_untouched = state_of(self.text, self.unit) == as_opened and not self.is_unanswered


class Entry:
    """One cell on the page. If it was not touched, it follows the record."""

    def __init__(self, cell: Cell, data: Mapping[str, str], *, is_added: bool) -> None:
        self.cell, self.is_added = cell, is_added
        self._sent = sent = Sent(cell.key, data)
        self.text, self.unit, self.seen = sent.text, sent.unit, sent.seen
        self.error = self.doubt = ""
        #: The row to store. A changed entry without one clears its cell.
        self.draft: Any = None
        self.is_changed = not (sent.is_untouched or self._agrees() or sent.keep == THEIRS)
        self.is_in_doubt = sent.is_unanswered and self.is_changed
        if not self.is_changed:
            self.text, self.seen = cell.text, cell.state
            self.unit = cell.unit if cell.rows or not self.unit else self.unit

    @property
    def typed(self) -> str:
        return state_of(self.text, self.unit)

    @property
    def shows_sum(self) -> bool:
        return self.cell.is_sum and not self.is_changed

    @property
    def in_words(self) -> str:
        return self.typed or "blank"

    @property
    def as_read(self) -> str:
        """The number that it was taken for: "1,5" is 1.5."""
        return state_of(f"{self.draft.quantity:f}", self.unit) if self.draft else self.in_words

    @property
    def is_overtaken(self) -> bool:
        """A colleague changed the cell after this page was opened."""
        return self.seen != self.cell.state

    @property
    def keep_mine(self) -> str:
        """An answer names the figure that it overrules, so that it overrules no later one."""
        return f"over {self.cell.state}"

    @property
    def keeps_mine(self) -> bool:
        return self._sent.keep == self.keep_mine

    @property
    def is_sure(self) -> bool:
        return self._sent.sure == self.in_words

    @property
    def needs_answer(self) -> bool:
        is_open_conflict = self.is_overtaken and not self.keeps_mine
        return bool(self.error or is_open_conflict or (self.doubt and not self.is_sure))

    @property
    def has_notes(self) -> bool:
        return bool(self.error or self.doubt or self.is_overtaken)

    def _agrees(self) -> bool:
        """Whether the record already says this, as it does when a save is sent twice."""
        if not self.text or self.cell.is_sum:
            return not (self.text or self.cell.rows)
        try:
            return self.cell.amount.by_unit == {self.unit: read_number(self.text)}
        except ValueError:
            return False

    def check(self, grid: Grid, lookup: Lookup) -> None:
        if not self.text:
            if any(row.quantity for row in self.cell.rows) and not self.is_overtaken:
                self.doubt = f"This takes {self.cell.amount} out of the month's result."
            return
        cell, table = self.cell, self.cell.table
        stored = cell.rows[0] if cell.rows and not cell.is_sum else None
        try:
            typed = {"quantity": self.text, "unit": self.unit}
            values = {name: table.columns[name].read(text, lookup) for name, text in typed.items()}
            if stored:
                stored.plant = grid.plant
            self.draft = table.draft(cell.identity | values, lookup, stored)
            table.check_on_page(self.draft, stored)
        except ValueError as error:
            self.error = str(error)
        except ValidationError as error:
            self.error = " ".join(error.messages)
        else:
            if self.draft.quantity:
                subject, unit = cell.subject, QuantityUnit(self.draft.unit)
                units = {
                    QuantityUnit(name)
                    for each in cell.history.values()
                    for name in each.by_unit
                    if name
                }
                converts = any(each.is_mass != unit.is_mass for each in units)
                self.doubt = doubt(
                    self.draft.quantity,
                    unit,
                    cell.history.values(),
                    grid.density(subject) if converts and isinstance(subject, Material) else None,
                    grid.elapsed,
                )


class SectionEntries:
    def __init__(self, section: Section, data: Mapping[str, str], added: list[str]) -> None:
        self.section = section
        self.entries = [Entry(cell, data, is_added=cell.key in added) for cell in section.cells]
        self.changed = [entry for entry in self.entries if entry.is_changed]
        self.error = ""

    @cached_property
    def digest(self) -> str:
        """Of all that the section shows. It has none while it holds a change or an error."""
        if self.changed or self.error:
            return ""
        section = self.section
        shown: list[object] = [section.key, section.place, section.previous_month]
        shown += [section.is_in_service, len(section.idle_rows), bool(section.others)]
        for entry in self.entries:
            cell = entry.cell
            shown += [cell.key, cell.subject.code, cell.subject.name, str(cell.previous)]
            shown += [entry.seen, entry.unit, entry.is_added, [row.pk for row in cell.rows]]
        return sha256(msgspec.json.encode(shown)).hexdigest()[:32]


class NoteForm(forms.Form):
    reason = reason_field()


class GridForm:
    """The whole page. Its cells come and go with the records, which a Django form's cannot.

    With `only_edited` it is as much as saving needs, and is not fit to show.
    """

    def __init__(
        self, plant: Plant, month: date, data: QueryDict, *, only_edited: bool = False
    ) -> None:
        values = {name: data.get(name, "") for name in data}
        typed = dict(_named("quantity", values))
        if only_edited:
            typed = {key: text for key, text in typed.items() if not Sent(key, values).is_untouched}
        self.errors: list[str] = []
        self._lookup = Lookup(plant)
        self.added = list(self._added(values))
        self.grid = Grid(plant, month, {*typed, *self.added}, only_wanted=only_edited)
        self.parts = [SectionEntries(section, values, self.added) for section in self.grid.sections]
        self.changed = [entry for part in self.parts for entry in part.changed]
        self.note = NoteForm(data)
        listed = {cell.key for section in self.grid.sections for cell in section.cells}
        self.errors += [
            f"You typed {quoted(text)} for a material or an operation that has since been deleted."
            for key, text in typed.items()
            if text and key not in listed
        ]

    def is_valid(self) -> bool:
        for entry in self.changed:
            entry.check(self.grid, self._lookup)
        return self.note.is_valid() and not (self.errors or self.unanswered)

    def _added(self, data: Mapping[str, str]) -> Iterator[str]:
        for operation, name in _named("add", data):
            try:
                if name.strip():
                    yield usage_key(operation, self._lookup.find(Material, name.strip()).pk)
            except ValueError as error:
                self.errors.append(str(error))

    @property
    def unanswered(self) -> list[Entry]:
        return [entry for entry in self.changed if entry.needs_answer]

    def part(self, key: str) -> SectionEntries | None:
        return next((p for p in self.parts if p.section.operation and p.section.key == key), None)


def _named(name: str, data: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """The rest of the name, and the value, of each field called `name-...`."""
    for field, value in data.items():
        prefix, _, key = field.partition("-")
        if prefix == name:
            yield key, value
