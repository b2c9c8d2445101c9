"""Which changes belong to a plant, to a record, or to what is no longer there."""

from django.db import models
from django.db.models import Exists, F, OuterRef, Q

from records.access import AnyPlant
from records.declaration import TABLES
from records.models import Attachment, Change, Way
from records.models.attachment import versions_of


def changes_in(plant: AnyPlant) -> models.QuerySet[Change]:
    """Without the entries in which an upgrade only noted a new column."""
    changes = Change.objects.filter(plant_id=plant.pk)
    return changes.exclude(way=Way.UPGRADE, before__isnull=False, after__contains=F("before"))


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
    return changes_in(plant).filter(wanted)


def removals(plant: AnyPlant) -> models.QuerySet[Change]:
    """The deletions and voidings that still stand: nothing has restored or replaced the record."""
    later = Change.objects.filter(
        table=OuterRef("table"), record_id=OuterRef("record_id"), pk__gt=OuterRef("pk")
    )
    wanted = Q(~Exists(later), after__isnull=True)
    for table in TABLES.values():
        if hasattr(table.model, "replaced_by"):
            voided = table.on_record(plant).filter(voided=True, replaced_by=None)
            wanted |= Q(
                table=table.model._meta.db_table,
                record_id__in=voided.values("pk"),
                before__voided=False,
            )
    return changes_in(plant).filter(wanted)
