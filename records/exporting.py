"""Writes a plant's tables as the files that `importing` reads."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from records.access import AnyPlant
from records.declaration import BULK_TABLES, TABLES, Table
from records.lookup import Lookup
from records.sheets import shield, write_sheet
from records.snapshot import snapshot
from rules.timeline import Span


def export_plant(plant: AnyPlant, folder: Path) -> None:
    """Writes every table, empty ones too, so that none is left over from an earlier export."""
    folder.mkdir(parents=True, exist_ok=True)
    with snapshot():
        for name, header, rows in sheets(plant):
            write_sheet(folder / f"{name}.csv", header, rows)


def sheets(
    plant: AnyPlant, span: Span | None = None
) -> Iterator[tuple[str, Sequence[str], Iterator[list[str]]]]:
    """Each table's name, header and rows. `span` narrows the bulk tables, and no other."""
    for table in TABLES.values():
        yield table.name, list(table.columns), _rows(table, plant)
    for bulk in BULK_TABLES.values():
        yield bulk.name, bulk.columns, bulk.rows(plant, span)


def _rows(table: Table[Any], plant: AnyPlant) -> Iterator[list[str]]:
    lookup = Lookup(plant)
    for record in table.rows(plant).order_by("pk").iterator():
        cells = zip(table.columns.values(), table.cells(record, lookup), strict=True)
        yield [shield(text) if column.cell.is_text else text for column, text in cells]
