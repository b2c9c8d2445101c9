"""Finds a record's changes, and puts them into the plant's words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Any

from django.apps import apps
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import dateformat
from django.utils.text import capfirst

from records.access import AnyPlant
from records.cells import cell_for
from records.declaration import TABLES, table_of, url_of
from records.lookup import Lookup
from records.models import Attachment, Change
from records.models.attachment import versions_of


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

    @property
    def days(self) -> str:
        """The days whose results the change bears on, if any."""
        if (days := self.change.days) is None:
            return ""
        first = days.lower and _day(days.lower)
        last = days.upper and _day(days.upper - timedelta(days=1))
        if first and last:
            return first if first == last else f"{first} to {last}"
        return f"From {first}" if first else f"Through {last}" if last else "Every month"


def _day(day: date) -> str:
    return dateformat.format(day, "M j, Y")


def changes_of(record: models.Model, plant: AnyPlant) -> models.QuerySet[Change]:
    """The record's own changes, its earlier versions', its attachments' and its parts'."""
    own_table = record._meta.db_table
    versions = versions_of(record)
    wanted = Q(table=own_table, record_id__in=versions)
    wanted |= Q(
        table=Attachment._meta.db_table, after__table=own_table, after__record_id__in=versions
    )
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
        record = self.records[model].get(change.record_id)
        action = "Added" if not before else "Deleted" if not after else "Changed"
        if before and after.get("voided") and not before.get("voided"):
            action, differences = "Voided", []
        return Entry(
            change=change,
            action=action,
            noun=str(model._meta.verbose_name),
            title=str(record or (after or before).get("code", "")),
            url=self._url(record) if record else "",
            differences=differences,
        )

    def _url(self, record: models.Model) -> str:
        # A document stays within reach here after its record is deleted.
        if isinstance(record, Attachment):
            return reverse("records:download", args=[self.lookup.plant.pk, record.pk])
        return url_of(record, self.lookup.plant)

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
        others = model._default_manager.select_related()
        records = table.on_record(self.lookup.plant) if table else others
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
