"""Tells which topics of the log must be joined again. No topic's deviations rest on another's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from hashlib import sha256

import msgspec

from rules.deviations.pieces import Piece, topic_of
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.results import ENGINE_VERSION


class _Heading(msgspec.Struct):
    """As much of a piece as tells where it belongs, and whose running time it rests on."""

    kind: DeviationKind
    subject: Ref
    silent_lines: tuple[str, ...] = ()


def name_of(kind: DeviationKind, subject: Ref) -> str:
    return " ".join(map(str, topic_of(kind, subject)))


class Findings:
    """A plant's pieces, which stay JSON until they are asked for."""

    def __init__(self, lists: Iterable[str | bytes]) -> None:
        self._pieces: list[tuple[str, msgspec.Raw]] = []
        self._lines: dict[str, set[str]] = defaultdict(set)
        for text in lists:
            for piece in msgspec.json.decode(text, type=list[msgspec.Raw]):
                heading = msgspec.json.decode(piece, type=_Heading)
                topic = name_of(heading.kind, heading.subject)
                self._pieces.append((topic, piece))
                self._lines[topic].update(heading.silent_lines)

    @property
    def silent_lines(self) -> set[str]:
        """The lines whose running time on record `rules.deviations.pieces.join` asks about."""
        return set().union(*self._lines.values())

    def digests(self, recorded_through: Mapping[str, datetime]) -> dict[str, str]:
        """For each topic, of everything that `rules.deviations.pieces.join` reads for it."""
        digests = {}
        for topic, lines in self._lines.items():
            ends = {line: recorded_through.get(line) for line in sorted(lines)}
            digests[topic] = sha256(msgspec.json.encode([ENGINE_VERSION, ends]))
        for topic, piece in self._pieces:
            digests[topic].update(piece)
        return {topic: digest.hexdigest() for topic, digest in digests.items()}

    def outside(self, topics: set[str]) -> list[Piece]:
        return [
            msgspec.json.decode(piece, type=Piece)
            for topic, piece in self._pieces
            if topic not in topics
        ]
