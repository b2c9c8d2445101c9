from functools import cached_property

import msgspec
from django.db import models
from django.db.models.functions import Now

from plants.models import Plant
from records.fields import MonthField
from records.models import Change
from records.triggers import Sealed, append_only
from rules.results import MonthOutcome


class CalculationQuerySet(models.QuerySet["Calculation"]):
    def current(self) -> "CalculationQuerySet":
        """The latest of each month, without its bulky working."""
        return self.order_by("month", "-id").distinct("month").defer("working")


class Calculation(models.Model):
    """One version of a month's results. A recalculation adds a version, and never edits one."""

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="calculations")
    month = MonthField()
    at = models.DateTimeField(db_default=Now())
    causes = models.ManyToManyField(Change, related_name="calculations")
    working = models.JSONField(null=True, help_text="Null once the month has no usage any more.")
    verdicts = models.JSONField(null=True, help_text="The working without its steps, for lists.")
    sha256 = models.CharField(max_length=64, help_text="Of the working, to tell if it changed.")

    objects = CalculationQuerySet.as_manager()

    class Meta:
        indexes = (models.Index(fields=("plant", "month", "-id"), name="calculation_by_month"),)
        triggers = (Sealed(), append_only())

    def __str__(self) -> str:
        return f"Results for {self.month:%B %Y}"

    @cached_property
    def outcome(self) -> MonthOutcome:
        """The results with all their working."""
        return msgspec.convert(self.working, MonthOutcome)

    @cached_property
    def summary(self) -> MonthOutcome:
        """The same results, whose `steps` and `working` are left empty."""
        return msgspec.convert(self.verdicts, MonthOutcome)
