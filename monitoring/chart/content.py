"""One monitor's judgment, cut to a window: as rows for tables, and as points to draw."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property, reduce
from math import ceil
from typing import Any

from django.utils import timezone

from monitoring.chart.window import WEEK, Window, chart_query
from monitoring.inputs.monitors import around, equipment, judgments, monitors
from monitoring.models import Monitor, Reading
from plants.models import Plant
from rules.findings import Finding
from rules.inputs import Event, MonitorPeriod
from rules.monitoring import coverage
from rules.monitoring.clock import BLOCK, QUARTER, nearest_minute, whole_quarters
from rules.monitoring.comparing import Comparison, as_judged
from rules.monitoring.inputs import Quarter
from rules.monitoring.review import notices_of
from rules.monitoring.table_1 import why_invalid
from rules.monitoring.terms import Basis
from rules.timeline import Span, Timeline

MOST_POINTS = 1500
#: Up to this length a chart draws single readings, and up to the next the page lists them.
SINGLE_READINGS = timedelta(days=1)
LISTED_READINGS = BLOCK
HALF_MINUTE = timedelta(seconds=30)

Point = tuple[datetime, Decimal, Decimal, Decimal]


@dataclass(frozen=True)
class ShownReading:
    reading: Reading
    #: Why it is not valid; blank if it is.
    fault: str
    is_running: bool


@dataclass(frozen=True)
class ShownDeviation:
    period: MonitorPeriod
    running_minutes: Decimal
    query: str


class Chart:
    def __init__(self, plant: Plant, record: Monitor, window: Window) -> None:
        self.record, self.window, self._now = record, window, timezone.now()
        set_up = equipment(plant)
        calendar = set_up.calendar
        first, last = (calendar.month_of(calendar.day_of(moment)) for moment in window.span)
        months = calendar.bounds(calendar.first_day(first), calendar.last_day(last))
        self._plant = around(plant, set_up, months)
        (self.monitor,) = (each for each in monitors(plant) if each.record == record.pk)
        summed = self._bin_width() == BLOCK
        (self.judgment,) = judgments(self._plant, [self.monitor], months, self._now, summed=summed)
        self.running = self.judgment.running.within(*window.span)
        self.awaited = self.judgment.awaited.within(*window.span)
        self._basis = record.requirement.basis

    @cached_property
    def deviations(self) -> list[ShownDeviation]:
        return [
            ShownDeviation(
                period,
                self.judgment.running.within(period.start, period.end).minutes,
                chart_query(period.start, period.end, self.window.zone),
            )
            for period in self.judgment.deviations
            if self._shows(period.start, period.end)
        ]

    @cached_property
    def events(self) -> list[Event]:
        return [e for e in self.judgment.events if self._shows(e.start, e.end or self._now)]

    @cached_property
    def warnings(self) -> list[Finding]:
        notices = notices_of(self._plant, self.judgment)
        return [notice.finding for notice in notices if notice.time.within(*self.window.span)]

    @cached_property
    def comparisons(self) -> list[Comparison]:
        return [c for c in self.judgment.comparisons if self._shows(c.start, c.end)]

    def listed_comparisons(self) -> list[tuple[Comparison, str]]:
        """With the query that zooms to each. Nothing, where there would be too many to read."""
        longest = WEEK if self._basis in {Basis.BLOCKS, Basis.CYCLES} else LISTED_READINGS
        if self.window.length > longest:
            return []
        return [(c, chart_query(c.start, c.end, self.window.zone)) for c in self.comparisons]

    def listed_readings(self) -> list[ShownReading]:
        return self._readings if self.window.length <= LISTED_READINGS else []

    @property
    def has_single_readings(self) -> bool:
        return self.window.length <= SINGLE_READINGS

    def drawing(self) -> dict[str, Any]:
        """For the script that draws it. Floats will do, since nothing is judged from them."""
        points = list(self._points())
        limits = list(self._limits())
        return {
            "window": _seconds([self.window.span])[0],
            "timeZone": self.window.zone.key,
            "unit": self.record.unit_label,
            "single": self.has_single_readings,
            "range": self._range(points, [value for _, value in limits]),
            "points": _columns(points, self._bin_width()),
            "averages": [
                [c.start.timestamp(), c.end.timestamp(), float(c.value), c.fails]
                for c in self.comparisons
                if self._basis != Basis.QUARTERS or self.has_single_readings or c.fails
            ],
            "limits": [[*_seconds([span])[0], float(value)] for span, value in limits],
            "running": _seconds(self.running.spans),
            "awaited": _seconds(self.awaited.spans),
            "events": _seconds((e.start, e.end or self._now) for e in self.events),
            "deviations": _seconds((d.period.start, d.period.end) for d in self.deviations),
        }

    def _shows(self, start: datetime, end: datetime) -> bool:
        return start < self.window.end and end > self.window.start

    @cached_property
    def _readings(self) -> list[ShownReading]:
        start, end = (moment - HALF_MINUTE for moment in self.window.span)
        rows = Reading.objects.of(self.record).filter(time__gte=start, time__lt=end)
        out_of_use = coverage.out_of_use(self._plant, self.monitor, self._now)
        running = whole_quarters(self.running)
        return [
            ShownReading(
                row,
                why_invalid(self.monitor, row.value, row.marked_bad, _holds(out_of_use, row.time)),
                _holds(running, row.time),
            )
            for row in rows.order_by("time")
        ]

    def _bin_width(self) -> timedelta:
        if self.has_single_readings:
            return QUARTER
        width = QUARTER * ceil(self.window.length / QUARTER / MOST_POINTS)
        return BLOCK if width > BLOCK / 4 else width

    def _points(self) -> Iterator[Point]:
        """Each valid reading, or each stretch's mean between its lowest and its highest."""
        if self.has_single_readings:
            for shown in (shown for shown in self._readings if not shown.fault):
                assert shown.reading.value is not None
                value = as_judged(self.monitor, shown.reading.value)
                yield shown.reading.time, value, value, value
            return
        start, width = self.window.start, self._bin_width()
        end, monitor, middle = self.window.end, self.monitor, start + width / 2
        bins = defaultdict(list)
        for quarter in self.judgment.series.quarters:
            if quarter.readings and start <= quarter.start < end:
                bins[(quarter.start - start) // width].append(quarter)
        for index, quarters in bins.items():
            _, count, total, lowest, highest, _ = reduce(_joined, quarters)
            one, other = as_judged(monitor, lowest), as_judged(monitor, highest)
            low, high = (one, other) if one <= other else (other, one)
            yield middle + index * width, as_judged(monitor, total / count), low, high

    def _limits(self) -> Iterator[tuple[Span, Decimal]]:
        calendar, (start, end) = self._plant.calendar, self.window.span
        first_day = calendar.day_of(start)
        for limit in reversed(self.judgment.limits):
            since = calendar.midnight(limit.effective) if limit.effective > first_day else start
            if since < end:
                yield (since, end), limit.value
                end = since

    def _range(self, points: list[Point], limits: list[Decimal]) -> list[float]:
        """What matters is running time: an oxidizer that cools overnight must not flatten it."""
        half = timedelta() if self.has_single_readings else self._bin_width() / 2
        times = [point[0] for point in points]
        inside = [
            point
            for start, end in whole_quarters(self.running).spans
            for point in points[bisect_left(times, start + half) : bisect_left(times, end - half)]
        ]
        values = [*limits, *(c.value for c in self.comparisons)]
        values += [value for point in inside or points for value in point[1:]]
        return [float(min(values, default=0)), float(max(values, default=1))]


def _joined(one: Quarter, other: Quarter) -> Quarter:
    lowest, highest = min(one.lowest, other.lowest), max(one.highest, other.highest)
    return Quarter(
        one.start, one.readings + other.readings, one.total + other.total, lowest, highest
    )


def _holds(time: Timeline, moment: datetime) -> bool:
    minute = nearest_minute(moment)
    return bool(time.within(minute, minute + timedelta.resolution))


def _seconds(spans: Iterable[Span]) -> list[list[float]]:
    return [[start.timestamp(), end.timestamp()] for start, end in spans]


def _columns(points: list[Point], step: timedelta) -> list[list[float | None]]:
    """Times, means, lowest and highest, with a blank wherever the line must break."""
    rows: list[tuple[float | None, ...]] = []
    longest, before = step * 1.5, None
    for time, mean, lowest, highest in points:
        if before and time - before > longest:
            rows.append(((before + step).timestamp(), None, None, None))
        rows.append((time.timestamp(), float(mean), float(lowest), float(highest)))
        before = time
    return [[row[index] for row in rows] for index in range(4)]
