from django.db import models

from plants.models.base import PlantRecord
from plants.models.operations import Line
from plants.triggers import InputHistory, days_touched
from records.fields import MonthField, check_order, ordered
from records.models import Import
from records.triggers import History


class Weekday(models.TextChoices):
    """In the order of `date.weekday`."""

    MONDAY = "monday"
    TUESDAY = "tuesday"
    WEDNESDAY = "wednesday"
    THURSDAY = "thursday"
    FRIDAY = "friday"
    SATURDAY = "saturday"
    SUNDAY = "sunday"


class Running(PlantRecord):
    """A stretch in which a line painted, oven clear-out included."""

    line = models.ForeignKey(Line, models.PROTECT, verbose_name="paint line")
    start = models.DateTimeField()
    end = models.DateTimeField()
    source = models.ForeignKey(
        Import, models.PROTECT, null=True, blank=True, verbose_name="imported from"
    )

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


class Shift(PlantRecord):
    """A part of a line's usual week. It only proposes running time, so no result rests on it."""

    line = models.ForeignKey(Line, models.CASCADE, related_name="shifts", verbose_name="paint line")
    weekday = models.CharField("starts on", choices=Weekday)
    start = models.TimeField()
    end = models.TimeField(help_text="An end that is not after the start is on the next day.")

    class Meta:
        ordering = ("line", "id")
        constraints = (models.UniqueConstraint("line", "weekday", "start", name="shift_is_unique"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.line.code}, {self.get_weekday_display()} from {self.start:%H:%M}"


class RunningCheck(PlantRecord):
    """Tells a day on which a line stood, such as a holiday, from one that is not entered yet."""

    line = models.ForeignKey(Line, models.CASCADE, verbose_name="paint line")
    month = MonthField()
    through = models.DateField("entered through")

    class Meta:
        verbose_name = "check of running time"
        verbose_name_plural = "checks of running time"
        ordering = ("-month", "line")
        constraints = (models.UniqueConstraint("line", "month", name="one_running_check_a_month"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.line.code} through {self.through:%b %-d, %Y}"
