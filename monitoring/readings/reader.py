"""Turns a file of readings into text for COPY, a batch at a time, and gathers its faults."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, dropwhile, islice

from monitoring.models import Monitor
from monitoring.readings.layout import SKIP_UNKNOWN, offer_to_skip, tag_of
from monitoring.readings.series import Series, Timeline, position, read_preamble, timelines_of
from monitoring.readings.stamps import RepeatedTimeError, Stamps, Undecided, decide
from monitoring.readings.values import GOOD_CODES, Qualities, Values, is_flagged
from records.faults import MOST_LISTED, Did, Fault, Remarks
from records.lookup import Lookup, UnknownCodeError
from records.reading import limits
from records.reading.conventions import Conventions
from records.reading.grid import Line, check_size
from records.reading.layout import UNDER_NO_HEADING, Layout
from records.shielding import clean
from records.spellings import quoted
from records.spellings.words import plain

CELLS_PER_BATCH = 60_000
_SUMMARY = re.compile(
    r"[-=_` ]+|\(\d+ rows? affected\)|completion time.*"
    r"|(min|max|minimum|maximum|avg|ave|average|mean|sum|totals?|count|std ?dev|end)\b\D*"
)


class Reader:
    """Each line that it gives holds a row number, monitor id, time, value, text and bad mark."""

    def __init__(self, layout: Layout, lookup: Lookup, conventions: Conventions) -> None:
        self.remarks = Remarks(layout.grid.name)
        self._layout, self._lookup, self._conventions = layout, lookup, conventions
        timelines = timelines_of(layout, lookup.plant.tzinfo, self.remarks)
        self._preamble_end = read_preamble(layout, timelines, self.remarks)
        self._timelines = [(line, Stamps(line.zone, conventions)) for line in timelines]
        self._width = max(heading.index for heading in layout.headings if heading.role) + 1
        self._qualities = Qualities(layout.given.answers.get(GOOD_CODES))
        self._names = {plain(k): v for k, v in layout.given.names.get("monitor", {}).items()}
        # By a monitor's code and the unit, as the file writes them. None is left out.
        self._values: dict[tuple[str, str], Values | None] = {}
        self._undecided: list[Undecided] = []
        self._latest: dict[int, int] = {}
        self._steps_forward = self._skipped = 0

    def batches(self) -> Iterator[str]:
        """What was wrong is in `remarks` afterwards."""
        rows = dropwhile(lambda line: line[0] <= self._preamble_end, self._layout.body())
        size = CELLS_PER_BATCH // self._width + 1
        while len(self.remarks.faults) < MOST_LISTED and (first := next(rows, None)):
            yield "".join(self._lines(chain([first], islice(rows, size))))
        yield "".join(self._repeated_hours())
        self._qualities.settle(self.remarks)
        for line, stamps in self._timelines:
            stamps.settle(self.remarks, line.label)

    def _lines(self, rows: Iterator[Line]) -> Iterator[str]:
        layout, latest, qualities = self._layout, self._latest, self._qualities
        monitor, date, unit, doubt, trust = (
            position(layout, r) for r in ("monitor", "date", "unit", "doubt", "trust")
        )
        endings = [h.index for role in ("half", "zone") for h in layout.having(role)]
        one_day, width, limit = layout.values.get("date"), self._width, layout.width
        for number, cells in rows:
            if not width <= len(cells) <= limit and not self._fit(number, cells, limit):
                continue
            for timeline, stamps in self._timelines:
                stamp = cells[timeline.time]
                if date is not None or one_day:
                    day = one_day if date is None else cells[date].removesuffix(" 00:00:00")
                    stamp = f"{day} {stamp}"
                stamp = " ".join([stamp, *(cells[i] for i in endings)]) if endings else stamp
                later = None
                try:
                    time = stamps.read(stamp, number)
                except RepeatedTimeError as twice:
                    time, later = twice.first, twice.second
                except ValueError as error:
                    self._without_time(number, cells, timeline, error)
                    continue
                for series in timeline.series:
                    cell = cells[series.value]
                    if monitor is None and not cell.strip():
                        continue
                    key = (
                        series.code if monitor is None else cells[monitor],
                        series.unit if unit is None else cells[unit],
                    )
                    if not (values := self._values.get(key) or self._find(key, number, series)):
                        continue
                    try:
                        value = values.known.get(cell) or values.read(cell, number)
                        quality = "" if series.quality is None else cells[series.quality]
                        is_bad = qualities.known.get(quality) or qualities.read(quality, number)
                        is_bad = "t" if doubt is not None and is_flagged(cells[doubt]) else is_bad
                        is_bad = is_bad if trust is None or is_flagged(cells[trust]) else "t"
                    except ValueError as error:
                        self.remarks.fault(str(error), number, series.label)
                        continue
                    pk = values.pk
                    if later:
                        self._undecided.append(
                            Undecided(number, pk, time, later, f"{value}\t{is_bad}")
                        )
                        continue
                    before = latest.get(pk, time)
                    self._steps_forward += (time > before) - (time < before)
                    latest[pk] = time
                    yield f"{number}\t{pk}\t{time}\t{value}\t{is_bad}\n"
        limits.UNDECIDED.check(len(self._undecided), self.remarks.file)

    def _fit(self, number: int, cells: list[str], limit: int) -> bool:
        """Pads a short row. Whether all of its values are under a heading."""
        check_size(self.remarks.file, number, cells)
        cells += [""] * (self._width - len(cells))
        if "".join(cells[limit:]).strip():
            self.remarks.fault(UNDER_NO_HEADING, number)
            return False
        return True

    def _without_time(
        self, number: int, cells: list[str], line: Timeline, error: ValueError
    ) -> None:
        own = [cells[line.time], *(cells[series.value] for series in line.series)]
        if len(self._timelines) > 1 and not "".join(own).strip():
            return  # This monitor's columns are shorter than another's.
        first = next(plain(cell) for cell in cells if cell.strip())
        is_remark = first.startswith("#") and not self._layout.rests_on_title
        if is_remark or _SUMMARY.fullmatch(first) or self._layout.repeats_the_top(cells):
            limits.TABLE_ROWS.check(skipped := self._skipped + 1, self.remarks.file)
            self._skipped = skipped
            self.remarks.note(Did.SKIPPED, "A summary, a remark or the headings again.", number)
        else:
            self.remarks.fault(str(error), number, line.label)

    def _find(self, key: tuple[str, str], number: int, series: Series) -> Values | None:
        """An unknown code is named once, at its first row."""
        if key in self._values:
            return None
        limits.TAGS.check(len(self._values) + 1, self.remarks.file)
        self._values[key] = None
        code, unit = map(clean, key)
        label = next((h.label for h in self._layout.having("monitor")), series.label)
        try:
            if not code:
                raise ValueError("This is required.")
            found = self._lookup.find(
                Monitor, self._names.get(plain(code)) or tag_of(code, self._lookup)
            )
            self._values[key] = Values(found, unit, self._conventions, self.remarks)
        except UnknownCodeError as error:
            if self._layout.given.answers.get(SKIP_UNKNOWN) == "skip":
                self.remarks.note(
                    Did.SKIPPED, f"The readings of {quoted(code)}, which is no monitor."
                )
            else:
                fault = Fault(self.remarks.file, str(error), number, label, code, role="monitor")
                self.remarks.faults.append(replace(fault, suggestions=error.suggestions))
                offer_to_skip(self.remarks)
        except ValueError as error:
            self.remarks.fault(str(error), number, label)
        return self._values[key]

    def _repeated_hours(self) -> Iterator[str]:
        if untold := decide(self._undecided, newest_first=self._steps_forward < 0):
            self.remarks.note(
                Did.ASSUMED,
                f"Row {untold[0].row} lies in the hour that repeats when the clocks go back, and "
                "the order of the rows does not show which pass it is. Such readings "
                f"({len(untold):,}) were taken as the first, in daylight saving time.",
            )
        for reading in self._undecided:
            yield f"{reading.row}\t{reading.monitor}\t{reading.time}\t{reading.value}\n"
