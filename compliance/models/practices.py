"""Work practice plans and their inspections. A failed item's details are its deviation's."""

import re
from functools import cached_property

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower

from compliance.models.writing import EnteredDeviation
from plants.models import PlantRecord
from records.spellings import quoted
from records.triggers import History
from rules.practices import plans
from rules.practices.elements import ELEMENTS, Element, PlanKind, elements_of
from rules.practices.plans import Answer, Approach


class AboutElement(PlantRecord):
    element = models.CharField(choices=[(code, each.title) for code, each in ELEMENTS.items()])

    class Meta:
        abstract = True

    @property
    def required(self) -> Element:
        return ELEMENTS[self.element]


class PracticePlan(PlantRecord):
    """One version of one of the two plans."""

    code = models.CharField("reference", max_length=60)
    kind = models.CharField("plan", choices=PlanKind.choices())
    effective = models.DateField("in force from", help_text="Until the next version takes over.")
    adopted_by = models.CharField(max_length=200, blank=True)
    changes = models.TextField("what is new in this version", blank=True)

    class Meta:
        verbose_name = "work practice plan"
        ordering = ("-effective", "kind")
        constraints = (models.UniqueConstraint("plant", Lower("code"), name="plan_is_unique"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} plan of {self.effective:%b %-d, %Y}"

    @property
    def citation(self) -> str:
        return PlanKind(self.kind).citation

    @cached_property
    def checklist(self) -> list["PlanItem"]:
        """An item for each required element, in the rule's order; a blank where none is stored."""
        stored = {item.element: item for item in self.items.all()} if self.pk else {}
        return [
            stored.get(each.code) or PlanItem(plant_id=self.plant_id, plan=self, element=each.code)
            for each in elements_of(PlanKind(self.kind))
        ]

    @property
    def is_complete(self) -> bool:
        answers = {item.element: item.answer for item in self.checklist}
        return plans.is_complete(PlanKind(self.kind), answers)


class PlanItem(AboutElement):
    plan = models.ForeignKey(PracticePlan, models.CASCADE, related_name="items")
    approach = models.CharField(choices=Approach.choices(), default=Approach.RULE.value)
    techniques = models.CharField(
        max_length=60, blank=True, help_text="The rule's letters, such as A, C."
    )
    practice = models.TextField("what the plant does, or why it does not apply", blank=True)
    approval = models.CharField("approval of the alternative", max_length=300, blank=True)

    class Meta:
        ordering = ("plan_id", "id")
        constraints = (models.UniqueConstraint("plan", "element", name="one_item_an_element"),)
        triggers = (History(),)

    def __str__(self) -> str:
        return self.get_element_display()

    def clean(self) -> None:
        element = self.required
        if element.plan != self.plan.kind:
            message = f"This element belongs in the plan of {element.plan.citation}."
            raise ValidationError({"element": message})
        if self.approach == Approach.NOT_APPLICABLE and not element.may_not_apply:
            raise ValidationError({"approach": f"{element.citation} applies to every plant."})
        letters = sorted(set(re.findall(r"[^\s,;|()]+", self.techniques.upper())))
        if unknown := [letter for letter in letters if letter not in element.techniques]:
            listed = ", ".join(element.techniques) or "none"
            message = f"{quoted(unknown[0])} is not a technique. {element.citation} lists {listed}."
            raise ValidationError({"techniques": message})
        self.techniques = ", ".join(letters)

    @property
    def answer(self) -> Answer:
        letters = tuple(filter(None, self.techniques.split(", ")))
        return Answer(Approach(self.approach), self.practice, letters, self.approval)

    @property
    def lack(self) -> str:
        return plans.lack(self.required, self.answer)

    @property
    def chosen_techniques(self) -> list[tuple[str, str]]:
        letters = self.answer.techniques if self.approach == Approach.RULE else ()
        return [pair for pair in self.required.techniques.items() if pair[0] in letters]


class Inspection(PlantRecord):
    code = models.CharField("reference", max_length=60)
    time = models.DateTimeField("inspected at")
    inspector = models.CharField("inspected by", max_length=200)
    notes = models.TextField(blank=True)

    class Meta:
        ordering = ("-time", "-id")
        constraints = (
            models.UniqueConstraint("plant", Lower("code"), name="inspection_is_unique"),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"Inspection of {self.time.astimezone(self.plant.tzinfo):%b %-d, %Y %H:%M}"

    @property
    def checklist(self) -> list["InspectedItem"]:
        """In the rule's order."""
        items = self.items.select_related("deviation")
        return sorted(items, key=lambda item: list(ELEMENTS).index(item.element))


class Outcome(models.TextChoices):
    PASSED = "passed", "Passed"
    FAILED = "failed", "Failed"
    NOT_CHECKED = "not_checked", "Not checked"


class InspectedItem(AboutElement):
    inspection = models.ForeignKey(Inspection, models.CASCADE, related_name="items")
    outcome = models.CharField(choices=Outcome)
    deviation = models.ForeignKey(
        EnteredDeviation,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="inspected_items",
        help_text="The entered deviation that describes a failure.",
    )

    class Meta:
        ordering = ("-inspection_id", "id")
        constraints = (
            models.UniqueConstraint("inspection", "element", name="one_outcome_an_element"),
            models.CheckConstraint(
                name="failure_is_a_deviation",
                condition=~models.Q(outcome="failed", deviation=None),
            ),
        )
        triggers = (History(),)

    def __str__(self) -> str:
        return f"{self.get_element_display()}: {self.get_outcome_display().lower()}"

    def clean(self) -> None:
        if self.outcome == Outcome.FAILED and not self.deviation:
            message = "A failed item is a deviation (63.3163(e)). Name the one that describes it."
            raise ValidationError({"deviation": message})
