"""What events and monitors show about the controls: 63.3163(c), (d) and 63.3168(a)(7), (b)(2)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from rules.deviations.pieces import INSTANT, Note, Piece
from rules.deviations.reliance import Reliance
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.inputs import Event, MonitorPeriod, Operation
from rules.plant import Plant
from rules.refs import event_ref, monitor_ref, ref
from rules.terms import EventKind, MonitorFault
from rules.timeline import Span, Timeline, utc

UNIMPAIRED = "Capture and destruction were unimpaired, on the evidence kept with the event."
STRANDED = "It was offline, and no other device took the exhaust."
# Adjacent blocks are one deviation, and so are adjacent quarter hours, if the line ran in each.
_JUDGED_BY = {
    MonitorFault.OPERATING_LIMIT: timedelta(hours=3),
    MonitorFault.GAP: timedelta(minutes=15),
    MonitorFault.BYPASS: timedelta(0),
}


@dataclass(frozen=True)
class Lapse:
    """A piece, and the running time that it leaves uncontrolled in each operation."""

    piece: Piece
    times: dict[Operation, Timeline]


class Lapses:
    """Those of one compliance period. Its `idle` operations are on record as using nothing."""

    def __init__(
        self, plant: Plant, first_day: date, last_day: date, as_of: datetime, idle: set[Operation]
    ) -> None:
        self._plant, self._as_of, self._idle = plant, as_of, idle
        self._bounds = plant.calendar.bounds(first_day, last_day)
        self._reliance = Reliance(plant, first_day, last_day)

    def __iter__(self) -> Iterator[Lapse]:
        for event in self._plant.events:
            if event.kind.is_control_deviation:
                yield from self._of_event(event)
        for period in self._plant.inputs.monitoring.deviations:
            yield from self._of_monitor(period)

    def _of_event(self, event: Event) -> Iterator[Lapse]:
        kind, subject = DeviationKind(event.kind), self._subject(event)
        outage = self._outage_behind(event)
        for lapse in self._lapses(kind, subject, event, self._span(event)):
            piece = replace(
                lapse.piece,
                is_open=event.end is None and lapse.piece.end >= self._as_of,
                notes=(self._note(outage or event),),
            )
            if outage:
                reach = self._reach(lapse, self._span(outage))
                piece = replace(piece, details=(STRANDED,), reach=reach)
            if event.unimpaired:
                yield Lapse(replace(piece, details=(UNIMPAIRED,)), {})
            else:
                yield Lapse(piece, lapse.times)

    def _of_monitor(self, period: MonitorPeriod) -> Iterator[Lapse]:
        assert period.fault
        monitor = monitor_ref(period)
        # A bypass that a damper's monitor and an event both show is one bypass.
        subject = self._subject(period) if period.fault == MonitorFault.BYPASS else monitor
        span = utc(period.start), utc(period.end)
        notes = self._monitor_notes(period) if period.fault == MonitorFault.GAP else ()
        slack = _JUDGED_BY[period.fault]
        lasting = (
            min([span[0] - slack, *(note.start for note in notes)]),
            max([span[1] + slack, *(note.end for note in notes)]),
        )
        for lapse in self._lapses(DeviationKind(period.fault), subject, period, span):
            piece = replace(
                lapse.piece,
                monitor=monitor,
                equipment=(*lapse.piece.equipment, monitor),
                details=(period.detail,) if period.detail else (),
                notes=notes,
                reach=self._reach(lapse, lasting),
            )
            yield Lapse(piece, lapse.times)

    def _lapses(
        self, kind: DeviationKind, subject: Ref, at: Event | MonitorPeriod, span: Span
    ) -> Iterator[Lapse]:
        """Cut to the period, and to the days on which the device or zone was credited."""
        time = Timeline.of([span]).within(*self._bounds)
        if not time:
            return
        served = self._reliance.operations(device=at.device, zone=at.zone)
        for start, end in (self._reliance.credited(device=at.device, zone=at.zone) & time).spans:
            times = {
                operation: self._plant.running(operation.line) & during
                for operation, days in served.items()
                if (during := days.within(start, end))
            }
            lines = {op.line: self._running(op) for op in times if op not in self._idle}
            piece = Piece(
                kind=kind,
                subject=subject,
                start=start,
                end=end,
                running=Timeline.of(s for time in times.values() for s in time.spans).spans,
                running_time_missing=not all(lines.values()),
                silent_lines=tuple(
                    line for line, ran in lines.items() if not ran.within(start, self._bounds[1])
                ),
                equipment=(self._subject(at), *map(ref, times)),
            )
            yield Lapse(piece, times)

    def _subject(self, at: Event | MonitorPeriod) -> Ref:
        return ref(self._plant.zones[at.zone] if at.zone else self._plant.devices[at.device])

    def _running(self, operation: Operation) -> Timeline:
        return self._plant.running(operation.line).within(*self._bounds)

    def _span(self, event: Event) -> Span:
        start = utc(event.start)
        if event.end is None and self._as_of < start:
            return start, start
        return start, max(utc(event.end or self._as_of), start + INSTANT)

    def _note(self, event: Event) -> Note:
        start, end = self._span(event)
        return Note(
            source=event_ref(event),
            start=max(start, self._bounds[0]),
            end=min(end, self._bounds[1]),
            cause_category=event.cause_category,
            cause=event.cause,
            corrective_action=event.corrective_action,
        )

    def _monitor_notes(self, gap: MonitorPeriod) -> tuple[Note, ...]:
        notes = (self._note(event) for event in self._plant.events if event.monitor == gap.monitor)
        return tuple(n for n in notes if max(n.start, gap.start) < min(n.end, gap.end))

    def _outage_behind(self, event: Event) -> Event | None:
        """The offline period that this bypass stands for, if nobody logged it as a bypass."""
        events = self._plant.inputs.events
        if event.kind != EventKind.BYPASS or event in events:
            return None
        return next(
            each
            for each in events
            if (each.kind, each.record, each.device)
            == (EventKind.OFFLINE, event.record, event.device)
            and each.start <= event.start < (each.end or event.start + INSTANT)
        )

    def _reach(self, lapse: Lapse, lasting: Span) -> Span:
        """Its ends are the running time's, so it may go on through a break at the month's end."""
        piece, (first, last) = lapse.piece, self._bounds
        running = Timeline.of(s for op in lapse.times for s in self._running(op).spans)
        return (
            first
            if lasting[0] <= first and not running.within(first, piece.start)
            else piece.start,
            last if last <= lasting[1] and not running.within(piece.end, last) else piece.end,
        )
