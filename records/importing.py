"""Loads sheets into a plant's tables, and gathers every fault on the way."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils.text import get_text_list

from records.access import AnyPlant
from records.declaration import ROW_ID, Table, all_conflicts
from records.faults import Did, Fault, Notice, Question, RefusedError, Remarks
from records.lookup import Lookup, Repair, UnknownCodeError
from records.merging import Mode, plan_merge
from records.models import Import
from records.reading.rows import Row
from records.reading.sheets import Sheet
from records.sharing import Sharing

CLASH = "There are other rows on record for the same {key}."
CLASH_FLAGS = "Use --add to keep both, or --replace to put this file's in their place."


@dataclass
class Summary:
    """What an import did."""

    counts: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notices: list[Notice] = field(default_factory=list)
    #: Its record or, for a repeat, that of the first time.
    made: Import | None = None
    is_repeat: bool = False


@dataclass(frozen=True, slots=True)
class _Draft:
    """A row's record, and the little that is still needed of the row."""

    record: Any
    row: int
    exported_as: str
    columns: tuple[str, ...]
    values: tuple[Any, ...]

    def values_by_column(self) -> dict[str, Any]:
        return dict(zip(self.columns, self.values, strict=True))


class Loader:
    """One import. Run it inside a transaction, which a refusal in `finish` rolls back."""

    def __init__(self, plant: AnyPlant, mode: Mode) -> None:
        self.lookup, self.mode = Lookup(plant), mode
        self.source: Import | None = None
        self.summary = Summary()
        self.faults: list[Fault] = []
        self.questions: list[Question] = []
        # By model and id, the file and row that a record came from.
        self._places: dict[type[models.Model], dict[int, tuple[str, int]]] = defaultdict(dict)
        self._refused_codes: dict[type[models.Model], set[str]] = defaultdict(set)
        self._unread: set[type[models.Model]] = set()

    def load(self, table: Table[Any], sheet: Sheet) -> None:
        """It uses up the sheet's rows."""
        if self._check_header(table, sheet):
            seen: dict[Hashable, int] = {}
            untouched = [self._load_rows(table, sheet, rows, seen) for rows in _waves(table, sheet)]
            self._note_kept(table, sheet, untouched[-1])
        else:
            self.give_up_on(table)
        self.take(sheet.layout.remarks)

    def take(self, said: Remarks | RefusedError) -> None:
        """Adds what there is to say about a file to what will be said about the import."""
        self.faults += sorted(said.faults, key=lambda fault: fault.row or 0)
        self.questions += said.questions
        self.summary.notices += said.notices

    def give_up_on(self, table: Table[Any]) -> None:
        """Its file was not read at all, so that none of its codes is missed elsewhere."""
        self._unread.add(table.model)

    def read_record(self, table: Table[Any], sheet: Sheet, row: Row) -> Any:
        """One row as an unsaved record, or None after noting its faults."""
        values = self._read_values(table, sheet, row) if self._check_header(table, sheet) else None
        return values and self._draft(table, sheet, row, values, stored=None)

    def finish(self) -> Summary:
        """Raises RefusedError if anything was wrong."""
        for conflict in [] if self.faults or self.questions else all_conflicts(self.lookup.plant):
            record = conflict.record
            file, row = self._places[type(record)].get(record.pk, (str(record), None))
            self.faults.append(Fault(file, conflict.message, row, conflict.column if row else ""))
        if self.faults or self.questions:
            raise RefusedError(self.faults, self.questions, self.summary.notices)
        return self.summary

    def _check_header(self, table: Table[Any], sheet: Sheet) -> bool:
        """Whether the rows can be read: no column is in doubt, and no question is open."""
        remarks = sheet.layout.remarks
        given = {name for row in sheet.rows for name in row.cells}
        for name, column in table.columns.items() if not remarks.questions else ():
            is_needed = column.required and (name in table.key or not self._corrects(table))
            if is_needed and name not in given and sheet.rows:
                sheet.layout.lacks(name)
        is_faulty = any(fault.row == sheet.layout.header_row for fault in remarks.faults)
        return not (is_faulty or remarks.questions)

    def _read_values(self, table: Table[Any], sheet: Sheet, row: Row) -> dict[str, Any] | None:
        values = {}
        for name, message in row.faults.items():
            sheet.fault(message, row, name)
        is_whole = not row.faults
        for name, column in table.columns.items():
            if name in row.faults or (
                name not in row.cells and (column.kept or self._corrects(table))
            ):
                continue
            try:
                values[name] = column.read(row.cells.get(name, ""), self.lookup)
            except ValueError as error:
                is_whole = False
                if not self._follows_a_refusal(error):
                    sheet.fault(error, row, name)
        for notice in self.lookup.notices:
            kind = Did.REPAIRED if isinstance(notice, Repair) else Did.ASSUMED
            sheet.layout.remarks.note(kind, str(notice), row.number)
        self.lookup.notices.clear()
        return values if is_whole else None

    def _draft(
        self, table: Table[Any], sheet: Sheet, row: Row, values: dict[str, Any], stored: Any
    ) -> Any:
        """The row's record, or None after noting its faults."""
        if not stored:
            for name, column in table.columns.items():
                if name not in values and column.required:
                    sheet.fault("This is required.", row, name)
                    return None
        try:
            return table.draft(values, self.lookup, stored)
        except ValidationError as error:
            for name, texts in error.message_dict.items():
                for text in texts:
                    sheet.fault(text, row, "" if name == NON_FIELD_ERRORS else name)
            return None

    def _load_rows(
        self, table: Table[Any], sheet: Sheet, rows: list[Row], seen: dict[Hashable, int]
    ) -> list[Any]:
        """Returns the stored records that these rows left alone."""
        plant = self.lookup.plant
        stored = list(table.rows(plant)) if table.unique else []
        drafts = {id(d.record): d for d in self._drafts(table, sheet, rows, stored, seen)}
        if not table.unique:
            incoming = [draft.record for draft in drafts.values()]
            stored = table.rivals(plant, None if self.mode is Mode.WHOLE_PLANT else incoming)

        news = self._without_exported(table, stored, drafts.values())
        plan = plan_merge(table, stored, news, self.lookup, self.mode, self._owners(table))
        names = [table.columns[name].label.lower() for name in table.key]
        clash = CLASH.format(key=get_text_list(names, "and"))
        for record in plan.refuse:
            fault = Fault(sheet.name, clash, drafts[id(record)].row, flags=CLASH_FLAGS)
            sheet.layout.remarks.faults.append(fault)
        changed = 0
        for old, new in plan.change:
            edited = table.draft(drafts[id(new)].values_by_column(), self.lookup, old)
            if table.content(edited, self.lookup) != table.content(old, self.lookup):
                edited = table.change(edited, self.source)
                changed += 1
            new.pk = edited.pk
        for record in plan.remove:
            table.remove(record)
        table.add(plan.add, self.source)
        self.lookup.forget()
        self.summary.counts[table.name].update(
            added=len(plan.add),
            changed=changed,
            removed=len(plan.remove),
            unchanged=len(drafts) - len(plan.add) - changed,
        )
        self._places[table.model].update(
            (d.record.pk, (sheet.name, d.row)) for d in drafts.values() if d.record.pk
        )
        return plan.untouched

    def _drafts(
        self,
        table: Table[Any],
        sheet: Sheet,
        rows: list[Row],
        stored: list[Any],
        seen: dict[Hashable, int],
    ) -> Iterator[_Draft]:
        """Empties `rows` on the way, so that a table is never held as both text and records."""
        by_key, sharing = {table.key_of(record): record for record in stored}, Sharing()
        untimely = table.untimely(self.lookup.plant)
        rows.reverse()
        while rows:
            row, record = rows.pop(), None
            if (values := self._read_values(table, sheet, row)) is not None:
                key = table.key_from(values) if table.unique else None
                if table.unique and seen.setdefault(key, row.number) != row.number:
                    message = f"Row {seen[key]} already describes this {table.noun}."
                    sheet.fault(message, row, table.key[0])
                    continue
                record = self._draft(table, sheet, row, values, by_key.get(key))
            if values is None or record is None or not _is_kept(sheet, row, record, untimely):
                self._refuse(table, row)
            else:
                columns, exported_as = sharing[tuple(values)], row.cells.get(ROW_ID, "")
                yield _Draft(record, row.number, exported_as, columns, tuple(values.values()))

    def _without_exported(
        self, table: Table[Any], stored: list[Any], drafts: Iterable[_Draft]
    ) -> list[Any]:
        """Leaves out each row that an export numbered and that has come back as it was, once."""
        adds = self.mode in {Mode.CAUTIOUS, Mode.ADD}
        by_id = {str(record.pk): record for record in stored} if adds else {}
        news = []
        for draft in drafts:
            old, record = by_id.get(draft.exported_as), draft.record
            if old and table.content(old, self.lookup) == table.content(record, self.lookup):
                del by_id[str(old.pk)]
            else:
                news.append(record)
        return news

    def _corrects(self, table: Table[Any]) -> bool:
        """Whether a row may name a known record and give only the columns that change."""
        return table.unique and self.mode is not Mode.WHOLE_PLANT

    def _owners(self, table: Table[Any]) -> set[int]:
        if not table.owner or self.mode is not Mode.WHOLE_PLANT:
            return set()
        owner = table.model._meta.get_field(table.owner).related_model
        return set(self._places[owner])

    def _note_kept(self, table: Table[Any], sheet: Sheet, untouched: list[Any]) -> None:
        kept = [record for record in untouched if record.pk not in self._places[table.model]]
        if kept and self.mode is Mode.WHOLE_PLANT:
            sheet.layout.remarks.note(
                Did.NOTED,
                f"It does not speak of {len(kept)} of the rows on record, such as {kept[0]}. "
                "They were kept.",
            )

    def _refuse(self, table: Table[Any], row: Row) -> None:
        self._refused_codes[table.model].add(row.cells.get(table.key[0], "").casefold())

    def _follows_a_refusal(self, error: ValueError) -> bool:
        """A code whose own row was refused is not reported again wherever it is used."""
        return isinstance(error, UnknownCodeError) and (
            error.model in self._unread or error.code.casefold() in self._refused_codes[error.model]
        )


def _is_kept(sheet: Sheet, row: Row, record: Any, untimely: Callable[[Any], str]) -> bool:
    """Notes what is odd about the row's date."""
    try:
        if remark := untimely(record):
            sheet.layout.remarks.note(Did.NOTED, remark, row.number)
    except ValueError as error:
        sheet.fault(error, row, "")
        return False
    return True


def _waves(table: Table[Any], sheet: Sheet) -> Iterator[list[Row]]:
    """The rows in batches, so that one which names another of its table comes after that one."""
    pending = sheet.rows
    links = [column.name for column in table.referring_columns(table.model)]
    while links:
        codes = {row.cells.get(table.key[0], "").casefold() for row in pending} - {""}
        waiting = [r for r in pending if any(r.cells.get(n, "").casefold() in codes for n in links)]
        if len(waiting) in {0, len(pending)}:
            break
        yield [row for row in pending if row not in waiting]
        pending = waiting
    yield pending
