"""Rebuilds records from their history, so that a deleted one has a name like any other."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache, reduce
from operator import or_
from typing import Any

from django.apps import apps
from django.contrib.postgres.fields import RangeField
from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import models
from django.db.models import Q

from records.models import Change

#: A table's name in the database, and an id in it.
Key = tuple[str, int]
Row = Mapping[str, Any]


@cache
def model_of(db_table: str) -> type[models.Model] | None:
    """None if an upgrade has since done away with the table."""
    ours = (model for model in apps.get_models() if not model._meta.proxy)
    return next((model for model in ours if model._meta.db_table == db_table), None)


def noun_of(db_table: str) -> str:
    model = model_of(db_table)
    return str(model._meta.verbose_name) if model else db_table.partition("_")[2]


def rebuilt(model: type[models.Model], row: Row) -> models.Model:
    """An unsaved record. A column that is newer than the row has its default."""
    record = model()
    for field in model._meta.concrete_fields:
        # A range is kept in the database's spelling, and a column's type may since have changed.
        if field.attname in row and not isinstance(field, RangeField | models.BinaryField):
            with suppress(ValidationError):
                setattr(record, field.attname, field.to_python(row[field.attname]))
    return record


def references(
    model: type[models.Model], row: Row
) -> Iterator[tuple["models.ForeignKey[Any, Any]", Key]]:
    for field in model._meta.concrete_fields:
        if isinstance(field, models.ForeignKey) and field.editable and row.get(field.attname):
            yield field, (field.target_field.model._meta.db_table, row[field.attname])


class Recalled:
    """These records as they last stood, and those that they refer to: a query for each level."""

    def __init__(self, keys: Iterable[Key]) -> None:
        self.rows: dict[Key, Row] = {}
        self.deleted: set[Key] = set()
        self.records: dict[Key, models.Model] = {}
        wanted, asked = set(keys), set()
        while wanted:
            asked |= wanted
            self._fetch(wanted)
            wanted = {key for _, _, key in self._references()} - asked
        for record, field, key in self._references():
            if key in self.records:
                setattr(record, field.name, self.records[key])

    def name(self, key: Key) -> str:
        if key in self.records:
            with suppress(ObjectDoesNotExist):
                return str(self.records[key])
        return ""

    def _references(self) -> Iterator[tuple[models.Model, "models.ForeignKey[Any, Any]", Key]]:
        for own, record in self.records.items():
            for field, key in references(type(record), self.rows[own]):
                yield record, field, key

    def _fetch(self, keys: set[Key]) -> None:
        wanted = (Q(table=table, record_id__in=ids) for table, ids in _by_table(keys).items())
        changes = Change.objects.filter(reduce(or_, wanted))
        for last in changes.order_by("table", "record_id", "-id").distinct("table", "record_id"):
            key = (last.table, last.record_id)
            self.rows[key] = last.after or last.before or {}
            if last.after is None:
                self.deleted.add(key)
            if model := model_of(last.table):
                self.records[key] = rebuilt(model, self.rows[key])
        for table, ids in _by_table(keys - self.rows.keys()).items():
            if model := model_of(table):
                self._fetch_without_history(model, ids)

    def _fetch_without_history(self, model: type[models.Model], ids: list[int]) -> None:
        bulky = (models.BinaryField, models.JSONField)
        left_out = [field.name for field in model._meta.fields if isinstance(field, bulky)]
        for record in model._default_manager.defer(*left_out).filter(pk__in=ids):
            key = (model._meta.db_table, record.pk)
            self.records[key], self.rows[key] = record, vars(record)


def _by_table(keys: set[Key]) -> dict[str, list[int]]:
    ids = defaultdict(list)
    for table, pk in keys:
        ids[table].append(pk)
    return ids
