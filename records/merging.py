"""Decides what a file's rows do to the rows already stored. Nothing here writes."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from records.declaration import Table
from records.lookup import Lookup
from records.sharing import Sharing


class Mode(Enum):
    #: The files are the whole plant: a column that is absent is blank.
    WHOLE_PLANT = auto()
    #: One table's rows. Those that clash with stored rows are refused ...
    CAUTIOUS = auto()
    #: ... or are added to them ...
    ADD = auto()
    #: ... or take their place.
    REPLACE = auto()


@dataclass
class Plan:
    add: list[Any] = field(default_factory=list)
    #: Pairs of a stored record and the incoming one that corrects it.
    change: list[tuple[Any, Any]] = field(default_factory=list)
    remove: list[Any] = field(default_factory=list)
    refuse: list[Any] = field(default_factory=list)
    #: Stored records that the file does not speak of.
    untouched: list[Any] = field(default_factory=list)


def plan_merge(
    table: Table[Any],
    stored: Sequence[Any],
    incoming: Sequence[Any],
    lookup: Lookup,
    mode: Mode,
    covered_owners: Iterable[int] = (),
) -> Plan:
    """`covered_owners` are records that the same import describes whole, with all their rows."""
    if not table.unique and mode in {Mode.CAUTIOUS, Mode.ADD}:
        already_there = table.already_there(stored, lookup)
        new = [record for record in incoming if not already_there(record)]
        clashes = table.clashing(stored, lookup.plant)
        return Plan(add=new, refuse=list(filter(clashes, new)) if mode is Mode.CAUTIOUS else [])

    coverage = table.coverage(lookup.plant)
    covered, owners = set(map(coverage, incoming)), set(covered_owners)
    plan = Plan()
    replaced: list[Any] = []
    for record in stored:
        is_owned = table.owner and getattr(record, f"{table.owner}_id") in owners
        (replaced if is_owned or coverage(record) in covered else plan.untouched).append(record)
    sharing = Sharing()

    def content(record: Any) -> Hashable:
        return tuple(sharing[cell] for cell in table.content(record, lookup))

    _, replaced, new = _pair(replaced, incoming, content)
    plan.change, plan.remove, plan.add = _pair(replaced, new, table.key_of)
    return plan


def _pair(
    stored: Sequence[Any], incoming: Sequence[Any], by: Callable[[Any], Hashable]
) -> tuple[list[tuple[Any, Any]], list[Any], list[Any]]:
    """Matches records one to one. Gives the pairs, then what is left over on each side."""
    if not stored:
        return [], [], list(incoming)
    waiting = defaultdict(list)
    for record in reversed(stored):
        waiting[by(record)].append(record)
    pairs, unmatched = [], []
    for record in incoming:
        if matches := waiting.get(by(record)):
            pairs.append((matches.pop(), record))
        else:
            unmatched.append(record)
    return pairs, [record for left in waiting.values() for record in left], unmatched
