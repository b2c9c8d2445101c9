"""Keeps files as they came, and gives them back. Memory holds one part at a time."""

import hashlib
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.db import transaction
from django.http import StreamingHttpResponse

from records.downloads import streamed
from records.faults import refusal
from records.models import FilePart, StoredFile
from records.reading.source import Source

BYTES_PER_PART = 4 << 20


class KeptSource(Source):
    """A working copy of a file that is in the database already."""

    def __init__(self, stored: StoredFile, copy: Path) -> None:
        super().__init__(stored.name, lambda: copy.open("rb"), stored.size)
        self.stored = stored


@transaction.atomic
def keep(source: Source) -> StoredFile:
    if isinstance(source, KeptSource):
        return source.stored
    stored = StoredFile.objects.create(name=source.name, size=source.size, sha256=source.sha256)
    # Zip files, and so most workbooks, get no smaller.
    level, digest = 0 if source.start.startswith(b"PK") else 1, hashlib.sha256()
    with source.open() as file:
        while part := file.read(BYTES_PER_PART):
            digest.update(part)
            FilePart.objects.create(file=stored, packed=zlib.compress(part, level))
    if digest.hexdigest() != stored.sha256:
        raise refusal(source.name, "It changed while it was being read. Try again.")
    return stored


def content_of(stored: StoredFile) -> Iterator[bytes]:
    for pk in stored.parts.values_list("pk", flat=True):
        yield zlib.decompress(FilePart.objects.get(pk=pk).packed)


def has_sha256(stored: StoredFile, sha256: str) -> bool:
    digest = hashlib.sha256()
    try:
        for part in content_of(stored):
            digest.update(part)
    except zlib.error:
        return False
    return digest.hexdigest() == sha256


@contextmanager
def opened(stored: StoredFile) -> Iterator[Source]:
    with tempfile.NamedTemporaryFile() as copy:
        copy.writelines(content_of(stored))
        copy.flush()
        yield KeptSource(stored, Path(copy.name))


@contextmanager
def zipped(name: str, sources: Iterable[Source]) -> Iterator[Source]:
    """A folder's files as one."""
    with tempfile.NamedTemporaryFile() as file:
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for source in sources:
                with archive.open(source.name, "w") as member:
                    member.writelines(source.chunks())
        file.flush()
        yield Source.at(Path(file.name), f"{name}.zip")


def download(stored: StoredFile) -> StreamingHttpResponse:
    """Always plain bytes, so that an uploaded page cannot run as one of ours."""
    return streamed(content_of(stored), stored.name, "application/octet-stream", stored.size)
