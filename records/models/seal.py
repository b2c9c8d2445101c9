"""The hash chain. `records.sealing` writes and checks it, and docs/auditing.md describes it."""

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models.functions import Now

from records.triggers import append_only


class Unsealed(models.Model):
    """A row that waits for the next seal. Only `records.triggers.Sealed` writes these.

    It appears when its writer commits and never if that rolls back, so ids may come in any order.
    """

    table = models.TextField()
    record_id = models.BigIntegerField()
    plant_id = models.BigIntegerField(null=True)

    def __str__(self) -> str:
        return f"Unsealed: {self.table} {self.record_id}"


class Seal(models.Model):
    """Its digest covers its items and the seal before it, and so everything sealed until then."""

    number = models.BigIntegerField(primary_key=True)
    at = models.DateTimeField()
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ("number",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return f"Seal {self.number}"


class SealedItem(models.Model):
    """The digest that a row, or a part of what belongs to it, had when it was sealed."""

    seal = models.ForeignKey(Seal, models.PROTECT, related_name="items")
    table = models.TextField()
    key = ArrayField(models.BigIntegerField(), help_text="The row's id, and then which part.")
    plant_id = models.BigIntegerField(null=True)
    about = models.TextField(help_text="Enough to name the row, should it vanish.")
    digest = models.CharField(max_length=64, help_text="Blank if it had vanished already.")

    class Meta:
        triggers = (append_only(),)

    def __str__(self) -> str:
        return f"Sealed: {self.table} {self.key}"


class Verification(models.Model):
    """A check of one plant's records that someone asked a worker for. It is work, not a record."""

    plant_id = models.BigIntegerField()
    seal_number = models.BigIntegerField(null=True, help_text="As typed in from a signed report.")
    seal_digest = models.CharField(max_length=64, blank=True)
    queued = models.DateTimeField(db_default=Now())
    finished = models.DateTimeField(null=True)
    passed = models.JSONField(default=list, help_text="A sentence for each check that held.")
    difference = models.TextField(blank=True)
    failed = models.BooleanField(default=False, help_text="The check itself broke down.")

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Verification {self.pk}"
