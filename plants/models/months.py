from django.contrib.postgres.fields import DateRangeField
from django.core.exceptions import ValidationError
from django.db import models

from plants.models.plant import Plant
from plants.triggers import ALWAYS, InputHistory
from records.fields import MonthField, ordered
from records.models import Change
from rules import periods


class AccountingMonth(models.Model):
    """A month of 28 to 35 days that stands in for a calendar month (63.3176)."""

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="accounting_months")
    month = MonthField()
    start = models.DateField("first day")
    end = models.DateField("last day")

    class Meta:
        ordering = ("-month",)
        constraints = (
            models.UniqueConstraint("plant", "month", name="accounting_month_is_unique"),
            ordered("start", "end", name="accounting_month_in_order"),
        )
        triggers = (InputHistory(days=ALWAYS),)

    def __str__(self) -> str:
        return f"{self.month:%B %Y}"

    def clean(self) -> None:
        try:
            periods.check_accounting_months((self.as_rule_input(),))
        except ValueError as error:
            raise ValidationError({"end": str(error)}) from None

    def as_rule_input(self) -> periods.AccountingMonth:
        return periods.AccountingMonth(self.month, self.start, self.end, self.pk)


class StaleMark(models.Model):
    """Says that results for these days do not yet reflect a change.

    Triggers add marks, and a recalculation deletes exactly those that it saw. So writers never
    wait for it, and an edit made while it runs leaves the month stale.
    """

    plant = models.ForeignKey(Plant, models.CASCADE, related_name="stale_marks")
    days = DateRangeField()
    change = models.ForeignKey(Change, models.PROTECT, related_name="+", db_index=False)

    def __str__(self) -> str:
        return f"Stale: {self.days}"
