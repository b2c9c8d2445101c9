"""Imports a whole plant, or one table's rows: all or nothing. Call these inside a `recording`.

Both raise RefusedError. `records.reading` describes sources, recipes and what comes back.
"""

import hashlib
from collections.abc import Callable, Mapping

from django.db import transaction

from plants.models import Plant
from records.declaration import BULK_TABLES, TABLES
from records.faults import Did, Notice, RefusedError, refusal
from records.importing import Loader, Summary
from records.locks import Purpose, lock
from records.merging import Mode
from records.models import Import
from records.reading.bundles import Bundle
from records.reading.layout import Layout
from records.reading.memory import remember
from records.reading.proposing import propose
from records.reading.recipe import Recipe
from records.reading.sheets import read_sheet
from records.reading.source import Source
from records.spellings.words import plain, quoted

#: Is told now and then which file is being read. The source knows its `share_read`.
Progress = Callable[[Source], None]


@transaction.atomic
def import_plant(
    name: str,
    bundle: Bundle,
    recipes: Mapping[str, Recipe] | None = None,
    progress: Progress = lambda _: None,
) -> tuple[Plant, Summary]:
    """`recipes` are by table."""

    def layout_of(table: str, plant: Plant) -> Layout:
        part = bundle.parts[table]
        recipe = (recipes or {}).get(table, Recipe()) | Recipe(sheet=part.sheet)
        progress(part.source)
        return propose(part.source, table, plant, recipe)

    plant = _find_or_create(layout_of("plant", Plant()))
    lock(Purpose.EDITING, plant.pk)
    contents = "".join(f"{t}:{bundle.parts[t].source.sha256}" for t in sorted(bundle.parts))
    sha256 = hashlib.sha256(contents.encode()).hexdigest()
    latest = Import.objects.filter(plant_id=plant.pk, table="").first()
    if latest and latest.sha256 == sha256:
        return plant, _repeated(latest, plant)

    loader = Loader(plant, Mode.WHOLE_PLANT)
    loader.source = Import.objects.create(plant_id=plant.pk, name=name, sha256=sha256)
    loader.summary.notices += bundle.notices
    for table in filter(bundle.parts.__contains__, TABLES):
        try:
            _load(loader, table, layout_of(table, plant))
        except RefusedError as error:
            loader.take(error)
            loader.give_up_on(TABLES[table])
        if table == "plant":
            plant.refresh_from_db()
    summary = loader.finish()
    for table in filter(bundle.parts.__contains__, BULK_TABLES):
        _load_bulk(plant, table, layout_of(table, plant), summary, progress)
    return plant, summary


@transaction.atomic
def import_table(
    plant: Plant,
    table: str,
    source: Source,
    mode: Mode = Mode.CAUTIOUS,
    recipe: Recipe | None = None,
    progress: Progress = lambda _: None,
) -> Summary:
    if table == "plant":
        raise refusal(source.name, "Import a plant's own table from its folder.")
    if table in BULK_TABLES and mode is Mode.REPLACE:
        advice = BULK_TABLES[table].instead_of_replacing
        raise refusal(source.name, f"The {table} table is never overwritten. {advice}")
    progress(source)
    layout = propose(source, table, plant, recipe)
    labels = {plain(heading.label) for heading in layout.headings}
    for label in recipe.columns if recipe else ():
        if plain(label) not in labels:
            layout.remarks.note(Did.NOTED, f"It has no column {quoted(label)}.")
    if layout.grid.top[-1][0] == layout.header_row:
        layout.remarks.note(Did.NOTED, "It has no rows under its headings.")
    if table in BULK_TABLES:
        return _load_bulk(plant, table, layout, Summary(), progress)
    lock(Purpose.EDITING, plant.pk)
    earlier = Import.objects.filter(plant_id=plant.pk, table=table, sha256=layout.sha256).first()
    if earlier and mode is not Mode.REPLACE:
        return _repeated(earlier, plant)
    loader = Loader(plant, mode)
    loader.source = Import.objects.create(
        plant_id=plant.pk, name=source.name, table=table, sha256=layout.sha256
    )
    _load(loader, table, layout)
    return loader.finish()


def _load(loader: Loader, table: str, layout: Layout) -> None:
    loader.load(TABLES[table], read_sheet(layout, TABLES[table], loader.lookup))
    remember(loader.lookup.plant, table, layout)


def _load_bulk(
    plant: Plant, table: str, layout: Layout, summary: Summary, progress: Progress
) -> Summary:
    bulk = BULK_TABLES[table]
    summary.counts[table], notices = bulk.load(plant, layout, lambda: progress(layout.source))
    summary.notices += notices
    remember(plant, table, layout)
    return summary


def _find_or_create(layout: Layout) -> Plant:
    loader = Loader(Plant(), Mode.WHOLE_PLANT)
    sheet = read_sheet(layout, TABLES["plant"], loader.lookup)
    layout.remarks.refuse_if_open()
    if len(sheet.rows) != 1:
        message = f"It must describe one plant, in one row. It has {len(sheet.rows)}."
        raise refusal(sheet.name, message)
    draft = loader.read_record(TABLES["plant"], sheet, sheet.rows[0])
    layout.remarks.refuse_if_open()
    lock(Purpose.EDITING)
    if plant := Plant.objects.filter(code__iexact=draft.code).first():
        return plant
    draft.save()
    return draft  # type: ignore[no-any-return]


def _repeated(earlier: Import, plant: Plant) -> Summary:
    when = f"{earlier.at.astimezone(plant.tzinfo):%Y-%m-%d %H:%M}"
    text = f"The same was imported on {when}, so nothing has changed."
    return Summary(notices=[Notice(Did.NOTED, text)])
