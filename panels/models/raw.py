"""A test's raw data. Any reading may be blank or impossible: that makes the test invalid."""

from decimal import Decimal
from typing import ClassVar

from django.db import models
from django.db.models.functions import Lower

from materials.models import Material
from panels.models.test import PerformanceTest, days_in_force
from plants.models import PlantRecord
from plants.triggers import InputHistory
from records.fields import NumberField
from records.history.fields import LastRow
from records.history.recalling import Row
from rules.reduction.enclosure import UNITS
from rules.reduction.terms import Basis, FlowUnit, Location, Measures
from rules.terms import DensityUnit, QuantityUnit

VOLUME_UNITS = [(unit.value, unit.label) for unit in QuantityUnit if not unit.is_mass]
DAYS_OF_THE_TEST = (
    f"(SELECT {days_in_force('t')} FROM panels_performancetest t WHERE t.id = r.test_id)"  # noqa: S608
)


def reading(name: str, help_text: str = "") -> "NumberField[Decimal | None, Decimal | None]":
    return NumberField(name, null=True, blank=True, help_text=help_text)


def answer(name: str, help_text: str = "") -> "models.BooleanField[bool | None, bool | None]":
    return models.BooleanField(name, null=True, blank=True, help_text=help_text)


def once_in_a_test(*key: str | Lower) -> tuple[models.UniqueConstraint]:
    return (models.UniqueConstraint("test", *key, name="%(class)s_is_unique"),)


class RawRow(PlantRecord):
    test = models.ForeignKey(PerformanceTest, models.CASCADE, related_name="+")

    class Meta:
        abstract = True
        ordering: ClassVar[tuple[str, ...]] = ("id",)
        triggers = (InputHistory(days=DAYS_OF_THE_TEST),)


class Panel(RawRow):
    panel = models.CharField(max_length=60)
    blank_g = reading("blank, g")
    wet_g = reading("wet, g")
    baked_g = reading("baked, g")

    class Meta(RawRow.Meta):
        constraints = once_in_a_test(Lower("panel"))

    def __str__(self) -> str:
        return f"{self.test.code}, panel {self.panel}"


class GunTime(RawRow):
    applicator = models.CharField(max_length=60)
    in_zone = answer("in the tested zone")
    guns = reading("guns")
    seconds = reading("gun-on time of each, s")
    ml_per_minute = reading("flow of each, mL/min")

    class Meta(RawRow.Meta):
        verbose_name = "gun-on time"
        constraints = once_in_a_test(Lower("applicator"))

    def __str__(self) -> str:
        return f"{self.test.code}, {self.applicator}"


class CaptureRun(RawRow):
    run = models.CharField(max_length=60)
    minutes = reading("minutes")
    used_kg = reading("TVH used, kg")
    captured_kg = reading("TVH captured, kg")
    uncaptured_kg = reading("TVH not captured, kg")
    capture_pct = reading("capture, %")

    class Meta(RawRow.Meta):
        constraints = once_in_a_test(Lower("run"))

    def __str__(self) -> str:
        return f"{self.test.code}, run {self.run}"


class RunMaterial(RawRow):
    run = models.CharField(max_length=60)
    material = models.ForeignKey(Material, models.PROTECT, related_name="+")
    volume = reading("volume used")
    unit = models.CharField(choices=VOLUME_UNITS, blank=True)
    density = reading("density")
    density_unit = models.CharField(choices=DensityUnit.choices(), blank=True)
    tvh_pct = reading("TVH, % by weight")

    class Meta(RawRow.Meta):
        verbose_name = "material used in a run"
        verbose_name_plural = "materials used in runs"
        constraints = once_in_a_test(Lower("run"), "material")

    def __str__(self) -> str:
        return f"{self.test.code}, run {self.run}, {self.material.code}"


class StackRun(RawRow):
    run = models.CharField(max_length=60)
    minutes = reading("minutes")
    location = models.CharField(choices=Location.choices())
    duct = models.CharField(max_length=60, blank=True)
    flow = reading("flow")
    flow_unit = models.CharField(choices=FlowUnit.choices(), blank=True)
    ppmv = reading("organics, ppmv dry")
    ppmv_as = models.CharField("measured as", choices=Basis.choices(), blank=True)
    methane_ppmv = reading("methane, ppmv")

    class Meta(RawRow.Meta):
        verbose_name = "duct measurement"
        constraints = once_in_a_test(Lower("run"), "location", Lower("duct"))

    def __str__(self) -> str:
        return f"{self.test.code}, run {self.run}, {self.location} {self.duct}".strip()


class Enclosure(RawRow):
    measures = models.CharField("measured in", choices=Measures.choices())
    surface_area = reading("area of walls, floor and ceiling")
    exhaust_flow = reading("exhaust flow", "Through all ducts and hoods.")
    makeup_flow = reading("forced make-up air", "0 if there is none.")
    pressure_drop = reading(
        "pressure drop, in. of water", "Outside less inside. It can stand in for the two flows."
    )
    openings_listed = answer(
        "every natural draft opening is listed", "An air seal shown to draw inward need not be."
    )
    flows_inward = answer("air flows inward at every opening and air seal")
    doors_closed = answer("other doors and windows stay shut")
    all_ducted = answer("all exhaust goes to a control device")

    class Meta(RawRow.Meta):
        verbose_name = "enclosure checklist"
        constraints = once_in_a_test()

    def __str__(self) -> str:
        return f"{self.test.code}, checklist"

    @staticmethod
    def history_units(row: Row, last_row: LastRow) -> dict[str, str]:
        if not (units := UNITS.get(row.get("measures", ""))):
            return {}
        return {"surface_area": units.area, "exhaust_flow": units.flow, "makeup_flow": units.flow}


class Opening(RawRow):
    opening = models.CharField(max_length=60)
    width = reading("width")
    height = reading("height")
    diameter = reading("diameter, if round")
    distance = reading("distance to the nearest emitting point")

    class Meta(RawRow.Meta):
        verbose_name = "natural draft opening"
        constraints = once_in_a_test(Lower("opening"))

    def __str__(self) -> str:
        return f"{self.test.code}, opening {self.opening}"

    @staticmethod
    def history_units(row: Row, last_row: LastRow) -> dict[str, str]:
        checklist = last_row(Enclosure, "test_id", row["test_id"])
        if not (units := UNITS.get(checklist.get("measures", ""))):
            return {}
        return dict.fromkeys(("width", "height", "diameter", "distance"), units.length)
