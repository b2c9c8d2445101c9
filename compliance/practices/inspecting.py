"""The page that walks through the plans in force, and logs what fails as a deviation."""

from dataclasses import dataclass
from datetime import datetime

from django import forms
from django.http import QueryDict
from django.utils import timezone

from compliance.models import EnteredDeviation
from compliance.models.practices import InspectedItem, Inspection, Outcome, PlanItem
from compliance.models.writing import CAUSE_AND_ACTIONS
from compliance.practices.parts import PartForm
from compliance.practices.reading import items_to_inspect
from records.declaration import TABLES
from records.forms import fingerprint
from records.lookup import Lookup
from records.services import refuse_conflicts
from rules.deviations.terms import DeviationKind
from rules.practices.elements import ELEMENTS, Element


class InspectionForm(PartForm[Inspection]):
    table_name = "inspections"
    shown = ("time", "inspector", "notes")


class FailureForm(PartForm[EnteredDeviation]):
    """What 63.3120(a)(6)(xiii) and (a)(9) ask about a deviation from a work practice."""

    table_name = "entered_deviations"
    shown = ("description", "equipment", "start", "end", *CAUSE_AND_ACTIONS)
    #: Who has not described a failure must still be able to send the page.
    use_required_attribute = False

    def __init__(
        self, base: EnteredDeviation, lookup: Lookup, data: QueryDict | None, code: str
    ) -> None:
        super().__init__(base, lookup, data, f"{code}-failure")
        self.fields["start"].help_text = "If you cannot tell, it is the time of the inspection."
        self.fields["start"].required = False

    def is_valid_at(self, inspected: datetime) -> bool:
        if not self["start"].data:
            start = self.table.columns["start"].cell.edit(inspected, self.lookup)
            self.data[self.add_prefix("start")] = start  # type: ignore[index]
        if self.is_valid():
            if self.record.start > inspected:
                self.add_error("start", "It cannot have begun after the inspection found it.")
            if self.record.end and self.record.end > timezone.now():
                self.add_error("end", "This is still in the future. Leave it blank for now.")
        return not self.errors


class OutcomeForm(forms.Form):
    outcome = forms.ChoiceField(
        choices=Outcome.choices,
        widget=forms.RadioSelect,
        error_messages={"required": "Choose one."},
    )


@dataclass(frozen=True)
class Step:
    element: Element
    #: None if the plan of that day does not have it.
    planned: PlanItem | None
    item: InspectedItem
    choice: OutcomeForm
    failure: FailureForm

    @property
    def outcome(self) -> str:
        return self.choice["outcome"].value() or ""


class Walk:
    def __init__(self, inspection: Inspection, data: QueryDict | None, inspector: str) -> None:
        self.lookup = Lookup(inspection.plant)
        self.head = InspectionForm(inspection, self.lookup, data, "inspection")
        time = inspection.time if inspection.pk else timezone.now()
        if self.head.is_valid():
            time = self.head.record.time
        elif not (data or inspection.pk):
            now = self.head.table.columns["time"].cell.edit(time, self.lookup)
            self.head.initial = {**self.head.initial, "time": now, "inspector": inspector}

        day = inspection.plant.calendar().day_of(time)
        planned = {item.element: item for item in items_to_inspect(inspection.plant, day)}
        stored = {item.element: item for item in inspection.checklist} if inspection.pk else {}
        self.has_plan = bool(planned or stored)
        #: Tells whether the page that comes back showed these items, as they are stored.
        self.seen = fingerprint(
            sorted({item.plan_id for item in planned.values()}),
            [(code, item.outcome) for code, item in stored.items()],
        )
        self._data = data or QueryDict()
        # An answer is never dropped, even if the day's plan turns out not to have its item.
        self.steps = [
            self._step(stored.get(code) or InspectedItem(element=code), planned.get(code))
            for code in ELEMENTS
            if code in planned or code in stored or self._data.get(f"{code}-outcome")
        ]

    def is_valid(self) -> bool:
        if not self.head.is_valid():
            return False
        time = self.head.record.time
        faulty = [
            step
            for step in self.steps
            if not step.choice.is_valid()
            or (step.outcome == Outcome.FAILED and not step.failure.is_valid_at(time))
        ]
        if not self.has_plan:
            self.head.add_error("time", "No work practice plan was in force on that day.")
        elif self._data.get("seen") != self.seen:
            message = (
                "The plan of that day, or this inspection, is not as it was when you opened the "
                "page. Your answers are kept below. Check them, and save again."
            )
            self.head.add_error(None, message)
        elif all(step.outcome == Outcome.NOT_CHECKED for step in self.steps):
            self.head.add_error(None, "An inspection checks at least one item.")
        return not (faulty or self.head.errors)

    def save(self) -> Inspection:
        """Call it inside a `recording`. Raises ValidationError for a conflict."""
        inspection, table = self.head.store(), TABLES["inspected_items"]
        for step in self.steps:
            item = step.item
            item.plant, item.inspection, item.outcome = inspection.plant, inspection, step.outcome
            if step.outcome == Outcome.FAILED:
                item.deviation = step.failure.store()
            if item.pk:
                table.change(item)
        table.add([step.item for step in self.steps if not step.item.pk])
        refuse_conflicts(inspection.plant)
        return inspection

    def _step(self, item: InspectedItem, planned: PlanItem | None) -> Step:
        kind = DeviationKind.WORK_PRACTICE.value
        deviation = item.deviation or EnteredDeviation(plant=self.head.base.plant, kind=kind)
        data = self._data or None
        choice = OutcomeForm(data, prefix=item.element, initial={"outcome": item.outcome})
        failure = FailureForm(deviation, self.lookup, data, item.element)
        return Step(item.required, planned, item, choice, failure)
