"""A plant's permit limits, judged on its stored inventory, for pages and for the log."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from urllib.parse import urlencode

from django.urls import reverse
from django.utils import timezone

import materials.inputs
from compliance.inventory.selection import Span, period_of
from compliance.inventory.storing import Books, read_books
from compliance.models import PermitLimit, VehicleCount
from compliance.months import MonthState, month_states
from compliance.verdicts import WAITING, Badge, share_in_words, status_badge
from plants.models import Operation, Plant
from records import formatting
from rules.deviations.pieces import Piece, Verdict
from rules.deviations.terms import DeviationKind
from rules.findings import FindingKind, Ref
from rules.hap_list import HapList
from rules.inventory.permit import Measure, Permit, PermitResult, Window
from rules.inventory.totals import ROLLING_MONTHS
from rules.terms import Status

_METHOD = (
    "What was emitted in the limit's period, less what the limit allows. Rolling periods overlap, "
    "so the figures of successive months do not add up."
)
_NOT_KNOWN = "Not known yet: the period is incomplete."


@dataclass(frozen=True)
class Standing:
    """A limit in one month, in the words and digits that every page shows."""

    record: PermitLimit
    result: PermitResult
    has_ended: bool
    is_stale: bool

    @property
    def url(self) -> str:
        page = reverse("compliance:permits", args=[self.record.plant_id])
        return f"{page}#limit-{self.record.pk}"

    @property
    def emissions_query(self) -> str:
        """Selects the emissions behind it, as nearly as that page can."""
        limit = self.result.limit
        chosen = {
            "span": Span.ROLLING if limit.window == Window.ROLLING else Span.MONTH,
            "month": f"{self.result.month:%Y-%m}",
            "operation": limit.operations[0] if len(limit.operations) == 1 else "",
        }
        return urlencode(chosen)

    @property
    def badge(self) -> Badge:
        status = self.result.status
        return WAITING if self.is_stale else status_badge(status, has_ended=self.has_ended)

    @property
    def is_over(self) -> bool:
        return self.result.status == Status.DEVIATION and not self.is_stale

    @property
    def reaches_before_the_records(self) -> bool:
        return any(problem.kind == FindingKind.NOT_KEPT for problem in self.result.problems)

    @property
    def subject(self) -> str:
        measure, compound = self.result.limit.measure, self.result.compound
        if measure == Measure.ANY_HAP and compound:
            return f"{measure.label} (most: {compound})"
        return compound or measure.label

    @property
    def limit(self) -> str:
        return f"{formatting.exact(self.record.value)}\N{NO-BREAK SPACE}{self.unit}"

    @property
    def figure(self) -> str:
        if (value := self.result.figure) is None:
            return ""
        digits = formatting.digits_to_tell_apart(value, self.record.value)
        return f"{formatting.figure(value, digits)}\N{NO-BREAK SPACE}{self.unit}"

    @property
    def share_of_limit(self) -> str:
        return share_in_words(self.result.percent_of_limit)

    @property
    def period(self) -> str:
        return period_of(self.result.months)

    @property
    def qualifier(self) -> str:
        if self.is_stale:
            return "out of date"
        return "on what is known" if self.result.problems else ""

    @property
    def unit(self) -> str:
        return self.result.limit.unit.label


def standings(
    plant: Plant, states: list[MonthState], *, latest_only: bool = False
) -> dict[PermitLimit, list[Standing]]:
    """Each limit with its months, oldest first."""
    if not (limits := list(PermitLimit.objects.filter(plant=plant))):
        return {}
    books = read_books(plant, states, timezone.now(), ROLLING_MONTHS if latest_only else 0)
    return _judged(plant, limits, books, books.months[-1:] if latest_only else books.months)


def latest(plant: Plant, states: list[MonthState]) -> list[Standing]:
    return [each for found in standings(plant, states, latest_only=True).values() for each in found]


def logged_pieces(plant: Plant, now: datetime) -> Iterator[Piece]:
    """Every window is judged anew, so a change to one month reaches the eleven after it."""
    if not (limits := list(PermitLimit.objects.filter(plant=plant))):
        return
    books = read_books(plant, month_states(plant), now)
    for months in _judged(plant, limits, books, books.months).values():
        yield from (_piece(books, s) for s in months if s.result.status == Status.DEVIATION)


def _judged(
    plant: Plant, limits: list[PermitLimit], books: Books, months: list[date]
) -> dict[PermitLimit, list[Standing]]:
    permit = Permit(
        books.inventory,
        dict(VehicleCount.objects.filter(plant=plant).values_list("month", "vehicles")),
        HapList(materials.inputs.haps(plant)),
        set(Operation.objects.filter(plant=plant).values_list("code", flat=True)),
    )
    found = {}
    for record in limits:
        limit = record.as_rule_input()
        results = (permit.judge(limit, month) for month in months if limit.holds_in(month))
        found[record] = [
            Standing(record, each, books.has_ended(each.month), books.is_stale(each.months))
            for each in results
        ]
    return found


def _piece(books: Books, standing: Standing) -> Piece:
    result, calendar = standing.result, books.inventory.calendar
    month, codes = result.month, result.limit.operations
    known = " on what is known" if result.problems else ""
    start, end = calendar.month_bounds(month)
    operations = (each.operation for each in books.inventory.operations(result.months))
    return Piece(
        kind=DeviationKind.PERMIT_TOTAL,
        subject=result.limit.ref,
        start=start,
        end=end,
        equipment=tuple(each for each in operations if each.label in codes)
        or (Ref("", None, "The whole plant"),),
        details=(
            (
                f"{standing.subject}: {standing.figure}{known} in {standing.period}, "
                f"against a limit of {standing.limit} ({standing.record.reference})."
            ),
        ),
        verdict=Verdict(
            month=month,
            citation=standing.record.reference,
            value=result.figure,
            limit=None,  # It is in the permit's own unit, which the details give.
            is_provisional=bool(result.problems),
            excess_kg=result.excess_kg,
        ),
        method=(_NOT_KNOWN if result.problems else _METHOD,),
    )
