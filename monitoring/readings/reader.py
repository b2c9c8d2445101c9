"""Turns a file of readings into runs for COPY, a few rows at a time, and gathers its faults."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, dropwhile, islice
from operator import gt, lt

from monitoring.models import Monitor
from monitoring.readings.layout import SKIP_UNKNOWN, offer_to_skip, tag_of
from monitoring.readings.runs import LONGEST_RUN, Backlog, Columns, Run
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

# After each batch it stops, if there are faults enough to list.
CELLS_PER_BATCH = 60_000
_SUMMARY = re.compile(
    r"[-=_` ]+|\(\d+ rows? affected\)|completion time.*"
    r"|(min|max|minimum|maximum|avg|ave|average|mean|sum|totals?|count|std ?dev|end)\b\D*"
)
#: How a monitor's cells are read, and where its readings wait.
_Target = tuple[Values, Columns]


class Reader:
    """Once made, it asks the database nothing, so it can run during a COPY."""

    def __init__(self, layout: Layout, lookup: Lookup, conventions: Conventions) -> None:
        self.remarks = Remarks(layout.grid.name)
        self._layout, self._lookup, self._conventions = layout, lookup, conventions
        lookup.all(Monitor)
        timelines = timelines_of(layout, lookup.plant.tzinfo, self.remarks)
        self._preamble_end = read_preamble(layout, timelines, self.remarks)
        self._timelines = [(line, Stamps(line.zone, conventions)) for line in timelines]
        self._width = max(heading.index for heading in layout.headings if heading.role) + 1
        self._qualities = Qualities(layout.given.answers.get(GOOD_CODES))
        self._names = {plain(k): v for k, v in layout.given.names.get("monitor", {}).items()}
        self._backlog = Backlog()
        # By a monitor's code and the unit, as the file writes them. None is left out.
        self._targets: dict[tuple[str, str], _Target | None] = {}
        self._undecided: list[Undecided] = []
        self._latest: dict[int, int] = {}
        self._steps_forward = self._skipped = 0

    def runs(self) -> Iterator[Run]:
        """What was wrong is in `remarks` afterwards."""
        rows = dropwhile(lambda line: line[0] <= self._preamble_end, self._layout.body())
        size, step = CELLS_PER_BATCH // self._width + 1, self._rows_per_run()
        while len(self.remarks.faults) < MOST_LISTED and (first := next(rows, None)):
            batch = chain([first], islice(rows, size))
            for _ in range(size // step + 1):
                self._read(islice(batch, step))
                yield from map(self._follow, self._backlog.surplus())
            limits.UNDECIDED.check(len(self._undecided), self.remarks.file)
        yield from map(self._follow, self._backlog.rest())
        self._place_repeated_hours()
        yield from self._backlog.rest()
        self._qualities.settle(self.remarks)
        for line, stamps in self._timelines:
            stamps.settle(self.remarks, line.label)

    def _rows_per_run(self) -> int:
        return LONGEST_RUN // (sum(len(line.series) for line, _ in self._timelines) or 1) + 1

    def _read(self, rows: Iterator[Line]) -> None:
        """This loop runs by the million, so it calls a method only for what is new to it."""
        layout, targets = self._layout, self._targets
        monitor, date, unit, doubt, trust = (
            position(layout, r) for r in ("monitor", "date", "unit", "doubt", "trust")
        )
        endings = [h.index for role in ("half", "zone") for h in layout.having(role)]
        one_day, width, limit = layout.values.get("date"), self._width, layout.width
        qualities = self._qualities
        for number, cells in rows:
            if not width <= len(cells) <= limit and not self._fit(number, cells, limit):
                continue
            for timeline, stamps in self._timelines:
                stamp = cells[timeline.time]
                if date is not None or one_day:
                    day = one_day if date is None else cells[date].removesuffix(" 00:00:00")
                    stamp = f"{day} {stamp}"
                stamp = " ".join([stamp, *map(cells.__getitem__, endings)]) if endings else stamp
                later = None
                try:
                    time = stamps.time if stamp == stamps.text else stamps.read(stamp, number)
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
                    if not (target := targets.get(key) or self._find(key, number, series)):
                        continue
                    values, waiting = target
                    try:
                        value = values.known.get(cell) or values.read(cell, number)
                        quality = "" if series.quality is None else cells[series.quality]
                        is_bad = qualities.known.get(quality) or qualities.read(quality, number)
                        is_bad = "t" if doubt is not None and is_flagged(cells[doubt]) else is_bad
                        is_bad = is_bad if trust is None or is_flagged(cells[trust]) else "t"
                    except ValueError as error:
                        self.remarks.fault(str(error), number, series.label)
                        continue
                    value = f"{value}\t{is_bad}"
                    if later:
                        self._undecided.append(Undecided(number, values.pk, time, later, value))
                    else:
                        waiting.rows.append(number)
                        waiting.times.append(time)
                        waiting.values.append(value)

    def _follow(self, run: Run) -> Run:
        """Counts which way time goes from one of a monitor's rows to its next."""
        monitor, (_, times, _) = run
        before = [self._latest.get(monitor, times[0]), *times]
        self._steps_forward += sum(map(gt, times, before)) - sum(map(lt, times, before))
        self._latest[monitor] = times[-1]
        return run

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

    def _find(self, key: tuple[str, str], number: int, series: Series) -> _Target | None:
        """An unknown code is named once, at its first row."""
        if key in self._targets:
            return None
        limits.TAGS.check(len(self._targets) + 1, self.remarks.file)
        self._targets[key] = None
        code, unit = map(clean, key)
        label = next((h.label for h in self._layout.having("monitor")), series.label)
        try:
            if not code:
                raise ValueError("This is required.")
            found = self._lookup.find(
                Monitor, self._names.get(plain(code)) or tag_of(code, self._lookup)
            )
            values = Values(found, unit, self._conventions, self.remarks)
            self._targets[key] = values, self._backlog.of[found.pk]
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
        return self._targets[key]

    def _place_repeated_hours(self) -> None:
        if untold := decide(self._undecided, newest_first=self._steps_forward < 0):
            self.remarks.note(
                Did.ASSUMED,
                f"Row {untold[0].row} lies in the hour that repeats when the clocks go back, and "
                "the order of the rows does not show which pass it is. Such readings "
                f"({len(untold):,}) were taken as the first, in daylight saving time.",
            )
        for reading in self._undecided:
            waiting = self._backlog.of[reading.monitor]
            waiting.rows.append(reading.row)
            waiting.times.append(reading.time)
            waiting.values.append(reading.value)
