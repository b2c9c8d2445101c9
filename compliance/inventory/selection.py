"""A period of the inventory, for the plant or one operation, as its page and its files show it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from urllib.parse import urlencode

from compliance.inventory.storing import Books
from compliance.verdicts import Badge, status_badge
from plants.models import Plant
from records import formatting
from rules.findings import Finding, distinct
from rules.inventory.month import Emitted, Mass, OperationMonth
from rules.inventory.substances import Part
from rules.inventory.totals import Total, months_ending
from rules.terms import Status, Term
from rules.units import KG_PER_TONNE

COMPLETE = Badge("Complete", "good", "check-lg")
SO_FAR = Badge("So far", "good", "hourglass-split")
OUT_OF_DATE = Badge("Out of date", "plain", "arrow-repeat")
INCOMPLETE = status_badge(Status.INCOMPLETE)


class Span(Term):
    ROLLING = "rolling", "Twelve months ending with"
    YEAR = "year", "The year that holds"
    MONTH = "month", "One month"


def period_of(months: Sequence[date]) -> str:
    first, last = months[0], months[-1]
    return f"{last:%B %Y}" if first == last else f"{first:%B %Y} through {last:%B %Y}"


@dataclass(frozen=True)
class Amount:
    """A mass in the plant's small unit and in its large one."""

    small: Decimal
    large: Decimal


@dataclass(frozen=True, kw_only=True)
class Line:
    """Its amounts are None where something is missing and nothing is known."""

    name: str
    cas: str = ""
    is_total: bool = False
    before: Amount | None
    after: Amount | None
    badge: Badge
    problems: tuple[Finding, ...]

    @property
    def is_qualified(self) -> bool:
        return self.badge.tone != "good"


@dataclass(frozen=True)
class Figures:
    """One total, line by line."""

    plant: Plant
    total: Total
    is_stale: bool
    is_so_far: bool

    @cached_property
    def voc(self) -> Line:
        return replace(self._line("VOC", self.total.voc.mass, self.total.voc), is_total=True)

    @cached_property
    def hap(self) -> Line:
        return replace(self._line("Total HAP", self.total.hap.mass, self.total.hap), is_total=True)

    @property
    def pollutants(self) -> tuple[Line, Line]:
        return self.voc, self.hap

    @property
    def problems(self) -> tuple[Finding, ...]:
        return distinct(self.voc.problems + self.hap.problems)

    @property
    def badge(self) -> Badge:
        return self.voc.badge if self.voc.problems else self.hap.badge

    @cached_property
    def lines(self) -> list[Line]:
        total, hap = self.total, self.total.hap
        lines = [self._line(each.name, mass, hap, each.cas) for each, mass in total.lines]
        traces = [
            self._line(f"{each.name}, {Part.TRACE.label.lower()}", mass, hap, each.cas)
            for each, mass in total.traces
        ]
        if traces:
            whole = self._line(
                "Total HAP with those below the thresholds", total.hap_with_traces, hap
            )
            traces.append(replace(whole, is_total=True))
        return [*lines, self.hap, *traces, self.voc]

    def _line(self, name: str, mass: Mass, of: Emitted, cas: str = "") -> Line:
        is_known = mass.before or not (of.problems or self.is_stale)
        badge = INCOMPLETE if of.problems else SO_FAR if self.is_so_far else COMPLETE
        return Line(
            name=name,
            cas=cas,
            before=self._amount(mass.before) if is_known else None,
            after=self._amount(mass.after) if is_known else None,
            badge=OUT_OF_DATE if self.is_stale else badge,
            problems=of.problems,
        )

    def _amount(self, kg: Decimal) -> Amount:
        metric = self.plant.is_metric
        return Amount(
            formatting.in_units(kg, "kg", metric=metric)[0],
            formatting.in_units(kg / KG_PER_TONNE, "tonnes", metric=metric)[0],
        )


@dataclass(frozen=True)
class Selection:
    plant: Plant
    books: Books
    span: Span
    month: date
    #: Blank is the whole plant.
    operation: str = ""

    @cached_property
    def months(self) -> tuple[date, ...]:
        """A year that is under way goes as far as the books do."""
        if self.span == Span.YEAR:
            year = months_ending(self.month.replace(month=12))
            return tuple(month for month in year if month <= self.books.months[-1])
        return months_ending(self.month) if self.span == Span.ROLLING else (self.month,)

    @property
    def period(self) -> str:
        return period_of(self.months)

    @property
    def scope(self) -> str:
        return self.operation or "Whole plant"

    @property
    def query(self) -> str:
        chosen = {"span": self.span, "month": f"{self.month:%Y-%m}", "operation": self.operation}
        return urlencode(chosen)

    @property
    def small_unit(self) -> str:
        return formatting.in_units(Decimal(1), "kg", metric=self.plant.is_metric)[1]

    @property
    def large_unit(self) -> str:
        return formatting.in_units(Decimal(1), "tonnes", metric=self.plant.is_metric)[1]

    @cached_property
    def figures(self) -> Figures:
        total = self.books.inventory.total(self.months, [self.operation] if self.operation else ())
        last = self.months[-1]
        is_so_far = not self.books.has_ended(last) or (self.span == Span.YEAR and last.month < 12)
        return Figures(self.plant, total, self.books.is_stale(self.months), is_so_far)

    @property
    def rolling(self) -> "Selection":
        return replace(self, span=Span.ROLLING)

    def by_operation(self) -> list[tuple[OperationMonth, "Selection"]]:
        return [
            (each, replace(self, operation=each.operation.label))
            for each in self.books.inventory.operations(self.months)
            if self.operation in {"", each.operation.label}
        ]

    def by_month(self, months: Sequence[date] = ()) -> list["Selection"]:
        """Those of its own months, or of these, that the books have."""
        kept = (month for month in months or self.months if month in self.books.months)
        return [replace(self, span=Span.MONTH, month=month) for month in kept]
