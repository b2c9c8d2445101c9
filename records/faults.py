"""What is wrong with a user's files, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

MOST_LISTED = 100


@dataclass(frozen=True)
class Fault:
    file: str
    message: str
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        return f"{', '.join(str(part) for part in place if part)}: {self.message}"


class RefusedError(Exception):
    """The files were refused, and nothing was stored."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        lines = [str(fault) for fault in self.faults[:MOST_LISTED]]
        if len(self.faults) > MOST_LISTED:
            lines.append(f"... and {len(self.faults) - MOST_LISTED} more.")
        super().__init__("\n".join(["Nothing was stored.", *lines]))
