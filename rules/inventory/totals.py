"""Months and operations added up. A month that is not there is missing, never zero."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from rules.arithmetic import precise
from rules.findings import Finding, FindingKind
from rules.inventory.month import Emitted, Mass, OperationMonth
from rules.inventory.substances import Part, Substance
from rules.periods import Calendar, add_months

ROLLING_MONTHS = 12


@dataclass(frozen=True, kw_only=True)
class Total:
    months: tuple[date, ...]
    voc: Emitted
    hap: Emitted
    """Counted as the rates count it."""
    lines: tuple[tuple[Substance, Mass], ...]
    """They add up to `hap`."""
    traces: tuple[tuple[Substance, Mass], ...]
    """What counting from thresholds leaves out of `hap`."""
    hap_with_traces: Mass


def months_ending(month: date, count: int = ROLLING_MONTHS) -> tuple[date, ...]:
    return tuple(add_months(month, back) for back in range(1 - count, 1))


@dataclass(frozen=True)
class Inventory:
    calendar: Calendar
    by_month: Mapping[date, Sequence[OperationMonth]]

    @property
    def first_month(self) -> date:
        """Nothing is worked out before the plant's first month, or its compliance date."""
        return max(self.calendar.first_month, self.calendar.initial_months[0])

    def operations(self, months: Sequence[date]) -> list[OperationMonth]:
        """One of each operation that has a part in these months."""
        found = {e.operation.label: e for month in months for e in self.by_month.get(month, ())}
        return [found[code] for code in sorted(found)]

    @precise
    def total(
        self, months: Sequence[date], operations: Collection[str] = (), *, at_least: bool = False
    ) -> Total:
        """No `operations` is the whole plant. `at_least` leaves out what could turn out lower."""
        voc = hap = Emitted(problems=self._missing(months))
        masses: dict[Substance, Mass] = defaultdict(Mass)
        for each in (each for month in months for each in self.by_month.get(month, ())):
            is_wanted = not operations or each.operation.label in operations
            if is_wanted and not (at_least and each.may_be_less):
                voc, hap = voc + each.voc, hap + each.hap
                for substance, mass in each.lines:
                    masses[substance] += mass
        parts = list(Part)
        ordered = sorted(
            masses.items(),
            key=lambda line: (parts.index(line[0].part), -line[1].after, line[0].name),
        )
        traces = tuple(line for line in ordered if line[0].part == Part.TRACE)
        return Total(
            months=tuple(months),
            voc=voc,
            hap=hap,
            lines=tuple(line for line in ordered if line[0].part != Part.TRACE),
            traces=traces,
            hap_with_traces=sum((mass for _, mass in traces), hap.mass),
        )

    def _missing(self, months: Sequence[date]) -> tuple[Finding, ...]:
        first = self.first_month
        problems = []
        if any(month < first for month in months):
            text = f"The months before {first:%B %Y} are not kept here."
            problems.append(Finding(FindingKind.NOT_KEPT, text))
        for month in months:
            if month >= first and month not in self.by_month:
                text = f"The usage for {month:%B %Y} is not entered."
                problems.append(Finding(FindingKind.MISSING_USAGE, text, month=month))
        return tuple(problems)
