import datetime as dt

import pgtrigger
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Max, Q

from materials.models.materials import Material
from plants.models import Device, Operation, PlantRecord
from plants.triggers import InputHistory, days, days_of_month
from records.fields import NOT_NEGATIVE, MonthField, NumberField
from records.models import Import
from records.triggers import never_truncated
from rules.periods import Calendar
from rules.terms import DeviceKind, MaterialRole, OperationKind, QuantityUnit

MASS_UNITS = [(unit.value, unit.label) for unit in QuantityUnit if unit.is_mass]


class UsageQuerySet(models.QuerySet["Usage"]):
    def counting(self) -> "UsageQuerySet":
        return self.filter(voided=False)

    def in_months(self, calendar: Calendar, first: dt.date, last: dt.date) -> "UsageQuerySet":
        days = (calendar.first_day(first), calendar.last_day(last))
        return self.filter(Q(date=None, month__range=(first, last)) | Q(date__range=days))

    def last_month(self, calendar: Calendar) -> dt.date | None:
        # Asked apart, each is one step down an index.
        month = self.filter(date=None).aggregate(last=Max("month"))["last"]
        day = self.aggregate(last=Max("date"))["last"]
        return max(filter(None, [month, day and calendar.month_of(day)]), default=None)


class Usage(PlantRecord):
    """A quantity as it was entered. It is never edited or deleted, only voided and replaced."""

    month = MonthField(null=True, blank=True)
    date = models.DateField(
        "day", null=True, blank=True, help_text="Instead of the month, if the day of use is known."
    )
    operation = models.ForeignKey(Operation, models.PROTECT)
    material = models.ForeignKey(
        Material,
        models.PROTECT,
        null=True,
        blank=True,
        help_text="Blank, with a quantity of 0, says that the operation was idle.",
    )
    quantity = NumberField(help_text="Below zero for unused material that went back.")
    unit = models.CharField(choices=QuantityUnit.choices(), blank=True)
    source = models.ForeignKey(
        Import, models.PROTECT, null=True, blank=True, verbose_name="imported from"
    )
    replaces = models.OneToOneField(
        "self", models.PROTECT, null=True, editable=False, related_name="replaced_by"
    )
    voided = models.BooleanField(default=False)

    objects = UsageQuerySet.as_manager()

    class Meta:
        verbose_name = "usage row"
        ordering = ("-id",)
        indexes = (
            models.Index(fields=("plant", "month"), name="usage_by_month"),
            models.Index(fields=("plant", "date"), name="usage_by_day"),
        )
        constraints = (
            models.CheckConstraint(
                condition=Q(month__isnull=False) | Q(date__isnull=False), name="usage_has_a_time"
            ),
            models.CheckConstraint(
                condition=Q(quantity=0) | Q(~Q(unit=""), material__isnull=False),
                name="usage_has_material_and_unit",
            ),
        )
        triggers = (
            InputHistory(
                days=f"CASE WHEN r.date IS NULL THEN {days_of_month('r.month')} "
                f"ELSE {days('r.date', 'r.date')} END"
            ),
            pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete),
            pgtrigger.ReadOnly(name="only_voided", exclude=["voided"]),
            pgtrigger.Protect(
                name="stays_voided",
                operation=pgtrigger.Update,
                condition=pgtrigger.Q(old__voided=True),
            ),
            never_truncated(),
        )

    def __str__(self) -> str:
        when = f"{self.date:%b %-d, %Y}" if self.date else f"{self.month:%B %Y}"
        what = self.material.code if self.material else "Idle time"
        return f"{what} in {self.operation.code}, {when}"

    def clean(self) -> None:
        if not (self.month or self.date):
            raise ValidationError({"month": "Give the month, or the day."})
        if self.month and self.date and self.plant.calendar().month_of(self.date) != self.month:
            raise ValidationError({"date": f"This day is not in {self.month:%B %Y}."})
        if self.quantity and not self.material:
            raise ValidationError({"material": "A quantity needs its material."})
        if self.quantity and not self.unit:
            raise ValidationError({"unit": "A quantity needs its unit: L, gal, kg or lb."})
        is_cleaner = self.material and self.material.role == MaterialRole.CLEANING
        if is_cleaner and self.operation.kind != OperationKind.CLEANING:
            message = (
                f"{self.material} is a cleaning material, which only a cleaning operation uses."
            )
            raise ValidationError({"material": message})

    def month_in(self, calendar: Calendar) -> dt.date:
        if self.date:
            return calendar.month_of(self.date)
        assert self.month
        return self.month

    def version_ids(self) -> list[int]:
        """This row and those that it replaced, whose history is its own."""
        ids, row = [self.pk], self
        while row.replaces:
            row = row.replaces
            ids.append(row.pk)
        return ids


class Recovery(PlantRecord):
    """Volatile organic matter that a solvent recovery system collected (63.3161(k)(2))."""

    month = MonthField()
    device = models.ForeignKey(Device, models.PROTECT, verbose_name="recovery system")
    quantity = NumberField(validators=[NOT_NEGATIVE])
    unit = models.CharField(choices=MASS_UNITS)

    class Meta:
        verbose_name = "solvent recovered"
        verbose_name_plural = "solvent recovered"
        ordering = ("-month",)
        triggers = (InputHistory(days=days_of_month("r.month")),)

    def __str__(self) -> str:
        return f"Recovered by {self.device.code}, {self.month:%B %Y}"

    def clean(self) -> None:
        if self.device.kind != DeviceKind.SOLVENT_RECOVERY:
            raise ValidationError({"device": f"{self.device} is not a solvent recovery system."})
