"""Makes a month's workbook from its current result."""

from collections import Counter
from datetime import date

from django.utils.text import slugify

from compliance.loading import load_inputs
from compliance.months import MonthState, month_state
from compliance.verdicts import Verdict
from plants.models import Plant
from records.snapshot import snapshot
from reports.workbook import electrocoat, layout
from reports.workbook.layout import Page
from reports.workbook.ratios import Ratio
from reports.workbook.shared import Shared, Worked
from reports.workbook.sources import Sources
from reports.workbook.summary import DisagreementError, Summary
from rules.terms import Standard


class NoWorkbookError(Exception):
    """Its message says why the month has none."""


class NoSuchMonthError(NoWorkbookError):
    pass


def month_workbook(plant: Plant, month: date) -> bytes:
    """Either month of a pooled initial period gives the same. A stale month is refused."""
    with snapshot():
        plant.refresh_from_db()
        state = _current_state(plant, month)
        assert state.calculation
        # In one snapshot with a result that is not stale, these are the inputs behind it.
        inputs = load_inputs(plant, state.month, state.month)
        sources = Sources(state.calculation.outcome, inputs, state.calculation.at)
    period = " and ".join(f"{each:%B %Y}" for each in sources.outcome.months)
    title = f"{plant}: {period}"
    try:
        return layout.write(title, _pages(plant, state, sources, title))
    except DisagreementError as error:
        raise NoWorkbookError(
            f"No workbook was made, because its formulas do not give the stored result for "
            f"“{error}”. If the records have not just changed, this is a fault in Paintledger."
        ) from None


def workbook_filename(plant: Plant, month: date) -> str:
    return f"{slugify(plant.code) or 'plant'}-{plant.calendar().filed_under(month):%Y-%m}.xlsx"


def _current_state(plant: Plant, month: date) -> MonthState:
    state = month_state(plant, month)
    if state is None:
        raise NoSuchMonthError(f"{plant} has no results for {month:%B %Y}.")
    if not state.is_entered:
        raise NoWorkbookError(f"No usage is entered for {month:%B %Y}, so it has no workbook yet.")
    if state.is_stale:
        raise NoWorkbookError(
            f"{month:%B %Y} is being recalculated. Ask for its workbook again in a moment."
        )
    if not state.results:
        raise NoWorkbookError(f"No standard applies to the operations of {month:%B %Y}.")
    return state


def _pages(plant: Plant, state: MonthState, sources: Sources, title: str) -> list[Page]:
    own, by_calendar = sources.apart_from_mma()
    shared = Shared(own)
    mma = Shared(by_calendar, shared) if by_calendar else None
    summary = Summary(shared.constants)
    standards = []
    for result in sources.outcome.results:
        verdict = Verdict(plant, state, result)
        standards.append(_work_out(mma if mma and verdict.is_mma else shared, verdict))
        summary.add(verdict, standards[-1])
    equations = Page(
        "Equations",
        "From the totals to each result",
        "In the rule's own metric units. Each sum is over the standard's own sheet.",
        [each.equations for each in standards if each.equations],
        frozen=False,
    )
    pages = [equations, *(each.page for each in standards), *shared.pages()]
    pages += mma.calendar_month_pages() if mma else []
    pages = [page for page in pages if page.tables]
    _number_namesakes(pages)
    return [summary.page(title, _provenance(plant, state, sources), pages), *pages]


def _work_out(shared: Shared, verdict: Verdict) -> Worked:
    match verdict.result.standard:
        case Standard.ELECTROCOAT_CONTENT:
            return electrocoat.content(verdict.result, verdict.title)
        case Standard.ELECTROCOAT_OVEN:
            return electrocoat.oven(shared, verdict.result, verdict.title)
        case _:
            return Ratio(shared, verdict.result, verdict.title).worked()


def _number_namesakes(pages: list[Page]) -> None:
    """Formulas hold the sheets' names, so these are numbered and never take a user's code."""
    counts, seen = Counter(page.name for page in pages), Counter[str]()
    for page in pages:
        if counts[page.name] > 1:
            seen[page.name] += 1
            page.name += f" {seen[page.name]}"


def _provenance(plant: Plant, state: MonthState, sources: Sources) -> str:
    calculation = state.calculation
    assert calculation
    who = ", ".join(part for part in (plant.company, plant.address) if part)
    so_far = "" if state.has_ended else " The month has not ended."
    has_mma = any(result.standard == Standard.VOC_RATE for result in state.results)
    rules = "40 CFR 63 subpart IIII" + (" and 40 CFR 60 subpart MMa" if has_mma else "")
    return (
        f"{who}\nMonthly compliance calculation, {rules}, for {state.first_day} "
        f"through {state.last_day}.{so_far}\nMade from result {calculation.pk}, which Paintledger "
        f"stored on {sources.local(calculation.at):%Y-%m-%d at %H:%M %Z}."
    ).lstrip()
