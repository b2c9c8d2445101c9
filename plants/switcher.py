"""The months that can be entered, for the pages that step through them."""

from dataclasses import dataclass
from datetime import date

from plants.models import Plant
from rules.periods import add_months


@dataclass(frozen=True)
class MonthSwitcher:
    """From the plant's first month through the current one."""

    first: date
    last: date
    shown: date

    @classmethod
    def nearest(cls, plant: Plant, wanted: date) -> "MonthSwitcher":
        last = max(plant.calendar().month_of(plant.today()), plant.first_month)
        return cls(plant.first_month, last, min(max(wanted, plant.first_month), last))

    @property
    def previous(self) -> date | None:
        return add_months(self.shown, -1) if self.shown > self.first else None

    @property
    def next(self) -> date | None:
        return add_months(self.shown, 1) if self.shown < self.last else None

    @property
    def months(self) -> list[date]:
        """The latest first."""
        count = (self.last.year - self.first.year) * 12 + self.last.month - self.first.month + 1
        return [add_months(self.last, -back) for back in range(count)]

    @property
    def limits(self) -> str:
        return f"Records run from {self.first:%B %Y} through {self.last:%B %Y}."
