"""What must be done next, most urgent first. Every line links to where it is mended."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from enum import IntEnum

from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils.formats import date_format

from compliance import attesting
from compliance.blanks import typed_blanks
from compliance.closing.guard import reopening_url
from compliance.closing.services import obstacle
from compliance.deviations import reading
from compliance.deviations.entries import Entry
from compliance.inventory import permits
from compliance.mending import mending_url
from compliance.months import MonthState
from compliance.practices.reading import plans_in_force
from compliance.setup.checklist import has_verdict, unfinished_steps
from monitoring.checks import standings
from plants.models import ClosedMonth, Plant
from plants.shifts.unfinished import unfinished_running
from rules.findings import Finding, FindingKind

# Warnings that cost credit, or that may hide a deviation. The rest are on the month's own page.
_WORTH_ACTING_ON = {
    FindingKind.NO_CAPTURE_CREDIT,
    FindingKind.NO_DESTRUCTION_CREDIT,
    FindingKind.PANEL_PROPERTY,
    FindingKind.EVENT_AFTER_RUNNING,
    FindingKind.REVIEW_MATERIAL,
    FindingKind.REVIEW_TEST,
}


class Urgency(IntEnum):
    NOW = 1
    SOON = 2
    ROUTINE = 3

    @property
    def icon(self) -> str:
        return {1: "x-octagon-fill", 2: "exclamation-triangle-fill", 3: "circle"}[self]


@dataclass(frozen=True)
class Task:
    urgency: Urgency
    action: str
    detail: str
    url: str
    #: The month whose verdict took a missing entry to be nothing.
    doubts: date | None = None


#: An app above this one adds its tasks here, from its `AppConfig.ready`.
#: Each is given the plant, its months, and whether the user may manage it.
CONTRIBUTORS: list[Callable[[Plant, list[MonthState], bool], Iterable[Task]]] = []


def to_do(plant: Plant, states: list[MonthState], *, may_manage: bool) -> list[Task]:
    attested = attesting.standings(plant, states)
    tasks = [
        *_changed_since_closing(plant, states),
        *_deviations(plant),
        *_set_up(plant, states),
        *_months_to_enter(plant, states),
        *_running_time(plant, states),
        *_blanks(plant, states),
        *_findings(plant, states, may_manage=may_manage),
        *_permit_limits(plant, states),
        *_attestations(plant, attested),
        *(_months_to_close(plant, attested) if may_manage else ()),
        *_checks(plant),
        *_plans(plant),
        *(task for contribute in CONTRIBUTORS for task in contribute(plant, states, may_manage)),
    ]
    return sorted(dict.fromkeys(tasks), key=lambda task: task.urgency)


def _deviations(plant: Plant) -> Iterator[Task]:
    if unexplained := reading.unexplained(plant):
        action = f"Explain {len(unexplained)} deviation{pluralize(len(unexplained))}"
        detail = f"{'The oldest: ' if unexplained[1:] else ''}{_named(unexplained[0])}"
        url = reverse("compliance:unexplained", args=[plant.pk])
        yield Task(Urgency.NOW, action, detail, url)
    for entry in reading.with_estimate_to_review(plant):
        detail = f"{_named(entry)} Its times have changed."
        yield Task(Urgency.SOON, "Review a manager's estimate", detail, entry.url)


def _named(entry: Entry) -> str:
    return f"{entry.title}, {date_format(entry.first_day, 'M j, Y')}."


def _set_up(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    if not any(map(has_verdict, states)) and (steps := unfinished_steps(plant, states)):
        detail = f"Still to do: {', '.join(step.title.lower() for step in steps)}."
        url = reverse("compliance:setup", args=[plant.pk])
        yield Task(Urgency.SOON, "Finish setting up the plant", detail, url)


def _months_to_enter(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    empty = [state for state in states if not state.is_entered]
    if not empty:
        return
    first, ended = empty[0], sum(state.has_ended for state in empty)
    detail = {
        0: "The month is still open.",
        1: "The month has ended, and has no result yet.",
    }.get(ended, f"{ended} months have ended without a result.")
    url = reverse("materials:grid", args=[plant.pk, first.month])
    urgency = Urgency.SOON if ended else Urgency.ROUTINE
    yield Task(urgency, f"Enter the usage for {first.month:%B %Y}", detail, url)


def _running_time(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    """Of the last month that has ended. A report lists those of earlier months."""
    for state in [state for state in states if state.is_entered and state.has_ended][-1:]:
        for each in unfinished_running(plant, state.month):
            yield Task(Urgency.SOON, "Complete the running time", str(each), each.url, state.month)


def _blanks(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    """Of the month that the dashboard shows."""
    for state in [state for state in states if state.is_entered][-1:]:
        if text := typed_blanks(plant, state):
            url = reverse("materials:grid", args=[plant.pk, state.month])
            urgency = Urgency.SOON if state.has_ended else Urgency.ROUTINE
            yield Task(urgency, "Enter the blank materials, or 0", text, url, state.month)


def _findings(plant: Plant, states: list[MonthState], *, may_manage: bool) -> Iterator[Task]:
    def task(urgency: Urgency, finding: Finding, state: MonthState) -> Task:
        url = mending_url(finding, plant, may_manage=may_manage)
        page = reverse("compliance:working", args=[plant.pk, state.month])
        return Task(urgency, finding.kind.label, finding.text, url or page)

    current = [state for state in reversed(states) if state.is_entered and not state.is_stale]
    for state in current:
        for result in state.results:
            urgency = Urgency.SOON if state.has_ended else Urgency.ROUTINE
            for problem in result.problems:
                yield task(Urgency.NOW if result.provisional_over else urgency, problem, state)
            for warning in result.warnings if state is current[0] else ():
                if warning.kind in _WORTH_ACTING_ON:
                    yield task(Urgency.ROUTINE, warning, state)


def _permit_limits(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    """One line for them all: their page lists what each lacks."""
    current = (each for each in permits.latest(plant, states) if not each.is_stale)
    lacking = [
        (each, problem)
        for each in current
        for problem in each.result.problems
        if each.has_ended and problem.kind not in {FindingKind.NOT_KEPT, FindingKind.MISSING_USAGE}
    ]
    for each, problem in lacking[:1]:
        yield Task(Urgency.SOON, "Complete the permit limits' records", problem.text, each.url)


def _attestations(plant: Plant, months: list[attesting.Standing]) -> Iterator[Task]:
    if waiting := [each.state for each in months if not each.obstacle]:
        month, more = waiting[0].month, len(waiting) - 1
        others = f", and for {more} later month{pluralize(more)}" if more else ""
        detail = f"A manager must review those kept elsewhere for {month:%B %Y}{others}."
        url = reverse("compliance:attestation", args=[plant.pk, month])
        yield Task(Urgency.SOON, "Attest to the monitoring records", detail, url)


def _months_to_close(plant: Plant, months: list[attesting.Standing]) -> Iterator[Task]:
    if ready := [each.state for each in months if not obstacle(each)]:
        month, more = ready[0].month, len(ready) - 1
        others = f" So {pluralize(more, 'has,have')} {more} later month{pluralize(more)}."
        detail = f"It has ended and has a verdict.{others if more else ''}"
        url = reverse("compliance:close", args=[plant.pk, month])
        yield Task(Urgency.ROUTINE, f"Review and close {month:%B %Y}", detail, url)


def _changed_since_closing(plant: Plant, states: list[MonthState]) -> Iterator[Task]:
    action = "Review a closed month that has changed"
    for state in states:
        if state.differs_from_closed:
            detail = f"{state.month:%B %Y} is no longer as it was closed."
            url = reverse("compliance:working", args=[plant.pk, state.month])
            yield Task(Urgency.NOW, action, detail, url)
    kept = [state.month for state in states]
    for closed in ClosedMonth.objects.filter(plant=plant).exclude(month__in=kept):
        detail = f"{closed} was closed, and is no longer one of the plant's months."
        yield Task(Urgency.NOW, action, detail, reopening_url(plant, [closed.month]))


def _checks(plant: Plant) -> Iterator[Task]:
    if overdue := [check for check in standings(plant) if check.is_overdue]:
        subjects = ", ".join(dict.fromkeys(check.subject.code for check in overdue))
        detail = f"{len(overdue)} due or overdue, on {subjects}."
        url = reverse("monitoring:checks", args=[plant.pk])
        yield Task(Urgency.SOON, "Record the monitors' checks", detail, url)


def _plans(plant: Plant) -> Iterator[Task]:
    today = plant.today()
    if lacking := [plan.kind for plan in plans_in_force(plant, today, today) if plan.gaps]:
        names = " or for ".join(kind.label.lower() for kind in lacking)
        detail = f"No complete plan is in force for {names}."
        url = reverse("compliance:practices", args=[plant.pk])
        yield Task(Urgency.SOON, "Enter the work practice plans", detail, url)
