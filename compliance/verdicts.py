"""A stored result in the words, digits and units that every page shows it in."""

from dataclasses import dataclass
from decimal import Decimal

from django.urls import reverse
from django.utils.text import slugify

from compliance.months import MonthState
from plants.models import Plant
from records import formatting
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
# Worst first.
_LOOKS = {
    Status.DEVIATION: ("bad", "x-octagon-fill"),
    Status.INCOMPLETE: ("warn", "question-circle-fill"),
    Status.COMPLIANT: ("good", "check-circle-fill"),
    Status.NO_PRODUCTION: ("plain", "dash-circle"),
}


def status_badge(status: Status, *, has_ended: bool = True) -> Badge:
    return Badge(status.label + ("" if has_ended else " so far"), *_LOOKS[status])


def month_badge(state: MonthState) -> Badge:
    """The worst of the month's results against its emission limits."""
    if not state.is_entered:
        return NOT_ENTERED if state.has_ended else OPEN
    if state.is_stale:
        return WAITING
    statuses = {result.status for result in state.results}
    worst = next((status for status in _LOOKS if status in statuses), Status.NO_PRODUCTION)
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
    def title(self) -> str:
        label = self.result.standard.label
        is_whole_plant = self.result.subject_ref.table == "plant"
        return label if is_whole_plant else f"{label}, {self.result.subject}"

    @property
    def anchor(self) -> str:
        return f"{slugify(self.result.standard)}-{self.result.subject_ref.record}"

    @property
    def url(self) -> str:
        page = reverse("compliance:working", args=[self.plant.pk, self.state.month])
        return f"{page}#{self.anchor}"

    @property
    def badge(self) -> Badge:
        if self.state.is_stale:
            return WAITING
        return status_badge(self.result.status, has_ended=self.state.has_ended)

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
        return (
            f"{limit.value}\N{NO-BREAK SPACE}{limit.unit}" if limit and self._is_converted else ""
        )

    @property
    def share_of_limit(self) -> str:
        percent = self.result.percent_of_limit
        if percent is None:
            return ""
        is_near = round(percent) == 100
        digits = formatting.digits_to_tell_apart(percent, Decimal(100)) if is_near else 2
        return f"{formatting.figure(percent, digits)}\N{NO-BREAK SPACE}%"

    @property
    def _limit(self) -> Decimal | None:
        return self.result.limit.value if self.result.limit else None

    @property
    def _is_converted(self) -> bool:
        limit = self.result.limit
        return bool(limit and limit.unit == "kg/L" and not self.plant.is_metric)

    def _shown(self, value: Decimal | None, *, metric: bool) -> str:
        if value is None or self.result.limit is None:
            return ""
        unit, limit = self.result.limit.unit, self.result.limit.value
        pair = (limit if self.number is None else self.number, limit)
        near = (formatting.in_units(each, unit, metric=metric)[0] for each in pair)
        digits = formatting.digits_to_tell_apart(*near)
        return formatting.quantity(value, unit, metric=metric, digits=digits)


def verdicts_of(plant: Plant, state: MonthState) -> list[Verdict]:
    return [Verdict(plant, state, result) for result in state.results]


@dataclass(frozen=True)
class Series:
    """One standard through a run of months; None where a month has no result for it."""

    latest: Verdict
    months: list[tuple[MonthState, Verdict | None]]


def series_of(plant: Plant, states: list[MonthState]) -> list[Series]:
    by_month = [{v.key: v for v in verdicts_of(plant, state)} for state in states]
    latest = {key: verdict for verdicts in by_month for key, verdict in verdicts.items()}
    return [
        Series(verdict, [(s, found.get(key)) for s, found in zip(states, by_month, strict=True)])
        for key, verdict in latest.items()
    ]
