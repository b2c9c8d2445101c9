from typing import ClassVar

from django.db import models
from django.db.models.functions import Lower

from plants.models.plant import Plant


class PlantRecord(models.Model):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class CodedRecord(PlantRecord):
    """A record that files and other records name by its code."""

    code = models.CharField(max_length=60)
    name = models.CharField(max_length=200, blank=True)

    class Meta:
        abstract = True
        ordering: ClassVar[tuple[str, ...]] = ("code",)
        constraints: ClassVar[tuple[models.BaseConstraint, ...]] = (
            models.UniqueConstraint("plant", Lower("code"), name="%(class)s_code_is_unique"),
        )

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name else self.code


def aliases_field() -> "models.CharField[str, str]":
    return models.CharField(
        "other names",
        max_length=500,
        blank=True,
        help_text="What other systems' files call it, separated by |.",
    )
