from typing import ClassVar

import pgtrigger
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from plants.models.base import PlantRecord
from plants.triggers import days
from records.fields import MonthField
from records.triggers import History


class ClosedMonth(PlantRecord):
    """A manager has reviewed this month. Reopening deletes the row, and the history keeps it."""

    month = MonthField()
    first_day = models.DateField()
    last_day = models.DateField()
    calculation_id = models.BigIntegerField(editable=False, help_text="The result as closed.")
    figures = models.JSONField(editable=False, help_text="Digests of what must stay as it is.")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", editable=False
    )
    user_name = models.TextField("closed by")
    at = models.DateTimeField(default=timezone.now, editable=False)
    note = models.CharField(max_length=500, blank=True)

    #: What the history calls the row's addition and deletion.
    history_actions: ClassVar = {"Added": "Closed", "Deleted": "Reopened"}
    #: Follows those words, where the record's own name would make it "Closed closed month".
    history_noun: ClassVar = "month"

    class Meta:
        verbose_name = "closed month"
        ordering = ("month",)
        constraints = (models.UniqueConstraint("plant", "month", name="month_is_closed_once"),)
        triggers = (
            History(days=days("r.first_day", "r.last_day")),
            pgtrigger.Protect(name="unedited", operation=pgtrigger.Update),
        )

    def __str__(self) -> str:
        return f"{self.month:%B %Y}"

    def get_absolute_url(self) -> str:
        return reverse("compliance:close", args=[self.plant_id, self.month])
