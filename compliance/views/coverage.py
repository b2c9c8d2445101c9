"""Each operation's ducting, and the tests in force on a chosen day."""

from dataclasses import dataclass
from datetime import date

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from compliance.setup.coverage import MONTHS_LOOKED_BACK, cover_url, plant_coverage
from plants.models import Plant
from records.access import PlantRequest
from records.declaration import Section
from records.spellings import read_date
from rules.cover import Cover
from rules.coverage import CoatingCoverage, OperationCoverage
from rules.retests import Retest, RetestStatus


@dataclass(frozen=True)
class Cell:
    cover: Cover
    mending_url: str
    #: Of a device whose retest is near or past.
    retest: Retest | None


@dataclass(frozen=True)
class Part:
    """One operation's part of the page."""

    coverage: OperationCoverage
    rows: list[tuple[CoatingCoverage, list[Cell]]]

    @property
    def needs_attention(self) -> bool:
        cells = (cell for _, cells in self.rows for cell in cells)
        return bool(self.coverage.faults) or any(
            cell.cover.lacks_test or cell.cover.ignored or cell.retest for cell in cells
        )


@require_safe
def coverage(request: PlantRequest, plant: Plant) -> HttpResponse:
    day, error = _chosen_day(request.GET.get("day", ""), plant)
    found = plant_coverage(plant, day)
    pressing = {RetestStatus.DUE_SOON, RetestStatus.OVERDUE}
    retests = {retest.device: retest for retest in found.retests if retest.status in pressing}

    def cells(coating: CoatingCoverage) -> list[Cell]:
        covers = filter(None, (coating.transfer, *coating.controls))
        return [Cell(c, cover_url(c, plant), retests.get(c.subject)) for c in covers]

    parts = [Part(each, [(c, cells(c)) for c in each.coatings]) for each in found.operations]
    context = {
        "section": Section.TESTS,
        "day": found.day,
        "error": error,
        "parts": parts,
        "troubled": [part.coverage.operation for part in parts if part.needs_attention],
        "retests": found.retests,
        "has_pressing_retest": bool(retests),
        "months_looked_back": MONTHS_LOOKED_BACK,
    }
    return render(request, "compliance/coverage/page.html", context)


def _chosen_day(text: str, plant: Plant) -> tuple[date, str]:
    """The day to show, and why it is not the one that was asked for."""
    try:
        day = read_date(text) if text else plant.today()
    except ValueError as error:
        return plant.today(), f"{error} Today is shown instead."
    if day < plant.compliance_date:
        return day, "Nothing is in force before the compliance date, so that day is shown."
    return day, ""
