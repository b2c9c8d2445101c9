"""A stored result in the words, digits and units that every page shows it in."""

from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils import timezone
from django.utils.text import slugify

from compliance.months import MonthState
from plants.models import Plant
from records import formatting
from records.declaration import address
from rules.results import Result
from rules.terms import Standard, Status


@dataclass(frozen=True)
class Badge:
    """A status: a word and an icon as well as a color."""

    word: str
    tone: str
    icon: str


WAITING = Badge("Waiting for recalculation", "plain", "arrow-repeat")
NOT_ENTERED = Badge("Not yet entered", "warn", "circle")
OPEN = Badge("Nothing entered so far", "plain", "circle")
CHANGED = Badge("Changed since closing", "warn", "exclamation-triangle-fill")
# Worst first.
_LOOKS = {
    Status.DEVIATION: ("bad", "x-octagon-fill"),
    Status.INCOMPLETE: ("warn", "question-circle-fill"),
    Status.COMPLIANT: ("good", "check-circle-fill"),
    Status.NO_PRODUCTION: ("plain", "dash-circle"),
}


def status_badge(status: Status, *, has_ended: bool = True) -> Badge:
    return Badge(status.label + ("" if has_ended else " so far"), *_LOOKS[status])


def share_in_words(percent: Decimal | None) -> str:
    """A share of a limit, which never prints as 100 % unless it is."""
    if percent is None:
        return ""
    is_near = round(percent) == 100
    digits = formatting.digits_to_tell_apart(percent, Decimal(100)) if is_near else 2
    return f"{formatting.figure(percent, digits)}\N{NO-BREAK SPACE}%"


def month_badge(state: MonthState) -> Badge:
    """The worst of the month's results against its emission limits."""
    if not state.is_entered:
        return NOT_ENTERED if state.has_ended else OPEN
    if state.is_stale:
        return WAITING
    statuses = {result.status for result in state.results}
    worst = next((status for status in _LOOKS if status in statuses), Status.NO_PRODUCTION)
    if state.differs_from_closed and worst != Status.DEVIATION:
        return CHANGED
    return status_badge(worst, has_ended=state.has_ended)


@dataclass(frozen=True)
class Verdict:
    plant: Plant
    state: MonthState
    result: Result

    @property
    def key(self) -> tuple[Standard, str]:
        """What the same standard's results share from month to month."""
        return self.result.standard, self.result.subject

    @property
    def is_mma(self) -> bool:
        return self.result.standard == Standard.VOC_RATE

    @property
    def has_own_days(self) -> bool:
        """Subpart MMa keeps to the calendar where the plant's month is pooled or its own."""
        result, state = self.result, self.state
        return (result.first_day, result.last_day) != (state.first_day, state.last_day)

    @property
    def has_ended(self) -> bool:
        if self.has_own_days:
            return self.result.last_day < timezone.localdate(timezone=self.plant.tzinfo)
        return self.state.has_ended

    @property
    def title(self) -> str:
        """Among the month's other results."""
        month = f", calendar {self.result.month:%B}" if self.has_own_days else ""
        return self.series_title + month

    @property
    def series_title(self) -> str:
        label = self.result.standard.label
        is_whole_plant = self.result.subject_ref.table == "plant"
        return label if is_whole_plant else f"{label}, {self.result.subject}"

    @property
    def anchor(self) -> str:
        result = self.result
        month = "" if result.month == self.state.month else f"-{result.month:%Y-%m}"
        return f"{slugify(result.standard)}-{result.subject_ref.record}{month}"

    @property
    def url(self) -> str:
        page = address("compliance:working", self.plant.pk, self.state.month)
        return f"{page}#{self.anchor}"

    @property
    def badge(self) -> Badge:
        if self.state.is_stale:
            return WAITING
        return status_badge(self.result.status, has_ended=self.has_ended)

    @property
    def number(self) -> Decimal | None:
        """The value, or what an incomplete result comes to so far."""
        return self.result.provisional if self.result.value is None else self.result.value

    @property
    def qualifier(self) -> str:
        """Why the figure is not the month's result, if it is not."""
        if self.number is None:
            return ""
        if self.state.is_stale:
            return "out of date"
        return "provisional" if self.result.value is None else ""

    @property
    def figure(self) -> str:
        return self._shown(self.number, metric=self.plant.is_metric)

    @property
    def limit(self) -> str:
        return self._shown(self._limit, metric=self.plant.is_metric)

    @property
    def metric_figure(self) -> str:
        """The metric figure governs, so it stands beside one that was converted."""
        return self._shown(self.number, metric=True) if self._is_converted else ""

    @property
    def metric_limit(self) -> str:
        limit = self.result.limit
        if not (limit and self._is_converted):
            return ""
        if len(limit.value.as_tuple().digits) > formatting.DIGITS:  # Worked out, not printed.
            return self._shown(limit.value, metric=True)
        return f"{limit.value}\N{NO-BREAK SPACE}{limit.unit}"

    @property
    def has_no_limit(self) -> bool:
        """An electrocoat tank with little turnover, 60.392a(a)(1)(iii)."""
        return bool(self.result.limit_steps) and self.result.limit is None

    @property
    def share_of_limit(self) -> str:
        return share_in_words(self.result.percent_of_limit)

    @property
    def _limit(self) -> Decimal | None:
        return self.result.limit.value if self.result.limit else None

    @property
    def _is_converted(self) -> bool:
        return self.result.unit == "kg/L" and not self.plant.is_metric

    def _shown(self, value: Decimal | None, *, metric: bool) -> str:
        if value is None:
            return ""
        unit, limit = self.result.unit, self._limit or value
        number = limit if self.number is None else self.number
        digits = formatting.digits_in_units(number, limit, unit, metric=metric)
        return formatting.quantity(value, unit, metric=metric, digits=digits)


def verdicts_of(plant: Plant, state: MonthState) -> list[Verdict]:
    return [Verdict(plant, state, result) for result in state.results]


@dataclass(frozen=True)
class Series:
    """One standard through a run of months; None where a month has no result for it."""

    latest: Verdict
    months: list[tuple[MonthState, Verdict | None]]

    def filed_under(self, state: MonthState) -> list[Verdict]:
        """A pooled initial period has two of subpart MMa's."""
        return [verdict for _, verdict in self.months if verdict and verdict.state == state]


def series_of(plant: Plant, states: list[MonthState]) -> list[Series]:
    by_month = [(state, verdicts_of(plant, state)) for state in states]
    latest = {verdict.key: verdict for _, verdicts in by_month for verdict in verdicts}
    series = {key: Series(verdict, []) for key, verdict in latest.items()}
    for state, verdicts in by_month:
        for key, each in series.items():
            found = [(replace(state, month=v.result.month), v) for v in verdicts if v.key == key]
            each.months.extend(found or [(state, None)])
    return list(series.values())
