"""What a plant still lacks for its first verdict. Nothing is ticked by hand: the records say."""

from dataclasses import dataclass
from datetime import date

from django.urls import reverse

from compliance.mending import mending_url
from compliance.months import MonthState, month_states
from compliance.setup.coverage import plant_coverage
from compliance.setup.gaps import Gap, incomplete_materials, untested
from compliance.setup.typical_shop import has_equipment
from plants.models import Plant, Role
from records.access import Right
from records.declaration import TABLES
from rules import inputs, routing
from rules.findings import Finding
from rules.terms import OperationKind, Status


@dataclass(frozen=True)
class Step:
    key: str
    title: str
    about: str
    #: The step's own page, and the words for a link to it.
    url: str
    action: str
    gaps: tuple[Gap, ...]
    #: What it takes to close the gaps. None is for an administrator alone.
    right: Right | None
    #: Nothing can be said until the plant has operations.
    is_waiting: bool = False

    @property
    def is_done(self) -> bool:
        return not (self.gaps or self.is_waiting)


def checklist(plant: Plant, states: list[MonthState] | None = None) -> list[Step]:
    """Every step, in order. Pass the plant's `month_states` if they are at hand."""
    records = _Records(plant, month_states(plant) if states is None else states)
    return [
        records.equipment(),
        records.materials(),
        records.transfer(),
        records.controls(),
        records.running(),
        records.people(),
        records.usage(),
        records.verdict(),
    ]


def unfinished_steps(plant: Plant, states: list[MonthState] | None = None) -> list[Step]:
    """The steps that have a gap to close now, for a to-do list."""
    return [step for step in checklist(plant, states) if step.gaps]


def has_verdict(state: MonthState) -> bool:
    statuses = {result.status for result in state.results}
    return Status.INCOMPLETE not in statuses and bool(statuses - {Status.NO_PRODUCTION})


class _Records:
    """Looks at the first month with a verdict or, until there is one, at the first month."""

    def __init__(self, plant: Plant, states: list[MonthState]) -> None:
        self.plant, calendar = plant, plant.calendar()
        self.state = next(filter(has_verdict, states), states[0] if states else None)
        first = calendar.filed_under(max(calendar.first_month, calendar.initial_months[0]))
        self.month = self.state.month if self.state else first
        self.months = [m for m in calendar.months_of_result(self.month) if m >= plant.first_month]
        self.coverage = plant_coverage(plant, calendar.last_day(self.month))
        self.index = self.coverage.index
        self.is_bare = not self.index.operations

    def equipment(self) -> Step:
        url = self._list("operations")
        gaps = [self._gap(fault) for each in self.coverage.operations for fault in each.faults]
        if self.is_bare:
            start = (
                self._add("operations") if has_equipment(self.plant) else self._url("typical_shop")
            )
            gaps.append(Gap("The plant has no operations yet.", start))
        gaps += [
            Gap(f"{operation.code} earns control credit, but is on no line.", self._page(operation))
            for operation in self._credited_operations(self.month)
            if not operation.line
        ]
        about = "The operations, their compliance option, and what is ducted to which device."
        return Step("equipment", "Equipment", about, url, "Operations", (*gaps,), Right.MANAGE)

    def materials(self) -> Step:
        gaps = list(incomplete_materials(self.coverage, self.plant))
        if not self.index.materials:
            gaps.append(Gap("No coating or thinner is on record yet.", self._add("materials")))
        about = "Each coating and thinner, with its density, solids and HAP from the data sheet."
        url = self._list("materials")
        return Step("materials", "Materials", about, url, "Materials", (*gaps,), Right.ENTER)

    def transfer(self) -> Step:
        about = "A test for each sprayed operation, unless the rule gives it a default."
        gaps = untested(self.coverage, self.plant, lambda coating: [coating.transfer])
        return self._test_step("transfer", "Transfer efficiency", about, gaps)

    def controls(self) -> Step:
        about = "A zone earns credit only with a capture test, and a test of its device."
        if not (self.is_bare or self._credited_operations(self.month)):
            about = "No control credit is claimed that needs a test."
        gaps = untested(self.coverage, self.plant, lambda coating: coating.controls)
        return self._test_step("controls", "Capture and destruction tests", about, gaps)

    def running(self) -> Step:
        gaps, is_needed = [], False
        for month in self.months:
            bounds = self.index.calendar.bounds(*self._days(month))
            for line in sorted({op.line for op in self._credited_operations(month)} - {""}):
                is_needed = True
                if not self.index.running(line).within(*bounds):
                    text = f"{line} has no running time in {month:%B %Y}."
                    gaps.append(Gap(text, self._month_url("plants:running", month)))
        about = "The shifts of each line, which say how much was painted during a deviation."
        if not (is_needed or self.is_bare):
            about = "Only a line that earns control credit needs it."
        url = self._month_url("plants:running", self.month)
        return Step(
            "running", "Running time", about, url, "Shifts", (*gaps,), Right.ENTER, self.is_bare
        )

    def people(self) -> Step:
        url = reverse("plants:users")
        managers = self.plant.memberships.filter(role=Role.MANAGER, user__is_active=True)
        gaps = () if managers.exists() else (Gap("Nobody is this plant's manager yet.", url),)
        about = "An administrator gives each person a role: staff, manager or auditor."
        return Step("people", "People and roles", about, url, "Users", gaps, None)

    def usage(self) -> Step:
        gaps = []
        for month in self.months:
            first, last = self._days(month)
            if codes := [
                operation.code
                for operation in self.index.inputs.operations
                if operation.kind != OperationKind.CLEANING
                and operation.is_in_service(first, last)
                and not self.index.usage(operation, month)
            ]:
                text = f"{month:%B %Y} has no usage for {', '.join(codes)}."
                gaps.append(Gap(text, self._month_url("materials:grid", month)))
        about = "What each operation used, or that it was idle."
        url, action = self._month_url("materials:grid", self.month), f"{self.month:%B %Y}"
        return Step("usage", "First usage", about, url, action, (*gaps,), Right.ENTER, self.is_bare)

    def verdict(self) -> Step:
        state, url = self.state, self._month_url("compliance:working", self.month)
        about, gaps = "It follows by itself once the month's records are complete.", []
        is_judged = state and state.is_entered and not state.is_stale
        if state and is_judged and has_verdict(state):
            about = f"{self.month:%B %Y} has its verdict."
        elif state and is_judged:
            gaps = [self._gap(problem) for result in state.results for problem in result.problems]
            gaps = gaps or [
                Gap(f"{self.month:%B %Y} had no production. Enter a month that had.", url)
            ]
        elif state and state.is_entered:
            about = f"{self.month:%B %Y} is being worked out."
        unique = tuple(dict.fromkeys(gaps))
        return Step(
            "verdict", "First verdict", about, url, "Result", unique, Right.MANAGE, not is_judged
        )

    def _test_step(self, key: str, title: str, about: str, gaps: list[Gap]) -> Step:
        url = f"{self._url('coverage')}?day={self.coverage.day}"
        if gaps:
            about += f" These have none in force at the end of {self.month:%B %Y}."
        return Step(key, title, about, url, "Coverage", (*gaps,), Right.MANAGE, self.is_bare)

    def _credited_operations(self, month: date) -> list[inputs.Operation]:
        return [
            each.operation
            for each in self.coverage.operations
            if any(
                c.zones for c in routing.controls(self.index, each.operation, *self._days(month))
            )
        ]

    def _days(self, month: date) -> tuple[date, date]:
        return self.index.calendar.first_judged_day(month), self.index.calendar.last_day(month)

    def _gap(self, finding: Finding) -> Gap:
        url = mending_url(finding, self.plant, may_manage=True)
        return Gap(finding.text, url or self._month_url("compliance:working", self.month))

    def _page(self, operation: inputs.Operation) -> str:
        return TABLES["operations"].url("detail", self.plant, operation.record)

    def _list(self, table: str) -> str:
        return TABLES[table].url("list", self.plant)

    def _add(self, table: str) -> str:
        return TABLES[table].url("add", self.plant)

    def _url(self, name: str) -> str:
        return reverse(f"compliance:{name}", args=[self.plant.pk])

    def _month_url(self, name: str, month: date) -> str:
        return reverse(name, args=[self.plant.pk, month])
