"""A monitor on each device and on the enclosure, read every quarter hour while the line runs.

Only the last few months have readings, which keeps the first start quick. The months before them
show a plant that keeps its monitoring records elsewhere.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from math import sin

from paintledger.demo.events import calibration
from paintledger.demo.story import (
    FIRST_MONTH,
    FIRST_READINGS,
    SHIFT_END,
    SHIFT_START,
    Story,
    Tables,
    wobble,
)

MONITORS = """
    monitor,  name,                   device,    zone,        parameter,              unit
    T-OVEN,   Oven oxidizer chamber,  RTO-OVEN,  ,            combustion_temperature, F
    T-BOOTH,  Booth oxidizer chamber, RTO-BOOTH, ,            combustion_temperature, F
    T-WHEEL,  Desorption air,         WHEEL,     ,            desorption_temperature, F
    F-REPAIR, Repair room exhaust,    ,          REPAIR-ROOM, approved_minimum,       scfm
"""
#: What each monitor usually reads, and how far it swings either way.
USUAL = {"T-OVEN": (1526, 12), "T-BOOTH": (1512, 10), "T-WHEEL": (386, 5), "F-REPAIR": (14650, 280)}
#: What two of them read during the retest, which sets their limits.
DURING_TESTS = (("DRE-BOOTH-2", "T-BOOTH", 1489), ("DRE-WHEEL-2", "T-WHEEL", 384))
QUARTER = timedelta(minutes=15)


def tables(story: Story) -> Tables:
    since = story.month(FIRST_READINGS)
    limits = f"""
        monitor,  effective, limit, reference
        T-OVEN,   {since},   1497,  The report of test DRE-OVEN
        F-REPAIR, {since},   13800, Agency letter: exhaust flow in place of facial velocity
    """
    return {
        "monitors": MONITORS,
        "limits": limits,
        "test_readings": "\n".join(_test_readings()),
        "checks": "\n".join(_checks(story)),
        "readings": "\n".join(_readings(story)),
    }


def _test_readings() -> Iterator[str]:
    yield "test, monitor, value"
    for test, monitor, level in DURING_TESTS:
        for quarter in range(12):
            yield f"{test}, {monitor}, {level * wobble(1, test, quarter):.0f}"


def _checks(story: Story) -> Iterator[str]:
    yield "kind, date, monitor, passed, done_by"
    monthly = [story.month(ago).replace(day=10) for ago in range(FIRST_READINGS, -1, -1)]
    done = [
        *((kind, calibration(story).start.date()) for kind in ("calibration", "validation")),
        *(("inspection", day) for day in monthly if day < story.today),
    ]
    for monitor in USUAL:
        for ago in range(FIRST_MONTH, FIRST_READINGS, -6):
            yield f"calibration, {story.day(ago, 2)}, {monitor}, yes, Maintenance"
    for monitor in ("T-OVEN", "T-BOOTH", "T-WHEEL"):
        for kind, day in done:
            yield f"{kind}, {day}, {monitor}, yes, Maintenance"


def _readings(story: Story) -> Iterator[str]:
    """In a historian's layout, with a column for each monitor."""
    # A stuck gas valve leaves one 3-hour block too cold, and the historian once loses a signal.
    cold = _quarters(*story.hours(1, 6, "10:15", "11:45"))
    unusual = {("T-OVEN", at): str(1430 - 25 * count) for count, at in enumerate(cold)}
    unusual |= {("T-WHEEL", at): "" for at in _quarters(*story.hours(3, 9, "13:00", "14:15"))}

    yield f"time,{','.join(USUAL)}"
    for count, moment in enumerate(_running_quarters(story)):
        cells = (
            unusual.get((monitor, moment), f"{level + swing * _drift(count + level):.0f}")
            for monitor, (level, swing) in USUAL.items()
        )
        yield f"{moment},{','.join(cells)}"


def _running_quarters(story: Story) -> Iterator[datetime]:
    for ago in range(FIRST_READINGS, -1, -1):
        for day in story.workdays(ago):
            yield from _quarters(*(datetime.combine(day, at) for at in (SHIFT_START, SHIFT_END)))


def _quarters(start: datetime, end: datetime) -> Iterator[datetime]:
    return (start + QUARTER * count for count in range((end - start) // QUARTER))


def _drift(step: int) -> float:
    """Between −1 and 1: a slow wander, with quicker ones on top."""
    return 0.35 * sin(step / 290) + 0.35 * sin(step / 9.7) + 0.3 * sin(step * step % 97)
