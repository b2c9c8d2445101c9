from django.core.exceptions import ValidationError
from django.db import models

from materials.models import Material
from monitoring.models.monitors import Monitor
from plants.models import Device, Operation, PlantRecord, Zone
from plants.triggers import InputHistory, days_of_month, days_touched
from records.fields import NOT_NEGATIVE, PERCENT, MonthField, NumberField, check_order, ordered
from rules.terms import CauseCategory, EventKind, QuantityUnit


class Event(PlantRecord):
    """Something that happened to the control equipment."""

    kind = models.CharField("what happened", choices=EventKind.choices())
    device = models.ForeignKey(Device, models.PROTECT, null=True, blank=True)
    zone = models.ForeignKey(
        Zone,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name="only this zone",
        help_text="If it touched one zone alone, such as a booth's own bypass damper.",
    )
    monitor = models.ForeignKey(Monitor, models.PROTECT, null=True, blank=True)
    start = models.DateTimeField()
    end = models.DateTimeField(null=True, blank=True, help_text="Blank while it lasts.")
    cause_category = models.CharField("kind of cause", choices=CauseCategory.choices(), blank=True)
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)
    unimpaired = models.BooleanField(
        "controls were unimpaired",
        default=False,
        help_text="For a malfunction that left capture and destruction as they were.",
    )
    evidence = models.TextField("evidence that they were unimpaired", blank=True)

    class Meta:
        ordering = ("-start",)
        constraints = (ordered("start", "end", name="event_in_order"),)
        triggers = (InputHistory(days=days_touched()),)

    def __str__(self) -> str:
        subject = self.monitor or self.zone or self.device
        start = self.start.astimezone(self.plant.tzinfo)
        return f"{self.get_kind_display()}, {subject and subject.code}, {start:%b %-d, %Y %H:%M}"

    def clean(self) -> None:
        check_order(self.start, self.end)
        kind = EventKind(self.kind)
        if kind.is_on_monitor and not self.monitor:
            raise ValidationError({"monitor": "Name the monitor that this happened to."})
        if kind.is_on_monitor and (self.device or self.zone):
            raise ValidationError({"monitor": "An event on a monitor names no device or zone."})
        if not kind.is_on_monitor and self.monitor:
            raise ValidationError({"monitor": "This happens to a device, not to a monitor."})
        if not kind.is_on_monitor and not (self.device or self.zone):
            raise ValidationError({"device": "Name the device, or the zone."})
        if kind == EventKind.OFFLINE and (self.zone or not self.device):
            raise ValidationError({"device": "Only a whole device can be offline."})
        if self.unimpaired and kind != EventKind.MALFUNCTION:
            raise ValidationError({"unimpaired": "Only a malfunction can leave the credit alone."})
        if self.unimpaired and not self.evidence:
            raise ValidationError({"evidence": "Say what shows that the controls still worked."})


class Approval(PlantRecord):
    """Efficiencies that the agency approved for a period of deviation (63.3161(p))."""

    operation = models.ForeignKey(Operation, models.PROTECT)
    start = models.DateTimeField()
    end = models.DateTimeField(
        null=True,
        blank=True,
        help_text="Blank is until the event that was going on at the start has ended.",
    )
    capture_pct = NumberField("approved capture, %", validators=PERCENT)
    destruction_pct = NumberField("approved destruction, %", validators=PERCENT)
    reference = models.CharField("agency's letter", max_length=300, blank=True)

    class Meta:
        verbose_name = "agency approval"
        ordering = ("-start",)
        constraints = (ordered("start", "end", strictly=True, name="approval_in_order"),)
        triggers = (InputHistory(days=days_touched()),)

    def __str__(self) -> str:
        start = self.start.astimezone(self.plant.tzinfo)
        return f"Approval for {self.operation.code}, {start:%b %-d, %Y %H:%M}"

    def clean(self) -> None:
        check_order(self.start, self.end, strictly=True)


class MeteredUse(PlantRecord):
    """What an operation used during all of a month's deviations (63.3161(j), Eq. 2C and 2D)."""

    month = MonthField()
    operation = models.ForeignKey(Operation, models.PROTECT)
    material = models.ForeignKey(Material, models.PROTECT)
    quantity = NumberField(validators=[NOT_NEGATIVE], help_text="Part of the month's usage.")
    unit = models.CharField(choices=QuantityUnit.choices())

    class Meta:
        verbose_name = "metered quantity"
        verbose_name_plural = "metered quantities"
        ordering = ("-month", "id")
        constraints = (
            models.UniqueConstraint("operation", "material", "month", name="metered_once"),
        )
        triggers = (InputHistory(days=days_of_month("r.month")),)

    def __str__(self) -> str:
        return f"{self.material.code} in {self.operation.code}, {self.month:%B %Y}"
