"""The page that writes a version of a plan, with all its items."""

from copy import copy

from django import forms
from django.http import QueryDict

from compliance.models.practices import PlanItem, PracticePlan
from compliance.practices.parts import PartForm
from compliance.practices.reading import versions
from plants.models import Plant
from records.cells import ListingBoxes
from records.lookup import Lookup
from records.services import refuse_conflicts
from rules.practices.elements import PlanKind
from rules.practices.plans import Approach


class VersionForm(PartForm[PracticePlan]):
    table_name = "practice_plans"
    shown = ("effective", "adopted_by", "changes")


class ItemForm(PartForm[PlanItem]):
    table_name = "plan_items"
    shown = ("approach", "techniques", "practice", "approval")

    def __init__(self, item: PlanItem, lookup: Lookup, data: QueryDict | None) -> None:
        super().__init__(item, lookup, data, item.element)
        element = item.required
        approaches = [
            (each.value, each.label)
            for each in Approach
            if each != Approach.NOT_APPLICABLE or element.may_not_apply
        ]
        techniques = [(key, f"({key}) {text}") for key, text in element.techniques.items()]
        self.fields["approach"].widget = forms.RadioSelect(choices=approaches)
        self.fields["techniques"].widget = ListingBoxes(", ", techniques)
        self.fields["techniques"].help_text = ""


def next_version(plant: Plant, kind: PlanKind) -> PracticePlan:
    """Unsaved, with a copy of the latest version's items."""
    plan = PracticePlan(plant=plant, kind=kind.value)
    if latest := versions(plant).filter(kind=kind).first():
        plan.checklist = [copy(item) for item in latest.checklist]
        for item in plan.checklist:
            item.pk, item.plan = None, plan
    return plan


class PlanEditor:
    def __init__(self, plan: PracticePlan, data: QueryDict | None) -> None:
        self.lookup = Lookup(plan.plant)
        self.head = VersionForm(plan, self.lookup, data, "version")
        self.items = [ItemForm(item, self.lookup, data) for item in plan.checklist]

    def is_valid(self) -> bool:
        items_are_valid = [form.is_valid() for form in self.items]
        return self.head.is_valid() and all(items_are_valid)

    def save(self) -> PracticePlan:
        """Call it inside a `recording`. Raises ValidationError for a conflict."""
        plan = self.head.store()
        for form in self.items:
            form.record.plan = plan
            form.store()
        refuse_conflicts(plan.plant)
        return plan
