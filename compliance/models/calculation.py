from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from typing import Any

import msgspec
import zstandard
from django.db import models
from django.db.models.functions import Now

from plants.models import Plant
from records.fields import MonthField
from records.models import Change
from records.triggers import Sealed, append_only
from rules.results import MonthOutcome, Result


@dataclass(frozen=True)
class _Results:
    results: tuple[Result, ...]


class CalculationQuerySet(models.QuerySet["Calculation"]):
    def current(self) -> "CalculationQuerySet":
        """The latest of each month, without its bulky working."""
        latest = self.order_by("month", "-id").distinct("month").values("pk")
        return self.filter(pk__in=latest).order_by("month").defer("packed_working")


class Calculation(models.Model):
    """One version of a month's results. A recalculation adds a version, and never edits one."""

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="calculations")
    month = MonthField()
    at = models.DateTimeField(db_default=Now())
    causes = models.ManyToManyField(Change, related_name="calculations")
    # Not jsonb: a large plant's working is megabytes, which PostgreSQL is slow to parse and pack.
    packed_working = models.BinaryField(help_text="JSON, compressed with Zstandard.")
    verdicts = models.TextField(help_text="The same JSON without its steps, for lists.")
    sha256 = models.CharField(max_length=64, help_text="Of the working, to tell if it changed.")
    # Copies from the outcome, which tell whether it still holds without reading it.
    engine_version = models.CharField(help_text="Blank if the month has no results.")
    as_of = models.DateTimeField(null=True, help_text="Set while an event is open.")

    objects = CalculationQuerySet.as_manager()

    class Meta:
        indexes = (models.Index(fields=("plant", "month", "-id"), name="calculation_by_month"),)
        triggers = (Sealed(), append_only())

    def __str__(self) -> str:
        return f"Results for {self.month:%B %Y}"

    def keep(self, outcome: MonthOutcome | None) -> None:
        """Fills in a new version. None says that the month has no usage any more."""
        working = msgspec.json.encode(outcome)
        self.sha256 = sha256(working).hexdigest()
        self.packed_working = zstandard.compress(working, level=1)
        if outcome:
            self.verdicts = msgspec.json.encode(_without_working(outcome)).decode()
            self.engine_version, self.as_of = outcome.engine_version, outcome.as_of

    @property
    def has_results(self) -> bool:
        return bool(self.engine_version)

    @property
    def unpacked(self) -> bytes:
        """The outcome as JSON."""
        return zstandard.decompress(self.packed_working)

    @property
    def working(self) -> Any:
        """The outcome as JSON's plain values."""
        return msgspec.json.decode(self.unpacked)

    @cached_property
    def outcome(self) -> MonthOutcome:
        """The results with all their working."""
        return msgspec.json.decode(self.unpacked, type=MonthOutcome)

    @cached_property
    def summary(self) -> MonthOutcome:
        """The same results, whose `steps` and `working` are left empty."""
        return msgspec.json.decode(self.verdicts, type=MonthOutcome)

    @cached_property
    def results(self) -> tuple[Result, ...]:
        """Those of `summary`, for pages that list years of them."""
        return msgspec.json.decode(self.verdicts, type=_Results).results


def _without_working(outcome: MonthOutcome) -> MonthOutcome:
    results = tuple(replace(result, steps=(), working=()) for result in outcome.results)
    return replace(outcome, results=results)
