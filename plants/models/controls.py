from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import models

from plants.models.base import CodedRecord, PlantRecord
from plants.models.operations import Operation
from plants.triggers import ALWAYS, InputHistory, days, once_added
from records.fields import PERCENT, NumberField
from rules.retests import CLAIMABLE, Exemption, may_claim
from rules.terms import DeviceKind, ZoneKind


class Device(CodedRecord):
    """An add-on control device. `credited` holds until a `CreditChange` says otherwise."""

    kind = models.CharField(choices=DeviceKind.choices())
    feeds = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="fed_by",
        help_text="The device downstream, such as a concentrator's oxidizer.",
    )
    credited = models.BooleanField(
        "credit is claimed",
        default=True,
        help_text="Without a claim it earns nothing and raises no deviation (63.3169).",
    )
    allowance = models.BooleanField(
        "has the 50 °F allowance",
        default=False,
        help_text="Only under a permit issued before April 26, 2007 (63.3167(a)(3), (b)(3)).",
    )
    retest_exemption = models.CharField(
        "exemption from retests",
        choices=[(each.value, each.label) for each in CLAIMABLE],
        blank=True,
        help_text="Without one, the device is tested again every five years (63.3163(c)(3)).",
    )

    class Meta(CodedRecord.Meta):
        verbose_name = "control device"
        triggers = (InputHistory(days=once_added(ALWAYS)),)

    def clean(self) -> None:
        super().clean()
        claimed = self.retest_exemption
        if claimed and not may_claim(DeviceKind(self.kind), Exemption(claimed)):
            message = "Only a catalytic oxidizer is exempt under a catalyst maintenance plan."
            raise ValidationError({"retest_exemption": message})


class CreditChange(PlantRecord):
    device = models.ForeignKey(Device, models.CASCADE, related_name="changes")
    effective = models.DateField("from")
    credited = models.BooleanField("credit is claimed")

    class Meta:
        verbose_name = "change of credit"
        verbose_name_plural = "changes of credit"
        ordering = ("-effective",)
        constraints = (models.UniqueConstraint("device", "effective", name="one_credit_a_day"),)
        triggers = (InputHistory(days=days("r.effective")),)

    def __str__(self) -> str:
        return f"{self.device.code} from {self.effective}"


class Zone(CodedRecord):
    """A part of an operation whose exhaust is captured. `device` takes it while no `Route` does."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="zones")
    kind = models.CharField(choices=ZoneKind.choices())
    device = models.ForeignKey(
        Device,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name="ducted to",
        help_text="If the ducting changes, add a routing with its date instead of editing this.",
    )

    class Meta(CodedRecord.Meta):
        verbose_name = "capture zone"
        triggers = (InputHistory(days=ALWAYS),)


class Route(PlantRecord):
    zone = models.ForeignKey(Zone, models.CASCADE, related_name="routes")
    effective = models.DateField("from", null=True, blank=True, help_text="Blank is always.")
    device = models.ForeignKey(
        Device,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name="ducted to",
        help_text="Blank is to the atmosphere.",
    )
    share_pct = NumberField("share of the exhaust, %", default=Decimal(100), validators=PERCENT)

    class Meta:
        verbose_name = "routing"
        ordering = ("zone", "-effective", "id")
        constraints = (
            models.UniqueConstraint(
                fields=("zone", "effective", "device"), nulls_distinct=False, name="route_is_unique"
            ),
        )
        triggers = (InputHistory(days=days("r.effective")),)

    def __str__(self) -> str:
        destination = self.device.code if self.device else "the atmosphere"
        return f"{self.zone.code} to {destination}"
