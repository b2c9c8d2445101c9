"""Everything that a subpart MMa report says, as plain values."""

from dataclasses import dataclass
from decimal import Decimal

from reports.mma.periods import MmaPeriod
from reports.semiannual.content import SemiannualReport
from rules.terms import FacilityKind


@dataclass(frozen=True, kw_only=True)
class AffectedFacility:
    code: str
    name: str
    kind: FacilityKind
    operations: tuple[str, ...]
    tank_volume_l: Decimal | None

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name else self.code


@dataclass(frozen=True, kw_only=True)
class MmaReport(SemiannualReport):
    """60.395a(f) to (h) ask what 63.3120(a) asks, of VOC and of the affected facilities alone."""

    period: MmaPeriod
    facilities: tuple[AffectedFacility, ...]

    @property
    def clean_quarters(self) -> list[int]:
        """Those of a half-year for which it states that there was no deviation, 60.395a(d)."""
        if self.period.quarter or not self.is_conclusive:
            return []
        months = {month.month for month in self.period.months}
        failed = {m.month.month for m in self.months if any(each.fails for each in m.results)}
        failed |= {
            month
            for each in self.deviations
            for month in range(each.first_day.month, each.last_day.month + 1)
        }
        return sorted({(m + 2) // 3 for m in months} - {(m + 2) // 3 for m in failed})
