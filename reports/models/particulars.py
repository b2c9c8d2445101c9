"""What a report needs that no calculation gives."""

from django.core.exceptions import ValidationError
from django.db import models

from plants.models import PlantRecord
from records.triggers import History
from reports.mma.periods import read_name
from reports.periods import Dates, Half, months_later


class Official(PlantRecord):
    """Who certifies the plant's reports, as 40 CFR 70.2 defines the responsible official."""

    name = models.CharField(max_length=200)
    title = models.CharField(max_length=200, help_text="Such as Plant Manager.")
    effective = models.DateField(
        "from", null=True, blank=True, help_text="Give a day when one takes over from another."
    )
    phone = models.CharField(max_length=60, blank=True)
    email = models.EmailField(blank=True)

    class Meta:
        verbose_name = "responsible official"
        ordering = (models.F("effective").desc(nulls_last=True),)
        constraints = (
            models.UniqueConstraint(
                fields=("plant", "effective"), nulls_distinct=False, name="one_official_a_day"
            ),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.name}, {self.title}"


class PermitDates(PlantRecord):
    """Reporting dates that the permitting authority has set, 63.3120(a)(1)(iv)."""

    period_end = models.DateField(
        "first period ends", help_text="Later periods end every six months from this day."
    )
    due = models.DateField("its report is due")
    next_due = models.DateField(
        "the next report is due", help_text="Both due dates repeat every year."
    )
    permit = models.CharField(
        "permit and condition", max_length=200, help_text="Printed in the report."
    )

    class Meta:
        verbose_name = "reporting schedule"
        ordering = ("-period_end",)
        constraints = (models.UniqueConstraint("plant", "period_end", name="one_schedule_a_day"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.permit}, from {Half.holding(self.period_end)}"

    def clean(self) -> None:
        for name, months in (("due", 0), ("next_due", 6)):
            end = months_later(self.period_end, months)
            if not end < getattr(self, name) <= months_later(end, 6):
                message = f"This must be in the six months after {end:%B %-d, %Y}."
                raise ValidationError({name: message})

    def as_dates(self) -> Dates:
        return Dates(self.period_end, self.due, self.next_due, self.permit)


class ChangeStatement(PlantRecord):
    """A manager's own account of a period's changes, 63.3120(a)(6)(xii) and (a)(8)(xi)."""

    period = models.CharField(max_length=7, help_text="Such as 2026-H1.")
    text = models.TextField(
        "changes",
        max_length=20_000,
        help_text="To monitors, coating operations, capture systems and control devices.",
    )

    class Meta:
        verbose_name = "description of changes"
        verbose_name_plural = "descriptions of changes"
        ordering = ("-period",)
        constraints = (models.UniqueConstraint("plant", "period", name="one_statement_a_period"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"Changes in {self.period}"

    def clean(self) -> None:
        try:
            self.period = read_name(self.period)
        except ValueError as error:
            raise ValidationError({"period": str(error)}) from None
