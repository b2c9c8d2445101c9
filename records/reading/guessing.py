"""Tells from a file's headings which table it holds."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import PurePath

from records.access import AnyPlant
from records.declaration import TABLES
from records.faults import RefusedError
from records.models import FileShape
from records.reading.bundles import table_called
from records.reading.finding import LONGEST_HEADING
from records.reading.formats import grids_of, packed_files, workbook_grids
from records.reading.grid import Grid
from records.reading.proposing import vocabulary_of
from records.reading.recipe import ACROSS
from records.reading.source import Source
from records.shielding import clean
from records.spellings.words import squeezed

ROWS_TRIED, CELLS_TRIED, SHEETS_TRIED = 15, 30, 8
# Each is worth this many matching headings.
SEEN_BEFORE, NAMED_AFTER_IT = 100, 2


def holds_a_plant(source: Source) -> bool:
    with suppress(RefusedError):
        sheets = [grid.sheet for grid in workbook_grids(source)]
        files = (PurePath(file.name).stem for file in packed_files(source).values())
        return any(table_called(name) == "plant" for name in sheets or files)
    return False


def guess_table(source: Source, plant: AnyPlant, tables: Sequence[str]) -> str:
    """The likeliest of `tables`, or the first if nothing tells."""
    try:
        grids = _grids(source)[:SHEETS_TRIED]
        rows = [
            (grid.sheet, [clean(cell)[:LONGEST_HEADING] for cell in cells[:CELLS_TRIED]])
            for grid in grids
            for _, cells in grid.top[:ROWS_TRIED]
        ]
    except RefusedError:
        return tables[0]
    shapes = FileShape.objects.filter(plant_id=plant.pk).values_list("table", "headings")
    known = {(table, squeezed(headings)) for table, headings in shapes}

    def merit(table: str) -> int:
        match = cache(vocabulary_of(table, plant).match)
        columns = TABLES[table].columns if table in TABLES else {}
        needed = {name for name, column in columns.items() if column.required}
        merits = [0]
        for sheet, cells in rows:
            found = [m for cell in cells if any(map(str.isalpha, cell)) and (m := match(cell))]
            roles = {"quantity" if ACROSS in m.role else m.role for m in found}
            if (table, squeezed("".join(cells))) in known:
                merits.append(SEEN_BEFORE)
            elif roles:
                is_named = table in map(table_called, (sheet, PurePath(source.name).stem))
                # A file that only corrects records leaves out columns that new ones need.
                merits.append(2 * (len(roles) + NAMED_AFTER_IT * is_named) - len(needed - roles))
        return max(merits)

    return max(tables, key=merit)


def _grids(source: Source) -> list[Grid]:
    try:
        return grids_of(source, lambda _: 0)
    except RefusedError as error:
        if not error.questions:
            raise
        # Any of the encodings in question will do for the headings.
        return grids_of(source, lambda _: 0, next(iter(error.questions[0].choices)))
