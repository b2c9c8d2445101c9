"""How a file's columns were understood."""

import hashlib
import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from records.faults import Did, Fault, Remarks
from records.reading import limits
from records.reading.grid import Grid, Line, Lines
from records.reading.recipe import IGNORED, Recipe
from records.reading.source import Source
from records.spellings import quoted
from records.spellings.words import plain, squeezed

UNDER_NO_HEADING = "It has a value under no heading. Put quotes around text that holds a comma."


@dataclass(frozen=True)
class Match:
    role: str
    #: Of several headings for one role, that of the lowest rank has it.
    rank: int = 0
    unit: str = ""
    #: Whether a cell among the values could read like this, as `Jan-26` and `Liters` do.
    is_weak: bool = False


@dataclass
class Heading:
    index: int
    text: str
    #: Its key in a recipe: its text, or its column's letter where that is blank or not unique.
    label: str
    samples: list[str]
    role: str = IGNORED
    #: The unit that the heading names.
    unit: str = ""
    #: The role that its text alone gives it, and whether a recipe had the last word.
    proposed: str = IGNORED
    is_chosen: bool = False

    def holds(self, read: Callable[[str], object]) -> bool:
        """Some sample will do, since rows of units and descriptions may come first."""
        for sample in reversed(self.samples):
            with suppress(ValueError):
                read(sample)
                return True
        return False


class Vocabulary(ABC):
    """What a table's columns may be called."""

    table: str
    #: Every role that a column can have, with its name on screen.
    roles: dict[str, str]

    @abstractmethod
    def match(self, heading: str) -> Match | None: ...

    @abstractmethod
    def complete(self, layout: "Layout") -> None:
        """Settles what takes more than one heading to tell, and remarks on what is missing."""

    def shape_of(self, heading: str) -> str:
        """What stays the same in this heading from one file to the next."""
        return squeezed(heading)

    @abstractmethod
    def unit_in(self, heading: str) -> str:
        """The unit that a heading names, even if the rest of it means nothing here."""

    def allows(self, role: str) -> bool:
        return role in self.roles


@dataclass
class Layout:
    source: Source
    grid: Grid
    #: The names of all the workbook's sheets.
    sheets: list[str]
    header_row: int
    headings: list[Heading]
    roles: dict[str, str]
    #: The same for every file with these headings.
    shape: str
    #: What the caller said, over what was remembered.
    given: Recipe
    remarks: Remarks
    #: Whether another sheet could be imported to the same table.
    has_rivals: bool = False
    #: Values for columns that the file lacks.
    values: dict[str, str] = field(default_factory=dict)
    #: Whether a title gave such a value, so that a further title could mean another.
    rests_on_title: bool = False

    @property
    def recipe(self) -> Recipe:
        """All that was worked out, for a caller to change."""
        columns = {h.label: h.role for h in self.headings if h.role or h.is_chosen}
        return self.given | Recipe(self.grid.sheet, self.header_row, columns, values=self.values)

    @property
    def sha256(self) -> str:
        """Tells whether the same was imported before: the file, and what was taken from it."""
        taken = [
            *([self.grid.sheet] if self.has_rivals else []),
            *(f"{h.index}={h.role}" for h in self.headings if h.role != h.proposed),
            *(f"{name}={text}" for name, text in sorted(self.values.items())),
        ]
        if not taken:
            return self.source.sha256
        return hashlib.sha256(" ".join([self.source.sha256, *taken]).encode()).hexdigest()

    @property
    def titles(self) -> list[Line]:
        return [line for line in self.grid.top if line[0] < self.header_row]

    def having(self, role: str) -> list[Heading]:
        return [heading for heading in self.headings if heading.role == role]

    def keep_one(self, role: str, *, among: list[Heading] | None = None) -> None:
        """Asks which column has the role, if several could."""
        rivals, key = among or self.having(role), f"{role}-column"
        if len(rivals) < 2:
            return
        kept = [h for h in rivals if plain(h.label) == plain(self.given.answers.get(key, ""))]
        if not kept:
            choices = {h.label: ", ".join(map(quoted, h.samples[:2])) or "empty" for h in rivals}
            self.remarks.ask(key, f"Several columns could be its {role}. Which is it?", choices)
            return
        for heading in rivals:
            heading.role, heading.is_chosen = role if heading is kept[0] else IGNORED, True

    def lacks(self, role: str) -> None:
        flags = (
            f"Name it with --column 'HEADING={role}', "
            f"or give one value for all rows with --set {role}=VALUE."
        )
        fault = Fault(self.remarks.file, "This column is missing.", self.header_row, role)
        self.remarks.faults.append(replace(fault, role=role, flags=flags))

    def note_ignored(self, headings: list[Heading]) -> None:
        if headings:
            labels = ", ".join(heading.label for heading in headings)
            self.remarks.note(Did.SKIPPED, f"Columns that were not read: {labels}.")

    @property
    def width(self) -> int:
        """In a text file, a value further right shows that the row's cells have slipped."""
        if not self.grid.separator:
            return limits.COLUMNS.most
        return max(
            (h.index + 1 for h in self.headings if h.text or h.is_chosen or h.role), default=0
        )

    def body(self) -> Lines:
        lines = self.grid.lines()
        next((line for line in lines if line[0] == self.header_row), None)
        return lines

    def repeats_the_top(self, cells: list[str]) -> bool:
        """Whether this is the headings or a title again, as on each page of a printed list."""

        def texts(row: list[str], *, is_title: bool) -> list[str]:
            # A title's page number changes. If a value was taken from it, nothing may.
            figures = r"\d+" if is_title and not self.rests_on_title else "^"
            return [re.sub(figures, "", plain(cell)).strip() for cell in row if cell.strip()]

        seen = {is_title: texts(cells, is_title=is_title) for is_title in (True, False)}
        for number, row in self.grid.top:
            if number > self.header_row:
                break
            is_title = number < self.header_row
            if any(seen[is_title]) and seen[is_title] == texts(row, is_title=is_title):
                return True
        return False
