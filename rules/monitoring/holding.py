"""Quarter hours from a historian that stores a value only when it changes."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import groupby, zip_longest

from rules.arithmetic import total
from rules.monitoring.clock import MINUTE, QUARTER, quarter_start
from rules.monitoring.inputs import Quarter, Reading
from rules.timeline import Timeline


def held_quarters(
    readings: Sequence[Reading], hold_minutes: int, out_of_use: Timeline
) -> Iterator[Quarter]:
    """A value counts once for each minute that it stands, so that a mean is one over time."""
    pieces = _pieces(readings, hold_minutes, out_of_use)
    for start, group in groupby(pieces, key=lambda piece: piece[0]):
        _, minutes, values = zip(*group, strict=True)
        weighted = total(count * value for count, value in zip(minutes, values, strict=True))
        yield Quarter(start, sum(minutes), weighted, min(values), max(values))


def _pieces(
    readings: Sequence[Reading], hold_minutes: int, out_of_use: Timeline
) -> Iterator[tuple[datetime, int, Decimal]]:
    """A value stands until the next row, the end of its hold, or an event on the monitor."""
    for (minute, value), following in zip_longest(readings, readings[1:]):
        if value is None:
            continue
        start, end = minute, minute + hold_minutes * MINUTE
        if following:
            end = min(end, following.minute)
        if interruptions := out_of_use.within(start, end):
            end = interruptions.spans[0][0]
        end = max(end - (end - start) % MINUTE, start + MINUTE)
        while start < end:
            quarter = quarter_start(start)
            until = min(end, quarter + QUARTER)
            yield quarter, (until - start) // MINUTE, value
            start = until
