from django.db import models

from plants.models import PlantRecord
from records.triggers import History


class OutsideFiling(PlantRecord):
    """Takes a report or notice off the calendar, although it was not submitted from here."""

    item = models.CharField(
        "report or notice", max_length=200, help_text="As the calendar names it."
    )
    day = models.DateField("submitted or decided on")
    note = models.CharField(
        "how it was submitted, or why it is not needed",
        max_length=500,
        help_text="Once this is saved, you can attach the document or its receipt.",
    )

    class Meta:
        verbose_name = "outside filing"
        ordering = ("-day", "item")
        constraints = (models.UniqueConstraint("plant", "item", name="filed_outside_once"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return self.item
