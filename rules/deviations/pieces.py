"""A month's calculation finds pieces. Those that meet, in one month or across two, are joined."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import cached_property

from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.results import Limit
from rules.terms import CauseCategory
from rules.timeline import Span, Timeline

INSTANT = timedelta(seconds=1)
"""The length of something that started and ended in the same minute on the clock."""

ENTERED = "entered_deviations"

Topic = tuple[DeviationKind, str, int | str]
"""What is deviated from: the kind, and the subject's table and record."""


def topic_of(kind: DeviationKind, subject: Ref) -> Topic:
    return kind, subject.table, subject.record or subject.label


@dataclass(frozen=True, kw_only=True)
class Note:
    """What someone wrote about a stretch of time."""

    source: Ref
    start: datetime
    end: datetime
    cause_category: CauseCategory | None = None
    cause: str = ""
    minimizing_action: str = ""
    corrective_action: str = ""


@dataclass(frozen=True, kw_only=True)
class Loss:
    """Kilograms of organic HAP, of which `over_limit_kg` put a month over its limit."""

    credit_kg: Decimal
    over_limit_kg: Decimal


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """The month's result behind a monthly deviation."""

    month: date
    citation: str
    value: Decimal | None
    limit: Limit | None
    is_provisional: bool
    """The month is incomplete, and what is on record already fails."""
    excess_kg: Decimal | None


@dataclass(frozen=True, kw_only=True)
class Piece:
    kind: DeviationKind
    subject: Ref
    start: datetime
    end: datetime
    reach: Span | None = None
    """Its time with the idle time around it, where that does not part it from the next piece."""
    is_open: bool = False
    """It has no end yet, so `end` is when it was found."""
    running: tuple[Span, ...] | None = None
    """None where running time does not apply."""
    running_time_missing: bool = False
    silent_lines: tuple[str, ...] = ()
    """The affected lines that have no running time from its start to the month's end."""
    equipment: tuple[Ref, ...] = ()
    monitor: Ref | None = None
    details: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    verdict: Verdict | None = None
    losses: dict[date, Loss] | None = None
    """By day. None while they are not known."""
    method: tuple[str, ...] = ()
    """How the estimate was made, or why there is none, in sentences."""

    @property
    def topic(self) -> Topic:
        return topic_of(self.kind, self.subject)


@dataclass(frozen=True)
class Deviation:
    pieces: tuple[Piece, ...]

    @property
    def kind(self) -> DeviationKind:
        return self.pieces[0].kind

    @property
    def subject(self) -> Ref:
        return self.pieces[0].subject

    @property
    def topic(self) -> Topic:
        return self.pieces[0].topic

    @property
    def start(self) -> datetime:
        return self.pieces[0].start

    @cached_property
    def end(self) -> datetime:
        return max(piece.end for piece in self.pieces)

    @cached_property
    def span(self) -> Span:
        return self.start, self.end

    @cached_property
    def is_entered(self) -> bool:
        """Its subject is then the record that someone entered, whatever that one's times."""
        return self.subject.table == ENTERED

    @property
    def is_open(self) -> bool:
        return any(piece.is_open for piece in self.pieces)

    @cached_property
    def running(self) -> Timeline | None:
        if self.pieces[0].running is None:
            return None
        return Timeline.of(span for piece in self.pieces for span in piece.running or ())

    @property
    def running_time_missing(self) -> bool:
        return any(piece.running_time_missing for piece in self.pieces)

    def brought_up_to(self, now: datetime) -> "Deviation":
        """An entered deviation without an end lasts until now, with nothing to work out again."""
        if not (self.is_entered and self.is_open and self.end < now):
            return self
        (piece,) = self.pieces
        notes = tuple(replace(note, end=now) for note in piece.notes)
        return Deviation((replace(piece, end=now, notes=notes),))

    def takes_in(self, kept: Span) -> bool:
        """Whether what was kept under its topic for that time belongs to it."""
        (start, end), (own_start, own_end) = kept, self.span
        if end < own_start or own_end < start:
            return self.is_entered
        if self.kind.is_monthly:
            # A month's bounds may move by days, and must not then take in a neighbor's.
            return own_start <= start + (end - start) / 2 < own_end
        return self.is_entered or (start < own_end and own_start < end)


def join(pieces: Iterable[Piece], recorded_through: Mapping[str, datetime]) -> list[Deviation]:
    """The deviations, in order. `recorded_through` is the end of each line's last running time."""
    runs: dict[Topic, list[list[Piece]]] = defaultdict(list)
    reached: dict[Topic, datetime] = {}
    for piece in sorted(pieces, key=lambda piece: (piece.start, piece.end)):
        topic = piece.topic
        start, end = piece.reach or (piece.start, piece.end)
        if piece.kind.is_monthly or topic not in reached or reached[topic] < start:
            runs[topic].append([])
        runs[topic][-1].append(_checked(piece, recorded_through))
        reached[topic] = max(end, reached.get(topic, end))
    joined = (Deviation(tuple(run)) for each in runs.values() for run in each)
    return sorted(filter(_is_reported, joined), key=lambda deviation: deviation.start)


def _checked(piece: Piece, recorded_through: Mapping[str, datetime]) -> Piece:
    """A line is known to have stood only if it is on record as running again later."""
    unrecorded = any(
        recorded_through.get(line, piece.start) <= piece.start for line in piece.silent_lines
    )
    return replace(piece, running_time_missing=True) if unrecorded else piece


def _is_reported(deviation: Deviation) -> bool:
    """Limits hold while the line runs (63.3163(c)), but every bypass is reported (63.3168(b))."""
    return (
        deviation.kind == DeviationKind.BYPASS
        or deviation.running is None
        or bool(deviation.running)
        or deviation.running_time_missing
    )
