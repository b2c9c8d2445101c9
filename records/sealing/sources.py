"""The tables that are sealed. Each has the trigger `records.triggers.Sealed`."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple, TypeVar

from django.db import models


class Item(NamedTuple):
    #: The row's id, and then which part of what belongs to the row.
    key: list[int]
    about: str
    digest: str


class Source(ABC):
    model: ClassVar[type[models.Model]]
    #: What its rows are called, in the plural.
    title: ClassVar[str]

    @abstractmethod
    def items(self, rows: models.QuerySet[Any]) -> Iterator[Item]:
        """The digests as they are now, in the order of their keys, without holding them all.

        What goes into a digest is fixed for good: a column that is added later stays out.
        """

    @abstractmethod
    def name(self, key: list[int], about: str) -> str:
        """The item in the plant's words, to start a sentence. Its row may be gone."""


#: By the table's name in the database.
SOURCES: dict[str, Source] = {}
_S = TypeVar("_S", bound=type[Source])


def register(source: _S) -> _S:
    SOURCES[source.model._meta.db_table] = source()
    return source
