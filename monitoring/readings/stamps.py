"""Turns a file's times into seconds since 1970, by the million."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from itertools import pairwise

from records.faults import Did, Remarks
from records.reading.conventions import Conventions
from records.reading.grid import SECONDS_PER_DAY
from records.shielding import clean
from records.spellings.dates import is_date_alone
from records.spellings.times import Stamp, read_stamp
from records.spellings.words import plain

MOST_REMEMBERED = 100_000


class RepeatedTimeError(Exception):
    """The clocks went back, so this time of day came twice."""

    def __init__(self, first: int, second: int) -> None:
        self.first, self.second = first, second


class Stamps:
    """Reads each day and each time of day once, since parsing every stamp would take too long."""

    def __init__(self, zone: tzinfo, conventions: Conventions) -> None:
        self.zone, self._conventions = zone, conventions
        # The first time that the clocks skipped, as it was written, and how many there were.
        self._first_skipped, self._skipped = "", 0
        self._dates_alone = 0
        # By the text before the hour: midnight on the plant's clock, and in UTC.
        self._midnights: dict[str, tuple[int | None, int]] = {}
        # By the rest of the text: which of the two it counts from, and its seconds since then.
        self._clocks: dict[str, tuple[int, int]] = {}
        #: The latest stamp that needs no remark, and its time. The next row often has it too.
        self.text: str | None = None
        self.time = 0

    def read(self, text: str, row: int) -> int:
        """Raises ValueError with a sentence for the user, or RepeatedTimeError."""
        hour = text.find(":") - 2
        try:
            which, seconds = self._clocks[text[hour:]]
            self.time = self._midnights[text[:hour]][which] + seconds  # type: ignore[operator]
        except (KeyError, TypeError):
            return self._read_in_full(text, hour, row)
        self.text = text
        return self.time

    def settle(self, remarks: Remarks, column: str) -> None:
        """Says what was assumed, once all are read."""
        if self._dates_alone and not self._clocks:
            remarks.fault("Its dates have no time of day.", column=column)
        elif self._dates_alone:
            remarks.note(Did.ASSUMED, f"A date without a time ({self._dates_alone:,}) is midnight.")
        if self._skipped:
            remarks.note(
                Did.ASSUMED,
                f"The clocks skipped {self._first_skipped}. Times in that hour "
                f"({self._skipped:,}) were taken as standard time. Check that the recorder "
                "follows daylight saving time.",
            )

    def _read_in_full(self, text: str, hour: int, row: int) -> int:
        bare = clean(text)
        if is_date_alone(bare):
            self._dates_alone += 1
            bare += " 00:00"  # Some historians leave midnight out.
        local = self._conventions.instant(bare, row, self.zone)
        first, second = (int(local.replace(fold=fold).timestamp()) for fold in (0, 1))
        if first < second:
            raise RepeatedTimeError(first, second)
        if first > second:
            self._first_skipped, self._skipped = self._first_skipped or bare, self._skipped + 1
        elif hour > 0:
            self._remember(text[:hour], text[hour:], read_stamp(bare), row)
        return first

    def _remember(self, before: str, after: str, stamp: Stamp, row: int) -> None:
        if plain(before).rstrip(" at,_-") != stamp.day:
            return  # The day does not stand wholly before the hour.
        if len(self._clocks) > MOST_REMEMBERED:
            self._clocks.clear()
        offset = stamp.zone and stamp.zone.utcoffset(None)
        seconds = int((stamp.clock - (offset or timedelta())).total_seconds())
        self._clocks[after] = (int(offset is not None), seconds)
        if before not in self._midnights:
            day = self._conventions.day(stamp.day, row)
            local, utc = (datetime.combine(day, time(), zone) for zone in (self.zone, UTC))
            around = (local + timedelta(seconds=s) for s in (-1, 0, SECONDS_PER_DAY))
            # On a day when the clocks change, a time of day is not the time since midnight.
            is_even = len({at.replace(fold=f).utcoffset() for at in around for f in (0, 1)}) == 1
            self._midnights[before] = (
                int(local.timestamp()) if is_even else None,
                int(utc.timestamp()),
            )


@dataclass
class Undecided:
    """A reading in the hour that repeats. `time` is the earlier instant until it is decided."""

    row: int
    monitor: int
    time: int
    later_time: int
    value: str


def decide(readings: Sequence[Undecided], *, newest_first: bool) -> list[Undecided]:
    """Tells the two passes apart by the order of the rows. Returns those that it cannot tell."""
    years = defaultdict(list)
    for reading in reversed(readings) if newest_first else readings:
        years[datetime.fromtimestamp(reading.time, UTC).year].append(reading)
    return [reading for night in years.values() for reading in _decide_night(night)]


def _decide_night(night: list[Undecided]) -> list[Undecided]:
    by_monitor = defaultdict(list)
    for reading in night:
        by_monitor[reading.monitor].append(reading)
    untold = []
    for series in [night] if _is_one_sequence(night) else by_monitor.values():
        if turns := _steps_back(series) or _repeats(series):
            for reading in series[turns[0] :]:
                reading.time = reading.later_time
        else:
            untold += series
    return untold


def _is_one_sequence(night: list[Undecided]) -> bool:
    """Whether the monitors share one order of time, which then places a seldom read one too."""
    turns = _steps_back(night)
    if len(turns) != 1 or any(abs(b.row - a.row) > 1 for a, b in pairwise(night)):
        return False
    before, after = ({r.monitor for r in part} for part in (night[: turns[0]], night[turns[0] :]))
    return bool(before & after)


def _steps_back(series: list[Undecided]) -> list[int]:
    return [index for index, (a, b) in enumerate(pairwise(series), 1) if b.time < a.time]


def _repeats(series: list[Undecided]) -> list[int]:
    return [index for index, (a, b) in enumerate(pairwise(series), 1) if b.time == a.time]
