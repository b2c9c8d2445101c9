"""Feeds a file of readings to one COPY, which stores its first rows while the rest are read."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import psycopg
from django.db import connection, transaction
from psycopg.copy import LibpqWriter

from monitoring.readings.reader import Reader
from monitoring.readings.runs import Columns
from records.faults import Notice
from records.lookup import Lookup
from records.reading.conventions import Conventions
from records.reading.layout import Layout

#: Gives the lines for COPY of one monitor's readings.
Spelling = Callable[[int, Columns], str]


@dataclass(frozen=True)
class Copied:
    count: int
    notices: list[Notice]


@dataclass(frozen=True)
class ReadingFile:
    layout: Layout
    lookup: Lookup
    #: It is called during the COPY, when a query on the same connection would hang.
    progress: Callable[[], None]

    def copy(self, statement: str, spell: Spelling) -> Copied:
        """All of it, or none. Raises RefusedError."""
        conventions = Conventions(self.layout.given.answers, self.layout.grid.separator)
        while True:  # Twice at most: if the file turns out to spell things its own way.
            with suppress(_MisreadError), transaction.atomic():
                return self._attempt(statement, spell, conventions)

    def _attempt(self, statement: str, spell: Spelling, conventions: Conventions) -> Copied:
        reader = Reader(self.layout, self.lookup, conventions)
        with connection.cursor() as cursor:
            with cursor.copy(statement, writer=_Writer(cursor.cursor)) as copy:
                for run in reader.runs():
                    copy.write(spell(*run))
                    self.progress()
                is_right = conventions.settle(reader.remarks, is_series=True)
                reader.remarks.refuse_if_open()
                if not is_right:
                    raise _MisreadError
            return Copied(cursor.rowcount, [*self.layout.remarks.notices, *reader.remarks.notices])


class _MisreadError(Exception):
    """The file's decimal mark or order of dates is not the one that it was read by."""


class _Writer(LibpqWriter):
    def finish(self, exc: BaseException | None = None) -> None:
        """Keeps psycopg from warning of a repeat that the server found in a COPY given up."""
        try:
            super().finish(exc)
        except psycopg.IntegrityError:
            if exc is None:
                raise
