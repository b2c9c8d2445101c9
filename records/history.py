"""Finds a record's changes, and puts them into the plant's words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.apps import apps
from django.db import models
from django.db.models import Q
from django.utils.text import capfirst

from records.access import AnyPlant
from records.cells import cell_for
from records.declaration import TABLES, table_of
from records.lookup import Lookup
from records.models import Attachment, Change


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class Entry:
    change: Change
    action: str
    noun: str
    title: str
    url: str
    differences: list[Difference]

    @property
    def is_edit(self) -> bool:
        return bool(self.change.before and self.change.after)


def changes_of(record: models.Model, plant: AnyPlant) -> models.QuerySet[Change]:
    """The record's own changes, its earlier versions', its attachments' and its parts'."""
    own_table = record._meta.db_table
    versions = getattr(record, "version_ids", lambda: [record.pk])()
    wanted = Q(table=own_table, record_id__in=versions)
    wanted |= Q(table=Attachment._meta.db_table, after__table=own_table, after__record_id=record.pk)
    for table in TABLES.values():
        if table.owner and table.model._meta.get_field(table.owner).related_model is type(record):
            owner = {f"{table.owner}_id": record.pk}
            is_part = Q(before__contains=owner) | Q(after__contains=owner)
            wanted |= Q(is_part, table=table.model._meta.db_table)
    return Change.objects.filter(wanted, plant_id=plant.pk)


def describe(changes: Iterable[Change], plant: AnyPlant) -> list[Entry]:
    changes = list(changes)
    return list(map(_Describer(changes, plant).entry, changes))


@cache
def _model_of(db_table: str) -> type[models.Model]:
    return next(model for model in apps.get_models() if model._meta.db_table == db_table)


def _told_fields(model: type[models.Model]) -> list["models.Field[Any, Any]"]:
    fields = model._meta.concrete_fields
    return [f for f in fields if f.editable and not f.primary_key and f.name != "plant"]


def _related_model(field: "models.ForeignKey[Any, Any]") -> type[models.Model]:
    return field.target_field.model


class _Describer:
    """Fetches every record that the changes name with one query for each kind."""

    def __init__(self, changes: list[Change], plant: AnyPlant) -> None:
        self.lookup = Lookup(plant)
        wanted: dict[type[models.Model], set[int]] = {}
        for change in changes:
            for model, pk in self._named_by(change):
                wanted.setdefault(model, set()).add(pk)
        self.records = {model: self._fetch(model, pks) for model, pks in wanted.items()}

    def entry(self, change: Change) -> Entry:
        model = _model_of(change.table)
        before, after = change.before or {}, change.after or {}
        differences = [
            Difference(capfirst(str(field.verbose_name)), *shown)
            for field in _told_fields(model)
            if len(set(shown := (self._show(field, before), self._show(field, after)))) > 1
        ]
        record, table = self.records[model].get(change.record_id), table_of(model)
        return Entry(
            change=change,
            action="Added" if not before else "Deleted" if not after else "Changed",
            noun=str(model._meta.verbose_name),
            title=str(record or (after or before).get("code", "")),
            url=table.url("detail", self.lookup.plant, record.pk) if record and table else "",
            differences=differences,
        )

    def _show(self, field: "models.Field[Any, Any]", row: dict[str, Any]) -> str:
        value = row.get(field.attname)
        if value in (None, ""):
            return ""
        if isinstance(field, models.ForeignKey):
            related = _related_model(field)
            return str(
                self.records[related].get(value) or f"a deleted {related._meta.verbose_name}"
            )
        return cell_for(field).show(field.to_python(value), self.lookup)

    def _fetch(self, model: type[models.Model], pks: set[int]) -> dict[int, models.Model]:
        table = table_of(model)
        records = table.on_record(self.lookup.plant) if table else model._default_manager.all()
        binary = [f.name for f in model._meta.fields if isinstance(f, models.BinaryField)]
        return records.defer(*binary).in_bulk(pks)

    @staticmethod
    def _named_by(change: Change) -> Iterator[tuple[type[models.Model], int]]:
        model = _model_of(change.table)
        yield model, change.record_id
        for field in _told_fields(model):
            for row in filter(None, (change.before, change.after)):
                if isinstance(field, models.ForeignKey) and row.get(field.attname):
                    yield _related_model(field), row[field.attname]
