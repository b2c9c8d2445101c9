from django.conf import settings
from django.contrib.postgres.fields import DateRangeField
from django.contrib.postgres.functions import TransactionNow
from django.db import models

from records.fields import ExactJSONDecoder
from records.triggers import Sealed, append_only


class Way(models.TextChoices):
    """How a change came in."""

    PAGE = "page", "On a page"
    IMPORT = "import", "By import"
    API = "api", "Through the API"
    COMMAND = "command", "By a command"
    JOB = "job", "By a background job"
    DATABASE = "database", "Directly in the database"
    UPGRADE = "upgrade", "By an upgrade"


class Change(models.Model):
    """One row's addition, change or deletion. Only `records.triggers.History` writes these."""

    at = models.DateTimeField()
    transaction_at = models.DateTimeField(
        db_default=TransactionNow(), help_text="The same for changes that were made together."
    )
    plant_id = models.BigIntegerField(null=True)
    table = models.TextField(help_text="The table's name in the database.")
    record_id = models.BigIntegerField()
    before = models.JSONField(null=True, decoder=ExactJSONDecoder)
    after = models.JSONField(null=True, decoder=ExactJSONDecoder)
    days = DateRangeField(null=True, help_text="The days whose results it bears on, if any.")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.TextField(help_text="The user's name at the time.")
    way = models.TextField(choices=Way)
    reason = models.TextField()

    class Meta:
        ordering = ("-id",)
        indexes = (
            models.Index(fields=("table", "record_id"), name="change_by_record"),
            models.Index(fields=("plant_id", "-id"), name="change_by_plant"),
        )
        triggers = (Sealed(), append_only())

    def __str__(self) -> str:
        return f"Change {self.pk} to {self.table} {self.record_id}"
