"""The reporting periods of a stored plant."""

from materials.models import Usage
from plants.models import Plant
from reports.models import PermitDates
from reports.periods import Half, Period, Schedule


class NoSuchPeriodError(ValueError):
    """The message says which periods the plant has."""


def schedule_of(plant: Plant) -> Schedule:
    permits = (row.as_dates() for row in PermitDates.objects.filter(plant=plant))
    return Schedule(plant.calendar(), tuple(permits))


def periods_of(plant: Plant) -> list[Period]:
    """Oldest first, through the current one, or through the last with usage if that is later."""
    schedule, today = schedule_of(plant), plant.today()
    last_used = Usage.objects.filter(plant=plant).counting().last_month(schedule.calendar)
    return schedule.periods(max(today, last_used or today))


def period_of(plant: Plant, half: Half) -> Period:
    periods = periods_of(plant)
    first, last = periods[0], periods[-1]
    if first.half <= half <= last.half:
        return periods[half.since(first.half)]
    if half > last.half:
        reason = f"That period has not begun. The latest is {last}."
    elif first.is_first:
        reason = f"Its first period is {first}, which follows its initial compliance period."
    else:
        reason = f"Its records start in {plant.first_month:%B %Y}, so its earliest is {first}."
    raise NoSuchPeriodError(f"{plant.code} has no report for {half}. {reason}")
