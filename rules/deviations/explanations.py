"""A deviation's cause and the actions taken, from all that was written about its time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rules.deviations.pieces import Deviation, Note
from rules.terms import CauseCategory
from rules.timeline import Timeline


@dataclass(frozen=True, kw_only=True)
class Account:
    cause_category: CauseCategory | None
    """Of the largest part of its time."""
    cause: str
    minimizing_action: str
    corrective_action: str
    time_by_cause: dict[CauseCategory, Timeline]
    """All of its time, or none. Deviations that have merged may have several kinds of cause."""

    @property
    def is_explained(self) -> bool:
        return is_a_cause(self.cause_category, self.cause)


def is_a_cause(category: CauseCategory | None, cause: str) -> bool:
    """The rule accepts "unknown" as a cause, 63.3120(a)(6)(xiv), but someone must say so."""
    return category is not None and (bool(cause) or category == CauseCategory.UNKNOWN)


def account_of(deviation: Deviation, written: Sequence[Note] = ()) -> Account:
    """`written` are its explanations, oldest first. What they leave blank, its events fill in."""
    whole = Timeline.of([deviation.span])
    events = [note for piece in deviation.pieces for note in piece.notes]
    every = [*written, *events]
    if len(every) == 1 and whole.within(every[0].start, every[0].end):
        return _from_one(every[0], whole)
    standing: list[Note] = []
    for note in reversed(written):
        if _time([note], whole) - _time(standing, whole):
            standing.append(note)

    def notes_with(field: str) -> list[Note]:
        own = [note for note in standing if getattr(note, field)]
        rest = whole - _time(own, whole) if own else whole
        return own + [n for n in events if getattr(n, field) and rest.within(n.start, n.end)]

    def text(field: str) -> str:
        notes = sorted(notes_with(field), key=lambda note: note.start)
        return "\n".join(dict.fromkeys(getattr(note, field) for note in notes))

    times = _time_by_cause(notes_with("cause_category"), whole)
    return Account(
        cause_category=max(times, key=lambda category: times[category].minutes, default=None),
        cause=text("cause"),
        minimizing_action=text("minimizing_action"),
        corrective_action=text("corrective_action"),
        time_by_cause=times,
    )


def _from_one(note: Note, whole: Timeline) -> Account:
    """The usual case, which a page meets by the hundred."""
    return Account(
        cause_category=note.cause_category,
        cause=note.cause,
        minimizing_action=note.minimizing_action,
        corrective_action=note.corrective_action,
        time_by_cause={note.cause_category: whole} if note.cause_category else {},
    )


def _time(notes: Iterable[Note], within: Timeline) -> Timeline:
    return Timeline.of((note.start, note.end) for note in notes) & within


def _time_by_cause(notes: list[Note], whole: Timeline) -> dict[CauseCategory, Timeline]:
    """A minute goes to the first note about it, or else to the cause that has the most."""
    times: dict[CauseCategory, Timeline] = {}
    left = whole
    for note in notes:
        if note.cause_category and (time := left.within(note.start, note.end)):
            times[note.cause_category] = times.get(note.cause_category, Timeline()) | time
            left -= time
    if times:
        times[max(times, key=lambda category: times[category].minutes)] |= left
    return times
