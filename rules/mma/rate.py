"""A facility's VOC per litre of applied solids in one calendar month, 60.393a(i) to (m)."""

from dataclasses import replace
from datetime import date

from rules.emission_rate import BEFORE_CONTROLS, emission_rate
from rules.emissions import DEPOSITED
from rules.equations import Equation, carried
from rules.findings import Finding, FindingKind, distinct
from rules.inputs import Facility, Operation
from rules.ledger import Ledger
from rules.mma import limits, months
from rules.mma.citing import cited_in_mma
from rules.plant import Plant
from rules.refs import ref
from rules.results import Result, Step
from rules.terms import OperationKind, Pollutant, Standard, Status
from rules.usage import OperationUse

RATE_BEFORE_CONTROLS = Equation(
    "G", "Emission rate before controls", "H_BC / V_sdep", "kg/L", "60.393a(i)(4)", "4"
)


def facilities_in(plant: Plant, month: date) -> list[Facility]:
    found = (each for each in plant.inputs.facilities if (each.first_month or month) <= month)
    return sorted(found, key=lambda facility: facility.code)


def is_part_of(operation: Operation, facility: Facility) -> bool:
    return operation.facility == facility.code and operation.kind != OperationKind.CLEANING


def uses_of(facility: Facility, ledger: Ledger) -> list[OperationUse]:
    return [use for use in ledger.uses if use.takes_part and is_part_of(use.operation, facility)]


def voc_rate(books: Plant, facility: Facility, ledger: Ledger) -> Result:
    """`ledger` is of the calendar month, and `books` has the plant's own months."""
    uses, calendar = uses_of(facility, ledger), ledger.plant.calendar
    applicable = limits.applicable(facility, uses)
    problems = [finding for use in uses for finding in months.undated(books, use)]
    problems += [finding for use in uses for finding in months.not_entered(books, use)]
    if any(use.used for use in uses):
        problems += applicable.problems
    if not any(is_part_of(operation, facility) for operation in books.operations):
        text = f"No coating operation names {facility.code} as its subpart MMa facility."
        problems.append(Finding(FindingKind.SET_UP, text, (ref(facility),)))
    blank = Result(
        month=ledger.month,
        standard=Standard.VOC_RATE,
        subject=facility.code,
        subject_ref=ref(facility),
        first_day=calendar.first_judged_day(ledger.month),
        last_day=calendar.last_day(ledger.month),
        status=Status.INCOMPLETE,
        citation=applicable.citation,
    )
    paired = [(ledger, use) for use in uses]
    result = emission_rate(blank, paired, applicable.limit, Pollutant.VOC, problems)
    notices = [finding for use in uses for finding in months.notices(books, use)]
    result = replace(
        result,
        steps=_with_rate_before_controls(result.steps),
        limit_steps=applicable.steps if result.steps else (),
        warnings=distinct([*result.warnings, *notices]),
    )
    return cited_in_mma(result)


def _with_rate_before_controls(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    """The report gives the rate on both sides of the controls, 60.395a(e)(2)(ii)."""
    by_symbol = {step.symbol: step for step in steps}
    solids = by_symbol.get(DEPOSITED.symbol)
    if solids is None or solids.value <= 0:
        return steps
    before = by_symbol[BEFORE_CONTROLS.symbol]
    rate = RATE_BEFORE_CONTROLS.step(before.value / solids.value, carried(before), carried(solids))
    after = steps.index(solids) + 1
    return (*steps[:after], rate, *steps[after:])
