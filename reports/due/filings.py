"""Reports and notifications that are due, and whether each has gone to the agency."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from compliance.months import MonthState
from plants.models import Plant
from reports.documents import DOCUMENTS
from reports.due.items import USUAL_WARNING, Item
from reports.models import OutsideFiling
from reports.schedule import periods_of
from reports.signing.reading import filings
from rules import deadlines
from rules.periods import DAY
from rules.terms import SourceStatus


class Filings:
    """Makes the item for a document that can be signed here."""

    def __init__(self, plant: Plant) -> None:
        self.plant, self._signed = plant, filings(plant)

    def item(
        self,
        title: str,
        due: date,
        *,
        kind: str,
        subjects: Sequence[str],
        citation: str,
        covers: tuple[date, date] | None = None,
        detail: str = "",
        warning: timedelta = USUAL_WARNING,
    ) -> Item:
        """A document on any of `subjects` will do. A signature alone does not: it must go out."""
        signed = [each for each in self._signed if each.kind == kind and each.subject in subjects]
        serving = [each for each in signed if not covers or each.reaches(*covers)]
        done = min((each.submitted_on for each in serving if each.submitted_on), default=None)
        if signed and not serving:
            detail = "What was signed does not cover all of this period's days. Amend it."
        elif signed and not done:
            detail = "It is signed. Submit it, and record that you did."
        return Item(
            key=title,
            title=title,
            due=due,
            url=DOCUMENTS[kind].page(self.plant, signed[0].subject if signed else subjects[0]),
            detail=detail,
            citation=citation,
            warning=warning,
            done=done,
            is_filing=True,
        )


def outside_filings(plant: Plant) -> dict[str, OutsideFiling]:
    """By the key of the item that each settles, in lower case."""
    outside = OutsideFiling.objects.filter(plant=plant, day__lte=plant.today())
    return {row.item.casefold(): row for row in outside}


def kept_from(plant: Plant) -> date:
    """What was due before this day belongs to the records that the plant kept before these."""
    return min(plant.calendar().first_day(plant.first_month), plant.today())


def semiannual_reports(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    filed = Filings(plant)
    for period in periods_of(plant):
        yield filed.item(
            f"Semiannual report {period}",
            period.due,
            kind="semiannual",
            subjects=[str(period)],
            covers=(period.first_day, period.last_day),
            citation=period.permit or "63.3120(a)(1)",
            detail=f"Covers {period.first_day:%b %-d, %Y} to {period.last_day:%b %-d, %Y}.",
            # Nothing can be signed until the period has ended.
            warning=period.due - period.last_day - DAY,
        )


def initial_notification(plant: Plant, states: list[MonthState]) -> Iterator[Item]:
    status = SourceStatus(plant.source_status)
    due = deadlines.initial_notification_due(status, plant.compliance_date)
    if due >= kept_from(plant):
        yield Filings(plant).item(
            "Initial notification",
            due,
            kind="initial_notification",
            subjects=[""],
            citation="63.3110(b)",
        )
