"""A file that came through a page waits in the database until a worker has loaded it."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import connection, transaction

from monitoring.models import Upload, UploadPart, UploadState
from monitoring.readings import services
from plants.models import Plant
from records.faults import MOST_LISTED, RefusedError
from records.models import User, Way
from records.reading.proposing import propose
from records.reading.source import Source
from records.recording import recording

BYTES_PER_PART = 4 << 20
MOST_ATTEMPTS = 3
GAVE_UP = "Loading broke off three times. Ask the administrator to look at the server's log."


@transaction.atomic
def receive(plant: Plant, user: User, file: UploadedFile) -> Upload:
    upload = Upload.objects.create(
        plant=plant, user=user, name=file.name or "", size=file.size or 0
    )
    for content in file.chunks(BYTES_PER_PART):
        UploadPart.objects.create(upload=upload, content=content)
    return upload


def load(upload_id: int) -> None:
    """Safe to call twice, at once too. If it breaks off, it stores nothing and starts over."""
    with _claim(upload_id) as is_mine:
        upload = Upload.objects.select_related("plant", "user").get(pk=upload_id)
        if not is_mine or upload.is_finished:
            return
        if upload.attempts >= MOST_ATTEMPTS:
            _finish(upload, state=UploadState.REFUSED, faults=[GAVE_UP])
            return
        _note(upload, state=UploadState.READING, percent_read=0, attempts=upload.attempts + 1)
        try:
            _load(upload)
        except RefusedError as refusal:
            faults = [str(fault) for fault in (*refusal.faults[:MOST_LISTED], *refusal.questions)]
            _finish(upload, state=UploadState.REFUSED, faults=faults)


def _load(upload: Upload) -> None:
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(upload.parts.values_list("content", flat=True).iterator(chunk_size=1))
        file.flush()
        source = Source.at(Path(file.name), upload.name)
        staged = services.stage(
            upload.plant,
            propose(source, "readings", upload.plant),
            progress=lambda: _note(upload, percent_read=int(100 * source.share_read)),
        )
    _note(upload, state=UploadState.STORING, percent_read=100)
    with recording(Way.IMPORT, upload.user, f"Imported from {upload.name}"):
        _finish(upload, state=UploadState.DONE, result=services.store(upload.plant, staged))


def _note(upload: Upload, **fields: Any) -> None:
    Upload.objects.filter(pk=upload.pk).update(**fields)


@transaction.atomic
def _finish(upload: Upload, **fields: Any) -> None:
    _note(upload, **fields)
    upload.parts.all().delete()


@contextmanager
def _claim(upload_id: int) -> Iterator[bool]:
    """A lock that ends with a dead worker's connection. One-number keys are used only here."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s::bigint)", [upload_id])
        (is_mine,) = cursor.fetchone()
    try:
        yield is_mine
    finally:
        if is_mine:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s::bigint)", [upload_id])
