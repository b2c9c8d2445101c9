"""Dates that are more likely mistyped than true. Each check gives its remark, or a blank."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.utils import timezone

from records.access import AnyPlant
from rules.periods import DAY

Check = Callable[[Any], str]


def if_to_come(plant: AnyPlant) -> Check:
    now, today = timezone.now(), plant.today()
    remark = "This is still in the future. Check its date."
    return lambda at: remark if at and at > (now if isinstance(at, datetime) else today) else ""


def if_before_the_first_month(plant: AnyPlant) -> Check:
    calendar = plant.calendar()
    first, _ = calendar.month_bounds(calendar.first_month)
    remark = f"This is before the first month, {calendar.first_month:%B %Y}. Check its year."
    return lambda instant: remark if instant and instant < first else ""


def if_over_a_year_away(plant: AnyPlant) -> Check:
    furthest = plant.today() + 366 * DAY
    remark = "This is over a year away. Check its year."
    return lambda day: remark if day and day > furthest else ""
