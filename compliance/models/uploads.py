from django.conf import settings
from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from plants.models import Plant
from records.models import Import, StoredFile


class UploadState(models.TextChoices):
    CHECKING = "checking", "Being checked"
    FAULTY = "faulty", "Needs mending"
    READY = "ready", "Ready to import"
    STORING = "storing", "Being imported"
    DONE = "done", "Imported"


#: The states in which it is the worker's turn.
BUSY = (UploadState.CHECKING, UploadState.STORING)


class Upload(models.Model):
    """A file on its way to being imported. This is work, not a record: it has no history."""

    plant = models.ForeignKey(
        Plant, models.CASCADE, null=True, related_name="+", help_text="None for a new plant."
    )
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(db_default=Now())

    table = models.TextField(blank=True, help_text="Blank until it has been guessed.")
    mode = models.TextField(default="CAUTIOUS", help_text="The name of a `merging.Mode`.")
    recipes = models.JSONField(default=dict, help_text="By table.")
    answered = models.JSONField(default=dict, help_text="Each answer in words, by its question.")
    reason = models.TextField(blank=True)

    state = models.CharField(choices=UploadState, default=UploadState.CHECKING)
    turn = models.IntegerField(default=0, help_text="Tells a form that has gone out of date.")
    attempts = models.SmallIntegerField(default=0)
    percent_read = models.SmallIntegerField(null=True, help_text="None until work has begun.")
    report = models.JSONField(default=dict)
    result = models.ForeignKey(Import, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.file.name

    def get_absolute_url(self) -> str:
        if self.plant_id:
            return reverse("compliance:upload", args=[self.plant_id, self.pk])
        return reverse("new_plant_upload", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.state in BUSY
