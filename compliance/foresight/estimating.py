"""Loads a month that has not ended, with the rest of it estimated."""

from dataclasses import dataclass
from datetime import date, datetime

from compliance.loading import load_records, with_monitoring
from compliance.months import MonthState
from plants.models import Line, Plant, RunningCheck, Weekday
from plants.shifts.month import usual_week
from rules.foresight.projection import Basis, repeated, with_usage_estimated
from rules.inputs import PlantInputs, Running
from rules.month import judge
from rules.periods import DAY, add_months
from rules.results import Result
from rules.terms import Status
from rules.timeline import Span, Timeline

RECENT_MONTHS = 3


@dataclass(frozen=True)
class AssumedRunning:
    line: str
    since: datetime
    by_usual_week: bool
    rows: list[Running]


@dataclass(frozen=True)
class Estimate:
    inputs: PlantInputs
    running: list[AssumedRunning]
    usage: list[Basis]
    month: date
    #: An accounting month that has ended, while the calendar month of its name goes on.
    overhang: date | None

    def results(self, inputs: PlantInputs, now: datetime) -> list[Result]:
        """Of its own inputs, or of those with a change made."""
        earlier = judge(inputs, self.overhang, now).results if self.overhang else ()
        going_on = (result for result in earlier if result.last_day >= inputs.calendar.day_of(now))
        return [*judge(inputs, self.month, now).results, *going_on]


def estimate(plant: Plant, state: MonthState, states: list[MonthState], now: datetime) -> Estimate:
    calendar, recent = plant.calendar(), _recent(state, states)
    months = calendar.months_of_result(state.month)
    inputs = load_records(plant, min([add_months(months[0], -1), *recent]), state.month)
    # Subpart MMa's calendar month may end in the accounting month after that of its name.
    before, after = add_months(months[0], -1), add_months(state.month, 1)
    has_tail = bool(inputs.facilities) and state.last_day + DAY < after
    is_in_tail = bool(inputs.facilities) and calendar.day_of(now) < months[0]
    overhang = before if is_in_tail and any(each.month == before for each in states) else None
    period = calendar.bounds(state.first_day, calendar.last_day(after if has_tail else state.month))
    running = [_rest_of(line, inputs, period) for line in Line.objects.filter(plant=plant)]
    assumed = [row for each in running for row in each.rows]
    inputs = with_monitoring(plant, inputs, overhang or state.month, state.month, assumed)
    usage = []
    for month in months:
        if not calendar.has_ended(month, now):
            earlier = [each for each in months if each < month]
            inputs, bases = with_usage_estimated(inputs, month, [*earlier, *recent], now)
            usage += bases
    if has_tail:
        inputs, _ = with_usage_estimated(inputs, after, [*recent, state.month], now)
    return Estimate(inputs, [each for each in running if each.rows], usage, state.month, overhang)


def _recent(state: MonthState, states: list[MonthState]) -> list[date]:
    """The latest first, but those with a result before the incomplete ones."""
    ended = [s for s in states if s.is_entered and s.has_ended and s.month < state.month]
    recent = ended[: -RECENT_MONTHS - 1 : -1]
    recent.sort(key=lambda s: any(result.status == Status.INCOMPLETE for result in s.results))
    return [each.month for each in recent]


def _rest_of(line: Line, inputs: PlantInputs, period: Span) -> AssumedRunning:
    """From where the line's running time on record stops."""
    calendar, (start, end) = inputs.calendar, period
    known = Timeline.of((row.start, row.end) for row in inputs.running if row.line == line.code)
    checks = RunningCheck.objects.filter(line=line).values_list("month", "through")
    checked = (min(through, calendar.last_day(month)) for month, through in checks)
    stops = [stop for _, stop in known.within(start, end).spans]
    since = max([start, *stops, *(calendar.midnight(day + DAY) for day in checked)])
    week = usual_week(line)
    if not any(week.values()):
        return AssumedRunning(line.code, since, False, repeated(line.code, known, since, end))
    eve = calendar.day_of(since) - DAY
    days = (eve + DAY * count for count in range((calendar.day_of(end) - eve).days))
    shifts = Timeline.of(
        hours.on(day, line.plant.tzinfo)
        for day in days
        for hours in week[list(Weekday)[day.weekday()]]
    )
    rows = [Running(line=line.code, start=a, end=b) for a, b in shifts.within(since, end).spans]
    return AssumedRunning(line.code, since, True, rows)
