"""Turns a file of readings into text for COPY, a batch at a time, and gathers its faults."""

import re
from collections.abc import Iterator
from itertools import islice

from monitoring.models import Monitor
from monitoring.readings.layout import Layout, find_layout
from monitoring.readings.stamps import (
    MOST_REMEMBERED,
    RepeatedTimeError,
    Stamps,
    Undecided,
    decide,
)
from records import spellings
from records.faults import MOST_LISTED, Fault, RefusedError
from records.lookup import Lookup
from records.sheets import UNDER_NO_HEADING, Stream, unshield

CELLS_PER_BATCH = 60_000
LONGEST_TEXT = 200
_PLAIN_NUMBER = re.compile(r"-?\d{1,14}(\.\d{1,14})?", re.ASCII)
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_IS_BAD = {"": "f", "good": "f", "bad": "t"}

Rows = Iterator[tuple[int, list[str]]]


class Reader:
    """Each line that it gives holds a row number, monitor id, time, value, text and bad mark."""

    def __init__(self, stream: Stream, lookup: Lookup) -> None:
        self.stream, self._lookup = stream, lookup
        self.notices: list[str] = []
        self._faults: list[Fault] = []
        self._stamps = Stamps(lookup.plant.tzinfo)
        self._monitors: dict[str, int] = {}
        self._values: dict[str, str] = {}
        self._undecided: list[Undecided] = []
        self._latest: dict[int, int] = {}
        self._steps_forward = 0

    def batches(self) -> Iterator[str]:
        """Raises RefusedError, after the last batch at the latest, if anything was wrong."""
        rows = self.stream.rows()
        layout = find_layout(self.stream.name, *next(rows), self._lookup)
        size = CELLS_PER_BATCH // layout.width + 1
        while len(self._faults) < MOST_LISTED and (batch := list(islice(rows, size))):
            yield "".join(self._lines(batch, layout))
        if self._faults:
            raise RefusedError(self._faults)
        yield "".join(self._repeated_hours())
        self.notices += self.stream.notices
        if skipped := self._stamps.skipped:
            self.notices.append(
                f"The clocks skipped {skipped[0]}. Times in that hour ({len(skipped):,}) were "
                "taken as standard time. Check that the recorder follows daylight saving time."
            )

    def _lines(self, rows: list[tuple[int, list[str]]], layout: Layout) -> Iterator[str]:
        read_time, latest = self._stamps.read, self._latest
        for number, cells in rows:
            if (len(cells) != layout.width or layout.unnamed) and not self._fit(
                number, cells, layout
            ):
                continue
            readings = self._readings(number, cells, layout)
            try:
                time = read_time(cells[layout.time])
            except RepeatedTimeError as twice:
                self._undecided += [
                    Undecided(number, monitor, twice.first, twice.second, value)
                    for monitor, value in readings
                ]
                continue
            except ValueError as error:
                self._faults.append(Fault(self.stream.name, str(error), number, "time"))
                continue
            for monitor, value in readings:
                before = latest.get(monitor, time)
                self._steps_forward += (time > before) - (time < before)
                latest[monitor] = time
                yield f"{number}\t{monitor}\t{time}\t{value}\n"

    def _readings(self, number: int, cells: list[str], layout: Layout) -> list[tuple[int, str]]:
        """Each of the row's monitors, with the rest of its line."""
        values = self._values
        if layout.monitor is None:
            return [
                (monitor, f"{values.get(cell) or self._value(cell)}\tf")
                for index, monitor in layout.monitors.items()
                if (cell := cells[index].strip())
            ]
        code, cell = cells[layout.monitor], cells[layout.value]
        monitor = self._monitors.get(code) or self._monitor(number, code)
        is_bad = "f" if layout.quality is None else self._quality(number, cells[layout.quality])
        return [(monitor, f"{values.get(cell) or self._value(cell)}\t{is_bad}")]

    def _fit(self, number: int, cells: list[str], layout: Layout) -> bool:
        """Pads a short row. Whether all of its values are under a heading."""
        cells += [""] * (layout.width - len(cells))
        if any(cells[i].strip() for i in (*layout.unnamed, *range(layout.width, len(cells)))):
            self._faults.append(Fault(self.stream.name, UNDER_NO_HEADING, number))
            return False
        return True

    def _monitor(self, number: int, code: str) -> int:
        """An unknown code is named once, at its first row."""
        try:
            if not (plain := unshield(code.strip())):
                raise ValueError("This is required.")
            self._monitors[code] = self._lookup.find(Monitor, plain).pk
        except ValueError as error:
            self._monitors[code] = -1
            self._faults.append(Fault(self.stream.name, str(error), number, "monitor"))
        return self._monitors[code]

    def _value(self, cell: str) -> str:
        """The columns `value` and `text`. What is not a number is kept as text, never as zero."""
        if len(self._values) > MOST_REMEMBERED:
            self._values.clear()
        if _PLAIN_NUMBER.fullmatch(cell):
            columns = f"{cell}\t"
        else:
            text = unshield(cell.strip())
            try:
                columns = f"{spellings.read_number(text):f}\t"
            except ValueError:
                columns = f"\\N\t{text[:LONGEST_TEXT].translate(_COPY_ESCAPES)}"
        self._values[cell] = columns
        return columns

    def _quality(self, number: int, cell: str) -> str:
        if is_bad := _IS_BAD.get(cell.strip().casefold()):
            return is_bad
        message = f"{spellings.quoted(cell)} is neither good nor bad."
        self._faults.append(Fault(self.stream.name, message, number, "quality"))
        return "t"

    def _repeated_hours(self) -> Iterator[str]:
        if untold := decide(self._undecided, newest_first=self._steps_forward < 0):
            self.notices.append(
                f"Row {untold[0].row} lies in the hour that repeats when the clocks go back, and "
                "the order of the rows does not show which pass it is. Such readings "
                f"({len(untold):,}) were taken as the first, in daylight saving time."
            )
        for reading in self._undecided:
            yield f"{reading.row}\t{reading.monitor}\t{reading.time}\t{reading.value}\n"
