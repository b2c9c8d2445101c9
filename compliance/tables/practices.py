"""The plans' tables. Whichever way an inspection is written, its deviations follow it."""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import ClassVar, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, QuerySet

from compliance.models import EnteredDeviation
from compliance.models.practices import InspectedItem, Inspection, Outcome, PlanItem, PracticePlan
from records.access import AnyPlant, Right
from records.columns import Declared
from records.declaration import Conflict, Section, Table, Values, register
from records.lookup import Lookup
from records.models import Import
from rules.deviations.terms import DeviationKind

Referenced = TypeVar("Referenced", bound=PracticePlan | Inspection)

_HAS_FAILED = Exists(InspectedItem.objects.filter(deviation=OuterRef("pk"), outcome=Outcome.FAILED))


class ReferencedTable(Table[Referenced]):
    """Files name these records by a reference, which a page makes up."""

    key = ("reference",)
    file_only = ("reference",)
    section = Section.PRACTICES
    prefix: ClassVar[str]

    def fill(self, record: Referenced, values: Values, lookup: Lookup) -> None:
        super().fill(record, values, lookup)
        record.code = record.code or f"{self.prefix}-{secrets.token_hex(4).upper()}"


@register
class PlanTable(ReferencedTable[PracticePlan]):
    name = "practice_plans"
    model = PracticePlan
    layout = (Declared("reference", "code"), "kind", "effective", "adopted_by", "changes")
    prefix = "P"
    about = "The dated versions of the two work practice plans of 63.3094."
    own_pages = {
        "list": "compliance:practices",
        "add": "compliance:new_plan",
        "edit": "compliance:correct_plan",
    }

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        for one, other in pairwise(self.rows(plant).order_by("kind", "effective", "pk")):
            if (one.kind, one.effective) == (other.kind, other.effective):
                message = f"Two versions of this plan start on {one.effective:%B %-d, %Y}."
                yield Conflict(other, "effective", message)
        strays = PlanItem.objects.filter(plant_id=plant.pk).select_related("plan")
        for plan in {item.plan for item in strays if item.required.plan != item.plan.kind}:
            yield Conflict(plan, "kind", f"{plan.code} has items that belong in the other plan.")

    def remove(self, record: PracticePlan) -> None:
        if record.effective <= record.plant.today():
            raise ValidationError(
                "A version that has been in force is kept (63.3094(f)). Correct it, or adopt a "
                "new version."
            )
        record.delete()


@register
class PlanItemTable(Table[PlanItem]):
    name = "plan_items"
    model = PlanItem
    layout = ("plan", "element", "approach", "techniques", "practice", "approval")
    key = file_only = ("plan", "element")
    owner = "plan"
    section = Section.PRACTICES
    about = "How a version of a plan meets each element that the rule requires."
    can_add = False
    removal = ""


@register
class InspectionTable(ReferencedTable[Inspection]):
    name = "inspections"
    model = Inspection
    layout = (Declared("reference", "code"), "time", "inspector", "notes")
    prefix = "I"
    editors = Right.ENTER
    about = "Walks through the shop that show the work practice plans followed (63.3130(n))."
    own_pages = {
        "list": "compliance:inspections",
        "add": "compliance:inspect",
        "edit": "compliance:correct_inspection",
    }
    past_column = "time"

    def remove(self, record: Inspection) -> None:
        items = list(record.items.all())
        record.delete()
        _follow(items)


@register
class InspectedItemTable(Table[InspectedItem]):
    name = "inspected_items"
    model = InspectedItem
    layout = ("inspection", "element", "outcome", "deviation")
    key = file_only = ("inspection", "element")
    owner = "inspection"
    section = Section.PRACTICES
    editors = Right.ENTER
    about = "What an inspection found for each item of the plans."
    can_add = False
    removal = ""

    def on_record(self, plant: AnyPlant) -> QuerySet[InspectedItem]:
        return super().on_record(plant).select_related("inspection__plant")

    def add(self, records: Sequence[InspectedItem], source: Import | None = None) -> None:
        super().add(records, source)
        _follow(records)

    def change(self, record: InspectedItem, source: Import | None = None) -> InspectedItem:
        before = InspectedItem.objects.get(pk=record.pk)
        record.save()
        _follow([before, record])
        return record

    def remove(self, record: InspectedItem) -> None:
        record.delete()
        _follow([record])

    def conflicts(self, plant: AnyPlant) -> Iterator[Conflict]:
        failures = self.rows(plant).filter(outcome=Outcome.FAILED)
        logged = {"deviation__withdrawn": False, "deviation__kind": DeviationKind.WORK_PRACTICE}
        for item in failures.exclude(**logged):
            message = (
                f"{item.inspection} failed “{item.required.title}”, so this stays a work practice "
                "deviation. If the item did not fail, correct the inspection."
            )
            yield Conflict(item, "deviation", message)


def _follow(items: Iterable[InspectedItem]) -> None:
    """The deviations of those that failed stand for as long as a failed item names them."""
    named = [item.deviation_id for item in items if item.outcome == Outcome.FAILED]
    EnteredDeviation.objects.filter(pk__in=named).update(withdrawn=~_HAS_FAILED)
