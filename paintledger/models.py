from django.db import models


class NightlyBackup(models.Model):
    """One turn of the nightly backup. With neither a file nor an error, it has not finished."""

    started = models.DateTimeField()
    file = models.TextField(blank=True)
    size = models.BigIntegerField("size in bytes", null=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Backup of {self.started:%Y-%m-%d}"
