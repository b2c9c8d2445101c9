"""One monitor over a stretch of time: outside its limit, without data, or awaited (63.3168)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from operator import attrgetter

from rules.arithmetic import precise
from rules.inputs import MonitorPeriod
from rules.monitoring import comparing, limits
from rules.monitoring.clock import QUARTER, whole_quarters
from rules.monitoring.comparing import Comparison
from rules.monitoring.holding import held_quarters
from rules.monitoring.inputs import Quarter, Series
from rules.monitoring.terms import Basis
from rules.monitoring.watch import Watch
from rules.periods import add_months
from rules.terms import EventKind, MonitorFault
from rules.timeline import Span, Timeline

_START, _END = attrgetter("start"), attrgetter("end")
OUTAGES = (
    EventKind.MONITOR_MALFUNCTION,
    EventKind.MONITOR_REPAIR,
    EventKind.MONITOR_OUT_OF_CONTROL,
)


class Judgment:
    """The series must cover the watch's reach."""

    @precise
    def __init__(self, watch: Watch, series: Series) -> None:
        self.monitor, self.series, self.span = watch.monitor, series, watch.span
        self.limits, self.events, self.as_of = watch.limits, watch.events, watch.as_of
        self._watch, self._plant, self._basis = watch, watch.plant, watch.basis
        self._reach, self._watched, self._running = watch.reach, watch.relied_on, watch.running
        self._during = watch.during

        valid = list(self._while_running(self._valid_quarters()))
        self.comparisons = list(self._compare(valid))

        empty = watch.running_quarters - Timeline.of((each.start, each.end) for each in valid)
        awaited = (empty & self._not_loaded()) - whole_quarters(watch.out_of_use)
        missing = Timeline() if self._basis == Basis.CYCLES else empty - awaited
        outages = self._during(*OUTAGES)
        gaps = (missing - whole_quarters(self._during(EventKind.MONITOR_QA))) | outages

        #: The running time over which it is judged.
        self.running = self._running.within(*self.span)
        self.awaited = self.running & awaited
        self.downtime = self.running & (missing | outages)
        self.deviations = sorted(
            [*self._outside_limit(), *self._gaps(gaps)], key=lambda period: period.start
        )

    def periods(self, time: Timeline) -> list[MonitorPeriod]:
        return [self._period(span) for span in time.spans]

    def minutes(self, *faults: MonitorFault) -> Decimal:
        """The running time of the deviations of these kinds."""
        spans = ((period.start, period.end) for period in self.deviations if period.fault in faults)
        return (self.running & Timeline.of(spans)).minutes

    def _valid_quarters(self) -> list[Quarter]:
        if hold := self.monitor.hold_minutes:
            return list(held_quarters(self.series.readings, hold, self._watch.out_of_use))
        return [quarter for quarter in self.series.quarters if quarter.readings]

    def _while_running(self, quarters: list[Quarter]) -> Iterator[Quarter]:
        for span in self._watch.running_quarters.spans:
            first, after = (bisect_left(quarters, edge, key=_START) for edge in span)
            yield from quarters[first:after]

    def _compare(self, running: list[Quarter]) -> Iterator[Comparison]:
        monitor, time_zone = self.monitor, self._plant.calendar.time_zone
        if self._basis == Basis.BLOCKS:
            low_production = self._during(EventKind.LOW_PRODUCTION)
            return comparing.blocks(monitor, running, self._limit_at, low_production, time_zone)
        if self._basis == Basis.QUARTERS:
            return comparing.quarters(monitor, running, self._limit_at)
        # With no later reading, the last one stands for as long as the line is known to run.
        until = self._running.spans[-1][1] if self._running else self._reach[0]
        return comparing.steps(monitor, self.series.readings, self._limit_at, until)

    @cached_property
    def _last_limit_since(self) -> datetime:
        calendar = self._plant.calendar
        return calendar.midnight(max(self.limits[-1].effective, calendar.compliance_date))

    def _limit_at(self, moment: datetime) -> Decimal | None:
        if self.limits and moment >= self._last_limit_since:
            return self.limits[-1].value
        limit = limits.in_force(self.limits, self._plant.calendar.day_of(moment))
        return limit.value if limit else None

    def _not_loaded(self) -> Timeline:
        """After the monitor's last row, and the months in which it has none."""
        calendar, quarters = self._plant.calendar, self.series.quarters
        start, end = self._reach
        last = self.series.last_quarter
        spans = [(last + QUARTER if last else start, end)]
        month = calendar.month_of(calendar.day_of(self.span[0]))
        while (first := calendar.midnight(calendar.first_day(month))) < self.span[1]:
            month = add_months(month, 1)
            after = calendar.midnight(calendar.first_day(month))
            index = bisect_right(quarters, first, key=_END)
            if index == len(quarters) or quarters[index].start >= after:
                spans.append((first, after))
        return Timeline.of(spans)

    def _outside_limit(self) -> Iterator[MonitorPeriod]:
        failures = [comparison for comparison in self.comparisons if comparison.fails]
        time = Timeline.of((failure.start, failure.end) for failure in failures)
        is_bypass = self._basis == Basis.POSITION
        # Every opening of a bypass is reported, 63.3168(b)(2), even while the line stands.
        spans = (time & self._watched).within(*self.span).spans if is_bypass else self._cut(time)
        for start, end in spans:
            first = bisect_right(failures, start, key=lambda failure: failure.end)
            last = bisect_left(failures, end, key=lambda failure: failure.start)
            yield self._period(
                (start, end),
                MonitorFault.BYPASS if is_bypass else MonitorFault.OPERATING_LIMIT,
                comparing.describe(self.monitor, failures[first:last]),
            )

    def _gaps(self, time: Timeline) -> Iterator[MonitorPeriod]:
        outages = {kind: self._during(kind) for kind in OUTAGES}
        for span in self._cut(time):
            causes = [kind.label.lower() for kind, when in outages.items() if when.within(*span)]
            detail = "No valid reading was recorded"
            detail += f" ({', '.join(causes)})." if causes else "."
            yield self._period(span, MonitorFault.GAP, detail)

    def _cut(self, time: Timeline) -> Iterator[Span]:
        """Each stretch from its first running moment to its last."""
        for stretch in (time & self._watched).spans:
            if running := self._running.within(*stretch).spans:
                start, end = max(running[0][0], self.span[0]), min(running[-1][1], self.span[1])
                if self.running.within(start, end):
                    yield start, end

    def _period(
        self, span: Span, fault: MonitorFault | None = None, detail: str = ""
    ) -> MonitorPeriod:
        return MonitorPeriod(
            record=self.monitor.record,
            monitor=self.monitor.code,
            device=self.monitor.device,
            zone=self.monitor.zone,
            start=span[0],
            end=span[1],
            fault=fault,
            detail=detail,
        )
