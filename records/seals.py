"""History is sealed, and through it every record that has one."""

from collections.abc import Iterator

from django.db import models

from records.models import Attachment, Change, Import
from records.originals import has_sha256
from records.sealing import checks, sources
from records.sealing.canonical import digest_of

_SEALED = (
    *("id", "table", "record_id", "at", "plant_id", "before", "after", "days"),
    *("user_id", "user_name", "way", "reason", "transaction_at"),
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
        entry = f"Entry {key[0]} in the history"
        table, _, record_id = about.partition(" ")
        return f"{entry}, about {checks.named(table, int(record_id))}," if about else entry


@checks.register
def attachments(plant_id: int | None) -> str:
    rows = checks.within(Attachment, plant_id)
    checks.compare_content(rows, "content", "sha256")
    return f"The attachments are the files that were attached ({rows.count():,})."


@checks.register
def originals(plant_id: int | None) -> str:
    imports = checks.within(Import, plant_id).exclude(file_sha256="").select_related("file")
    for made in imports.order_by("pk"):
        if not (made.file and has_sha256(made.file, made.file_sha256)):
            name = checks.named(Import._meta.db_table, made.pk)
            text = f"The original of {name} is not the file that was imported."
            raise checks.TamperedError(text, made.plant_id)
    return f"The originals are the files that were imported ({imports.count():,})."
