"""The log as recalculations keep it. What people write is apart from it, in `writing`."""

from functools import cached_property

import msgspec
import pgtrigger
from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from plants.models import Plant, PlantRecord
from records.fields import MonthField, ordered
from records.triggers import History
from rules.deviations.pieces import Deviation as Facts
from rules.deviations.pieces import Piece
from rules.deviations.terms import DeviationKind


class MonthSurvey(models.Model):
    """What the last recalculation found in one month. It can always be made again."""

    plant = models.ForeignKey(Plant, models.CASCADE, related_name="surveys")
    month = MonthField()
    # Not jsonb: no query looks inside, and text is quicker to store and to decode into values.
    pieces = models.TextField(help_text="JSON.")
    operating = models.TextField(help_text="JSON.")
    as_of = models.DateTimeField(null=True, help_text="Set while an event is open.")
    figures = models.JSONField(default=dict, help_text="What closing the month would hold still.")
    had_usage = models.BooleanField()
    engine_version = models.CharField()

    class Meta:
        constraints = (models.UniqueConstraint("plant", "month", name="one_survey_of_a_month"),)

    def __str__(self) -> str:
        return f"Survey of {self.month:%B %Y}"


class Deviation(PlantRecord):
    """One entry of the log."""

    kind = models.CharField(choices=DeviationKind.choices())
    subject = models.CharField()
    start = models.DateTimeField()
    end = models.DateTimeField(null=True, help_text="Blank while it lasts.")
    withdrawn = models.DateTimeField(null=True, help_text="When the records stopped showing it.")
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    found = models.DateTimeField(db_default=Now(), editable=False)
    pieces = models.JSONField(editable=False)

    class Meta:
        ordering = ("start", "id")
        indexes = (models.Index(fields=("plant", "start"), name="deviation_by_start"),)
        constraints = (ordered("start", "end", strictly=True, name="deviation_in_order"),)
        triggers = (
            History(hidden=("pieces",)),
            pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete),
            # So the next recalculation still puts right a row that plain SQL has changed.
            pgtrigger.Trigger(
                name="unsettles_the_log",
                when=pgtrigger.After,
                operation=pgtrigger.Insert | pgtrigger.Update,
                func="""
                    DELETE FROM compliance_logbasis WHERE plant_id IN (OLD.plant_id, NEW.plant_id);
                    RETURN NULL;
                """,
            ),
        )

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("compliance:deviation", args=[self.plant_id, self.pk])

    @cached_property
    def facts(self) -> Facts:
        return Facts(msgspec.convert(self.pieces, tuple[Piece, ...]))


class LogBasis(models.Model):
    """What a plant's log was last joined from. Without it, all of the log is joined again."""

    plant = models.OneToOneField(Plant, models.CASCADE, related_name="+")
    digests = models.JSONField(help_text="By topic.")

    def __str__(self) -> str:
        return f"Basis of the log of plant {self.plant_id}"


class Announcement(models.Model):
    """Says that the plant's managers have been emailed about a deviation."""

    deviation = models.OneToOneField(Deviation, models.CASCADE)
    at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return f"Announcement of deviation {self.deviation_id}"
