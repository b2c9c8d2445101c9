from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from plants.models import CodedRecord, PlantRecord
from plants.models.base import aliases_field
from plants.triggers import ALWAYS, InputHistory, days, once_added
from records.fields import PERCENT, NumberField, above_zero
from records.spellings import quoted
from rules import cas
from rules.blends import check_blend, table_3_by_cas
from rules.shares import parse_share
from rules.terms import DataSource, DensityUnit, MaterialRole, QuantityUnit
from rules.units import density_kg_per_l

# Wide enough for any coating, and narrow enough to catch a density given in the other unit.
PLAUSIBLE_KG_PER_L = (Decimal("0.15"), Decimal(5))


def percentage(label: str, **options: Any) -> "NumberField[Decimal | None, Decimal | None]":
    return NumberField(label, null=True, blank=True, validators=PERCENT, **options)


def validate_cas(text: str) -> None:
    if not (cas.is_valid(text) or table_3_by_cas(text)):
        raise ValidationError(
            f"{quoted(text)} is not a CAS number, or has a wrong digit. Write it like 1330-20-7."
        )


def validate_cas_unless_withheld(text: str) -> None:
    """A data sheet may print words such as "Trade secret". A mistyped number would hide a HAP."""
    if any(character.isdigit() for character in text):
        validate_cas(text)


def validate_share(text: str) -> None:
    try:
        parse_share(text)
    except ValueError as error:
        raise ValidationError(str(error)) from None


class Material(CodedRecord):
    supplier = models.CharField(max_length=200, blank=True)
    role = models.CharField("used as", choices=MaterialRole.choices())
    coating_group = models.CharField(
        max_length=60, blank=True, help_text="Coatings that one test can stand for."
    )
    waterborne = models.BooleanField(default=False)
    container_size = NumberField(
        null=True, blank=True, validators=[above_zero], help_text="For usage counted in pieces."
    )
    container_unit = models.CharField(choices=QuantityUnit.choices(), blank=True)
    aliases = aliases_field()

    class Meta(CodedRecord.Meta):
        triggers = (InputHistory(days=once_added(ALWAYS)),)

    def clean(self) -> None:
        if self.container_size and not self.container_unit:
            raise ValidationError({"container_unit": "A container's size needs its unit."})


class Formulation(PlantRecord):
    """What one source says of a material from a given day on (63.3151(a))."""

    material = models.ForeignKey(Material, models.CASCADE, related_name="formulations")
    effective = models.DateField("in force from")
    source = models.CharField(choices=DataSource.choices())
    density = NumberField(null=True, blank=True, validators=[above_zero])
    density_unit = models.CharField(choices=DensityUnit.choices(), blank=True)
    volume_solids_pct = percentage("solids, % by volume")
    weight_solids_pct = percentage("solids, % by weight")
    voc_pct = percentage("VOC, % by weight")
    hap_pct = percentage(
        "total organic HAP, % by weight", help_text="Not needed if the constituents are listed."
    )

    class Meta:
        ordering = ("material__code", "-effective", "source")
        constraints = (
            models.UniqueConstraint(
                "material", "effective", "source", name="formulation_is_unique"
            ),
        )
        triggers = (InputHistory(days=days("r.effective")),)

    def __str__(self) -> str:
        return f"{self.material.code}: {self.get_source_display()} from {self.effective:%b %-d, %Y}"

    def clean(self) -> None:
        if self.density is None:
            return
        if not self.density_unit:
            raise ValidationError({"density_unit": "A density needs its unit."})
        lowest, highest = PLAUSIBLE_KG_PER_L
        if not lowest <= density_kg_per_l(self.density, DensityUnit(self.density_unit)) <= highest:
            message = f"No paint shop material weighs {self.density} {self.density_unit}."
            raise ValidationError({"density": f"{message} Check the unit."})


class Constituent(PlantRecord):
    formulation = models.ForeignKey(Formulation, models.CASCADE, related_name="constituents")
    cas = models.CharField(
        "CAS number", max_length=40, blank=True, validators=[validate_cas_unless_withheld]
    )
    name = models.CharField(max_length=200, blank=True)
    weight_pct = models.CharField(
        "% by weight",
        max_length=40,
        validators=[validate_share],
        help_text="A number or a range, as the data sheet prints it.",
    )
    blend = models.CharField(
        "solvent blend",
        max_length=60,
        blank=True,
        help_text="A Table 3 name; aliphatic or aromatic (Table 4); or none if its HAP are listed.",
    )

    class Meta:
        ordering = ("id",)
        triggers = (
            InputHistory(
                days=days(
                    "(SELECT effective FROM materials_formulation WHERE id = r.formulation_id)"
                )
            ),
        )

    def __str__(self) -> str:
        return self.name or self.cas or self.blend

    def clean(self) -> None:
        if not (self.cas or self.name or self.blend):
            raise ValidationError({"name": "A constituent needs a name or a CAS number."})
        try:
            check_blend(self.blend, cas=self.cas, name=self.name)
        except ValueError as error:
            raise ValidationError({"blend": str(error)}) from None


class PlantHap(PlantRecord):
    """A compound that the plant adds to the HAP list, or whose Table 5 mark it corrects."""

    cas = models.CharField("CAS number", max_length=20, validators=[validate_cas])
    name = models.CharField(max_length=200, blank=True)
    table_5 = models.BooleanField("is in Table 5", default=False)

    class Meta:
        verbose_name = "addition to the HAP list"
        verbose_name_plural = "additions to the HAP list"
        ordering = ("name",)
        constraints = (models.UniqueConstraint("plant", "cas", name="plant_hap_is_unique"),)
        triggers = (InputHistory(days=ALWAYS),)

    def __str__(self) -> str:
        return f"{self.name} ({self.cas})" if self.name else self.cas
