"""Materials and usage, as the plain values that `rules` takes."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from materials.models import Constituent, Formulation, Material, PlantHap, Recovery, Usage
from plants.inputs import columns, term
from plants.models import Plant
from rules import inputs
from rules.periods import Calendar
from rules.terms import DataSource, DensityUnit, MaterialRole, QuantityUnit

_MATERIAL = "id code name role coating_group waterborne"
_FORMULATION = """
    id material_id effective source density density_unit
    volume_solids_pct weight_solids_pct voc_pct hap_pct
"""
_CONSTITUENT = "id formulation_id cas name weight_pct blend"
_USAGE = "id operation__code material__code quantity unit month date"


def materials(plant: Plant) -> tuple[inputs.Material, ...]:
    constituents, formulations = defaultdict(list), defaultdict(list)
    for row in columns(Constituent.objects.filter(plant=plant), _CONSTITUENT):
        constituents[row.formulation_id].append(_constituent(row))
    newest_first = Formulation.objects.filter(plant=plant).order_by("-effective", "source")
    for row in columns(newest_first, _FORMULATION):
        formulations[row.material_id].append(_formulation(row, constituents[row.id]))
    rows = columns(Material.objects.filter(plant=plant), _MATERIAL)
    return tuple(_material(row, formulations[row.id]) for row in rows)


def material(row: Material) -> inputs.Material:
    return _material(row, map(formulation, row.formulations.all()))


def formulation(row: Formulation) -> inputs.Formulation:
    return _formulation(row, map(_constituent, row.constituents.all()))


def _constituent(row: Constituent) -> inputs.Constituent:
    return inputs.Constituent(
        record=row.id, cas=row.cas, name=row.name, weight_pct=row.weight_pct, blend=row.blend
    )


def _material(row: Material, formulations: Iterable[inputs.Formulation]) -> inputs.Material:
    return inputs.Material(
        record=row.id,
        code=row.code,
        name=row.name,
        role=MaterialRole(row.role),
        # Upper case here and in a test's `coatings`, since codes match in any letter case.
        coating_group=row.coating_group.upper(),
        waterborne=row.waterborne,
        formulations=tuple(formulations),
    )


def _formulation(
    row: Formulation, constituents: Iterable[inputs.Constituent]
) -> inputs.Formulation:
    return inputs.Formulation(
        record=row.id,
        effective=row.effective,
        source=DataSource(row.source),
        density=row.density,
        density_unit=term(DensityUnit, row.density_unit),
        volume_solids_pct=row.volume_solids_pct,
        weight_solids_pct=row.weight_solids_pct,
        voc_pct=row.voc_pct,
        hap_pct=row.hap_pct,
        constituents=tuple(constituents),
    )


def haps(plant: Plant) -> tuple[inputs.PlantHap, ...]:
    return tuple(
        inputs.PlantHap(record=hap.pk, cas=hap.cas, name=hap.name, table_5=hap.table_5)
        for hap in PlantHap.objects.filter(plant=plant)
    )


def usage(plant: Plant, calendar: Calendar, first: date, last: date) -> tuple[inputs.Usage, ...]:
    rows = Usage.objects.filter(plant=plant).counting().in_months(calendar, first, last)
    return tuple(
        inputs.Usage(
            record=row.id,
            operation=row.operation__code,
            material=row.material__code or "",
            quantity=row.quantity,
            unit=QuantityUnit(row.unit or QuantityUnit.L),
            month=None if row.date else row.month,
            day=row.date,
        )
        for row in columns(rows.order_by("id"), _USAGE)
    )


def recovery(plant: Plant, first: date, last: date) -> tuple[inputs.Recovery, ...]:
    rows = Recovery.objects.filter(plant=plant, month__range=(first, last)).order_by("id")
    return tuple(
        inputs.Recovery(
            record=row.id,
            month=row.month,
            device=row.device__code,
            quantity=row.quantity,
            unit=QuantityUnit(row.unit),
        )
        for row in columns(rows, "id month device__code quantity unit")
    )
