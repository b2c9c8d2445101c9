"""Turns a file's times into seconds since 1970, by the million."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

from records import spellings

MOST_REMEMBERED = 100_000
_SECONDS_PER_DAY = 86_400
_PLAIN = re.compile(r"\d{4}-\d\d-\d\d[ T][\d:]+", re.ASCII)


class RepeatedTimeError(Exception):
    """The clocks went back, so this time of day came twice."""

    def __init__(self, first: int, second: int) -> None:
        self.first, self.second = first, second


class Stamps:
    """Reads each day and each time of day once, since parsing every stamp would take too long."""

    def __init__(self, zone: ZoneInfo) -> None:
        self.zone = zone
        #: The times that the clocks skipped, as they were written.
        self.skipped: list[str] = []
        self._midnights: dict[str, int] = {}
        self._clocks: dict[str, int] = {}

    def read(self, text: str) -> int:
        """Raises ValueError with a sentence for the user, or RepeatedTimeError."""
        try:
            return self._midnights[text[:10]] + self._clocks[text[10:]]
        except KeyError:
            return self._read_in_full(text.strip())

    def _read_in_full(self, text: str) -> int:
        local = spellings.read_time(text, self.zone)
        first, second = (int(local.replace(fold=fold).timestamp()) for fold in (0, 1))
        if first < second:
            raise RepeatedTimeError(first, second)
        if first > second:
            self.skipped.append(text)
        elif _PLAIN.fullmatch(text):
            self._remember(text)
        return first

    def _remember(self, text: str) -> None:
        if len(self._clocks) > MOST_REMEMBERED:
            self._clocks.clear()
        self._clocks[text[10:]] = int(spellings.read_clock(text[11:]).total_seconds())
        midnight = datetime.fromisoformat(text[:10]).replace(tzinfo=self.zone)
        around = (midnight + timedelta(seconds=s) for s in (-1, 0, _SECONDS_PER_DAY))
        # On a day when the clocks change, a time of day is not the time since midnight.
        if len({moment.replace(fold=f).utcoffset() for moment in around for f in (0, 1)}) == 1:
            self._midnights[text[:10]] = int(midnight.timestamp())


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
