"""What a check of an upload found, as plain data that the worker leaves for the page."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import msgspec

from records.declaration import TABLES
from records.faults import Fault, Notice, Question, name_rows
from records.importing import CLASH_FLAGS
from records.reading.layout import Heading, Layout
from records.reading.recipe import ACROSS, Recipe

#: Stands for a table's name where a file holds them all.
WHOLE_PLANT = "plant"
MOST_SHOWN = 500
LONGEST_SAMPLE = 60
_COUNTED = ("added", "changed", "removed", "unchanged", "differing")


def title_of(table: str) -> str:
    return TABLES[table].title if table in TABLES else table.capitalize()


def count_rows(counts: Mapping[str, Mapping[str, int]]) -> list[tuple[str, list[int]]]:
    """For `_counts.html`."""
    rows = [(title_of(t), [did.get(what, 0) for what in _COUNTED]) for t, did in counts.items()]
    return sorted(row for row in rows if any(row[1]))


def notice_rows(notices: object) -> list[tuple[Notice, str]]:
    """For `_notices.html`, from notices or their JSON."""
    return [(n, name_rows(n.rows)) for n in msgspec.convert(notices, list[Notice])]


@dataclass
class Part:
    """How one table's file or sheet was understood."""

    table: str
    file: str
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    header_row: int | None = None
    headings: list[Heading] = field(default_factory=list)
    roles: dict[str, str] = field(default_factory=dict)
    given: Recipe = field(default_factory=Recipe)

    @staticmethod
    def of(table: str, layout: Layout) -> "Part":
        headings = [
            replace(heading, samples=[text[:LONGEST_SAMPLE] for text in heading.samples])
            for heading in layout.headings
        ]
        months = (h for h in headings if h.role.startswith(ACROSS) or ACROSS in h.proposed)
        roles = layout.roles | {h.role or h.proposed: f"Quantity for {h.text}" for h in months}
        grid = layout.grid
        place = (grid.name, grid.sheet, layout.sheets, layout.header_row)
        return Part(table, *place, headings, roles | layout.roles, layout.given)

    @property
    def title(self) -> str:
        return title_of(self.table)

    @property
    def lacking(self) -> list[str]:
        """The columns that one value could fill for every row."""
        columns = TABLES[self.table].columns if self.table in TABLES else ("monitor", "date")
        had = {heading.role for heading in self.headings} - self.given.values.keys()
        return [name for name in columns if name in self.roles and name not in had]


@dataclass
class Trouble:
    """One fault, and every row that has it."""

    fault: Fault
    rows: list[int]

    @property
    def where(self) -> str:
        return name_rows(self.rows).partition(" ")[2]


@dataclass
class Report:
    parts: list[Part] = field(default_factory=list)
    troubles: list[Trouble] = field(default_factory=list)
    troubles_left_out: int = 0
    questions: list[Question] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    counts: dict[str, dict[str, int]] = field(default_factory=dict)
    is_repeat: bool = False
    earlier_url: str = ""
    #: The days whose results it bears on, in words.
    days: str = ""
    #: The months and verdicts that will change, rendered, and what tells if that still holds.
    shifts: str = ""
    fingerprint: str = ""
    #: The plant's latest change when the check began.
    as_of: int = 0
    #: Why it came back after it was confirmed, as HTML.
    setback: str = ""

    def note_faults(self, faults: Iterable[Fault]) -> None:
        rows: dict[Fault, list[int]] = defaultdict(list)
        for fault in faults:
            rows[replace(fault, row=None)] += [fault.row] if fault.row else []
        self.troubles = [Trouble(*each) for each in list(rows.items())[:MOST_SHOWN]]
        self.troubles_left_out = len(rows) - len(self.troubles)

    @property
    def has_clash(self) -> bool:
        return any(trouble.fault.flags == CLASH_FLAGS for trouble in self.troubles)

    def part_for(self, file: str) -> Part | None:
        if len(self.parts) == 1:
            return self.parts[0]
        return next((part for part in self.parts if part.file == file), None)

    def as_json(self) -> dict[str, Any]:
        # It takes no subclass of str, which rendered HTML is.
        return dict(msgspec.to_builtins(self, enc_hook=str.__str__))

    @staticmethod
    def from_json(data: object) -> "Report":
        return msgspec.convert(data, Report)
