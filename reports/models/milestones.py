from django.db import models

from plants.models import Facility, PlantRecord
from records.triggers import History
from rules.mma.notices import Milestone


class FacilityMilestone(PlantRecord):
    """A day from which a notice or report of 60.395a(a) or (b) is counted."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="milestones")
    kind = models.CharField("milestone", choices=Milestone.choices())
    date = models.DateField(help_text="It may be a planned one.")
    sent = models.DateField(
        "notice sent on",
        null=True,
        blank=True,
        help_text="For maximum production, the day the initial performance test report was sent.",
    )

    class Meta:
        verbose_name = "milestone"
        ordering = ("date", "id")
        constraints = (
            models.UniqueConstraint("facility", "kind", "date", name="one_milestone_a_day"),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {self.facility.code}"
