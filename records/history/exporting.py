"""A history as a table, with a row for each field of each change."""

from collections.abc import Iterator
from datetime import datetime

from django.db import models

from records import exporting, xlsx
from records.access import AnyPlant
from records.history.entries import describe
from records.history.fields import Difference
from records.models import Change

BATCH = 1000
#: A workbook is built in memory while its reader waits. CSV has no such limit.
MOST_IN_A_WORKBOOK = 5000
COLUMNS = (
    xlsx.Column("Entry", 9, "0"),
    xlsx.Column("When", 17),
    xlsx.Column("Who", 18),
    xlsx.Column("Way", 18),
    xlsx.Column("Action", 11),
    xlsx.Column("Kind of record", 18),
    xlsx.Column("Record", 34),
    xlsx.Column("Field", 24),
    xlsx.Column("Before", 24),
    xlsx.Column("After", 24),
    xlsx.Column("Why", 40),
    xlsx.Column("Days affected", 26),
)


def rows(changes: models.QuerySet[Change], plant: AnyPlant) -> Iterator[list[int | datetime | str]]:
    """Newest first."""
    rest = changes = changes.order_by("-id")
    while batch := list(rest[:BATCH]):
        for entry in describe(batch, plant):
            change = entry.change
            for field in entry.differences or [Difference("", "", "")]:
                yield [
                    *(change.pk, change.at.astimezone(plant.tzinfo)),
                    *(change.user_name, change.get_way_display()),
                    *(entry.action, entry.noun, entry.title),
                    *(field.label, field.before, field.after),
                    *(change.reason, entry.days),
                ]
        rest = changes.filter(pk__lt=batch[-1].pk)


def as_csv(changes: models.QuerySet[Change], plant: AnyPlant) -> Iterator[bytes]:
    texts = (list(map(_text, row)) for row in rows(changes, plant))
    export = exporting.Export("history", [column.heading for column in COLUMNS], texts)
    return exporting.as_csv(export, for_excel=True)


def workbook(changes: models.QuerySet[Change], plant: AnyPlant) -> bytes:
    book = xlsx.Book(f"History of {plant}")
    book.add_table("Changes", COLUMNS, rows(changes, plant))
    return book.finish()


def _text(value: int | datetime | str) -> str:
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    return str(value).replace("\N{NO-BREAK SPACE}", " ")
