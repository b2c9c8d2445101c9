from django.db import models

from plants.models import PlantRecord
from records.triggers import History


class SourceDescription(PlantRecord):
    """What 63.9(b) asks about a source, and its set-up does not hold."""

    description = models.TextField(
        "nature, size, design and method of operation",
        max_length=8000,
        help_text="What is painted, how many an hour or a year, and by which steps.",
    )
    owner_address = models.CharField(
        "owner's address", max_length=300, blank=True, help_text="Blank is the plant's address."
    )
    major = models.BooleanField(
        "is a major source of HAP, or part of one",
        default=True,
        help_text="It can emit 10 tons a year of one HAP, or 25 tons of all together (63.2).",
    )
    construction = models.DateField(
        "construction began", null=True, blank=True, help_text="For a new or reconstructed source."
    )
    startup = models.DateField(
        "initial startup", null=True, blank=True, help_text="The actual day, or the expected one."
    )
    effective = models.DateField(
        "from", null=True, blank=True, help_text="Give a day when it replaces an earlier one."
    )

    class Meta:
        verbose_name = "description of the source"
        verbose_name_plural = "descriptions of the source"
        ordering = (models.F("effective").desc(nulls_last=True),)
        constraints = (
            models.UniqueConstraint(
                fields=("plant", "effective"), nulls_distinct=False, name="one_description_a_day"
            ),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        since = f" from {self.effective:%B %-d, %Y}" if self.effective else ""
        return f"Description of the source{since}"
