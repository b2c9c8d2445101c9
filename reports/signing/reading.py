"""Which documents have been signed and submitted."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Min, QuerySet
from django.urls import reverse

from compliance.closing.signed import Signed
from plants.models import Plant
from reports.models import SignedReport


@dataclass(frozen=True, kw_only=True)
class Filing:
    """One signed version. Version 1 is the original, and the rest are amendments."""

    record: int
    kind: str
    subject: str
    first_day: date | None
    last_day: date | None
    version: int
    signed_at: datetime
    #: The day on which this version first went to an agency, if it has.
    submitted_on: date | None

    def reaches(self, first_day: date, last_day: date) -> bool:
        """A period keeps its name when a permit's dates move it, but not its days."""
        return (self.first_day or first_day) <= first_day and last_day <= (
            self.last_day or last_day
        )


def filings(plant: Plant) -> list[Filing]:
    """Every signed version, each document's oldest first."""
    signed = SignedReport.objects.filter(plant=plant).order_by("kind", "subject", "version")
    rows = signed.values(
        "id", "kind", "subject", "first_day", "last_day", "version", "signed_at"
    ).annotate(submitted_on=Min("submissions__day"))
    return [Filing(record=row.pop("id"), **row) for row in map(dict, rows)]


def versions(plant: Plant, kind: str, subject: str) -> QuerySet[SignedReport]:
    """Oldest first."""
    return SignedReport.objects.light().filter(plant=plant, kind=kind, subject=subject)


def latest_versions(plant: Plant) -> QuerySet[SignedReport]:
    """The version that stands, of each document that was signed."""
    signed = SignedReport.objects.light().filter(plant=plant)
    return signed.order_by("kind", "subject", "-version").distinct("kind", "subject")


def signed_periods(plant: Plant) -> Iterator[Signed]:
    """For those who are about to change a closed month."""
    for report in latest_versions(plant):
        if report.first_day and report.last_day:
            yield Signed(
                title=str(report),
                url=reverse("reports:signed", args=[plant.pk, report.pk]),
                first_day=report.first_day,
                last_day=report.last_day,
            )
