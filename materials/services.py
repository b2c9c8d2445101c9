"""Writes a material's data and the plant's HAP list. Call these inside a `recording`."""

from collections.abc import Sequence

from django.db import transaction

from materials.models import Constituent, Formulation, PlantHap
from plants.models import Plant
from records.declaration import TABLES
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.merging import Mode, plan_merge
from records.services import save_record
from rules.hap_list import Hap


@transaction.atomic
def save_formulation(
    formulation: Formulation, constituents: Sequence[Constituent], plant: Plant
) -> Formulation:
    """These become all its constituents. Rows that did not change are left alone."""
    save_record(TABLES["formulations"], formulation, plant)
    for constituent in constituents:
        constituent.formulation = formulation
    table = TABLES["constituents"]
    stored = list(table.rows(plant).filter(formulation=formulation))
    plan = plan_merge(table, stored, constituents, Lookup(plant), Mode.REPLACE, [formulation.pk])
    for old, new in plan.change:
        new.pk = old.pk
        table.change(new)
    for old in plan.remove:
        table.remove(old)
    table.add(plan.add)
    return formulation


@transaction.atomic
def mark_table_5(plant: Plant, hap: Hap, *, is_in_table_5: bool) -> None:
    lock(Purpose.EDITING, plant.pk)
    table = TABLES["haps"]
    stored = PlantHap.objects.filter(plant=plant, cas=hap.cas).first()
    values = {"cas": hap.cas, "name": hap.name, "table_5": is_in_table_5}
    save_record(table, table.draft(values, Lookup(plant), stored), plant)


def confirm_table_5(plant: Plant) -> None:
    Plant.objects.filter(pk=plant.pk).update(table_5_confirmed=True)
