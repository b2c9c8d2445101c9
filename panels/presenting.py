"""A stored test as its page and its PDF both show it."""

from dataclasses import dataclass
from typing import Any

from panels.inputs import raw_rows
from panels.layouts import LAYOUTS, PURPOSES, Rows
from panels.models import PerformanceTest
from panels.working import Working, work_out
from plants.models import Plant
from records.declaration import TABLES
from records.listing import Shown, show
from records.lookup import Lookup
from records.models import Attachment
from rules.results import Step
from rules.terms import TestKind

_IN_THE_HEADING = {"test", "name", "draft"}


@dataclass(frozen=True)
class DataTable:
    part: Rows
    #: Each row's readings, and what was worked out from them.
    rows: list[tuple[list[Shown], list[Step | None]]]


def record_of(plant: Plant, test: PerformanceTest) -> dict[str, Any]:
    lookup, working = Lookup(plant), work_out(plant, test, raw_rows(test))
    return {
        "working": working,
        "citation": PURPOSES[TestKind(test.kind)][1],
        "facts": [
            show(column, test, lookup)
            for name, column in TABLES["tests"].columns.items()
            if name not in _IN_THE_HEADING
            and column.value_of(test) is not False
            and column.write(test, lookup)
        ],
        "data_tables": data_tables(working, lookup),
        "attachments": Attachment.objects.of(test),
    }


def data_tables(working: Working, lookup: Lookup) -> list[DataTable]:
    tables, rows = [], working.rows
    for part in LAYOUTS[TestKind(working.test.kind)]:
        if isinstance(part, Rows) and rows[part.table]:
            columns = TABLES[part.table].columns
            shown = [columns[name] for name in columns if name not in {"test", *part.hidden}]
            lines = []
            for index, row in enumerate(rows[part.table]):
                steps = working.sheet.by_row.get((part.table, index), {})
                cells = [show(column, row, lookup) for column in shown]
                lines.append((cells, [steps.get(symbol) for symbol in part.figures]))
            tables.append(DataTable(part, lines))
    return tables
