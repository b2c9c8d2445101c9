"""Imports a whole plant, or one table's rows: all or nothing. Call these inside a `recording`.

Both raise RefusedError. `records.reading` describes sources, recipes and what comes back.
"""

import hashlib
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import asdict

from django.db import transaction
from django.db.models import QuerySet

from plants.models import Plant
from records.declaration import BULK_TABLES, TABLES
from records.faults import Did, Notice, RefusedError, refusal
from records.importing import Loader, Summary
from records.locks import Purpose, lock
from records.merging import Mode
from records.models import Change, Import
from records.originals import keep, zipped
from records.reading.bundles import Bundle
from records.reading.layout import Layout
from records.reading.proposing import propose
from records.reading.recipe import Recipe
from records.reading.remembering import remember
from records.reading.sheets import read_sheet
from records.reading.source import Source
from records.spellings.words import plain, quoted

#: Is told now and then which file is being read. The source knows its `share_read`.
Progress = Callable[[Source], None]
#: Is shown how each table's file is understood, even if the import is then refused.
Witness = Callable[[str, Layout], None]

MOST_NOTICES_KEPT = 500


@transaction.atomic
def import_plant(
    name: str,
    bundle: Bundle,
    recipes: Mapping[str, Recipe] | None = None,
    progress: Progress = lambda _: None,
    *,
    witness: Witness = lambda *_: None,
    into: Plant | None = None,
) -> tuple[Plant, Summary]:
    """`recipes` are by table. `into` allows only that plant or, if it is unsaved, a new one."""

    def layout_of(table: str, plant: Plant) -> Layout:
        part = bundle.parts[table]
        recipe = (recipes or {}).get(table, Recipe()) | Recipe(sheet=part.sheet)
        progress(part.source)
        layout = propose(part.source, table, plant, recipe)
        witness(table, layout)
        return layout

    plant = _find_or_create(layout_of("plant", into or Plant()), into)
    lock(Purpose.EDITING, plant.pk)
    contents = "".join(f"{t}:{bundle.parts[t].source.sha256}" for t in sorted(bundle.parts))
    sha256 = hashlib.sha256(contents.encode()).hexdigest()
    latest = _standing(plant, "")
    if latest and latest.sha256 == sha256 and _is_whole(latest):
        return plant, _repeated(latest, plant)

    files = dict.fromkeys(part.source for part in bundle.parts.values())
    with nullcontext(bundle.original) if bundle.original else zipped(name, files) as original:
        loader = Loader(plant, Mode.WHOLE_PLANT)
        loader.source = _begin(plant, name, "", sha256, original)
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
        return plant, _complete(loader.source, summary, original)


@transaction.atomic
def import_table(
    plant: Plant,
    table: str,
    source: Source,
    mode: Mode = Mode.CAUTIOUS,
    recipe: Recipe | None = None,
    progress: Progress = lambda _: None,
    *,
    witness: Witness = lambda *_: None,
) -> Summary:
    if table == "plant":
        raise refusal(source.name, "Import a plant's own table from its folder.")
    if table in BULK_TABLES and mode is Mode.REPLACE:
        advice = BULK_TABLES[table].instead_of_replacing
        raise refusal(source.name, f"The {table} table is never overwritten. {advice}")
    progress(source)
    layout = propose(source, table, plant, recipe)
    witness(table, layout)
    labels = {plain(heading.label) for heading in layout.headings}
    for label in recipe.columns if recipe else ():
        if plain(label) not in labels:
            layout.remarks.note(Did.NOTED, f"It has no column {quoted(label)}.")
    if layout.grid.top[-1][0] == layout.header_row:
        layout.remarks.note(Did.NOTED, "It has no rows under its headings.")
    if table in BULK_TABLES:
        return _import_bulk(plant, table, layout, source, progress)
    lock(Purpose.EDITING, plant.pk)
    earlier = _standing(plant, table, sha256=layout.sha256)
    if earlier and mode is not Mode.REPLACE and _is_whole(earlier):
        return _repeated(earlier, plant)
    loader = Loader(plant, mode)
    loader.source = _begin(plant, source.name, table, layout.sha256, source)
    _load(loader, table, layout)
    return _complete(loader.source, loader.finish(), source)


@transaction.atomic
def _import_bulk(
    plant: Plant, table: str, layout: Layout, source: Source, progress: Progress
) -> Summary:
    """A repeat is read all the same, since it may fill in for an import that was voided."""
    earlier = _standing(plant, table, sha256=layout.sha256)
    made = _begin(plant, source.name, table, layout.sha256, source)
    summary = _load_bulk(plant, table, layout, Summary(), progress)
    if _changes_with(made).filter(table=BULK_TABLES[table].batch._meta.db_table).exists():
        return _complete(made, summary, source)
    transaction.set_rollback(True)
    summary.made, summary.is_repeat = earlier, any(summary.counts[table].values())
    return summary


def _standing(plant: Plant, table: str, **more: str) -> Import | None:
    return Import.objects.filter(plant_id=plant.pk, table=table, undone_at=None, **more).first()


def _is_whole(made: Import) -> bool:
    """False if rows that it passed over may have gone since, with an earlier import."""
    undone = Import.objects.filter(plant_id=made.plant_id, pk__lt=made.pk, undone_at__gt=made.at)
    return not any(made.tables_passed_over & other.counts.keys() for other in undone)


def _begin(plant: Plant, name: str, table: str, sha256: str, original: Source) -> Import:
    made = Import.objects.create(
        plant_id=plant.pk, name=name, table=table, sha256=sha256, file_sha256=original.sha256
    )
    made.first_change = made.history().get().pk
    return made


def _changes_with(made: Import) -> QuerySet[Change]:
    """So far, its own entry included."""
    return Change.objects.filter(
        plant_id=made.plant_id, transaction_at=made.transaction_at, pk__gte=made.first_change or 0
    )


def _complete(made: Import, summary: Summary, original: Source) -> Summary:
    notices = list(dict.fromkeys(summary.notices))[:MOST_NOTICES_KEPT]
    made.file, made.last_change = keep(original), _changes_with(made).latest("pk").pk
    made.counts, made.notices = dict(summary.counts), [asdict(notice) for notice in notices]
    made.save()
    summary.made = made
    return summary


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


def _find_or_create(layout: Layout, into: Plant | None) -> Plant:
    loader = Loader(Plant(), Mode.WHOLE_PLANT)
    sheet = read_sheet(layout, TABLES["plant"], loader.lookup)
    layout.remarks.refuse_if_open()
    if len(sheet.rows) != 1:
        message = f"It must describe one plant, in one row. It has {len(sheet.rows)}."
        raise refusal(sheet.name, message)
    draft = loader.read_record(TABLES["plant"], sheet, sheet.rows[0])
    layout.remarks.refuse_if_open()
    lock(Purpose.EDITING)
    plant = Plant.objects.filter(code__iexact=draft.code).first()
    if into and into.pk and plant != into:
        message = f"It describes the plant {quoted(draft.code)}, and this is {into.code}."
        raise refusal(sheet.name, message)
    if into and plant and not into.pk:
        message = f"{plant.code} is on record already. Import the file on that plant's own page."
        raise refusal(sheet.name, message)
    if plant:
        return plant
    draft.save()
    return draft  # type: ignore[no-any-return]


def _repeated(earlier: Import, plant: Plant) -> Summary:
    when = f"{earlier.at.astimezone(plant.tzinfo):%Y-%m-%d %H:%M}"
    text = f"The same was imported on {when}, so nothing has changed."
    return Summary(notices=[Notice(Did.NOTED, text)], made=earlier, is_repeat=True)
