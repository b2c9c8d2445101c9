from collections.abc import Iterator

from django.core.exceptions import ValidationError

from materials.models import Material
from materials.tables import coating_groups
from panels.models import (
    CaptureRun,
    Enclosure,
    GunTime,
    Opening,
    Panel,
    PerformanceTest,
    PlannedTest,
    RunMaterial,
    StackRun,
)
from records.access import AnyPlant
from records.cells import suggesting
from records.columns import OPTIONAL_NAME, Declared
from records.declaration import Conflict, Record, Section, Table, register
from records.lookup import Lookup


def coating_names(lookup: Lookup) -> list[str]:
    """Everything that a test's `coatings` can name."""
    return [*coating_groups(lookup), *(material.code for material in lookup.all(Material))]


@register
class PerformanceTestTable(Table[PerformanceTest]):
    name = "tests"
    model = PerformanceTest
    layout = (
        Declared("test", "code"),
        OPTIONAL_NAME,
        "kind",
        "date",
        "effective",
        "end",
        "operation",
        "zone",
        "device",
        Declared("coatings", cell=suggesting(coating_names)),
        "result",
        "result_unit",
        "zone_volume",
        "booth_volume",
        "composite",
        "production_run_minutes",
        Declared("draft", kept=True),
        Declared("tester", kept=True),
        Declared("method", kept=True),
        Declared("setting", kept=True),
        Declared("representative", kept=True),
        Declared("contiguous_zones", kept=True),
        Declared("conditions", kept=True),
    )
    key = ("test",)
    section = Section.TESTS
    about = (
        "Transfer, capture and destruction tests. Of those in force, the one that names a coating "
        "most exactly counts, and then the latest."
    )
    listed = (
        "test",
        "kind",
        "date",
        "operation",
        "zone",
        "device",
        "coatings",
        "result",
        "result_unit",
    )
    own_pages = {
        "list": "panels:list",
        "add": "panels:add",
        "detail": "panels:detail",
        "edit": "panels:worksheet",
    }
    past_column = "date"

    def check_on_page(self, record: PerformanceTest, stored: PerformanceTest | None) -> None:
        super().check_on_page(record, stored)
        lookup, named = Lookup(record.plant), record.coatings.casefold()
        if named and named not in map(str.casefold, coating_names(lookup)):
            raise ValidationError({"coatings": _unknown_coatings(record)})
        if named and record.composite and named not in map(str.casefold, coating_groups(lookup)):
            message = (
                "A test of a single coating is converted with that coating's own values "
                "(appendix A, 4.1; 63.3165(e)). Only a group can have a composite."
            )
            raise ValidationError({"composite": message})

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        tests = self.rows(plant).select_related(None).exclude(coatings="")
        known = {name.casefold() for name in coating_names(Lookup(plant))} if tests else set()
        for test in tests:
            if test.coatings.casefold() not in known:
                yield Conflict(test, "coatings", _unknown_coatings(test))


def _unknown_coatings(test: PerformanceTest) -> str:
    return (
        f"Test {test.code} is for {test.coatings}, and the plant has no material or coating group "
        "of that name."
    )


class RawTable(Table[Record]):
    """Raw data. On the pages they change only in their test's worksheet, which previews a save."""

    owner = "test"
    section = Section.TESTS
    removal = ""
    can_add = False

    def __init_subclass__(cls) -> None:
        cls.own_pages = {"add": "panels:list", "edit": f"panels:edit_{cls.name}"}


@register
class PanelTable(RawTable[Panel]):
    name = "panels"
    model = Panel
    layout = ("test", "panel", "blank_g", "wet_g", "baked_g")
    key = ("test", "panel")
    about = "Each panel is weighed blank, again as soon as it leaves the zone, and baked and cool."


@register
class GunTimeTable(RawTable[GunTime]):
    name = "gun_times"
    model = GunTime
    layout = ("test", "applicator", "in_zone", "guns", "seconds", "ml_per_minute")
    key = ("test", "applicator")
    about = (
        "Instead of the two volumes, list every applicator in the booth, controlled or not, with "
        "its gun-on time for the same job."
    )


@register
class CaptureRunTable(RawTable[CaptureRun]):
    name = "capture_runs"
    model = CaptureRun
    layout = ("test", "run", "minutes", "used_kg", "captured_kg", "uncaptured_kg", "capture_pct")
    key = ("test", "run")
    about = "Three runs or more. TVH is total volatile hydrocarbon."


@register
class RunMaterialTable(RawTable[RunMaterial]):
    name = "run_materials"
    model = RunMaterial
    layout = ("test", "run", "material", "volume", "unit", "density", "density_unit", "tvh_pct")
    key = ("test", "run", "material")
    about = "Instead of a run's TVH used, list each coating and thinner that was used in it."


@register
class StackRunTable(RawTable[StackRun]):
    name = "stack_runs"
    model = StackRun
    layout = (
        "test",
        "run",
        "minutes",
        "location",
        "duct",
        "flow",
        "flow_unit",
        "ppmv",
        "ppmv_as",
        "methane_ppmv",
    )
    key = ("test", "run", "location", "duct")
    about = (
        "Every inlet and outlet in each of three runs or more. Name the ducts where there are "
        "several. Methane is subtracted if it is given."
    )


@register
class EnclosureTable(RawTable[Enclosure]):
    name = "enclosures"
    model = Enclosure
    layout = (
        "test",
        "measures",
        "surface_area",
        "exhaust_flow",
        "makeup_flow",
        "pressure_drop",
        "openings_listed",
        "flows_inward",
        "doors_closed",
        "all_ducted",
    )
    key = ("test",)
    about = "The measurements and observations that Method 204 asks for."


@register
class OpeningTable(RawTable[Opening]):
    name = "openings"
    model = Opening
    layout = ("test", "opening", "width", "height", "diameter", "distance")
    key = ("test", "opening")
    about = "Every opening that stays open and has no fan, in the checklist's unit of length."


@register
class PlannedTestTable(Table[PlannedTest]):
    name = "planned_tests"
    model = PlannedTest
    layout = (
        Declared("test", "code"),
        "kind",
        "date",
        "operation",
        "zone",
        "device",
        "method",
        "tester",
        "plan",
        "moved_from",
        "delay",
    )
    key = ("test",)
    section = Section.TESTS
    about = (
        "Tests that are booked. The agency must be told 60 days before a test of a capture system "
        "or a control device (63.7(b)). Each one here has its notice under Reports."
    )
    listed = ("test", "kind", "date", "operation", "zone", "device", "tester")
