"""Tests, as the plain values that `rules` takes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

import msgspec
from django.db.models import Q

from materials.models import Material
from panels.models import PerformanceTest, RawRow, RunMaterial
from plants.inputs import code_of, term
from plants.models import Plant
from records.declaration import TABLES
from rules import inputs
from rules.reduction import raw
from rules.reduction.reduce import RAW_TABLES, Reduction, reduce_test
from rules.reduction.terms import Method
from rules.terms import DeviceKind, MaterialRole, OperationKind, ResultUnit, TestKind, ZoneKind

#: One test's raw data, by table.
RawRows = Mapping[str, Sequence[RawRow]]

_PLAIN_ROWS: dict[str, Any] = {
    "panels": raw.Panel,
    "gun_times": raw.GunTime,
    "capture_runs": raw.CaptureRun,
    "run_materials": raw.RunMaterial,
    "stack_runs": raw.StackRun,
    "enclosures": raw.Enclosure,
    "openings": raw.Opening,
}


def tests(plant: Plant) -> tuple[inputs.PerformanceTest, ...]:
    """Every test, reduced to its one figure."""
    return tuple(reduction.test for reduction in reductions(plant, all_raw_rows(plant)).values())


def reductions(
    plant: Plant, stored: Mapping[PerformanceTest, RawRows]
) -> dict[PerformanceTest, Reduction]:
    materials = material_codes(plant)
    return {test: reduced(test, rows, materials) for test, rows in stored.items()}


def material_codes(plant: Plant) -> dict[str, str]:
    """By their upper case, since a test may name a material in any letter case."""
    codes = Material.objects.filter(plant=plant).values_list("code", flat=True)
    return {code.upper(): code for code in codes}


def raw_rows(test: PerformanceTest) -> RawRows:
    """As they are stored."""
    return _raw_rows([test], Q(test=test))[test]


def all_raw_rows(plant: Plant) -> dict[PerformanceTest, RawRows]:
    related = ("operation", "zone__operation", "device", "representative")
    stored = PerformanceTest.objects.filter(plant=plant).order_by("id").select_related(*related)
    return _raw_rows(stored, Q(plant=plant))


def _raw_rows(tests: Iterable[PerformanceTest], wanted: Q) -> dict[PerformanceTest, RawRows]:
    by_id = {test.pk: test for test in tests}
    found: dict[tuple[int, str], list[RawRow]] = defaultdict(list)
    for name in RAW_TABLES:
        rows = TABLES[name].model.objects.filter(wanted)
        for row in rows.select_related("material") if rows.model is RunMaterial else rows:
            # Joining each row's test would cost time even where a table is empty.
            if row.test_id in by_id:
                row.test = by_id[row.test_id]
                found[row.test_id, name].append(row)
    return {
        test: {name: sorted(found[pk, name], key=_by_name) for name in RAW_TABLES}
        for pk, test in by_id.items()
    }


def _by_name(row: RawRow) -> list[str]:
    """Run 2 comes before run 10."""
    return [
        part.zfill(60) if part.isdigit() else part for part in re.split(r"(\d+)", str(row).lower())
    ]


def reduced(test: PerformanceTest, rows: RawRows, materials: Mapping[str, str]) -> Reduction:
    """The test and its rows need not be stored."""
    plain = inputs.PerformanceTest(
        record=test.pk,
        code=test.code,
        kind=TestKind(test.kind),
        date=test.date,
        effective=test.effective,
        end=test.end,
        operation=code_of(test.operation),
        zone=code_of(test.zone),
        device=code_of(test.device),
        coatings=materials.get(test.coatings.upper(), test.coatings.upper()),
        result=test.result,
        result_unit=ResultUnit(test.result_unit or ResultUnit.PERCENT),
        zone_volume=test.zone_volume,
        booth_volume=test.booth_volume,
        composite=test.composite,
    )
    return reduce_test(plain, _raw_data(test, rows))


def _raw_data(test: PerformanceTest, rows: RawRows) -> raw.RawData:
    zone, device, coating = test.zone, test.device, test.representative
    tables: dict[str, Any] = {
        name: tuple(_plain(_PLAIN_ROWS[name], row) for row in found) for name, found in rows.items()
    }
    return raw.RawData(
        **tables,
        is_draft=test.draft,
        method=term(Method, test.method),
        conditions=test.conditions,
        production_run_minutes=test.production_run_minutes,
        representative=_coating(coating) if coating else None,
        device_kind=DeviceKind(device.kind) if device else None,
        feeds_another_device=bool(device and device.feeds_id),
        is_electrocoat_oven=zone is not None
        and (zone.kind, zone.operation.kind) == (ZoneKind.OVEN, OperationKind.ELECTROCOAT),
    )


def _plain(kind: Any, row: RawRow) -> Any:
    """A model and its plain row have the same field names. A blank takes the default."""
    values = {field.name: getattr(row, field.name) for field in fields(kind)}
    given = {name: getattr(value, "code", value) for name, value in values.items() if value != ""}
    return msgspec.convert(given, kind)


def _coating(material: Material) -> inputs.Material:
    return inputs.Material(
        code=material.code,
        role=MaterialRole(material.role),
        coating_group=material.coating_group,
        waterborne=material.waterborne,
    )
