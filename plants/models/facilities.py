from django.core.exceptions import ValidationError
from django.db import models

from plants.models.base import CodedRecord
from plants.triggers import ALWAYS, InputHistory
from records.fields import MonthField, NumberField, above_zero
from rules.terms import FacilityKind, QuantityUnit


class Facility(CodedRecord):
    """Operations that share one VOC limit of 40 CFR 60 subpart MMa (60.390a(a))."""

    kind = models.CharField(choices=FacilityKind.choices())
    tank_volume = NumberField(
        null=True,
        blank=True,
        validators=[above_zero],
        help_text="For electrocoat: the design volume of the whole system, pipes included.",
    )
    unit = models.CharField(
        choices=[(unit.value, unit.label) for unit in QuantityUnit if not unit.is_mass], blank=True
    )
    first_month = MonthField(
        "subject from",
        null=True,
        blank=True,
        help_text="Leave it blank unless the subpart came to apply after the plant's first month.",
    )

    class Meta(CodedRecord.Meta):
        verbose_name = "subpart MMa facility"
        verbose_name_plural = "subpart MMa facilities"
        triggers = (InputHistory(days=ALWAYS),)

    def clean(self) -> None:
        if self.tank_volume and not self.unit:
            raise ValidationError({"unit": "Say whether the tank volume is in L or gal."})
