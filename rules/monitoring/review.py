"""What all of a plant's monitors come to, and what a month's results must say about them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from decimal import Decimal

from rules.arithmetic import ZERO, kept
from rules.findings import Finding, FindingKind
from rules.inputs import Monitoring, MonitorPeriod
from rules.monitoring import coverage
from rules.monitoring.clock import BLOCK
from rules.monitoring.inputs import Monitor
from rules.monitoring.judging import Judgment
from rules.monitoring.limits import unconfirmed_retests
from rules.monitoring.periods import by_monitor
from rules.performance import effective_day
from rules.plant import Plant
from rules.refs import event_ref, ref
from rules.results import MonitorTime
from rules.terms import EventKind, MonitorFault
from rules.timeline import Span, Timeline
from rules.usage import OperationUse

LONGEST_USUAL_CHECK = timedelta(hours=4)


@dataclass(frozen=True)
class Notice:
    """A warning for each result whose credit rested on the monitor during `time`."""

    monitor: Monitor
    time: Timeline
    finding: Finding


@dataclass(frozen=True, kw_only=True)
class Review(Monitoring):
    """The monitors' periods, with what the results disclose of them."""

    monitors: tuple[Monitor, ...] = ()
    notices: tuple[Notice, ...] = ()
    devices_since: Mapping[str, date] = field(default_factory=dict)
    zones_since: Mapping[str, date] = field(default_factory=dict)
    open_since: datetime | None = None
    """The start of the earliest event without an end that the judging took to be going on."""

    def on(self, day: date) -> "Review":
        """For a period that starts on `day`: a limit that comes later does not cover all of it."""
        return replace(
            self,
            monitored_devices=frozenset(c for c, on in self.devices_since.items() if on <= day),
            monitored_zones=frozenset(c for c, on in self.zones_since.items() if on <= day),
        )

    def is_still_open(self, end: datetime, as_of: datetime) -> bool:
        """Whether an open event can still change a period that ends at `end`, or its last block."""
        return self.open_since is not None and max(self.open_since, as_of) < end + BLOCK

    def warnings(self, use: OperationUse) -> Iterator[Finding]:
        for notice in self.notices if use.used else ():
            time, monitor = use.running & notice.time.within(*use.bounds), notice.monitor
            if any(
                controls.rely_on(device=monitor.device, zone=monitor.zone)
                and time.within(*use.plant.calendar.bounds(controls.first_day, controls.last_day))
                for controls in use.controls
            ):
                yield notice.finding

    def times(self, month: date, span: Span) -> Iterator[MonitorTime]:
        judged, awaited, downtime = (
            by_monitor(periods, span) for periods in (self.judged, self.awaited, self.downtime)
        )
        gaps = by_monitor((p for p in self.deviations if p.fault == MonitorFault.GAP), span)
        outside = by_monitor((p for p in self.deviations if p.fault != MonitorFault.GAP), span)
        for monitor in self.monitors:
            running = Timeline.of(judged[monitor.ref]).within(*span)
            yield MonitorTime(
                month=month,
                monitor=monitor.code,
                ref=monitor.ref,
                running_minutes=kept(running.minutes),
                limit_minutes=_minutes(outside[monitor.ref], running),
                gap_minutes=_minutes(gaps[monitor.ref], running),
                downtime_minutes=_minutes(downtime[monitor.ref], running),
                awaited_minutes=_minutes(awaited[monitor.ref], running),
            )


def review(plant: Plant, judgments: Iterable[Judgment], first_day: date) -> Review:
    """Keeps nothing of a monitor's readings, so the judgments can be made one at a time."""
    monitors: list[Monitor] = []
    notices: list[Notice] = []
    deviations: list[MonitorPeriod] = []
    awaited: list[MonitorPeriod] = []
    judged: list[MonitorPeriod] = []
    downtime: list[MonitorPeriod] = []
    first_limits, open_starts = [], []
    for judgment in judgments:
        monitors.append(judgment.monitor)
        notices += notices_of(plant, judgment)
        deviations += judgment.deviations
        awaited += judgment.periods(judgment.awaited)
        judged += judgment.periods(judgment.running)
        downtime += judgment.periods(judgment.downtime)
        if judgment.limits:
            first_limits.append((judgment.monitor, judgment.limits[0].effective))
            open_starts += [
                e.start for e in judgment.events if not (e.end or e.kind.is_control_deviation)
            ]
    return Review(
        monitors=tuple(sorted(monitors, key=lambda monitor: monitor.code)),
        notices=tuple(sorted(notices, key=lambda notice: notice.finding.text)),
        deviations=tuple(deviations),
        awaited=tuple(awaited),
        judged=tuple(judged),
        downtime=tuple(downtime),
        devices_since=dict(coverage.devices_monitored_since(plant, first_limits)),
        zones_since=dict(coverage.zones_monitored_since(plant, first_limits)),
        open_since=min(open_starts, default=None),
    ).on(first_day)


def notices_of(plant: Plant, judgment: Judgment) -> Iterator[Notice]:
    monitor, running, calendar = judgment.monitor, judgment.running, plant.calendar
    span_end = judgment.span[1]
    if monitor.hold_minutes:
        text = (
            f"Monitor {monitor.code} records only changes. Each value was taken to hold until the "
            f"next, for up to {monitor.hold_minutes:,} minutes."
        )
        yield Notice(monitor, running, Finding(FindingKind.HELD_VALUES, text, (monitor.ref,)))
    for test, until in unconfirmed_retests(plant, monitor, judgment.limits):
        text = (
            f"Test {test.code} neither confirms nor resets the limit of monitor {monitor.code}, "
            "so the older limit stays in force. Enter the test's readings (63.3163(c)(3))."
        )
        start = calendar.midnight(effective_day(test))
        time = running.within(start, calendar.midnight(until) if until else span_end)
        yield Notice(monitor, time, Finding(FindingKind.REVIEW_TEST, text, (ref(test),)))
    for event in (event for event in judgment.events if event.kind.is_on_monitor):
        link, time = event_ref(event), running.within(event.start, event.end or span_end)
        name = f"The event “{link.label}” of {calendar.day_of(event.start)}"
        if event.end is None:
            text = f"{name} has no end yet, so it counts as still going on."
            yield Notice(monitor, time, Finding(FindingKind.OPEN_EVENT, text, (link,)))
        lasted = (event.end or judgment.as_of) - event.start
        if event.kind == EventKind.MONITOR_QA and lasted > LONGEST_USUAL_CHECK:
            text = (
                f"{name} lasts more than four hours. Only required checks excuse missing "
                "readings (63.3168(a)(7)): log the rest as a repair."
            )
            yield Notice(monitor, time, Finding(FindingKind.LONG_CHECK, text, (link,)))


def _minutes(spans: list[Span], running: Timeline) -> Decimal:
    return kept((running & Timeline.of(spans)).minutes) if spans else ZERO
