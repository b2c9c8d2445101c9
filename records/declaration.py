"""One declaration for each table gives its list, form, import, export and history."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Generic, TypeVar, cast

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.urls import reverse
from django.utils.text import capfirst

from records import mistyped
from records.access import AnyPlant, Right
from records.cells import Choice, Number, Reference
from records.columns import Column, Declared
from records.faults import Notice
from records.lookup import Lookup
from records.models import Import
from records.reading.layout import Layout, Vocabulary
from records.reading.rows import Row
from rules.timeline import Span

Record = TypeVar("Record", bound=models.Model)
Values = Mapping[str, Any]
#: The extra role of a table whose look-alike rows all count. An exported list numbers its rows in
#: this column, which tells a row that comes back from a further one that looks the same.
ROW_ID = "paintledger_id"
ROW_ID_ROLE = {ROW_ID: "Paintledger's number for the row"}


class Section(StrEnum):
    """The part of the navigation that a table's pages belong to."""

    MONTH = "month"
    DEVIATIONS = "deviations"
    MONITORING = "monitoring"
    PRACTICES = "practices"
    DUE = "due"
    MATERIALS = "materials"
    TESTS = "tests"
    SETUP = "setup"


@dataclass(frozen=True)
class Conflict:
    """A record that does not fit with the plant's other records."""

    record: models.Model
    column: str
    message: str


class Table(Generic[Record]):
    #: Its name in files, commands and addresses.
    name: ClassVar[str]
    model: type[Record]
    layout: ClassVar[Sequence[str | Declared]]
    #: The columns that say which record a row is about.
    key: ClassVar[Sequence[str]]
    #: Whether a key names one record at most. Otherwise rows that look alike all count.
    unique: ClassVar[bool] = True
    #: The foreign key to the record whose page these rows are part of.
    owner: ClassVar[str] = ""
    section: ClassVar[Section]
    editors: ClassVar[Right] = Right.MANAGE
    #: What the table is for, in a sentence or two: shown above its list.
    about: ClassVar[str]
    #: The columns of its list; all of them if this is empty.
    listed: ClassVar[Sequence[str]] = ()
    #: The columns that its form leaves out.
    file_only: ClassVar[Sequence[str]] = ()
    removal: ClassVar[str] = "Delete"
    can_add: ClassVar[bool] = True
    #: The names of hand-written addresses that stand in for `list`, `add`, `detail` or `edit`.
    own_pages: ClassVar[Mapping[str, str]] = {}
    #: By column or extra role, what files call it, the likeliest first: see `reading.headings`.
    other_headings: ClassVar[Mapping[str, str]] = {}
    #: What a file may hold beside the columns, for `reshape` to use up. With their labels.
    extra_roles: ClassVar[Mapping[str, str]] = {}
    #: When something happened. Pages refuse one still to come; imports note it.
    past_column: ClassVar[str] = ""
    #: The end of a span, which counts in no result if it lies before the first month.
    counted_column: ClassVar[str] = ""

    def __init__(self) -> None:
        declared = (Declared(item) if isinstance(item, str) else item for item in self.layout)
        self.columns = {item.name: Column(self.model, item) for item in declared}
        self.noun = str(self.model._meta.verbose_name)
        self.title = capfirst(str(self.model._meta.verbose_name_plural))

    # Finding records

    def on_record(self, plant: AnyPlant) -> models.QuerySet[Record]:
        """Every record that has a page."""
        related = [
            "__".join(column.path[: None if column.field.is_relation else -1])
            for column in self.columns.values()
        ]
        records = self.model._default_manager.filter(plant_id=plant.pk)
        return records.select_related("plant", *filter(None, related))

    def rows(self, plant: AnyPlant) -> models.QuerySet[Record]:
        """The records that count."""
        return self.on_record(plant)

    def key_from(self, values: Values) -> Hashable:
        parts = (values.get(name) for name in self.key)
        return tuple(part.casefold() or None if isinstance(part, str) else part for part in parts)

    def key_of(self, record: Record) -> Hashable:
        return self.key_from({name: self.columns[name].value_of(record) for name in self.key})

    def cells(self, record: Record, lookup: Lookup) -> tuple[str, ...]:
        """The record as a row of its file."""
        return tuple(column.write(record, lookup) for column in self.columns.values())

    def content(self, record: Record, lookup: Lookup) -> tuple[Hashable, ...]:
        """Its cells, but for what a spreadsheet changes: trailing zeros, and the ends of lines."""
        cells = zip(self.columns.values(), self.cells(record, lookup), strict=True)
        return tuple(
            Decimal(text) if text and isinstance(column.cell, Number) else tuple(text.splitlines())
            for column, text in cells
        )

    def unused_columns(self, lookup: Lookup) -> Sequence[str]:
        """The columns that mean nothing at this plant, and that its pages leave out."""
        return ()

    def implied_units(self, record: Record) -> dict[str, str]:
        """By column, the unit of a number that no other column of its row gives."""
        return {}

    def referring_columns(self, model: type[models.Model]) -> Iterator[Column]:
        for column in self.columns.values():
            if isinstance(column.cell, Reference) and column.cell.model is model:
                yield column

    @cached_property
    def unit_columns(self) -> dict[str, str]:
        """For each column of numbers that has one, the column of its unit."""
        choices = {name for name, column in self.columns.items() if isinstance(column.cell, Choice)}
        pairs = {}
        for name, column in self.columns.items():
            is_amount = name in {"quantity", "volume", "tank_volume"}
            unit = "unit" if is_amount else f"{name.removesuffix('_size')}_unit"
            if isinstance(column.cell, Number) and unit in choices:
                pairs[name] = unit
        return pairs

    # Validation, the same for pages and files

    def blank(self, plant: AnyPlant) -> Record:
        return self.model(plant=plant)

    def draft(self, values: Values, lookup: Lookup, stored: Record | None = None) -> Record:
        """An unsaved record: these values over the stored ones. Its errors are by column."""
        record = copy(stored) if stored else self.blank(lookup.plant)
        self.fill(record, values, lookup)
        relations = [field.name for field in self.model._meta.fields if field.is_relation]
        try:
            record.clean_fields(exclude=relations)
            record.clean()
        except ValidationError as error:
            names = {column.path[0]: name for name, column in self.columns.items()}
            by_column: dict[str, list[ValidationError]] = {}
            for field, errors in error.update_error_dict({}).items():
                by_column.setdefault(names.get(field, NON_FIELD_ERRORS), []).extend(errors)
            raise ValidationError(by_column) from None
        return record

    def fill(self, record: Record, values: Values, lookup: Lookup) -> None:
        """Sets the record's own fields. A table whose columns reach further does the rest."""
        for name, value in values.items():
            if len(path := self.columns[name].path) == 1:
                setattr(record, path[0], value)

    def check_on_page(self, record: Record, stored: Record | None) -> None:
        """Raises ValidationError for what a file may say but a page may not."""
        for name, remark in self._date_checks(cast(Any, record).plant).items():
            value = self.columns[name].value_of
            if not (stored and value(stored) == value(record)) and (text := remark(value(record))):
                raise ValidationError({name: text})

    def untimely(self, plant: AnyPlant) -> Callable[[Record], str]:
        """What an import says of a row whose date looks mistyped. It may raise ValueError."""
        checks = [(self.columns[name], check) for name, check in self._date_checks(plant).items()]

        def remark(record: Record) -> str:
            return next(filter(None, (check(c.value_of(record)) for c, check in checks)), "")

        return remark

    def _date_checks(self, plant: AnyPlant) -> dict[str, mistyped.Check]:
        checks = {}
        if self.past_column:
            checks[self.past_column] = mistyped.if_to_come(plant)
        if self.counted_column:
            checks[self.counted_column] = mistyped.if_before_the_first_month(plant)
        if "effective" in self.columns and self.columns["effective"].path == ["effective"]:
            checks["effective"] = mistyped.if_over_a_year_away(plant)
        return checks

    def conflicts(self, plant: AnyPlant) -> Iterable[Conflict]:
        """Checks the stored records against each other. Runs before any write commits."""
        return ()

    # Writing

    def before_writing(self, record: Record) -> None:
        """Stores whatever else must be there for this record to be stored."""

    def add(self, records: Sequence[Record], source: Import | None = None) -> None:
        for record in records:
            self.before_writing(record)
        self.model._default_manager.bulk_create(records, batch_size=1000)

    def change(self, record: Record, source: Import | None = None) -> Record:
        """Stores an edited record, and returns the record that now stands for it."""
        self.before_writing(record)
        record.save()
        return record

    def remove(self, record: Record) -> None:
        record.delete()

    def take_back(self, record: Record) -> None:
        """Removes a record because the import that added it is undone."""
        self.remove(record)

    def recognize(self, layout: "Layout") -> None:
        """Gives a role to columns that their cells tell, where their headings do not."""

    def reshape(self, rows: list[Row], layout: Layout, lookup: Lookup) -> list[Row]:
        """A file's rows as this table's, for a shape of file that only this table knows."""
        return rows

    # Importing rows that are not unique

    def rivals(self, plant: AnyPlant, incoming: Sequence[Record] | None) -> list[Record]:
        """At least the stored records that these could repeat, clash with or replace.

        For None, all that count.
        """
        return list(self.rows(plant))

    def coverage(self, plant: AnyPlant) -> Callable[[Record], Hashable]:
        """What a row covers: an import that replaces, replaces all stored rows that it covers."""
        return self.key_of

    def already_there(self, stored: Sequence[Record], lookup: Lookup) -> Callable[[Record], bool]:
        """Whether an incoming row only repeats a stored one."""
        known = {self.content(record, lookup) for record in stored}
        return lambda record: self.content(record, lookup) in known

    def clashing(self, stored: Sequence[Record], plant: AnyPlant) -> Callable[[Record], bool]:
        """Whether an incoming row might correct a stored one as well as add to it."""
        known = {self.key_of(record) for record in stored}
        return lambda record: self.key_of(record) in known

    # Addresses

    def url(self, view: str, plant: AnyPlant, record: int | None = None) -> str:
        """The address of the page `list`, `add`, `detail`, `edit`, `remove` and so on."""
        which = [record] if record else []
        if view in self.own_pages:
            return address(self.own_pages[view], plant.pk, *which)
        return address(f"records:{view}", plant.pk, self.name, *which)


@lru_cache(maxsize=4096)
def address(view: str, *arguments: object) -> str:
    """A grid or a working links to hundreds of records, and `reverse` is slow."""
    return reverse(view, args=arguments)


class BulkTable(ABC):
    """A table too large for memory. It has no generic pages, and loads after all the others."""

    name: ClassVar[str]
    columns: ClassVar[Sequence[str]]
    #: What to tell someone who asks to replace its rows, which are never overwritten.
    instead_of_replacing: ClassVar[str]
    #: The record that stands in the history for one file's rows.
    batch: ClassVar[type[models.Model]]

    @abstractmethod
    def vocabulary(self, lookup: Lookup) -> Vocabulary: ...

    @abstractmethod
    def load(
        self, plant: AnyPlant, layout: Layout, progress: Callable[[], None]
    ) -> tuple[Counter[str], list[Notice]]:
        """What became of the rows, and any notices. Raises RefusedError."""

    @abstractmethod
    def take_back(self, batch_id: int, reason: str) -> None:
        """Takes a batch's rows out of every result, unless that has been done."""

    @abstractmethod
    def rows(self, plant: AnyPlant, span: Span | None = None) -> Iterator[list[Any]]:
        """The rows of its file: all, or those of that time."""


#: Every table by name, each after those that it refers to.
TABLES: dict[str, Table[Any]] = {}
BULK_TABLES: dict[str, BulkTable] = {}
_T = TypeVar("_T", bound=type[Table[Any]])
_B = TypeVar("_B", bound=type[BulkTable])


def register(table: _T) -> _T:
    TABLES[table.name] = table()
    return table


def register_bulk(table: _B) -> _B:
    BULK_TABLES[table.name] = table()
    return table


def table_names() -> list[str]:
    """Every table that a plant's files can hold."""
    return [*TABLES, *BULK_TABLES]


def table_of(model: type[models.Model]) -> Table[Any] | None:
    return next((table for table in TABLES.values() if table.model is model), None)


def url_of(record: models.Model, plant: AnyPlant) -> str:
    """A record's page, or nothing if it has none."""
    table = table_of(type(record))
    return table.url("detail", plant, record.pk) if table else ""


def all_conflicts(plant: AnyPlant) -> list[Conflict]:
    return [conflict for table in TABLES.values() for conflict in table.conflicts(plant)]
