"""Sorts a file's readings into runs of one monitor each, without holding the whole file.

Stored in such runs, a monitor's readings fill pages of their own, so reading them back is quick.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

MOST_HELD = 60_000
# About what a socket takes at once, so that Python reads on while PostgreSQL stores a run.
LONGEST_RUN = 3_000


class Columns(NamedTuple):
    """Readings, in the order of the file."""

    rows: list[int]
    #: In seconds since 1970.
    times: list[int]
    #: The value, the text and the bad mark, as COPY takes them.
    values: list[str]

    def take(self, count: int) -> "Columns":
        taken = Columns(self.rows[:count], self.times[:count], self.values[:count])
        del self.rows[:count], self.times[:count], self.values[:count]
        return taken


#: A monitor's id, and some of its readings. It is never empty.
Run = tuple[int, Columns]


class Backlog:
    """The readings that wait for more of their monitor's."""

    def __init__(self) -> None:
        self.of: dict[int, Columns] = defaultdict(lambda: Columns([], [], []))

    def surplus(self) -> Iterator[Run]:
        return self._down_to(MOST_HELD)

    def rest(self) -> Iterator[Run]:
        return self._down_to(0)

    def _down_to(self, most: int) -> Iterator[Run]:
        while sum(len(columns.rows) for columns in self.of.values()) > most:
            monitor = max(self.of, key=lambda pk: len(self.of[pk].rows))
            yield monitor, self.of[monitor].take(LONGEST_RUN)
