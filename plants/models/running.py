from django.db import models

from plants.models.base import PlantRecord
from plants.models.operations import Line
from plants.triggers import InputHistory, days_touched
from records.fields import check_order, ordered


class Running(PlantRecord):
    """A stretch in which a line painted, oven clear-out included."""

    line = models.ForeignKey(Line, models.PROTECT, verbose_name="paint line")
    start = models.DateTimeField()
    end = models.DateTimeField()

    class Meta:
        verbose_name = "running time"
        verbose_name_plural = "running time"
        ordering = ("-start",)
        indexes = (models.Index(fields=("plant", "end"), name="running_by_end"),)
        constraints = (ordered("start", "end", strictly=True, name="running_in_order"),)
        triggers = (InputHistory(days=days_touched()),)

    def __str__(self) -> str:
        return f"{self.line.code}, {self.start.astimezone(self.plant.tzinfo):%b %-d, %Y %H:%M}"

    def clean(self) -> None:
        check_order(self.start, self.end, strictly=True)
