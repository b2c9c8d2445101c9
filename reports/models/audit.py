from django.db import models
from django.utils import timezone

from plants.models import PlantRecord


class AuditPackage(PlantRecord):
    """A zip that someone asked a worker for. It is no record, so it has no history."""

    first_day = models.DateField()
    last_day = models.DateField()
    asked = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    percent_done = models.PositiveSmallIntegerField(default=0)
    step = models.TextField(default="Waiting for its turn")
    finished = models.DateTimeField(null=True)
    error = models.TextField(blank=True)
    size = models.BigIntegerField(null=True, help_text="In bytes, once it is ready.")
    missing = models.JSONField(default=list, help_text="Each a reports.audit.missing.Missing.")

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Audit package for {self.first_day:%b %-d, %Y} to {self.last_day:%b %-d, %Y}"


class AuditPackagePart(models.Model):
    """So that neither the worker nor the server holds a whole package in memory."""

    package = models.ForeignKey(AuditPackage, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"Part {self.pk} of package {self.package_id}"
