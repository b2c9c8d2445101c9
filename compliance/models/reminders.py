from django.db import models
from django.db.models.functions import Now

from plants.models import Plant


class Reminder(models.Model):
    """Says that the plant's managers have been emailed about something due, at one stage."""

    plant = models.ForeignKey(Plant, models.CASCADE, related_name="+")
    item = models.CharField()
    due = models.DateField(null=True, help_text="A new date starts the stages again.")
    stage = models.CharField()
    at = models.DateTimeField(db_default=Now())

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("plant", "item", "due", "stage"), nulls_distinct=False, name="reminded_once"
            ),
        )

    def __str__(self) -> str:
        return f"Reminder of {self.item}, {self.stage}"
