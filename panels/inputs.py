"""Tests, as the plain values that `rules` takes."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from typing import Any

import msgspec
from django.db.models import Q, QuerySet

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

#: What a reduction reads of the records that a test names.
_RELATED_COLUMNS = (
    *("operation__code", "zone__code", "zone__kind", "zone__operation__kind"),
    *("device__code", "device__kind", "device__feeds"),
    *(f"representative__{name}" for name in ("code", "role", "coating_group", "waterborne")),
)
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
    own = (field.name for field in PerformanceTest._meta.fields)
    stored = _stored(plant).only(*own, *_RELATED_COLUMNS)
    return tuple(reduction.test for reduction in _reductions(plant, stored).values())


def reductions(plant: Plant) -> dict[PerformanceTest, Reduction]:
    return _reductions(plant, _stored(plant))


def _stored(plant: Plant) -> QuerySet[PerformanceTest]:
    related = ("operation", "zone__operation", "device", "representative")
    return PerformanceTest.objects.filter(plant=plant).order_by("id").select_related(*related)


def _reductions(
    plant: Plant, stored: Iterable[PerformanceTest]
) -> dict[PerformanceTest, Reduction]:
    materials, by_id = material_codes(plant), {test.pk: test for test in stored}
    rows = _by_test(lambda name: _of_tests(TABLES[name].model, plant, by_id))
    return {test: reduced(test, rows[pk], materials) for pk, test in by_id.items()}


def _of_tests(model: Any, plant: Plant, by_id: Mapping[int, PerformanceTest]) -> Iterator[RawRow]:
    """Each is handed its test, since joining it costs time even where a table is empty."""
    rows = model.objects.filter(plant=plant)
    for row in rows.select_related("material") if model is RunMaterial else rows:
        if row.test_id in by_id:
            row.test = by_id[row.test_id]
            yield row


def material_codes(plant: Plant) -> dict[str, str]:
    """By their upper case, since a test may name a material in any letter case."""
    codes = Material.objects.filter(plant=plant).values_list("code", flat=True)
    return {code.upper(): code for code in codes}


def raw_rows(
    plant: Plant, only: PerformanceTest | None = None
) -> dict[int, dict[str, list[RawRow]]]:
    """The plant's raw data, by test and table."""
    wanted = Q(test=only) if only else Q()
    return _by_test(lambda name: TABLES[name].rows(plant).filter(wanted))


def _by_test(rows_of: Callable[[str], Iterable[RawRow]]) -> dict[int, dict[str, list[RawRow]]]:
    found: dict[int, dict[str, list[RawRow]]] = defaultdict(lambda: {t: [] for t in RAW_TABLES})
    for name in RAW_TABLES:
        for row in sorted(rows_of(name), key=_by_name):
            found[row.test_id][name].append(row)
    return found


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
