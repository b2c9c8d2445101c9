"""History is sealed, and through it every record that has one."""

from collections.abc import Iterator

from django.db import models

from records.models import Change
from records.sealing import sources
from records.sealing.canonical import digest_of

_SEALED = (
    *("id", "table", "record_id", "at", "plant_id", "before", "after", "days"),
    *("user_id", "user_name", "way", "reason"),
)


@sources.register
class Changes(sources.Source):
    model = Change
    title = "entries in the history"

    def items(self, rows: models.QuerySet[Change]) -> Iterator[sources.Item]:
        for row in rows.order_by("pk").values_list(*_SEALED).iterator(500):
            pk, table, record_id = row[:3]
            yield sources.Item([pk], f"{table} {record_id}", digest_of(*row))

    def name(self, key: list[int], about: str) -> str:
        return f"Entry {key[0]} in the history"
