"""The kinds of document. Each is gathered into plain values, and rendered from those alone."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from plants.models import Plant
from reports.periods import Half
from reports.schedule import period_of
from reports.semiannual import gathering, layout

Content = TypeVar("Content")
_Read = TypeVar("_Read", contravariant=True)  # noqa: PLC0105


class Renderer(Protocol[_Read]):
    def __call__(self, content: _Read, /, *, draft: bool) -> bytes: ...


@dataclass(frozen=True)
class Document(Generic[Content]):
    title: str
    #: Takes the plant and the subject, which says which one of this kind is meant.
    gather: Callable[[Plant, str], Content]
    render: Renderer[Content]


DOCUMENTS: dict[str, Document[Any]] = {
    "semiannual": Document(
        "Semiannual report",
        lambda plant, half: gathering.gather(plant, period_of(plant, Half.read(half))),
        layout.render,
    ),
}
