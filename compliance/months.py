"""Where each of a plant's months stands. Every page and report that shows a verdict starts here."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from django.db.models import Q
from django.utils import timezone
from psycopg.types.range import Range

from compliance.models import Calculation, MonthSurvey
from materials.models import Usage
from plants.inputs import columns
from plants.models import ClosedMonth, Facility, Plant, StaleMark
from rules.periods import DAY, Calendar, add_months
from rules.results import ENGINE_VERSION, Result

#: While an event is open, a result goes out of date by the clock alone. It is stale at this age.
OPEN_EVENT_STALE_AFTER = timedelta(minutes=15)
_SURVEY = "month figures had_usage engine_version as_of"


@dataclass(frozen=True)
class MonthState:
    """A month that has a result, or will have one. A pooled initial period is one of these."""

    month: date
    first_day: date
    last_day: date
    has_ended: bool
    #: False after the last month with usage: such a month is not yet entered, and has no results.
    is_entered: bool
    #: The stored results do not reflect every change yet, or there are none so far.
    is_stale: bool
    #: The deviation log does not reflect every change yet. It covers months without usage too.
    log_is_stale: bool
    calculation: Calculation | None
    #: The changes that the stored results do not reflect.
    marks: tuple[StaleMark, ...]
    closed: ClosedMonth | None = None
    #: The digests of `compliance.closing.figures`, as last worked out.
    figures: dict[str, str] = field(default_factory=dict, compare=False)

    @property
    def differs_from_closed(self) -> bool:
        """Plain SQL or an upgrade has changed it. `results` are the present ones all the same."""
        return bool(self.closed and self.closed.figures != self.figures)

    @property
    def results(self) -> tuple[Result, ...]:
        """Without their working, which is in `calculation.outcome`. Check `is_stale` too."""
        return self.calculation.results if self.calculation else ()


class Months:
    """Which months a plant has, and which changes bear on each. Only `states` reads results."""

    def __init__(self, plant: Plant) -> None:
        self._plant, self._calendar, self._now = plant, plant.calendar(), timezone.now()
        calendar = self._calendar
        # Marks are read before results: the other way round, a recalculation that committed in
        # between would make the old figure look current.
        self.marks = list(StaleMark.objects.filter(plant=plant))
        self._last_used = Usage.objects.filter(plant=plant).counting().last_month(calendar)
        self._by_calendar = (
            bool(calendar.accounting_months) and Facility.objects.filter(plant=plant).exists()
        )
        this_month = calendar.month_of(calendar.day_of(self._now))
        #: From the first month through the current one, or through the last with usage if later.
        self.all = calendar.result_months(max(this_month, self._last_used or this_month))

    def is_entered(self, month: date) -> bool:
        first = self._calendar.months_of_result(month)[0]
        return self._last_used is not None and first <= self._last_used

    def marks_on(self, month: date) -> tuple[StaleMark, ...]:
        if not self.marks:
            return ()
        months = self._calendar.months_of_result(month)
        return _marks_on(self.marks, self._calendar, months, by_calendar=self._by_calendar)

    def states(
        self,
        months: Sequence[date],
        open_event_age: timedelta = OPEN_EVENT_STALE_AFTER,
        *,
        brief: bool = False,
    ) -> list[MonthState]:
        """Of some of `all`, in their order.

        `brief` ones are for recalculating: they have no `closed`, and have not read their results.
        """
        if not months:
            return []
        plant, calendar, oldest = self._plant, self._calendar, self._now - open_event_age
        among = Q(month__range=(months[0], months[-1]))
        current = plant.calculations.filter(among).current()
        stored = {each.month: each for each in (current.defer("verdicts") if brief else current)}
        surveys = {each.month: each for each in columns(plant.surveys.filter(among), _SURVEY)}
        closings = () if brief else ClosedMonth.objects.filter(among, plant=plant)
        closed = {each.month: each for each in closings}

        states = []
        for month in months:
            is_entered, marks = self.is_entered(month), self.marks_on(month)
            calculation = stored.get(month) if is_entered else None
            if calculation and not calculation.has_results:
                calculation = None
            is_current = calculation and not marks and _holds(calculation, oldest)
            is_stale = is_entered and not is_current
            survey = surveys.get(month)
            is_surveyed = (
                survey
                and survey.figures
                and survey.had_usage == is_entered
                and _holds(survey, oldest)
            )
            states.append(
                MonthState(
                    month=month,
                    first_day=calendar.first_judged_day(calendar.months_of_result(month)[0]),
                    last_day=calendar.last_day(month),
                    has_ended=calendar.has_ended(month, self._now),
                    is_entered=is_entered,
                    is_stale=is_stale,
                    log_is_stale=is_stale or bool(marks) or not is_surveyed,
                    calculation=calculation,
                    marks=marks,
                    closed=closed.get(month),
                    figures=survey.figures if survey else {},
                )
            )
        return states

    def state(self, month: date) -> MonthState | None:
        """Of the result that holds this month, if it is one of the plant's months."""
        filed_under = self._calendar.filed_under(month)
        return self.states([filed_under])[0] if filed_under in self.all else None


def month_states(plant: Plant) -> list[MonthState]:
    months = Months(plant)
    return months.states(months.all)


def month_state(plant: Plant, month: date) -> MonthState | None:
    return Months(plant).state(month)


def _holds(stored: Calculation | MonthSurvey, oldest: datetime) -> bool:
    return stored.engine_version == ENGINE_VERSION and (stored.as_of or oldest) >= oldest


def _marks_on(
    marks: list[StaleMark], calendar: Calendar, months: tuple[date, ...], *, by_calendar: bool
) -> tuple[StaleMark, ...]:
    # A row for a month marks the calendar month of that name, and a dated row marks its day.
    first = min(calendar.first_day(months[0]), months[0])
    after = max(calendar.last_day(months[-1]) + DAY, add_months(months[-1], 1))
    # Subpart MMa's calendar month may lie partly in a neighbor, any row of which then bears on it.
    if by_calendar and calendar.first_day(months[0]) > first:
        first = min(calendar.first_day(add_months(months[0], -1)), first - DAY)
    if by_calendar and calendar.last_day(months[-1]) + DAY < after:
        after = max(calendar.last_day(after), after) + DAY
    return tuple(mark for mark in marks if _overlaps(mark.days, first, after))


def _overlaps(days: Range[date], first: date, after: date) -> bool:
    return (days.lower or date.min) < after and first < (days.upper or date.max)
