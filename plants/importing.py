"""Imports a whole plant, or one table's rows: all or nothing. Call these inside a `recording`."""

import hashlib
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from django.db import transaction

from plants.models import Plant
from records.declaration import TABLES
from records.faults import Fault, RefusedError
from records.importing import Loader, Summary
from records.locks import Purpose, lock
from records.merging import Mode
from records.models import Import
from records.sheets import Sheet, open_sheet

TABLE_LIKE = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods"}


def read_folder(folder: Path) -> dict[str, Sheet]:
    """A plant's sheets, by table. What might be a table is refused rather than passed over."""
    sheets: dict[str, Sheet] = {}
    faults = []
    for path in sorted(folder.iterdir()):
        table, suffix = path.stem.casefold(), path.suffix.casefold()
        is_table = suffix == ".csv" or (suffix in TABLE_LIKE and table in TABLES)
        if not is_table or path.name.startswith((".", "~")):
            continue
        if suffix != ".csv":
            faults.append(Fault(path.name, f"Save it as {table}.csv."))
        elif table not in TABLES or table in sheets:
            faults.append(Fault(path.name, no_such_table(table, sheets)))
        else:
            try:
                sheets[table] = open_sheet(path)
            except RefusedError as error:
                faults += error.faults
    if faults:
        raise RefusedError(faults)
    if "plant" not in sheets:
        raise RefusedError([Fault(str(folder), "It has no plant.csv.")])
    return sheets


def no_such_table(name: str, already_read: Mapping[str, Sheet] | None = None) -> str:
    if already_read and name in already_read:
        return f"{already_read[name].name} holds the same table."
    near = get_close_matches(name, TABLES, n=1, cutoff=0.8)
    hint = f"Did you mean {near[0]}?" if near else f"The tables are: {', '.join(TABLES)}."
    return f"There is no table called {name}. {hint}"


@transaction.atomic
def import_plant(name: str, sheets: Mapping[str, Sheet]) -> tuple[Plant, Summary]:
    plant = _find_or_create(sheets["plant"])
    lock(Purpose.EDITING, plant.pk)
    contents = "".join(f"{table}:{sheets[table].sha256}" for table in sorted(sheets))
    sha256 = hashlib.sha256(contents.encode()).hexdigest()
    latest = Import.objects.filter(plant_id=plant.pk, table="").first()
    if latest and latest.sha256 == sha256:
        return plant, _repeated(latest, plant)

    loader = Loader(plant, Mode.WHOLE_PLANT)
    loader.source = Import.objects.create(plant_id=plant.pk, name=name, sha256=sha256)
    for table in TABLES.values():
        if table.name in sheets:
            loader.load(table, sheets[table.name])
        if table.model is Plant:
            plant.refresh_from_db()
    return plant, loader.finish()


@transaction.atomic
def import_table(plant: Plant, table: str, sheet: Sheet, mode: Mode = Mode.CAUTIOUS) -> Summary:
    if table == "plant":
        raise RefusedError([Fault(sheet.name, "Import a plant's own table from its folder.")])
    lock(Purpose.EDITING, plant.pk)
    earlier = Import.objects.filter(plant_id=plant.pk, table=table, sha256=sheet.sha256).first()
    if earlier and mode is not Mode.REPLACE:
        return _repeated(earlier, plant)
    loader = Loader(plant, mode)
    loader.source = Import.objects.create(
        plant_id=plant.pk, name=sheet.name, table=table, sha256=sheet.sha256
    )
    loader.load(TABLES[table], sheet)
    return loader.finish()


def _find_or_create(sheet: Sheet) -> Plant:
    if len(sheet.rows) != 1:
        message = f"It must describe one plant, in one row. It has {len(sheet.rows)}."
        raise RefusedError([Fault(sheet.name, message)])
    loader = Loader(Plant(), Mode.WHOLE_PLANT)
    draft = loader.read_record(TABLES["plant"], sheet, sheet.rows[0])
    if draft is None:
        raise RefusedError(loader.faults)
    lock(Purpose.EDITING)
    if plant := Plant.objects.filter(code__iexact=draft.code).first():
        return plant
    draft.save()
    return draft  # type: ignore[no-any-return]


def _repeated(earlier: Import, plant: Plant) -> Summary:
    when = f"{earlier.at.astimezone(plant.tzinfo):%Y-%m-%d %H:%M}"
    return Summary(notices=[f"The same was imported on {when}, so nothing has changed."])
