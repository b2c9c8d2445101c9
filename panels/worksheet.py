"""A test and all its raw data, as one form."""

from dataclasses import dataclass, replace
from functools import cached_property

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from panels import services
from panels.forms import DetailsForm
from panels.grids import Grid, Line, Note, notes_of
from panels.inputs import RawRows, raw_rows
from panels.layouts import LAYOUTS, Fields, Rows
from panels.models import PerformanceTest
from panels.working import Working, work_out
from plants.models import Plant
from records.declaration import TABLES
from records.lookup import Lookup
from rules.terms import ResultUnit, TestKind


@dataclass(frozen=True)
class Box:
    field: forms.BoundField
    notes: list[Note]


@dataclass(frozen=True)
class Section:
    """One card of the page: boxes, or a grid's lines."""

    title: str
    about: str
    boxes: list[Box]
    grid: Grid | None = None
    lines: tuple[Line, ...] = ()


class Worksheet:
    """With `data`, what was typed is laid over what is stored. Nothing is written until `save`."""

    def __init__(
        self, plant: Plant, stored: PerformanceTest, data: QueryDict | None = None
    ) -> None:
        self.plant, self.stored, self.data = plant, stored, data
        self._lookup = Lookup(plant)
        self._stored_rows = raw_rows(stored)
        self._layout = self._parts()
        columns = [c for part in self._layout if isinstance(part, Fields) for c in part.columns]
        self.details = DetailsForm(stored, columns, self._lookup, data)
        self.grids = {
            part.table: Grid(part, stored, self._stored_rows[part.table], self._lookup, data)
            for part in self._layout
            if isinstance(part, Rows)
        }
        #: The version of the stored test that whoever is typing has seen.
        self.opened_on = self._stored_version = services.version(stored, self._stored_rows)
        if data is not None and "overwrite" not in data:
            self.opened_on = data.get("opened_on", "")
        self.is_overtaken = self.is_unfinished = False

    def is_valid(self) -> bool:
        """Whether everything typed can be stored. The test may be invalid all the same."""
        checks = [self.details.is_valid(), *(grid.is_valid for grid in self.grids.values())]
        return all(checks)

    def has_changed(self) -> bool:
        if self.data is None:
            return False
        return not self.is_valid() or (
            services.version(self.details.record, self._rows()) != self._stored_version
        )

    def may_finish(self) -> bool:
        """Half a row never goes on record from here, since it would void the test."""
        if not (self.is_valid() and self.working):
            return False
        came_unfinished = not self.stored.draft and self._stored_working.missing
        self.is_unfinished = bool(self.working.missing and not came_unfinished)
        return not self.is_unfinished

    def save(self, *, finish: bool = False) -> str:
        """Call it inside a `recording`. Returns the version that is now stored."""
        return services.save_test(
            self.plant, self.details.record, self._rows(), self.opened_on, finish=finish
        )

    def refuse(self, error: ValidationError) -> None:
        """Shows why `save` failed."""
        if isinstance(error, services.OvertakenError):
            self.is_overtaken = True
        else:
            self.details.show(error)

    @cached_property
    def working(self) -> Working | None:
        """None while something typed cannot be read."""
        if self.data is None:
            return self._stored_working
        return work_out(self.plant, self.details.record, self._rows()) if self.is_valid() else None

    @cached_property
    def sections(self) -> list[Section]:
        sheet = self.working.sheet if self.working else None
        details_notes = list(notes_of(self.details))
        details_notes += [
            Note(self.details[fault.column].auto_id, fault.text)
            for fault in (sheet.faults if sheet else ())
            if not fault.place and fault.column in self.details.fields
        ]
        sections = []
        for part in self._layout:
            if isinstance(part, Fields):
                fields = [self.details[name] for name in part.columns]
                sections.append(Section(part.title, part.about, _boxes(fields, details_notes)))
                continue
            grid = self.grids[part.table]
            lines = tuple(
                grid.lines(sheet, with_missing=self.is_unfinished or not self.stored.draft)
            )
            boxes = [
                b for line in lines if part.is_single for b in _boxes(list(line.form), line.notes)
            ]
            sections.append(Section(part.title, grid.table.about, boxes, grid, lines))
        return sections

    @cached_property
    def _stored_working(self) -> Working:
        return work_out(self.plant, self.stored, self._stored_rows)

    def _rows(self) -> RawRows:
        typed = {name: [form.record for form in grid.filled] for name, grid in self.grids.items()}
        return {**self._stored_rows, **typed}

    def _parts(self) -> tuple[Fields | Rows, ...]:
        """A file may have filled a column that this kind does not ask for. It is shown too."""
        *parts, last = LAYOUTS[TestKind(self.stored.kind)]
        assert isinstance(last, Fields)
        asked = {c for part in (*parts, last) if isinstance(part, Fields) for c in part.columns}
        stray = (
            name
            for name, column in TABLES["tests"].columns.items()
            if name not in {*asked, "kind", "draft"}
            and column.value_of(self.stored) not in {None, "", False, ResultUnit.PERCENT}
        )
        return (*parts, replace(last, columns=(*last.columns, *stray)))


def _boxes(fields: list[forms.BoundField], notes: list[Note]) -> list[Box]:
    for field in fields:
        help_text = f"{field.auto_id}_helptext " if field.help_text else ""
        field.field.widget.attrs["aria-describedby"] = f"{help_text}notes-{field.auto_id}"
    return [Box(field, [n for n in notes if n.field == field.auto_id]) for field in fields]
