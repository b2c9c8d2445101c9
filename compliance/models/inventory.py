"""What the emissions inventory and a permit's limits need beyond the records of subpart IIII."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import models

import materials.inputs
from materials.models import Material
from plants.models import Operation, Plant, PlantRecord
from plants.models.base import CodedRecord
from plants.triggers import InputHistory, days_of_month
from records.fields import (
    NOT_NEGATIVE,
    PERCENT,
    MonthField,
    NumberField,
    above_zero,
    check_order,
    ordered,
)
from records.spellings import quoted
from rules.hap_list import HapList
from rules.inventory import permit
from rules.inventory.permit import LimitUnit, Measure, Window
from rules.inventory.substances import find
from rules.terms import OperationKind, QuantityUnit

SEPARATOR = "|"


class MonthInventory(models.Model):
    """A month's emissions by operation, as the last recalculation found them."""

    plant = models.ForeignKey(Plant, models.CASCADE, related_name="inventories")
    month = MonthField()
    operations = models.TextField(help_text="JSON.")

    class Meta:
        constraints = (models.UniqueConstraint("plant", "month", name="one_inventory_of_a_month"),)

    def __str__(self) -> str:
        return f"Emissions in {self.month:%B %Y}"


class PurgeRecovery(PlantRecord):
    """It comes off the inventory only: subpart IIII gives no credit for purge."""

    month = MonthField()
    operation = models.ForeignKey(Operation, models.PROTECT, verbose_name="cleaning operation")
    material = models.ForeignKey(Material, models.PROTECT)
    quantity = NumberField("quantity collected", validators=[NOT_NEGATIVE])
    unit = models.CharField(choices=QuantityUnit.choices())
    material_pct = NumberField(
        "share that is this material, %",
        default=Decimal(100),
        validators=[above_zero, *PERCENT],
        help_text="From the reclaimer's analysis: leave out paint and water.",
    )

    class Meta:
        verbose_name = "purge recovered"
        verbose_name_plural = "purge recovered"
        ordering = ("-month",)
        triggers = (InputHistory(days=days_of_month("r.month")),)

    def __str__(self) -> str:
        return f"{self.material.code} recovered from {self.operation.code}, {self.month:%B %Y}"

    def clean(self) -> None:
        if self.operation.kind != OperationKind.CLEANING:
            raise ValidationError({"operation": f"{self.operation} is not a cleaning operation."})


class VehicleCount(PlantRecord):
    month = MonthField()
    vehicles = models.PositiveIntegerField("vehicles coated")

    class Meta:
        ordering = ("-month",)
        constraints = (models.UniqueConstraint("plant", "month", name="one_count_a_month"),)
        triggers = (InputHistory(days=days_of_month("r.month")),)

    def __str__(self) -> str:
        return f"Vehicles in {self.month:%B %Y}"


class PermitLimit(CodedRecord):
    reference = models.CharField("permit and condition", max_length=200)
    pollutant = models.CharField(choices=Measure.choices())
    compound = models.CharField(
        max_length=200,
        blank=True,
        help_text="For a limit on one compound: its name or CAS number, or “glycol ethers”.",
    )
    value = NumberField("limit", validators=[above_zero], help_text="After control.")
    unit = models.CharField(choices=LimitUnit.choices())
    period = models.CharField(choices=Window.choices(), default=Window.ROLLING.value)
    start = MonthField("first month judged")
    end = MonthField(
        "last month judged",
        null=True,
        blank=True,
        help_text="When a permit changes the limit, end this one and add another.",
    )
    counted_from = MonthField(
        "count emissions from",
        null=True,
        blank=True,
        help_text="Only if earlier months do not count, as at a plant that had not started up.",
    )
    operations = models.TextField(blank=True, help_text="With none, it is for the whole plant.")

    class Meta(CodedRecord.Meta):
        constraints = (
            *CodedRecord.Meta.constraints,
            ordered("start", "end", name="permit_limit_in_order"),
        )
        triggers = (InputHistory(days="daterange(r.start, (r.end + interval '1 month')::date)"),)

    def clean(self) -> None:
        check_order(self.start, self.end)
        if self.counted_from and self.counted_from > self.start:
            raise ValidationError({"counted_from": "This cannot be after the first month judged."})
        if bool(self.compound) != (self.pollutant == Measure.COMPOUND):
            message = "A limit on one compound names it, and no other limit does."
            raise ValidationError({"compound": message})
        if self.compound and not find(self.compound, HapList(materials.inputs.haps(self.plant))):
            message = f"{quoted(self.compound)} is not on the HAP list. Try its CAS number."
            raise ValidationError({"compound": message})

    def as_rule_input(self) -> permit.PermitLimit:
        return permit.PermitLimit(
            record=self.pk,
            code=self.code,
            measure=Measure(self.pollutant),
            compound=self.compound,
            operations=tuple(filter(None, self.operations.split(SEPARATOR))),
            value=self.value,
            unit=LimitUnit(self.unit),
            window=Window(self.period),
            start=self.start,
            end=self.end,
            counted_from=self.counted_from,
        )
