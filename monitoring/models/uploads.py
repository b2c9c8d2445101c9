from django.conf import settings
from django.db import models
from django.db.models.functions import Now

from monitoring.models.readings import ReadingImport
from plants.models import PlantRecord


class UploadState(models.TextChoices):
    WAITING = "waiting", "Waiting its turn"
    READING = "reading", "Reading the file"
    STORING = "storing", "Storing the readings"
    DONE = "done", "Loaded"
    REFUSED = "refused", "Refused"


UNFINISHED = (UploadState.WAITING, UploadState.READING, UploadState.STORING)


class Upload(PlantRecord):
    """A file of readings for the worker to load. This is work, not a record: it has no history."""

    name = models.TextField()
    size = models.BigIntegerField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(db_default=Now())
    state = models.CharField(choices=UploadState, default=UploadState.WAITING)
    percent_read = models.SmallIntegerField(default=0)
    attempts = models.SmallIntegerField(default=0)
    faults = models.JSONField(default=list)
    result = models.ForeignKey(ReadingImport, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.name

    @property
    def is_finished(self) -> bool:
        return self.state not in UNFINISHED


class UploadPart(models.Model):
    """A piece of the file, so that nobody holds all of it in memory. Deleted once it is read."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"Part of upload {self.upload_id}"
