"""What a report can say about the work practice plans and their inspections, 63.3120(a)(9)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from django.urls import reverse

from compliance.deviations.reading import Entry
from compliance.models.practices import InspectedItem, Outcome
from compliance.practices.reading import inspections_in, plans_in_force
from plants.models import Plant
from reports.content import Gap, GapKind
from rules.deviations.terms import DeviationKind
from rules.practices.elements import PlanKind
from rules.practices.plans import Days


@dataclass(frozen=True)
class PlanVersion:
    effective: date
    is_complete: bool


@dataclass(frozen=True, kw_only=True)
class Plan:
    kind: PlanKind
    versions: tuple[PlanVersion, ...]
    #: The runs of days without a complete version in force.
    gaps: tuple[Days, ...]
    throughout: bool


@dataclass(frozen=True, kw_only=True)
class Practices:
    plans: tuple[Plan, ...]
    #: The day of each, oldest first.
    inspections: tuple[date, ...]
    items_checked: int
    items_failed: int


def practices_of(plant: Plant, first_day: date, last_day: date) -> Practices:
    inspections, calendar = list(inspections_in(plant, first_day, last_day)), plant.calendar()
    items = InspectedItem.objects.filter(inspection__in=inspections)
    return Practices(
        plans=tuple(
            Plan(
                kind=plan.kind,
                versions=tuple(PlanVersion(v.plan.effective, v.is_complete) for v in plan.versions),
                gaps=plan.gaps,
                throughout=plan.throughout,
            )
            for plan in plans_in_force(plant, first_day, last_day)
        ),
        inspections=tuple(calendar.day_of(each.time) for each in reversed(inspections)),
        items_checked=items.exclude(outcome=Outcome.NOT_CHECKED).count(),
        items_failed=items.filter(outcome=Outcome.FAILED).count(),
    )


def plan_gaps(plant: Plant, practices: Practices, entries: Sequence[Entry]) -> Iterator[Gap]:
    """To have had no plan is a deviation (63.3163(e)), but the plant may only not have entered it.

    So it is a gap, until the plan is entered or a work practice deviation spans those days.
    """
    logged = [entry for entry in entries if entry.kind == DeviationKind.WORK_PRACTICE]
    for plan in practices.plans:
        unexplained = [
            f"{first:%B %-d, %Y} to {last:%B %-d, %Y}"
            for first, last in plan.gaps
            if not any(entry.first_day <= first and last <= entry.last_day for entry in logged)
        ]
        if unexplained:
            text = (
                f"No complete work practice plan for {plan.kind.label.lower()} is on record "
                f"from {' or from '.join(unexplained)}."
            )
            url = reverse("compliance:practices", args=[plant.pk])
            yield Gap(GapKind.NO_PLAN, text, "Enter the plan, or log the deviation", url)
