"""Everything that one compliance period adds to the deviation log."""

from dataclasses import dataclass, replace
from datetime import date, datetime

from rules.arithmetic import precise
from rules.deviations.controls import Lapses
from rules.deviations.losses import not_known, with_losses
from rules.deviations.monthly import failed, monthly_piece
from rules.deviations.pieces import Piece
from rules.deviations.reliance import Reliance
from rules.findings import Ref
from rules.inputs import Operation
from rules.ledger import Ledger
from rules.monitoring.periods import by_monitor
from rules.month import Period
from rules.plant import Plant
from rules.refs import ref
from rules.results import MonthOutcome
from rules.timeline import Span, Timeline, utc


@dataclass(frozen=True, kw_only=True)
class OperatingTime:
    """When a credited device or zone served a running line, or a monitor was judged."""

    subject: Ref
    spans: tuple[Span, ...]
    downtime: tuple[Span, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Survey:
    pieces: tuple[Piece, ...]
    operating: tuple[OperatingTime, ...]
    as_of: datetime | None
    """Set only while an open event makes the survey depend on the clock."""


@precise
def survey(period: Period, outcome: MonthOutcome | None) -> Survey:
    """`outcome` has the period's results with their working, or is None before it has usage."""
    plant, months, calendar = period.plant, period.months, period.plant.calendar
    first_day, last_day = period.first_day, period.last_day
    ledgers = period.ledgers if outcome else []
    as_of = utc(period.as_of).replace(microsecond=0)
    lapses = list(Lapses(plant, first_day, last_day, as_of, _idle(plant, ledgers)))
    if outcome:
        pieces = with_losses(lapses, ledgers, outcome.results)
        pieces += [monthly_piece(result, calendar, ledgers) for result in failed(outcome.results)]
    else:
        method = (not_known(months[-1], "the month's usage is not entered"),)
        pieces = [replace(lapse.piece, method=method) for lapse in lapses]

    _, end = calendar.bounds(first_day, last_day)
    is_open = any(event.end is None and event.start < end for event in plant.inputs.events)
    return Survey(
        pieces=tuple(pieces),
        operating=_operating(plant, first_day, last_day),
        as_of=as_of if is_open and as_of < end else None,
    )


def _idle(plant: Plant, ledgers: list[Ledger]) -> set[Operation]:
    """The operations whose usage is entered, and is nothing."""
    uses = [use for ledger in ledgers for use in ledger.uses]
    return {use.operation for use in uses} - {
        use.operation for use in uses if use.used or not plant.usage(use.operation, use.month)
    }


def _operating(plant: Plant, first_day: date, last_day: date) -> tuple[OperatingTime, ...]:
    reliance = Reliance(plant, first_day, last_day)
    bounds = plant.calendar.bounds(first_day, last_day)
    times = {ref(each): reliance.running(device=each.code) for each in plant.devices.values()}
    times |= {ref(each): reliance.running(zone=each.code) for each in plant.zones.values()}
    for monitor, judged in by_monitor(plant.inputs.monitoring.judged, bounds).items():
        times[monitor] = Timeline.of(judged).within(*bounds)
    downtime = by_monitor(plant.inputs.monitoring.downtime, bounds)
    return tuple(
        OperatingTime(
            subject=subject,
            spans=time.spans,
            downtime=(Timeline.of(downtime[subject]) & time).spans,
        )
        for subject, time in times.items()
        if time
    )
