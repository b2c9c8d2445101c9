from django.db import models
from django.db.models.functions import Now

from records.triggers import History, append_only


def versions_of(record: models.Model) -> list[int]:
    """The record's id and, if it is corrected by being replaced, those of its forerunners."""
    return list(getattr(record, "version_ids", lambda: [record.pk])())


class AttachmentManager(models.Manager["Attachment"]):
    def of(self, record: models.Model) -> models.QuerySet["Attachment"]:
        """The record's documents, and those of the versions that it replaced."""
        own = self.filter(table=record._meta.db_table, record_id__in=versions_of(record))
        return own.defer("content")


class Attachment(models.Model):
    """A document behind a record. It lives in the database, so one dump is the whole record."""

    plant_id = models.BigIntegerField(editable=False)
    table = models.TextField(editable=False)
    record_id = models.BigIntegerField(editable=False)
    name = models.CharField("file", max_length=255)
    description = models.CharField("what it is", max_length=255, blank=True)
    size = models.PositiveIntegerField("size in bytes")
    sha256 = models.CharField("SHA-256", max_length=64)
    content = models.BinaryField()
    added = models.DateTimeField(db_default=Now(), editable=False)

    objects = AttachmentManager()

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=("table", "record_id"), name="attachment_by_record"),)
        triggers = (History(hidden=("content",)), append_only())

    def __str__(self) -> str:
        return self.name
