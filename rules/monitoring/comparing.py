"""Holds a monitor's valid readings against its limit, in each of Table 1's ways."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import groupby, zip_longest
from typing import NamedTuple

from rules.arithmetic import ZERO, exceeds
from rules.monitoring.clock import BLOCK, MINUTE, QUARTER, block_start
from rules.monitoring.inputs import Monitor, Quarter, Reading
from rules.monitoring.table_1 import TABLE_1
from rules.monitoring.terms import Basis, Parameter
from rules.monitoring.wording import measured, told_apart
from rules.timeline import Timeline

LimitAt = Callable[[datetime], Decimal | None]

_WHAT = {
    Basis.BLOCKS: "3-hour average",
    Basis.QUARTERS: "quarter-hour mean",
    Basis.CYCLES: "cycle reading",
}


class Comparison(NamedTuple):
    """One block, quarter hour, cycle or opening. `value` is what the limit applies to."""

    start: datetime
    end: datetime
    value: Decimal
    limit: Decimal | None
    fails: bool
    readings: int = 1
    low_production: bool = False
    outward: Decimal | None = None
    """The lowest reading, if it shows air leaving an enclosure."""


def blocks(
    monitor: Monitor,
    running: Iterable[Quarter],
    limit_at: LimitAt,
    low_production: Timeline,
    time_zone: str,
) -> Iterator[Comparison]:
    """The mean of all valid readings in a block's running quarter hours, 63.3168(a)(2)."""
    may_be_relaxed = monitor.parameter == Parameter.CATALYST_TEMPERATURE_RISE
    for start, group in groupby(running, key=lambda quarter: block_start(quarter.start, time_zone)):
        end, count, total = start + BLOCK, 0, ZERO
        for quarter in group:
            count += quarter.readings
            total += quarter.total
        mean, limit = as_judged(monitor, total / count), limit_at(start)
        if (
            may_be_relaxed
            and limit is not None
            and low_production.within(start, end).spans == ((start, end),)
        ):
            yield Comparison(start, end, mean, ZERO, mean <= 0, count, low_production=True)
        else:
            yield Comparison(start, end, mean, limit, _fails(monitor, mean, limit), count)


def quarters(
    monitor: Monitor, running: Iterable[Quarter], limit_at: LimitAt
) -> Iterator[Comparison]:
    """Table 1, item 6: air must flow into an enclosure at all times, and fast enough."""
    for quarter in running:
        mean, limit = as_judged(monitor, quarter.total / quarter.readings), limit_at(quarter.start)
        lowest = -quarter.highest if monitor.inward_negative else quarter.lowest
        yield Comparison(
            start=quarter.start,
            end=quarter.start + QUARTER,
            value=mean,
            limit=limit,
            fails=lowest < 0 or _fails(monitor, mean, limit),
            readings=quarter.readings,
            outward=lowest if lowest < 0 else None,
        )


def steps(
    monitor: Monitor, readings: Sequence[Reading], limit_at: LimitAt, until: datetime
) -> Iterator[Comparison]:
    """A cycle's reading, or a damper's position, stands until the next valid one."""
    valid = [(minute, value) for minute, value in readings if value is not None]
    for (start, value), following in zip_longest(valid, valid[1:]):
        limit = limit_at(start)
        is_position = monitor.parameter == Parameter.BYPASS_POSITION
        yield Comparison(
            start=start,
            # A damper that opens and shuts within a minute was open all the same.
            end=max(following[0] if following else until, start + MINUTE),
            value=value,
            limit=limit,
            fails=value != 0 if is_position else _fails(monitor, value, limit),
        )


def as_judged(monitor: Monitor, value: Decimal) -> Decimal:
    """A mean as the limit applies to it: inward flow is positive, and a pressure has no sign."""
    if monitor.parameter == Parameter.DUCT_PRESSURE:
        return abs(value)
    return -value if monitor.inward_negative else value


def describe(monitor: Monitor, failures: list[Comparison]) -> str:
    """What the worst of some adjacent failures showed."""
    row = TABLE_1[monitor.parameter]
    if row.basis == Basis.POSITION:
        position = measured(failures[0].value, monitor.unit)
        return f"The bypass position read {position}, and only 0 is closed."
    if outward := [failure.outward for failure in failures if failure.outward is not None]:
        reading = measured(-min(outward), monitor.unit)
        return f"A reading showed {reading} outward. Air must flow into the enclosure at all times."
    worst = max(failures, key=lambda failure: abs(failure.value - (failure.limit or ZERO)))
    value, limit = told_apart(worst.value, worst.limit or ZERO, monitor.unit)
    what = _WHAT[row.basis] if len(failures) == 1 else f"worst {_WHAT[row.basis]}"
    if worst.low_production:
        return f"The {what} was {value}. Even in low production it must stay above zero."
    side = "above the maximum" if row.is_maximum else "below the minimum"
    return f"The {what} was {value}, {side} of {limit}."


def _fails(monitor: Monitor, value: Decimal, limit: Decimal | None) -> bool:
    if limit is None:
        return False
    return exceeds(value, limit) if TABLE_1[monitor.parameter].is_maximum else exceeds(limit, value)
