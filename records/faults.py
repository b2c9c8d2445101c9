"""What there is to say about a user's files: faults, questions and notices. All are plain data."""

import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

MOST_LISTED = 100
MOST_RANGES_NAMED = 20


@dataclass(frozen=True)
class Fault:
    file: str
    message: str
    #: As a spreadsheet counts it, from 1 at the top of the file.
    row: int | None = None
    #: The file's own heading, or the table's column if the file has none for it.
    column: str = ""
    #: For an unknown code or heading: its text, and what it may have meant, the likeliest first.
    text: str = ""
    suggestions: tuple[str, ...] = ()
    #: The table's column that was being read. `Recipe.names[role][text]` takes up a suggestion.
    role: str = ""
    #: How to mend it on the command line. A page has its own controls for that.
    flags: str = ""

    def __str__(self) -> str:
        place = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        said = f"{self.message} {self.flags}".rstrip()
        return f"{', '.join(str(part) for part in place if part)}: {said}"


@dataclass(frozen=True)
class Question:
    """What the file leaves open. `Recipe.answers[key]` settles it."""

    file: str
    key: str
    text: str
    #: Each answer, with its meaning in words.
    choices: Mapping[str, str] = field(default_factory=dict)
    #: Whether the answer is a list of choices, joined by commas.
    takes_several: bool = False
    #: Whether the answer is typed, so that the choices are only examples.
    is_typed: bool = False

    def __str__(self) -> str:
        lines = [f"{self.file}: {self.text}"]
        for answer, meaning in self.choices.items():
            lines.append(f"  --answer {shlex.quote(f'{self.key}={answer}')}  ({meaning})")
        if self.takes_several:
            lines.append("  Join several with commas.")
        return "\n".join(lines)


class Did(StrEnum):
    SKIPPED = "skipped"
    REPAIRED = "repaired"
    ASSUMED = "assumed"
    NOTED = "note"


@dataclass(frozen=True)
class Notice:
    """Something that was done to a file without asking."""

    kind: Did
    text: str
    file: str = ""
    rows: tuple[int, ...] = ()

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, name_rows(self.rows)]))
        return f"{place}: {self.text}" if place else self.text


class Remarks:
    """Gathers what there is to say about one file. The same notice for many rows is said once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.faults: list[Fault] = []
        self.questions: list[Question] = []
        self._rows: dict[tuple[Did, str], list[int]] = {}

    def fault(self, message: str, row: int | None = None, column: str = "") -> None:
        self.faults.append(Fault(self.file, message, row, column))

    def ask(
        self, key: str, text: str, choices: Mapping[str, str], *, several: bool = False
    ) -> None:
        if all(question.key != key for question in self.questions):
            self.questions.append(Question(self.file, key, text, choices, several))

    def note(self, kind: Did, text: str, row: int | None = None) -> None:
        rows = self._rows.setdefault((kind, text), [])
        if row and row not in rows[-1:]:
            rows.append(row)

    def extend(self, other: "Remarks") -> None:
        self.faults += other.faults
        self.questions += other.questions
        self._rows |= other._rows

    @property
    def notices(self) -> list[Notice]:
        return [Notice(kind, text, self.file, tuple(r)) for (kind, text), r in self._rows.items()]

    def refuse_if_open(self) -> None:
        if self.faults or self.questions:
            raise RefusedError(self.faults, self.questions, self.notices)


class RefusedError(Exception):
    """The files were refused, and nothing was stored."""

    def __init__(
        self,
        faults: Iterable[Fault] = (),
        questions: Iterable[Question] = (),
        notices: Iterable[Notice] = (),
    ) -> None:
        self.faults, self.questions, self.notices = list(faults), list(questions), list(notices)
        lines = [str(fault) for fault in self.faults[:MOST_LISTED]]
        if len(self.faults) > MOST_LISTED:
            lines.append(f"... and {len(self.faults) - MOST_LISTED} more.")
        super().__init__("\n".join(["Nothing was stored.", *lines, *map(str, self.questions)]))


def refusal(file: str, message: str, row: int | None = None) -> RefusedError:
    return RefusedError([Fault(file, message, row)])


def name_rows(rows: Sequence[int]) -> str:
    """Such as `rows 2-4, 9`."""
    ranges: list[list[int]] = []
    for row in sorted(set(rows)):
        if ranges and ranges[-1][1] == row - 1:
            ranges[-1][1] = row
        else:
            ranges.append([row, row])
    named = ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in ranges[:MOST_RANGES_NAMED])
    if len(ranges) > MOST_RANGES_NAMED:
        named += f", ... ({len(rows):,} in all)"
    return named and f"{'rows' if len(rows) > 1 else 'row'} {named}"
