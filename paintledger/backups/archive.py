"""The file: a zip of each table's rows, a manifest, and their checksums."""

import hashlib
import os
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Annotated

import msgspec

from paintledger.backups import BackupError

FORMAT = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"
BLOCK_BYTES = 1 << 20
# How zipfile reports damage depends on the byte that was hit.
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)


class StoredTable(msgspec.Struct, frozen=True):
    columns: list[str]
    rows: int


class Stamp(msgspec.Struct, frozen=True):
    """The part of the manifest that every format will have."""

    format: Annotated[int, msgspec.Meta(ge=1)]
    paintledger: str


class Manifest(Stamp, frozen=True):
    made: datetime
    postgresql: int
    migrations: list[tuple[str, str]]
    tables: dict[str, StoredTable]
    #: The last id given out, by "table.column".
    sequences: dict[str, int]


def member_of(table: str) -> str:
    return f"tables/{table}.copy"


class Writer:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.checksums: dict[str, str] = {}

    def add(self, name: str, blocks: Iterable[bytes | memoryview]) -> None:
        digest, pending = hashlib.sha256(), bytearray()
        with self.archive.open(name, "w", force_zip64=True) as member:
            # PostgreSQL sends a row at a time, and zipfile is slow at small writes.
            for block in blocks:
                digest.update(block)
                pending += block
                if len(pending) > BLOCK_BYTES:
                    member.write(pending)
                    pending.clear()
            member.write(pending)
        self.checksums[name] = digest.hexdigest()

    def finish(self, manifest: Manifest) -> None:
        self.add(MANIFEST, [msgspec.json.format(msgspec.json.encode(manifest))])
        lines = (f"{digest}  {name}\n" for name, digest in self.checksums.items())
        self.archive.writestr(CHECKSUMS, "".join(lines))


@contextmanager
def writing(file: Path) -> Iterator[Writer]:
    """The file gets its name only once it is whole, on disk and read back. It is private."""
    handle, name = tempfile.mkstemp(".partial", f".{file.name}.", file.parent)
    draft = Path(name)
    try:
        with os.fdopen(handle, "wb") as stream:
            with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
                yield Writer(archive)
            stream.flush()
            os.fsync(stream.fileno())
        with reading(draft):
            draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


class Reader:
    def __init__(self, archive: zipfile.ZipFile, manifest: Manifest) -> None:
        self.archive, self.manifest = archive, manifest

    def blocks(self, table: str) -> Iterator[bytes]:
        with self.archive.open(member_of(table)) as member:
            while block := member.read(BLOCK_BYTES):
                yield block


@contextmanager
def reading(file: Path) -> Iterator[Reader]:
    """Checks every byte first."""
    try:
        stream = file.open("rb")
    except OSError as error:
        raise BackupError(f"Cannot read {file}: {error.strerror}.") from error
    with stream:
        try:
            archive = zipfile.ZipFile(stream)
            manifest = _checked_manifest(archive)
        except DAMAGE as error:
            raise BackupError(
                f"{file} is cut off, altered, or not a Paintledger backup ({error})."
            ) from error
        yield Reader(archive, manifest)


def _checked_manifest(archive: zipfile.ZipFile) -> Manifest:
    text = archive.read(MANIFEST)
    stamp = msgspec.json.decode(text, type=Stamp)
    if stamp.format > FORMAT:
        raise BackupError(f"This backup needs Paintledger {stamp.paintledger} or newer.")
    manifest = msgspec.json.decode(text, type=Manifest)
    lines = archive.read(CHECKSUMS).decode().splitlines()
    listed = {name: digest for digest, name in (line.split("  ", 1) for line in lines)}
    for name in (MANIFEST, *map(member_of, manifest.tables)):
        with archive.open(name) as member:
            digest = hashlib.file_digest(member, "sha256")  # type: ignore[call-overload]
        if digest.hexdigest() != listed.get(name):
            raise ValueError(f"{name} does not match its checksum")
    return manifest
