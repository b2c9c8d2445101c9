"""Readings are append-only and belong to their import, whose history stands for theirs."""

from typing import Any

import pgtrigger
from django.contrib.postgres.fields import DateTimeRangeField
from django.db import models
from django.db.models.functions import Now

from monitoring.models.monitors import Monitor
from monitoring.triggers import (
    ImportHistory,
    WidenStaleMark,
    reduce_to_quarters,
    written_by_triggers_alone,
)
from plants.models import PlantRecord, StaleMark
from records.fields import NumberField
from records.triggers import Sealed, append_only, never_truncated


class ReadingImport(PlantRecord):
    """One file of readings. Voiding it takes them out of every result, and erases nothing."""

    name = models.TextField("file")
    sha256 = models.CharField("SHA-256", max_length=64, editable=False)
    at = models.DateTimeField(db_default=Now(), editable=False)
    added = models.BigIntegerField("readings added", db_default=0)
    unusable = models.BigIntegerField("without a usable number", db_default=0)
    first = models.DateTimeField("first reading", null=True)
    last = models.DateTimeField("last reading", null=True)
    repeated = models.BigIntegerField("already on record", db_default=0)
    differing = models.BigIntegerField("differing from the record", db_default=0)
    overlap = DateTimeRangeField(
        null=True, editable=False, help_text="All of the file's times, if some were not added."
    )
    notices = models.JSONField(db_default=models.Value([], models.JSONField()), editable=False)
    voided = models.BooleanField(db_default=False)
    void_reason = models.TextField("reason for voiding", blank=True, db_default="")

    class Meta:
        verbose_name = "import of readings"
        verbose_name_plural = "imports of readings"
        ordering = ("-id",)
        triggers = (
            ImportHistory(),
            Sealed(),
            never_truncated(),
            pgtrigger.Protect(name="stays_on_record", operation=pgtrigger.Delete),
            # Others may since have stored readings for the same instants.
            pgtrigger.Protect(
                name="stays_voided",
                operation=pgtrigger.Update,
                condition=pgtrigger.Q(old__voided=True),
            ),
        )

    def __str__(self) -> str:
        return self.name


class SeriesManager(models.Manager[Any]):
    def counting(self) -> models.QuerySet[Any]:
        return self.exclude(source_id__in=ReadingImport.objects.filter(voided=True).values("pk"))

    def of(self, monitor: Monitor) -> models.QuerySet[Any]:
        return self.counting().filter(monitor_id=monitor.pk)


class Series(models.Model):
    """Rows by the million, for which the database's foreign key checks would be too slow."""

    monitor_id = models.BigIntegerField()
    source_id = models.BigIntegerField(help_text="Its import.")

    objects = SeriesManager()

    class Meta:
        abstract = True


class Reading(Series):
    pk = models.CompositePrimaryKey("monitor_id", "time", "source_id")
    time = models.DateTimeField()
    value = NumberField(null=True)
    text = models.TextField(db_default="", help_text="What stood there instead of a number.")
    marked_bad = models.BooleanField(db_default=False)

    class Meta:
        constraints = (
            models.CheckConstraint(
                name="reading_is_finite",
                condition=models.Q(value__gt=-(10**15), value__lt=10**15),
            ),
        )
        triggers = (reduce_to_quarters(), append_only())

    def __str__(self) -> str:
        return f"Reading at {self.time}"


class Quarter(Series):
    """One import's numbers in one clock quarter hour. Only a trigger on `Reading` writes these.

    They take no account of ranges, events or voiding, so no change can put them out of date:
    `monitoring.inputs.series` applies those as it reads.
    """

    pk = models.CompositePrimaryKey("monitor_id", "start", "source_id")
    start = models.DateTimeField()
    numbers = models.IntegerField()
    total = NumberField()
    lowest = NumberField(null=True)
    highest = NumberField(null=True)

    class Meta:
        triggers = (written_by_triggers_alone(),)

    def __str__(self) -> str:
        return f"Quarter hour from {self.start}"


class MonitoredStaleMark(StaleMark):
    """Carries this app's trigger on the stale marks."""

    class Meta:
        proxy = True
        triggers = (WidenStaleMark(),)
