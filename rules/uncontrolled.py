"""The running time in which an operation earns no control credit, 63.3161(j) and (p)."""

from datetime import datetime, timedelta

from rules.arithmetic import kept, total
from rules.findings import Finding, FindingKind, Ref
from rules.inputs import Approval, Event, MonitorPeriod
from rules.refs import approval_ref, event_ref, monitor_ref, ref
from rules.results import OperationTime, UncontrolledPeriod
from rules.terms import ZoneKind
from rules.timeline import Timeline, utc
from rules.usage import OperationUse

#: Longer than a long weekend, so that the shifts may just not be entered.
LONG_STANDSTILL = timedelta(days=5)


class UncontrolledTime:
    """One deviation anywhere in an operation's credited controls stops all of its credit."""

    def __init__(self, use: OperationUse, as_of: datetime) -> None:
        self._use = use
        self._credited = [controls for controls in use.controls if controls.zones]
        self._periods: list[UncontrolledPeriod] = []
        self.time = Timeline()
        self.warnings: list[Finding] = []
        self.depends_on_clock = False
        self.approved: list[tuple[Approval, Timeline]] = []
        if not self._credited:
            return
        inputs = use.plant.inputs
        start, end = use.bounds
        self._events = [
            event
            for event in use.plant.events
            if event.kind.is_control_deviation and not event.unimpaired
            if event.start < end and (event.end or end) > start
        ]
        for event in self._events:
            self._add_event(event, as_of)
        for period in inputs.monitoring.deviations:
            self._add(monitor_ref(period), self._relied_on(period).within(period.start, period.end))
        self.warnings.sort(key=lambda warning: (warning.text, warning.refs[0].record or 0))
        self._apply_approvals()

    def summary(self) -> OperationTime | None:
        if not self._credited:
            return None
        return OperationTime(
            month=self._use.month,
            operation=self._use.operation.code,
            running_minutes=kept(self._use.running.minutes),
            uncontrolled_minutes=kept(self.time.minutes),
            approved_minutes=kept(total(time.minutes for _, time in self.approved)),
            periods=tuple(
                sorted(
                    self._periods, key=lambda p: (p.start, p.end, p.ref.label, p.ref.record or 0)
                )
            ),
            approvals=tuple(approval_ref(approval) for approval, _ in self.approved),
        )

    def problems(self) -> list[Finding]:
        """What keeps the uncontrolled share of the usage from being known."""
        use = self._use
        if not use.used or not self._credited:
            return []
        if use.out_of_service:
            # No monitor is judged for it then, so its credit would rest on nothing.
            return [use.out_of_service]
        code, line = use.operation.code, use.operation.line or "its line"
        if use.running:
            days = {
                part.day
                for piece in use.slices
                for part in piece.parts
                if part.day and piece.controls.zones and not part.running
            }
            when = [f"on {day}" for day in sorted(days)]
        else:
            when = [f"in {use.month:%B %Y}"]
        problems = [
            use.finding(
                FindingKind.MISSING_RUNNING_TIME,
                f"{code} has usage {time}, but {line} has no running time then. "
                "Control credit cannot be worked out without it.",
            )
            for time in when
        ]
        awaited = {
            monitor_ref(period)
            for period in use.plant.inputs.monitoring.awaited
            if self._relied_on(period).within(period.start, period.end) & use.running
        }
        for monitor in sorted(awaited, key=lambda monitor: monitor.label):
            text = f"Readings of monitor {monitor.label} for {use.month:%B %Y} are still awaited."
            problems.append(Finding(FindingKind.READINGS_AWAITED, text, (monitor,), use.month))
        return problems

    def attestations(self) -> list[Finding]:
        """A notice for each credited device or enclosure that Table 1's monitors do not cover."""
        plant = self._use.plant
        monitoring = plant.inputs.monitoring
        unwatched = []
        for controls in self._credited:
            unwatched += [
                ref(device)
                for device in controls.devices
                if device.code not in monitoring.monitored_devices
            ]
            unwatched += [
                ref(zone)
                for zone in (credited.zone for credited in controls.zones)
                if (zone.kind == ZoneKind.ENCLOSURE or plant.enclosure_tests(zone))
                and zone.code not in monitoring.monitored_zones
            ]
        return [
            Finding(
                FindingKind.ATTESTATION,
                f"{subject.label} is credited without all the monitors and limits that Table 1 "
                "calls for on record here. Its credit rests on a manager's attestation that its "
                "monitoring records were reviewed, and every deviation logged as an event.",
                (subject,),
            )
            for subject in unwatched
        ]

    def _relied_on(self, subject: Event | MonitorPeriod) -> Timeline:
        """The days of the month on which the credit rests on this device or zone."""
        return Timeline.of(
            self._use.plant.calendar.bounds(controls.first_day, controls.last_day)
            for controls in self._credited
            if controls.rely_on(device=subject.device, zone=subject.zone)
        )

    def _add_event(self, event: Event, as_of: datetime) -> None:
        use, link = self._use, event_ref(event)
        reach = self._relied_on(event).within(event.start, event.end or use.bounds[1])
        if not reach:
            return
        name = f"The event “{link.label}” of {use.plant.calendar.day_of(event.start)}"
        if event.end is None:
            self.depends_on_clock |= as_of < reach.spans[-1][1]
            reach = reach.within(event.start, as_of)
            text = f"{name} has no end yet, so it counts as still going on."
            self.warnings.append(Finding(FindingKind.OPEN_EVENT, text, (link,)))
        if where := self._where_shifts_may_lack(event, reach):
            text = (
                f"{name} {where} on record for {use.month:%B %Y}, and costs no credit then. "
                "Check that the running time is complete."
            )
            self.warnings.append(Finding(FindingKind.EVENT_AFTER_RUNNING, text, (link,), use.month))
        self._add(link, reach)

    def _where_shifts_may_lack(self, event: Event, reach: Timeline) -> str:
        use = self._use
        if not use.running:
            return ""
        if utc(event.start) >= use.running.spans[-1][1]:
            return "lies after the last running time"
        standing = Timeline.of([use.bounds]) - use.plant.running(use.operation.line)
        for start, end in standing.spans:
            if end - start >= LONG_STANDSTILL and reach.within(start, end):
                return f"reaches into {(end - start).days} days that have no running time"
        return ""

    def _add(self, link: Ref, time: Timeline) -> None:
        for start, end in time.spans:
            running = self._use.running.within(start, end)
            self.time |= running
            self._periods.append(
                UncontrolledPeriod(
                    ref=link, start=start, end=end, running_minutes=kept(running.minutes)
                )
            )

    def _apply_approvals(self) -> None:
        """Where approvals overlap, each minute earns once, at the lowest approved efficiency."""
        use, left = self._use, self.time
        for approval in sorted(
            (a for a in use.plant.inputs.approvals if a.operation == use.operation.code),
            key=lambda a: (a.capture_pct * a.destruction_pct, utc(a.start), self._end_of(a)),
        ):
            if inside := left.within(approval.start, self._end_of(approval)):
                self.approved.append((approval, inside))
                left -= inside

    def _end_of(self, approval: Approval) -> datetime:
        """An approval that was left open must not go on to excuse later outages."""
        if approval.end:
            return utc(approval.end)
        ends = (
            event.end or self._use.bounds[1]
            for event in self._events
            if event.start <= approval.start and self._relied_on(event)
        )
        return utc(max([approval.start, *ends]))
