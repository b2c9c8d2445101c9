"""A month's stored results, one version after another: what moved, and which changes moved it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.db.models import Count, Prefetch, QuerySet

from compliance.models import Calculation
from compliance.months import MonthState
from compliance.verdicts import Badge, Verdict, verdicts_of
from plants.models import Plant
from records import formatting
from records.history import Entry, describe
from records.models import Change
from rules.periods import Calendar
from rules.results import MonthOutcome

CAUSES_SHOWN = 10

_QUANTITIES = (
    ("Before controls", "before_controls_kg", "kg"),
    ("Emitted", "emitted_kg", "kg"),
    ("Over the limit", "excess_kg", "kg"),
    ("Solids deposited", "solids_deposited_l", "L"),
    ("Material used", "mass_used_kg", "kg"),
)
_OPERATION_TIMES = (
    ("Running time", "running_minutes"),
    ("Uncontrolled time", "uncontrolled_minutes"),
    ("Approved time", "approved_minutes"),
)
_MONITOR_TIMES = (
    ("Outside its limit", "limit_minutes"),
    ("In a gap", "gap_minutes"),
    ("Downtime", "downtime_minutes"),
    ("Readings awaited", "awaited_minutes"),
)

#: A status, a text, or a metric number with its unit.
_Value = Badge | str | tuple[Decimal, str]


class PastVerdict(Verdict):
    @property
    def url(self) -> str:
        """It stays on the page of its own version."""
        return f"#{self.anchor}"


@dataclass(frozen=True)
class Movement:
    """A side is blank if there was no such figure."""

    subject: str
    label: str
    before: Badge | str
    after: Badge | str


@dataclass(frozen=True)
class Version:
    number: int
    calculation: Calculation
    movements: list[Movement]
    causes: list[Entry]
    cause_count: int
    #: What else, besides changed records, can have moved it.
    note: str

    @property
    def has_more_causes(self) -> bool:
        return self.cause_count > CAUSES_SHOWN


def stored_versions(plant: Plant, month: date) -> QuerySet[Calculation]:
    """Newest first."""
    return plant.calculations.filter(month=month).defer("packed_working").order_by("-id")


def past_state(calendar: Calendar, calculation: Calculation, moment: datetime) -> MonthState:
    """The month as it stood at that moment, when this was its latest version."""
    month, outcome = calculation.month, _summary(calculation)
    return MonthState(
        month=month,
        first_day=outcome.first_day if outcome else calendar.first_day(month),
        last_day=outcome.last_day if outcome else calendar.last_day(month),
        has_ended=calendar.has_ended(month, moment),
        is_entered=outcome is not None,
        is_stale=False,
        log_is_stale=False,
        calculation=calculation if outcome else None,
        marks=(),
    )


def versions(plant: Plant, month: date, first: int, last: int) -> list[Version]:
    """Those from number `first` to `last`, newest first. A month's oldest is number 1."""
    latest_causes = Prefetch("causes", Change.objects.all()[:CAUSES_SHOWN], to_attr="shown")
    oldest_first = stored_versions(plant, month).order_by("id")
    own = list(oldest_first.prefetch_related(latest_causes)[first - 1 : last])
    counted = Calculation.causes.through.objects.filter(calculation__in=own)
    counts = dict(counted.values_list("calculation").annotate(Count("pk")))
    causes = {each.pk: vars(each)["shown"] for each in own}
    told = describe((change for shown in causes.values() for change in shown), plant)
    entries = {entry.change.pk: entry for entry in told}

    calendar = plant.calendar()
    found, earlier = [], oldest_first[first - 2] if first > 1 else None
    for number, calculation in enumerate(own, first):
        found.append(
            Version(
                number=number,
                calculation=calculation,
                movements=_movements(plant, calendar, earlier, calculation),
                causes=[entries[change.pk] for change in causes[calculation.pk]],
                cause_count=counts.get(calculation.pk, 0),
                note=_note(_summary(earlier), _summary(calculation)),
            )
        )
        earlier = calculation
    return found[::-1]


def _summary(calculation: Calculation | None) -> MonthOutcome | None:
    return calculation.summary if calculation and calculation.has_results else None


def _note(old: MonthOutcome | None, new: MonthOutcome | None) -> str:
    if not new:
        return "The month had no usage any more, and so no result."
    if old and old.engine_version != new.engine_version:
        return "An upgrade had changed how results are worked out."
    if new.as_of:
        return "Something was still going on, such as an open event, so the clock alone moved it."
    return ""


def _movements(
    plant: Plant, calendar: Calendar, earlier: Calculation | None, later: Calculation
) -> list[Movement]:
    old = dict(_figures(plant, calendar, earlier)) if earlier else {}
    new = dict(_figures(plant, calendar, later))
    return [
        Movement(*key, *_shown(plant, old.get(key, ""), new.get(key, "")))
        for key in new | old
        # A first version has nothing to differ from, so its headlines will do.
        if old.get(key, "") != new.get(key, "") and (old or key[1] in {"Status", "Result"})
    ]


def _figures(
    plant: Plant, calendar: Calendar, calculation: Calculation
) -> Iterator[tuple[tuple[str, str], _Value]]:
    if not (outcome := _summary(calculation)):
        return
    for verdict in verdicts_of(plant, past_state(calendar, calculation, calculation.at)):
        for label, value in _figures_of(verdict):
            yield (verdict.title, label), value
    for time in outcome.operations:
        # A pooled initial period has each operation and monitor twice.
        subject = f"Operation {time.operation}, {time.month:%B}"
        for label, name in _OPERATION_TIMES:
            yield (subject, label), (getattr(time, name), "min")
    for watched in outcome.monitors:
        subject = f"Monitor {watched.monitor}, {watched.month:%B}"
        for label, name in _MONITOR_TIMES:
            yield (subject, label), (getattr(watched, name), "min")


def _figures_of(verdict: Verdict) -> Iterator[tuple[str, _Value]]:
    result = verdict.result
    yield "Status", verdict.badge
    if limit := result.limit:
        for label, value in (("Result", result.value), ("Provisional", result.provisional)):
            if value is not None:
                yield label, (value, limit.unit)
        yield "Limit", (limit.value, limit.unit)
    for label, name, unit in _QUANTITIES:
        if (value := getattr(result, name)) is not None:
            yield label, (value, unit)
    yield "Why there is no verdict", " ".join(finding.text for finding in result.problems)
    yield "Why it is not met", " ".join(finding.text for finding in result.failures)


def _shown(plant: Plant, before: _Value, after: _Value) -> tuple[Badge | str, Badge | str]:
    """With enough digits to tell the two apart."""
    metric, digits = plant.is_metric, formatting.DIGITS
    if isinstance(before, tuple) and isinstance(after, tuple):
        pair = (formatting.in_units(*each, metric=metric)[0] for each in (before, after))
        digits = formatting.digits_to_tell_apart(*pair)

    def show(value: _Value) -> Badge | str:
        if not isinstance(value, tuple):
            return value
        if value[1] == "min":
            return formatting.duration(value[0])
        return formatting.quantity(*value, metric=metric, digits=digits)

    return show(before), show(after)
