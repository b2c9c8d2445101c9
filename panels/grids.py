"""One table of a worksheet's raw data, as rows of boxes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import BadRequest
from django.http import QueryDict

from panels.forms import CellsForm, RowForm
from panels.layouts import Rows
from panels.models import PerformanceTest, RawRow
from records.declaration import TABLES
from records.lookup import Lookup
from rules.reduction.sheet import Sheet
from rules.results import Step

MOST_ROWS = 999


@dataclass(frozen=True)
class Note:
    """Why a box is wrong. `field` is the box's id."""

    field: str
    text: str


@dataclass(frozen=True)
class Line:
    form: RowForm
    figures: list[Step | None]
    notes: list[Note]


class Grid:
    def __init__(
        self,
        part: Rows,
        test: PerformanceTest,
        stored: Sequence[RawRow],
        lookup: Lookup,
        data: QueryDict | None,
    ) -> None:
        self.part, self.table = part, TABLES[part.table]
        self._test, self._lookup, self._is_bound = test, lookup, data is not None
        self._stored = {self.table.key_of(row): row for row in stored}
        self.columns = [
            column
            for name, column in self.table.columns.items()
            if name not in {"test", *part.hidden}
        ]
        self._presets = {name: pair[lookup.plant.is_metric] for name, pair in part.presets.items()}
        self._labels = {name for row in part.starts_with for name in row} | self._presets.keys()
        self.forms: list[RowForm] = []
        if data is None:
            for initial in self._opening_rows(stored):
                self._append(initial=initial)
            return
        count = data.get(f"{part.table}-rows", "")
        if count not in map(str, range(MOST_ROWS + 1)):
            raise BadRequest(f"The worksheet does not say how many rows of {part.table} it has.")
        for _ in range(int(count)):
            self._append(data=data)

    def add_row(self) -> None:
        """It takes its run and its units from the row above."""
        above = self.forms[-1].typed() if self.forms else {}
        initial = self._presets | {name: above[name] for name in self._labels if above.get(name)}
        if column := self.part.numbered:
            taken = {form.typed()[column] for form in self.forms}
            free = (str(n) for n in range(1, len(taken) + 2) if str(n) not in taken)
            initial[column] = next(free)
        form = self._append(initial=initial)
        first = next(field for name, field in form.fields.items() if name not in initial)
        first.widget.attrs["autofocus"] = True

    @cached_property
    def filled(self) -> list[RowForm]:
        """The rows that count. Clearing a row's readings removes it."""
        return [form for form in self.forms if form.is_bound and self._is_filled(form)]

    @cached_property
    def is_valid(self) -> bool:
        seen = set()
        for form in filter(RowForm.is_valid, self.filled):
            if (key := self.table.key_of(form.record)) in seen:
                message = f"Another row has the same {' and '.join(self.table.key[1:])}."
                form.add_error(self.table.key[-1] if self.table.key[1:] else None, message)
            seen.add(key)
        return not any(form.errors for form in self.filled)

    def lines(self, sheet: Sheet | None, *, with_missing: bool) -> Iterator[Line]:
        """Each row with its figures and its faults. The sheet counts only the rows that count."""
        counted = self.filled if self._is_bound else self.forms[: len(self._stored)]
        for form in self.forms:
            place = (self.part.table, counted.index(form)) if form in counted else None
            steps = sheet.by_row.get(place, {}) if sheet and place else {}
            notes = list(notes_of(form)) if place else []
            for fault in sheet.faults if sheet else ():
                is_here = fault.place and (fault.place.table, fault.place.index) == place
                if is_here and (with_missing or not fault.is_missing):
                    notes.append(Note(form[fault.column].auto_id, fault.text))
            yield Line(form, [steps.get(symbol) for symbol in self.part.figures], notes)

    def _is_filled(self, form: RowForm) -> bool:
        typed = {name: text for name, text in form.typed().items() if text}
        if self.part.is_single:
            return typed not in ({}, self._presets)
        return bool(typed.keys() - self._labels)

    def _opening_rows(self, stored: Sequence[RawRow]) -> list[Mapping[str, str]]:
        """The stored rows, then those that the test usually has and still lacks."""
        rows = [{c.name: c.edit(row, self._lookup) for c in self.columns} for row in stored]
        lacking = [
            self._presets | dict(start)
            for start in self.part.starts_with
            if not any(start.items() <= row.items() for row in rows)
        ]
        wanted = len(self.part.starts_with) - len(rows) if self._test.draft or not rows else 0
        return [*rows, *lacking[: max(wanted, 0)]]

    def _append(self, **options: object) -> RowForm:
        number = len(self.forms)
        form = RowForm(
            self.table,
            [column.name for column in self.columns],
            self._lookup,
            test=self._test,
            stored=self._stored,
            prefix=f"{self.part.table}-{number}",
            **options,
        )
        for field in () if self.part.is_single else form.fields.values():
            field.widget.attrs["aria-label"] = f"{field.label}, row {number + 1}"
            field.widget.attrs["aria-describedby"] = f"notes-{form.prefix}"
        self.forms.append(form)
        return form


def notes_of(form: CellsForm) -> Iterator[Note]:
    for name, errors in form.errors.items():
        field = form[name] if name in form.fields else next(iter(form))
        yield from (Note(field.auto_id, str(text)) for text in errors)
