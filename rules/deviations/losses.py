"""The credit that each lapse cost, and its part of the mass over a limit: 63.3130(g)(3)."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from rules.arithmetic import HUNDRED, ONE, ZERO, kept, total
from rules.deviations.controls import Lapse
from rules.deviations.pieces import Loss, Piece
from rules.inputs import Operation
from rules.ledger import Ledger
from rules.limits import OVEN_MINIMUM_DRE_PCT
from rules.metering import UncontrolledUse
from rules.results import Result
from rules.terms import ComplianceOption, OperationKind, Standard, Status
from rules.timeline import Span, Timeline
from rules.usage import OperationUse

CREDIT = (
    "The credit lost is the organic HAP used in the deviation's running time, times the capture "
    "and destruction that would have applied, less any credit that the agency approved."
)
OVEN = (
    "For electrocoat under the oven standard, all of its organic HAP is taken to be released in "
    "the oven, and the 95 % that had to be destroyed counts as lost and as over the limit."
)
SHARED = "Time in common with another deviation is shared evenly, so that no mass counts twice."
NO_CREDIT = "No control credit was lost, so nothing was emitted over a limit on this account."

Lost = dict[tuple[int, date], Decimal]
"""Kilograms, by a lapse's place in the list and by day."""


def not_known(month: date, why: str) -> str:
    return f"Not known yet for {month:%B %Y}: {why}."


def with_losses(
    lapses: Sequence[Lapse], ledgers: Sequence[Ledger], results: Sequence[Result]
) -> list[Piece]:
    losses = _Losses(lapses)
    for result in results:
        uses = [
            (ledger, use)
            for ledger in ledgers
            for use in ledger.uses
            if _rests_on_credit(result, use.operation)
        ]
        losses.add(result, uses)
    return [losses.piece(index) for index in range(len(lapses))]


def _rests_on_credit(result: Result, operation: Operation) -> bool:
    is_apart = (
        operation.kind == OperationKind.ELECTROCOAT and result.option == ComplianceOption.SEPARATE
    )
    standard = Standard.ELECTROCOAT_OVEN if is_apart else Standard.HAP_RATE
    in_group = operation.group == result.subject or result.subject_ref.table == "plant"
    return operation.kind.has_group and in_group and result.standard == standard


class _Losses:
    def __init__(self, lapses: Sequence[Lapse]) -> None:
        self._lapses = lapses
        self._credit: Lost = defaultdict(Decimal)
        self._over: Lost = defaultdict(Decimal)
        self._method: dict[int, list[str]] = defaultdict(list)
        self._unknown: dict[int, str] = {}
        self._shared: set[int] = set()

    def add(self, result: Result, uses: list[tuple[Ledger, OperationUse]]) -> None:
        is_oven = result.standard == Standard.ELECTROCOAT_OVEN
        lost: Lost = defaultdict(Decimal)
        for ledger, use in uses:
            claims = {
                index: lapse.times[use.operation]
                for index, lapse in enumerate(self._lapses)
                if use.operation in lapse.times
            }
            if why := _why_unknown(result, use):
                self._unknown |= dict.fromkeys(claims, not_known(result.month, why))
                continue
            if not claims:
                continue
            for indexes, day, kg in _Operation(ledger, use, is_oven=is_oven).stretches(claims):
                self._shared.update(indexes if len(indexes) > 1 else ())
                for index in indexes:
                    lost[index, day] += kg / len(indexes)

        whole, excess = total(lost.values()), result.excess_kg or ZERO
        for key, kg in lost.items():
            self._credit[key] += kg
            self._over[key] += kg if is_oven else kg * min(ONE, excess / whole)
        for index in {index for index, _ in lost}:
            self._method[index] += [OVEN] if is_oven else [CREDIT, _against_the_limit(result)]

    def piece(self, index: int) -> Piece:
        piece = self._lapses[index].piece
        if index in self._unknown:
            return replace(piece, method=(self._unknown[index],))
        losses = {
            day: Loss(credit_kg=kept(kg), over_limit_kg=kept(self._over[index, day]))
            for (each, day), kg in self._credit.items()
            if each == index
        }
        method = self._method[index] + ([SHARED] if index in self._shared else [])
        return replace(piece, losses=losses, method=tuple(method))


class _Operation:
    """What a running minute without credit cost one operation. It is the same all day."""

    def __init__(self, ledger: Ledger, use: OperationUse, *, is_oven: bool) -> None:
        self._ledger, self._use, self._is_oven = ledger, use, is_oven
        self._uncontrolled = ledger.uncontrolled[use]
        self._quantities = UncontrolledUse(use, self._uncontrolled.time)
        self._approved = [] if is_oven else self._uncontrolled.approved
        self._by_day: dict[date, tuple[Decimal, Decimal]] = {}

    def stretches(self, claims: dict[int, Timeline]) -> Iterator[tuple[list[int], date, Decimal]]:
        """Each stretch of like minutes: the lapses that cover it, its day, and what it cost."""
        use, calendar = self._use, self._use.plant.calendar
        claims = {index: self._uncontrolled.time & time for index, time in claims.items()}
        times = [*claims.values(), *(time for _, time in self._approved)]
        days = range((use.last_day - use.first_day).days + 1)
        edges = sorted(
            {edge for time in times for span in time.spans for edge in span}
            | {calendar.midnight(use.first_day + timedelta(days=count)) for count in days}
        )
        covering: dict[Span, list[int]] = defaultdict(list)
        for index, time in claims.items():
            for start, end in time.spans:
                for span in pairwise(edges[bisect_left(edges, start) : bisect_right(edges, end)]):
                    covering[span].append(index)
        for span, indexes in covering.items():
            day = calendar.day_of(span[0])
            used, credit = self._per_minute(day)
            approved = total(
                approval.capture_pct / HUNDRED * approval.destruction_pct / HUNDRED
                for approval, time in self._approved
                if time.within(*span)
            )
            if (kg := (credit - used * approved) * Timeline((span,)).minutes) > 0:
                yield indexes, day, kg

    def _per_minute(self, day: date) -> tuple[Decimal, Decimal]:
        """The HAP used in one of the day's uncontrolled minutes, and the credit that it forgoes."""
        if day not in self._by_day:
            time = self._uncontrolled.time.within(*self._use.plant.calendar.bounds(day, day))
            used = credit = ZERO
            for piece, efficiency in self._ledger.efficiency(self._use).by_slice.items():
                if piece.properties.hap and piece.first_day <= day <= piece.last_day:
                    hap = self._quantities.mass_during(piece, time) * piece.properties.hap.value
                    pct = OVEN_MINIMUM_DRE_PCT if self._is_oven else efficiency.step.value
                    used += hap / HUNDRED
                    credit += hap / HUNDRED * pct / HUNDRED
            self._by_day[day] = used / time.minutes, credit / time.minutes
        return self._by_day[day]


def lacks_properties(use: OperationUse) -> bool:
    """The electrocoat oven standard is judged without them, but its estimate needs them."""
    return any(piece.mass_kg is None or piece.properties.hap is None for piece in use.slices)


def _why_unknown(result: Result, use: OperationUse) -> str:
    if result.status == Status.INCOMPLETE:
        return "the month is incomplete"
    return "a material lacks its density or HAP content" if lacks_properties(use) else ""


def _against_the_limit(result: Result) -> str:
    rate = f"The {result.month:%B %Y} emission rate of group {result.subject}"
    if result.status != Status.DEVIATION:
        return f"{rate} met its limit without that credit, so none of it is over the limit."
    return (
        f"{rate} was over its limit. That excess is shared among the month's deviations by the "
        "credit that each lost, up to that credit; it is part of the month's figure, not added."
    )
