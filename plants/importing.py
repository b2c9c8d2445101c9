"""Imports a whole plant, or one table's rows: all or nothing. Call these inside a `recording`."""

import hashlib
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from django.db import transaction

from plants.models import Plant
from records.declaration import BULK_TABLES, TABLES, table_names
from records.faults import Fault, RefusedError
from records.importing import Loader, Summary
from records.locks import Purpose, lock
from records.merging import Mode
from records.models import Import
from records.sheets import Sheet, Stream, open_sheet, open_stream

TABLE_LIKE = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods"}


def open_table(table: str, path: Path) -> Sheet | Stream:
    return open_stream(path) if table in BULK_TABLES else open_sheet(path)


def read_folder(folder: Path) -> dict[str, Sheet | Stream]:
    """A plant's sheets, by table. What might be a table is refused rather than passed over."""
    sheets: dict[str, Sheet | Stream] = {}
    faults = []
    for path in sorted(folder.iterdir()):
        table, suffix = path.stem.casefold(), path.suffix.casefold()
        is_table = suffix == ".csv" or (suffix in TABLE_LIKE and table in table_names())
        if not is_table or path.name.startswith((".", "~")):
            continue
        if suffix != ".csv":
            faults.append(Fault(path.name, f"Save it as {table}.csv."))
        elif table not in table_names() or table in sheets:
            faults.append(Fault(path.name, no_such_table(table, sheets)))
        else:
            try:
                sheets[table] = open_table(table, path)
            except RefusedError as error:
                faults += error.faults
    if faults:
        raise RefusedError(faults)
    if "plant" not in sheets:
        raise RefusedError([Fault(str(folder), "It has no plant.csv.")])
    return sheets


def no_such_table(name: str, already_read: Mapping[str, Sheet | Stream] | None = None) -> str:
    if already_read and name in already_read:
        return f"{already_read[name].name} holds the same table."
    near = get_close_matches(name, table_names(), n=1, cutoff=0.8)
    hint = f"Did you mean {near[0]}?" if near else f"The tables are: {', '.join(table_names())}."
    return f"There is no table called {name}. {hint}"


@transaction.atomic
def import_plant(name: str, files: Mapping[str, Sheet | Stream]) -> tuple[Plant, Summary]:
    sheets = {table: file for table, file in files.items() if isinstance(file, Sheet)}
    plant = _find_or_create(sheets["plant"])
    lock(Purpose.EDITING, plant.pk)
    contents = "".join(f"{table}:{files[table].sha256}" for table in sorted(files))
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
    summary = loader.finish()
    for bulk, file in files.items():
        if isinstance(file, Stream):
            _load_bulk(plant, bulk, file, summary)
    return plant, summary


@transaction.atomic
def import_table(
    plant: Plant, table: str, sheet: Sheet | Stream, mode: Mode = Mode.CAUTIOUS
) -> Summary:
    if table == "plant":
        raise RefusedError([Fault(sheet.name, "Import a plant's own table from its folder.")])
    if isinstance(sheet, Stream):
        if mode is Mode.REPLACE:
            message = f"The {table} table is never overwritten. "
            raise RefusedError(
                [Fault(sheet.name, message + BULK_TABLES[table].instead_of_replacing)]
            )
        return _load_bulk(plant, table, sheet, Summary())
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


def _load_bulk(plant: Plant, table: str, stream: Stream, summary: Summary) -> Summary:
    summary.counts[table], notices = BULK_TABLES[table].load(plant, stream)
    summary.notices += notices
    return summary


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
