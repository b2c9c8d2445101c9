from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from monitoring.models.monitors import Monitor
from plants.models import Device, PlantRecord
from records.fields import NumberField
from records.triggers import History
from rules.upkeep import VALIDATION_TOLERANCE_F, CheckKind, validation_passes


class Check(PlantRecord):
    """An inspection, calibration or validation, with its result (63.3168(a)(3), (b)(1))."""

    kind = models.CharField("check", choices=CheckKind.choices())
    date = models.DateField("done on")
    monitor = models.ForeignKey(Monitor, models.PROTECT, null=True, blank=True)
    device = models.ForeignKey(
        Device,
        models.PROTECT,
        null=True,
        blank=True,
        help_text="For the seal or the shutdown system on its bypass line.",
    )
    passed = models.BooleanField()
    reading = NumberField(
        "monitor's reading", null=True, blank=True, help_text="In the monitor's own unit."
    )
    reference = NumberField("reference's reading", null=True, blank=True)
    done_by = models.CharField(max_length=200, blank=True)
    notes = models.TextField("findings", blank=True)

    class Meta:
        ordering = ("-date", "-id")
        constraints = (
            models.CheckConstraint(
                name="check_has_one_subject",
                condition=Q(monitor__isnull=False, device=None)
                | Q(monitor=None, device__isnull=False),
            ),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        subject = self.monitor or self.device
        return f"{self.get_kind_display()}, {subject and subject.code}, {self.date:%b %-d, %Y}"

    def clean(self) -> None:
        wanted = "device" if CheckKind(self.kind).is_on_bypass_line else "monitor"
        for subject in ("monitor", "device"):
            if (getattr(self, subject) is None) == (subject == wanted):
                message = f"A check of this kind names its {wanted}, and nothing else."
                raise ValidationError({subject: message})
        if self.passed and self._disagrees():
            message = (
                f"The two readings are more than {VALIDATION_TOLERANCE_F} °F apart, "
                "so the validation failed (63.3168(c)(3)(v))."
            )
            raise ValidationError({"passed": message})

    def _disagrees(self) -> bool:
        if self.kind != CheckKind.VALIDATION or self.reading is None or self.reference is None:
            return False
        unit = self.monitor.unit if self.monitor else ""
        return unit in {"F", "C"} and not validation_passes(
            self.reading, self.reference, celsius=unit == "C"
        )
