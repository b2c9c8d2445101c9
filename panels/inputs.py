"""Tests, as the plain values that `rules` takes."""

from materials.models import Material
from panels.models import PerformanceTest
from plants.inputs import code_of
from plants.models import Plant
from rules import inputs
from rules.terms import ResultUnit, TestKind


def tests(plant: Plant) -> tuple[inputs.PerformanceTest, ...]:
    codes = Material.objects.filter(plant=plant).values_list("code", flat=True)
    materials = {code.upper(): code for code in codes}
    rows = PerformanceTest.objects.filter(plant=plant).select_related("operation", "zone", "device")
    return tuple(
        inputs.PerformanceTest(
            record=row.pk,
            code=row.code,
            kind=TestKind(row.kind),
            date=row.date,
            effective=row.effective,
            end=row.end,
            operation=code_of(row.operation),
            zone=code_of(row.zone),
            device=code_of(row.device),
            coatings=materials.get(row.coatings.upper(), row.coatings.upper()),
            result=row.result,
            result_unit=ResultUnit(row.result_unit or ResultUnit.PERCENT),
            zone_volume=row.zone_volume,
            booth_volume=row.booth_volume,
            composite=row.composite,
        )
        for row in rows.order_by("id")
    )
