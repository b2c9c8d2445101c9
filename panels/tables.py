from collections.abc import Iterator

from materials.models import Material
from materials.tables import coating_groups
from panels.models import PerformanceTest
from plants.tables import OPTIONAL_NAME
from records.access import AnyPlant
from records.cells import suggesting
from records.columns import Declared
from records.declaration import Conflict, Section, Table, register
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

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        known = {name.casefold() for name in coating_names(Lookup(plant))}
        for test in self.rows(plant).exclude(coatings=""):
            if test.coatings.casefold() not in known:
                message = (
                    f"Test {test.code} is for {test.coatings}, and the plant has no material or "
                    "coating group of that name."
                )
                yield Conflict(test, "coatings", message)
