"""Sets of moments, such as a line's running time. All in UTC, so clock changes need no care."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from functools import cached_property
from operator import itemgetter

from rules.arithmetic import quotient

Span = tuple[datetime, datetime]

_START, _END = itemgetter(0), itemgetter(1)
_MICROSECOND = timedelta(microseconds=1)
_MICROSECONDS_PER_MINUTE = 60_000_000


def utc(moment: datetime) -> datetime:
    if moment.tzinfo is UTC:
        return moment
    if moment.tzinfo is None:
        raise ValueError(f"The time {moment} has no time zone.")
    return moment.astimezone(UTC)


@dataclass(frozen=True)
class Timeline:
    """Spans in order, apart from each other, each without its end. Build one with `of`."""

    spans: tuple[Span, ...] = ()

    @classmethod
    def of(cls, spans: Iterable[Span]) -> "Timeline":
        """Overlaps count once."""
        merged: list[Span] = []
        for start, end in sorted([(utc(start), utc(end)) for start, end in spans]):
            if end <= start:
                continue
            if merged and start <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
            else:
                merged.append((start, end))
        return cls(tuple(merged))

    def __bool__(self) -> bool:
        return bool(self.spans)

    def __or__(self, other: "Timeline") -> "Timeline":
        return Timeline.of(self.spans + other.spans)

    def __and__(self, other: "Timeline") -> "Timeline":
        few, many = (other, self) if len(other.spans) < len(self.spans) else (self, other)
        return Timeline(tuple([cut for span in few.spans for cut in many._cut(*span)]))

    def __sub__(self, other: "Timeline") -> "Timeline":
        if not other:
            return self
        left: list[Span] = []
        for start, end in self.spans:
            edges = [start, *(edge for cut in other._cut(start, end) for edge in cut), end]
            left.extend(zip(edges[::2], edges[1::2], strict=True))
        return Timeline(tuple([(start, end) for start, end in left if start < end]))

    def within(self, start: datetime, end: datetime) -> "Timeline":
        start, end = utc(start), utc(end)
        return Timeline(tuple(self._cut(start, end)) if start < end else ())

    def _cut(self, start: datetime, end: datetime) -> list[Span]:
        first = bisect_right(self.spans, start, key=_END)
        cut = list(self.spans[first : bisect_left(self.spans, end, key=_START)])
        if cut:
            cut[0] = max(cut[0][0], start), cut[0][1]
            cut[-1] = cut[-1][0], min(cut[-1][1], end)
        return cut

    def after(self, minutes: int) -> datetime:
        """The moment by which so many of its minutes have passed, or its end."""
        left = timedelta(minutes=minutes)
        for start, end in self.spans:
            if left <= end - start:
                return start + left
            left -= end - start
        return self.spans[-1][1]

    @cached_property
    def minutes(self) -> Decimal:
        length = sum((end - start for start, end in self.spans), timedelta())
        return quotient(length // _MICROSECOND, _MICROSECONDS_PER_MINUTE)
