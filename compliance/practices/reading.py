"""Which plans were in force when, and the inspections of that time."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q, QuerySet

from compliance.models.practices import Inspection, Outcome, PlanItem, PracticePlan
from plants.models import Plant
from rules.practices import plans
from rules.practices.elements import PlanKind
from rules.practices.plans import Approach, Days


@dataclass(frozen=True)
class Version:
    """A version, with its days inside the period asked for."""

    plan: PracticePlan
    first_day: date
    last_day: date
    is_complete: bool


@dataclass(frozen=True)
class PlanInForce:
    kind: PlanKind
    #: Oldest first, incomplete ones too.
    versions: tuple[Version, ...]
    #: The runs of days, from the compliance date on, without a complete version in force.
    gaps: tuple[Days, ...]

    @property
    def throughout(self) -> bool:
        """Only then may a report say that the plant had this plan."""
        return bool(self.versions) and not self.gaps


def versions(plant: Plant) -> QuerySet[PracticePlan]:
    """Of both plans, newest first."""
    return PracticePlan.objects.filter(plant=plant).prefetch_related("items")


def plans_in_force(plant: Plant, first_day: date, last_day: date) -> list[PlanInForce]:
    """The plan of 63.3094(b), then that of (c). Neither is needed before the compliance date."""
    stored, needed = list(versions(plant)), (max(first_day, plant.compliance_date), last_day)
    found = []
    for kind in PlanKind:
        own = {plan.effective: plan for plan in stored if plan.kind == kind}
        in_force = tuple(
            Version(own[effective], *days, own[effective].is_complete)
            for effective, days in plans.days_in_force(own, (first_day, last_day)).items()
        )
        parts = plans.days_in_force(own, needed)
        covered = (days for effective, days in parts.items() if own[effective].is_complete)
        found.append(PlanInForce(kind, in_force, tuple(plans.gaps(covered, needed))))
    return found


def items_to_inspect(plant: Plant, day: date) -> list[PlanItem]:
    """Those of the plans in force that day, less the ones that do not apply."""
    return [
        item
        for in_force in plans_in_force(plant, day, day)
        for version in in_force.versions
        for item in version.plan.checklist
        if item.approach != Approach.NOT_APPLICABLE
    ]


def inspections(plant: Plant) -> QuerySet[Inspection]:
    """Newest first, each with the number of its items `passed`, `failed` and `not_checked`."""
    counts = {each: Count("items", filter=Q(items__outcome=each)) for each in Outcome.values}
    rows = Inspection.objects.filter(plant=plant).select_related("plant")
    return rows.annotate(**counts).order_by("-time", "-id")


def inspections_in(plant: Plant, first_day: date, last_day: date) -> QuerySet[Inspection]:
    start, end = plant.calendar().bounds(first_day, last_day)
    return inspections(plant).filter(time__gte=start, time__lt=end)
