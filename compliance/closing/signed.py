"""The signed reports that rest on closed months."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from plants.models import ClosedMonth, Plant


@dataclass(frozen=True, kw_only=True)
class Signed:
    title: str
    url: str
    first_day: date
    last_day: date

    def covers(self, closed: ClosedMonth) -> bool:
        return self.first_day <= closed.last_day and closed.first_day <= self.last_day


#: An app above this one adds what it has signed here, from its `AppConfig.ready`.
SOURCES: list[Callable[[Plant], Iterable[Signed]]] = []


def signed_reports(plant: Plant, months: Iterable[ClosedMonth]) -> list[Signed]:
    months = list(months)
    signed = (each for source in SOURCES for each in source(plant))
    return [each for each in signed if any(map(each.covers, months))]
