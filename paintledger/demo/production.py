"""Two shifts on each workday, and what they used. The current month's usage is left to enter."""

from collections.abc import Iterator
from decimal import Decimal

from paintledger.demo.story import (
    FIRST_MONTH,
    SHIFT_END,
    SHIFT_START,
    TRIAL_COLOR,
    Story,
    Tables,
    as_csv,
    wobble,
)
from plants.models import Plant, Running, Weekday
from rules.periods import DAY

VEHICLES_A_DAY = 880
PER_VEHICLE = (
    ("ECOAT", "EC-100", "1.45", "gal"),
    ("ECOAT", "EC-110", "0.21", "gal"),
    ("PRIMER", "PR-200", "0.19", "gal"),
    ("PRIMER", "PR-210", "0.15", "gal"),
    ("PRIMER", "RD-450", "0.012", "gal"),
    ("ANTICHIP", "AC-250", "0.05", "gal"),
    ("BASE", "BC-301", "0.2", "gal"),
    ("BASE", "BC-302", "0.16", "gal"),
    ("BASE", "BC-311", "0.19", "gal"),
    ("BASE", "BC-312", "0.11", "gal"),
    ("BASE", "BC-313", "0.08", "gal"),
    ("CLEAR", "CC-400", "0.5", "gal"),
    ("CLEAR", "RD-450", "0.022", "gal"),
    ("REPAIR", "RP-500", "0.004", "gal"),
    ("GLASS", "GB-600", "0.006", "gal"),
    ("GLASS", "GB-610", "1.5", "lb"),
    ("SEALER", "SE-700", "11.5", "lb"),
    ("SEALER", "SE-710", "1.3", "lb"),
    ("DEADENER", "DD-800", "0.42", "gal"),
    ("PURGE", "PG-900", "0.17", "gal"),
)


def tables(story: Story) -> Tables:
    hours = {"line": "MAIN", "start": f"{SHIFT_START:%H:%M}", "end": f"{SHIFT_END:%H:%M}"}
    return {
        "shifts": as_csv(*({"weekday": day, **hours} for day in Weekday.values[:5])),
        "running": "\n".join(_running(story)),
        "running_checks": "\n".join(_running_checks(story)),
        "usage": "\n".join(_usage(story)),
    }


def vehicles(story: Story, ago: int) -> Decimal:
    return len(story.workdays(ago)) * VEHICLES_A_DAY * wobble(4, ago)


def open_this_month(plant: Plant, story: Story) -> None:
    """Imported days are changed row by row. A visitor should find these as if typed in."""
    start = plant.calendar().midnight(story.month(0))
    Running.objects.filter(plant=plant, start__gte=start).update(source=None)


def _running(story: Story) -> Iterator[str]:
    yield "line, start, end"
    for ago in range(FIRST_MONTH, -1, -1):
        for day in story.workdays(ago):
            yield f"MAIN, {day} {SHIFT_START}, {day} {SHIFT_END}"


def _running_checks(story: Story) -> Iterator[str]:
    yield "line, month, through"
    for ago in range(FIRST_MONTH, -1, -1):
        through = min(story.month(ago - 1), story.today) - DAY
        if through >= story.month(ago):
            yield f"MAIN, {story.month(ago):%Y-%m}, {through}"


def _usage(story: Story) -> Iterator[str]:
    yield "month, operation, material, quantity, unit"
    for ago in range(FIRST_MONTH, 0, -1):
        month = f"{story.month(ago):%Y-%m}"
        for operation, material, each, unit in PER_VEHICLE:
            quantity = vehicles(story, ago) * Decimal(each) * wobble(9, ago, operation, material)
            yield f"{month}, {operation}, {material}, {quantity:.0f}, {unit}"
    yield f"{story.month(TRIAL_COLOR):%Y-%m}, BASE, BC-319, 110, gal"
