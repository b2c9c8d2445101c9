"""Subpart MMa knows only calendar months, each on its own (60.393a(b), (i))."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime

from rules.findings import Finding, FindingKind
from rules.inputs import PlantInputs
from rules.ledger import Ledger
from rules.periods import DAY, Calendar, add_months
from rules.plant import Plant
from rules.refs import ref, usage_ref
from rules.usage import OperationUse


def by_the_calendar(inputs: PlantInputs) -> PlantInputs:
    """A quantity that was metered over other days says nothing of the calendar month."""
    books = inputs.calendar
    return replace(
        inputs,
        calendar=replace(books, accounting_months=()),
        metered=tuple(row for row in inputs.metered if _is_calendar_month(books, row.month)),
    )


def filed_with(books: Calendar, month: date) -> date:
    """The subpart IIII result that a calendar month's rates are stored with."""
    return books.filed_under(max(month, books.initial_months[0]))


def calendar_ledgers(plant: Plant, ledgers: Sequence[Ledger], as_of: datetime) -> list[Ledger]:
    """Those of the calendar months that are filed with a subpart IIII compliance period."""
    books = plant.calendar
    if not plant.inputs.facilities:
        return []
    if not books.accounting_months:
        return list(ledgers)
    by_month = {ledger.month: ledger for ledger in ledgers}
    start = books.compliance_date.replace(day=1)
    if ledgers[0].month == books.initial_months[0] and start >= books.first_month:
        # The compliance date may lie in the calendar month before its accounting month's name.
        by_month.setdefault(start, ledgers[0])
    calendar_plant = Plant(by_the_calendar(plant.inputs))
    return [
        Ledger(calendar_plant, month, as_of, balanced_in=by_month[month])
        for month in sorted(by_month)
        if month >= start
    ]


def undated(books: Plant, use: OperationUse) -> Iterator[Finding]:
    """Usage that is known only for an accounting month cannot be put in a calendar month."""
    listed = {each.month for each in books.calendar.accounting_months}
    for month in _overlapping(books.calendar, use):
        rows = [row for row in books.usage(use.operation, month) if row.quantity and not row.day]
        if rows and (month in listed or not _is_calendar_month(books.calendar, month)):
            text = (
                f"{use.operation.code} has usage without a date in the accounting month "
                f"{month:%B %Y}. Subpart MMa goes by calendar month, so each row needs its day."
            )
            yield Finding(FindingKind.UNDATED_USAGE, text, (usage_ref(rows[0]),), month)


def not_entered(books: Plant, use: OperationUse) -> Iterator[Finding]:
    """A calendar month waits for usage in each accounting month that it reaches into."""
    for month, days in _months_without_usage(books, use):
        if month >= books.calendar.first_month:
            text = (
                f"{days} lie in the accounting month {month:%B %Y}, which has no usage of "
                f"{use.operation.code}. Enter it, or 0 if it was idle."
            )
            yield Finding(FindingKind.MISSING_USAGE, text, (ref(use.operation),), month)


def notices(books: Plant, use: OperationUse) -> Iterator[Finding]:
    """What the calendar month takes from accounting months, or cannot have from them."""
    calendar, operation = books.calendar, use.operation
    texts = [
        f"{days} lie before the first month that is kept here, so {operation.code} has no usage "
        "for them."
        for month, days in _months_without_usage(books, use)
        if month < calendar.first_month
    ]
    if not _is_calendar_month(calendar, use.month):
        if any(controls.recovery for controls in use.controls):
            texts.append(
                f"{operation.code} takes the recovery efficiency of the accounting month, since "
                "the recovered solvent is recorded for that."
            )
        if any((r.operation, r.month) == (operation.code, use.month) for r in books.inputs.metered):
            texts.append(
                f"What was metered in {operation.code} during deviations is for the accounting "
                "month, so the share of the running time is used here instead."
            )
    for text in texts if use.used else ():
        yield Finding(FindingKind.ACCOUNTING_MONTH, text, (ref(operation),), use.month)


def _months_without_usage(books: Plant, use: OperationUse) -> Iterator[tuple[date, str]]:
    """Each with the days of the calendar month that it holds, on which the operation served."""
    calendar, operation = books.calendar, use.operation
    for month in _overlapping(calendar, use):
        first_day = max(calendar.first_day(month), use.first_day, operation.start or date.min)
        last_day = min(calendar.last_day(month), use.last_day, operation.end or date.max)
        # With no row in the calendar month at all, `use` itself says that usage is missing.
        is_untold = month != use.month or use.plant.usage(operation, use.month)
        if is_untold and first_day <= last_day and not books.usage(operation, month):
            yield month, f"{first_day} through {last_day}"


def _overlapping(books: Calendar, use: OperationUse) -> list[date]:
    first, last = books.month_of(use.first_day), books.month_of(use.last_day)
    return [month for count in range(3) if (month := add_months(first, count)) <= last]


def _is_calendar_month(books: Calendar, month: date) -> bool:
    return (books.first_day(month), books.last_day(month) + DAY) == (month, add_months(month, 1))
