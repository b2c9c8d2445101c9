"""Writes single records. Call these inside a `recording`."""

import hashlib
from collections import Counter
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import DEFAULT_DB_ALIAS, models, transaction
from django.db.models import ProtectedError
from django.db.models.deletion import Collector

from records.access import AnyPlant
from records.declaration import Record, Table, all_conflicts
from records.locks import Purpose, lock
from records.models import Attachment


@transaction.atomic
def save_record(table: Table[Record], record: Record, plant: AnyPlant) -> Record:
    """Stores a draft, unless it conflicts with the plant's other records."""
    lock(Purpose.EDITING, plant.pk)
    refuse_twin(table, record, plant)
    if record.pk:
        record = table.change(record)
    else:
        table.add([record])
    refuse_conflicts(plant)
    return record


@transaction.atomic
def remove_record(table: Table[Record], record: Record, plant: AnyPlant) -> None:
    lock(Purpose.EDITING, plant.pk)
    try:
        table.remove(record)
    except ProtectedError as error:
        listed = _counted(error.protected_objects)
        raise ValidationError(f"Other records rest on this {table.noun}: {listed}.") from None
    refuse_conflicts(plant)


def reach_of_removal(record: models.Model) -> str:
    """The parts that a deletion would take with it, in words."""
    collector = Collector(using=DEFAULT_DB_ALIAS)
    try:
        collector.collect([record])
    except ProtectedError:
        return ""
    return _counted(
        part
        for parts in (*collector.data.values(), *collector.fast_deletes)
        for part in parts
        if part != record
    )


def _counted(records: Iterable[models.Model]) -> str:
    counts = Counter(record._meta.verbose_name_plural for record in records)
    return ", ".join(sorted(f"{name} ({count})" for name, count in counts.items()))


def refuse_twin(table: Table[Record], record: Record, plant: AnyPlant) -> None:
    if table.unique:
        key = table.key_of(record)
        if any(table.key_of(other) == key for other in table.rows(plant).exclude(pk=record.pk)):
            raise ValidationError({table.key[0]: f"This {table.noun} is already on record."})


def refuse_conflicts(plant: AnyPlant) -> None:
    if conflicts := all_conflicts(plant):
        raise ValidationError([conflict.message for conflict in conflicts])


def attach(
    record: models.Model, plant: AnyPlant, upload: UploadedFile, description: str = ""
) -> Attachment:
    content = upload.read()
    return Attachment.objects.create(
        plant_id=plant.pk,
        table=record._meta.db_table,
        record_id=record.pk,
        name=upload.name or "attachment",
        description=description,
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        content=content,
    )
