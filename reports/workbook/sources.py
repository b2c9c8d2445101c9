"""What the workbook is made from: the stored working, and the records that it only points to."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from records.xlsx import Column
from rules.inputs import PlantInputs
from rules.ledger import Ledger
from rules.mma.months import by_the_calendar
from rules.plant import Plant
from rules.refs import approval_ref, formulation_ref
from rules.results import MaterialWorking, MonthOutcome, OperationWorking, Portion, Ref, Step
from rules.routing import routes_on
from rules.slices import Slice
from rules.terms import MaterialRole, Standard
from rules.timeline import Timeline
from rules.usage import OperationUse

OPERATION = Column("Operation", 15)
MATERIAL = Column("Material", 18)
USE_COLUMNS = {
    "operation": OPERATION,
    "material": MATERIAL,
    "first": Column("From", 11),
    "last": Column("Through", 11),
}


@dataclass(frozen=True, eq=False)
class Use:
    """A portion of the working, with the operation and material that it belongs to."""

    operation: OperationWorking
    material: MaterialWorking
    portion: Portion

    @property
    def key(self) -> tuple[str, str, date]:
        """The same under every standard."""
        return self.operation.operation, self.material.material, self.portion.first_day

    @property
    def labels(self) -> dict[str, Any]:
        return dict(zip(USE_COLUMNS, (*self.key, self.portion.last_day), strict=True))

    @property
    def is_coating(self) -> bool:
        return self.material.role == MaterialRole.COATING

    def steps(self, symbol: str) -> list[Step]:
        return [step for step in self.portion.steps if step.symbol == symbol]


def uses_of(operation: OperationWorking) -> list[Use]:
    """Coatings first, since a thinner's credit follows from theirs."""
    uses = [Use(operation, m, portion) for m in operation.materials for portion in m.portions]
    return sorted(uses, key=lambda use: not use.is_coating)


class Sources:
    """`inputs` must be those that `outcome` was calculated from."""

    def __init__(self, outcome: MonthOutcome, inputs: PlantInputs, calculated: datetime) -> None:
        self.outcome, self.inputs, self.calendar = outcome, inputs, inputs.calendar
        self._plant = Plant(inputs)
        as_of = self._as_of = outcome.as_of or calculated
        self._ledgers = [Ledger(self._plant, month, as_of) for month in outcome.months]
        self._operations = {operation.code: operation for operation in inputs.operations}
        self.tests = {test.code: test for test in inputs.tests}
        self.approvals = {approval_ref(approval): approval for approval in inputs.approvals}
        self.formulations = {
            formulation_ref(material, row): (material, row)
            for material in inputs.materials
            for row in material.formulations
        }

    def apart_from_mma(self) -> tuple["Sources", "Sources | None"]:
        """Under accounting months, subpart MMa's calendar months have other usage and minutes."""
        outcome = self.outcome
        rates = tuple(each for each in outcome.results if each.standard == Standard.VOC_RATE)
        if not (rates and self.calendar.accounting_months):
            return self, None
        others = tuple(each for each in outcome.results if each.standard != Standard.VOC_RATE)
        by_calendar = replace(
            outcome,
            months=tuple(dict.fromkeys(rate.month for rate in rates)),
            first_day=rates[0].first_day,
            last_day=rates[-1].last_day,
            results=rates,
            operations=tuple(each.time for rate in rates for each in rate.working if each.time),
        )
        return (
            Sources(replace(outcome, results=others), self.inputs, self._as_of),
            Sources(by_calendar, by_the_calendar(self.inputs), self._as_of),
        )

    def local(self, moment: datetime) -> datetime:
        return moment.astimezone(ZoneInfo(self.calendar.time_zone))

    def days_of(self, month: date) -> tuple[date, date]:
        return self.calendar.first_judged_day(month), self.calendar.last_day(month)

    def running(self, operation: str) -> Timeline:
        bounds = self.calendar.bounds(self.outcome.first_day, self.outcome.last_day)
        return self._plant.running_in_service(self._operations[operation]).within(*bounds)

    def line_of(self, operation: str) -> str:
        """Names its running time: the line's own, unless days in service cut that short."""
        line = self._operations[operation].line or "no line"
        outcome, own = self.outcome, self._operations[operation]
        is_whole = all(own.is_in_service(d, d) for d in (outcome.first_day, outcome.last_day))
        return line if is_whole else f"{line}, with {operation} in service"

    def approved(self, approval: Ref) -> Timeline:
        """The uncontrolled time that earns under this approval."""
        return Timeline.of(
            span
            for ledger in self._ledgers
            for uncontrolled in ledger.uncontrolled.values()
            for each, time in uncontrolled.approved
            if approval_ref(each) == approval
            for span in time.spans
        )

    def slices(self) -> Iterator[Slice]:
        return (piece for ledger in self._ledgers for use in ledger.uses for piece in use.slices)

    def served_by(self, device: str, month: date) -> Iterator[Use]:
        """What a solvent recovery system served, under any standard or none, with its VOC."""
        for use in self._ledgers[self.outcome.months.index(month)].uses:
            portions = {piece: piece.portion(piece.properties.voc) for piece in use.slices}
            for each in uses_of(use.working(portions)):
                if self._is_routed(use, device, each.portion.first_day):
                    yield each

    def _is_routed(self, use: OperationUse, device: str, day: date) -> bool:
        return any(device in routes_on(zone, day) for zone in self._plant.zones_of(use.operation))
