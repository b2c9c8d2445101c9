"""Where each periodic report stands, for the lists under Reports."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from plants.models import Plant
from reports.documents import DOCUMENTS
from reports.due.filings import outside_filings
from reports.models import OutsideFiling
from reports.periods import Period
from reports.signing.reading import Filing, filings


@dataclass(frozen=True)
class Listed:
    period: Period
    #: Its latest signed version.
    filing: Filing | None
    elsewhere: OutsideFiling | None

    @property
    def is_for_other_days(self) -> bool:
        days = self.period.first_day, self.period.last_day
        return self.filing is not None and not self.filing.reaches(*days)


def listed(plant: Plant, kind: str, periods: Iterable[Period]) -> Iterator[Listed]:
    signed = {each.subject: each for each in filings(plant) if each.kind == kind}
    outside = outside_filings(plant)
    for period in periods:
        title = DOCUMENTS[kind].named(str(period))
        yield Listed(period, signed.get(str(period)), outside.get(title.casefold()))
