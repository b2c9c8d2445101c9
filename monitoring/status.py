"""Where each monitor stands in a month."""

from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Max, OuterRef, Subquery
from django.utils import timezone

from monitoring.inputs.monitors import around, equipment, judgments, monitors
from monitoring.models import Monitor, Reading
from plants.models import Plant, Running
from rules.monitoring.limits import OperatingLimit, in_force, schedule
from rules.monitoring.review import review
from rules.results import MonitorTime


@dataclass(frozen=True)
class Status:
    monitor: Monitor
    #: In force on the month's last day.
    limit: OperatingLimit | None
    last_reading: datetime | None
    time: MonitorTime
    #: Also those that cost no running time, such as a bypass that opened while the line stood.
    deviations: int


def latest_month(plant: Plant) -> date:
    """The last month so far in which a line ran, or else the current one."""
    now, calendar = timezone.now(), plant.calendar()
    start = Running.objects.filter(plant=plant, start__lte=now).aggregate(last=Max("start"))["last"]
    return calendar.month_of(calendar.day_of(start or now))


def statuses(plant: Plant, month: date) -> list[Status]:
    set_up, chosen = equipment(plant), monitors(plant)
    first_day, last_day = set_up.calendar.first_day(month), set_up.calendar.last_day(month)
    span = set_up.calendar.bounds(first_day, last_day)
    indexed = around(plant, set_up, span)
    found = review(indexed, judgments(indexed, chosen, span, timezone.now()), first_day)
    times = {time.monitor: time for time in found.times(month, span)}
    limits = {each.code: in_force(schedule(indexed, each), last_day) for each in chosen}

    last = Reading.objects.counting().filter(monitor_id=OuterRef("pk")).order_by("-time")
    rows = Monitor.objects.filter(plant=plant, code__in=times).select_related("device", "zone")
    return [
        Status(
            monitor=row,
            limit=limits[row.code],
            last_reading=row.last_reading,
            time=times[row.code],
            deviations=sum(period.monitor == row.code for period in found.deviations),
        )
        for row in rows.annotate(last_reading=Subquery(last.values("time")[:1]))
    ]
