"""One standard through a document's months: its table's rows, and its chart."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from compliance.verdicts import Badge, share_in_words, status_badge
from records import formatting
from reports.content import Month, StandardResult, Standing
from rules.results import Limit
from rules.terms import Status

WIDTH, HEIGHT = 680, 94
_RIGHT, _TOP, _BOTTOM = 570, 13, 79


def beside_limit(number: Decimal, limit: Limit, *, metric: bool) -> str:
    """With the digits that the screen shows: enough to tell it from its limit."""
    digits = formatting.digits_in_units(number, limit.value, limit.unit, metric=metric)
    return formatting.quantity(number, limit.unit, metric=metric, digits=digits)


@dataclass(frozen=True)
class Row:
    """`result` is None if the month has no results, or none for this standard."""

    month: Month
    result: StandardResult | None

    @property
    def badge(self) -> Badge:
        if self.result:
            return status_badge(self.result.status, has_ended=self.month.has_ended)
        if self.month.standing == Standing.CURRENT:
            return Badge("Does not apply", "plain", "dash-circle")
        return Badge(self.month.standing.label, "warn", "circle")

    @property
    def metric(self) -> str:
        return self._shown(metric=True)

    @property
    def us(self) -> str:
        return self._shown(metric=False)

    @property
    def percent(self) -> str:
        return share_in_words(self.result.percent_of_limit if self.result else None)

    def _shown(self, *, metric: bool) -> str:
        if not self.result or self.result.number is None:
            return ""
        if not self.result.limit:  # Subpart MMa's electrocoat, in a month of little turnover.
            return formatting.quantity(self.result.number, "kg/L", metric=metric)
        return beside_limit(self.result.number, self.result.limit, metric=metric)


@dataclass(frozen=True)
class Bar:
    row: Row
    left: int
    right: int
    top: int
    #: The height of the limit in force; None where the month has none.
    limit: int | None

    width, bottom = 62, _BOTTOM

    @property
    def middle(self) -> int:
        return (self.left + self.right) // 2

    @property
    def x(self) -> int:
        return self.middle - self.width // 2

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def label_y(self) -> int:
        """Inside a bar that is under its limit, so that the figure stays under the line too."""
        fails = self.row.result and self.row.result.fails
        is_under = self.limit is not None and self.top >= self.limit and not fails
        return self.top + 12 if is_under and self.height > 16 else self.top - 4

    @property
    def label(self) -> str:
        return self.row.metric.partition("\N{NO-BREAK SPACE}")[0]


@dataclass(frozen=True)
class Series:
    latest: StandardResult
    rows: tuple[Row, ...]

    box = f"0 0 {WIDTH} {HEIGHT}"

    @property
    def highest(self) -> Row | None:
        """The complete result that comes closest to its limit, or goes furthest over."""
        shares = {
            index: row.result.percent_of_limit or 0
            for index, row in enumerate(self.rows)
            if row.result and row.result.value is not None
        }
        return self.rows[max(shares, key=shares.__getitem__)] if shares else None

    @property
    def over(self) -> list[Row]:
        return [row for row in self.rows if row.result and row.result.fails]

    @property
    def met(self) -> list[Row]:
        """An idle month emits nothing, so it is within its limit."""
        within = {Status.COMPLIANT, Status.NO_PRODUCTION}
        return [
            r for r in self.rows if r.result and r.result.status in within and r.month.has_ended
        ]

    @property
    def undecided(self) -> int:
        applies = sum(bool(r.result) or r.month.standing != Standing.CURRENT for r in self.rows)
        return applies - len(self.met) - len(self.over)

    @property
    def bars(self) -> list[Bar]:
        """Nothing for a standard without a figure."""
        pairs = [
            (row.result.number or 0, row.result.limit.value)
            if row.result and row.result.limit
            else (0, 0)
            for row in self.rows
        ]
        if not any(row.metric for row in self.rows):
            return []
        scale, slot = (_BOTTOM - _TOP) / Decimal(max(map(max, pairs))), _RIGHT // len(pairs)
        return [
            Bar(
                row=row,
                left=index * slot,
                right=(index + 1) * slot,
                top=_BOTTOM - round(max(number, 0) * scale),
                limit=_BOTTOM - round(limit * scale) if limit else None,
            )
            for index, (row, (number, limit)) in enumerate(zip(self.rows, pairs, strict=True))
        ]

    @property
    def last_limit(self) -> Bar | None:
        return next((bar for bar in reversed(self.bars) if bar.limit), None)


def series_of(months: Sequence[Month]) -> list[Series]:
    by_month = [{result.title: result for result in month.results} for month in months]
    latest = {title: result for results in by_month for title, result in results.items()}
    return [
        Series(result, tuple(Row(m, r.get(title)) for m, r in zip(months, by_month, strict=True)))
        for title, result in latest.items()
    ]
