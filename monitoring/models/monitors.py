import pgtrigger
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q

from panels.models import PerformanceTest
from plants.models import CodedRecord, Device, PlantRecord, Zone
from plants.models.base import aliases_field
from plants.triggers import ALWAYS, InputHistory, days
from records.fields import NumberField, ordered
from rules.monitoring.table_1 import DIRECTED, TABLE_1, Requirement, standard_unit, unit_label
from rules.monitoring.terms import Basis, Parameter

LONGEST_HOLD_MINUTES = 24 * 60


class Monitor(CodedRecord):
    """A continuous parameter monitoring system (63.3168), on a device or on a zone."""

    device = models.ForeignKey(Device, models.PROTECT, null=True, blank=True)
    zone = models.ForeignKey(
        Zone,
        models.PROTECT,
        null=True,
        blank=True,
        help_text="For a monitor on a duct or an enclosure, instead of a device.",
    )
    parameter = models.CharField("measures", choices=Parameter.choices())
    unit = models.CharField(
        max_length=20, blank=True, help_text="Of its readings and limits: F, C, fpm, inH2O, ..."
    )
    low = NumberField("bottom of its range", null=True, blank=True)
    high = NumberField(
        "top of its range",
        null=True,
        blank=True,
        help_text="A reading outside the range is not valid.",
    )
    aliases = aliases_field()
    inward_negative = models.BooleanField(
        "reads negative for inward flow",
        default=False,
        help_text="For a gauge on an enclosure or a duct.",
    )
    hold_minutes = models.IntegerField(
        "holds its last value, minutes",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_HOLD_MINUTES)],
        help_text="Only for a historian that stores a value when it changes. Results say so.",
    )

    class Meta(CodedRecord.Meta):
        constraints = (
            *CodedRecord.Meta.constraints,
            ordered("low", "high", name="monitor_range_in_order"),
            models.CheckConstraint(
                name="monitor_has_one_subject",
                condition=Q(device__isnull=False, zone=None) | Q(device=None, zone__isnull=False),
            ),
        )
        triggers = (
            InputHistory(days=ALWAYS),
            # Stands in for a foreign key, which would make an import several times slower.
            pgtrigger.Trigger(
                name="keeps_its_readings",
                when=pgtrigger.Before,
                operation=pgtrigger.Delete,
                func="""
                    IF EXISTS (SELECT FROM monitoring_reading WHERE monitor_id = OLD.id) THEN
                        RAISE foreign_key_violation USING MESSAGE = 'This monitor has readings.';
                    END IF;
                    RETURN OLD;
                """,
            ),
        )

    @property
    def requirement(self) -> Requirement:
        return TABLE_1[Parameter(self.parameter)]

    @property
    def unit_label(self) -> str:
        return unit_label(self.unit)

    def clean(self) -> None:
        self.unit = standard_unit(self.unit)
        row = self.requirement
        if (self.device is None) == (self.zone is None):
            raise ValidationError({"device": "Name either the device or the zone that it is on."})
        if row.units and self.unit not in row.units:
            raise ValidationError({"unit": f"Its unit must be one of: {', '.join(row.units)}."})
        if self.low is not None and self.high is not None and self.high < self.low:
            raise ValidationError({"high": "The top of the range is below the bottom."})
        if self.inward_negative and self.parameter not in DIRECTED:
            message = "Only a facial velocity, a pressure drop or a duct flow has a direction."
            raise ValidationError({"inward_negative": message})
        if self.hold_minutes and row.basis == Basis.CYCLES:
            message = "A cycle's reading already stands until the next one."
            raise ValidationError({"hold_minutes": message})


class TestReading(PlantRecord):
    """What a monitor read during a performance test (63.3167)."""

    __test__ = False  # Not a pytest class, despite the name.

    test = models.ForeignKey(PerformanceTest, models.CASCADE, related_name="monitor_readings")
    monitor = models.ForeignKey(Monitor, models.PROTECT, related_name="test_readings")
    value = NumberField("reading", help_text="In the monitor's own unit.")

    class Meta:
        ordering = ("id",)
        # A limit outlasts its test's end.
        triggers = (
            InputHistory(
                days=days(
                    "(SELECT COALESCE(effective, date) FROM panels_performancetest "
                    "WHERE id = r.test_id)"
                )
            ),
        )

    def __str__(self) -> str:
        return f"{self.monitor.code} during {self.test.code}"


class Limit(PlantRecord):
    """An operating limit from a permit or an agency's letter, or from a test kept elsewhere."""

    monitor = models.ForeignKey(Monitor, models.CASCADE, related_name="limits")
    effective = models.DateField("in force from")
    limit = NumberField(help_text="In the monitor's own unit.")
    reference = models.CharField(
        "where it is stated", max_length=300, blank=True, help_text="Such as a permit condition."
    )

    class Meta:
        verbose_name = "entered limit"
        ordering = ("-effective", "monitor")
        constraints = (models.UniqueConstraint("monitor", "effective", name="one_limit_a_day"),)
        triggers = (InputHistory(days=days("r.effective")),)

    def __str__(self) -> str:
        return f"Limit of {self.monitor.code} from {self.effective:%b %-d, %Y}"
