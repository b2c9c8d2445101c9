"""A file's bytes, wherever they lie."""

import hashlib
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO

from django.core.files.uploadedfile import TemporaryUploadedFile, UploadedFile

from records.faults import refusal
from records.reading import limits

BYTES_PER_READ = 1 << 18
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError)


class Source:
    """Its methods raise RefusedError."""

    def __init__(self, name: str, opener: Callable[[], IO[bytes]], size: int) -> None:
        limits.BYTES.check(size, name)
        self.name, self._opener, self.size = name, opener, size
        #: How far the latest reading of its rows has come, from 0 to 1.
        self.share_read = 0.0

    @staticmethod
    def at(path: Path, name: str = "") -> "Source":
        if not path.is_file():
            raise refusal(str(path), "It is not a file.")
        return Source(name or path.name, lambda: path.open("rb"), path.stat().st_size)

    @staticmethod
    def of(name: str, content: bytes) -> "Source":
        return Source(name, lambda: io.BytesIO(content), len(content))

    @staticmethod
    def sent(upload: UploadedFile) -> "Source":
        """Django holds a small file in memory, and a large one on disk."""
        name = upload.name or "file"
        if isinstance(upload, TemporaryUploadedFile):
            return Source.at(Path(upload.temporary_file_path()), name)
        return Source.of(name, upload.read())

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        try:
            with self._opener() as file:
                yield file
        except OSError as error:
            raise refusal(self.name, f"It cannot be read: {error.strerror or error}.") from None
        except _DAMAGE as error:
            raise refusal(self.name, f"It is damaged or cut short ({error}).") from None

    def chunks(self) -> Iterator[bytes]:
        with self.open() as file:
            yield from iter(lambda: file.read(BYTES_PER_READ), b"")

    @cached_property
    def start(self) -> bytes:
        return next(self.chunks(), b"")

    @cached_property
    def sha256(self) -> str:
        digest = hashlib.sha256()
        for chunk in self.chunks():
            digest.update(chunk)
        return digest.hexdigest()

    @cached_property
    def members(self) -> dict[str, "Source"]:
        """The files in a zip file, by path. None gives more bytes than it declares."""
        if not self.start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return {}
        with self.open() as file:
            # The list of contents is read whole, so its stated size is checked first.
            file.seek(max(0, self.size - (1 << 16) - 22))
            end = file.read().rpartition(b"PK\x05\x06")[2]
            listed = int.from_bytes(end[8:12], "little") if len(end) >= 18 else 0
            limits.PACKED_FILES.check(listed // 1000, self.name)
            with zipfile.ZipFile(file) as archive:
                entries = [e for e in archive.infolist() if not e.filename.endswith("/")]
        limits.PACKED_FILES.check(len(entries), self.name)
        limits.UNPACKED_BYTES.check(sum(entry.file_size for entry in entries), self.name)
        if any(entry.flag_bits & 1 for entry in entries):
            raise refusal(self.name, "It is protected by a password. Save it without one.")
        if {e.compress_type for e in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise refusal(self.name, "It is packed by an unusual method. Zip it with Deflate.")
        return {entry.filename.replace("\\", "/"): self._member(entry) for entry in entries}

    def _member(self, entry: zipfile.ZipInfo) -> "Source":
        @contextmanager
        def opener() -> Iterator[IO[bytes]]:
            with self.open() as file, zipfile.ZipFile(file) as archive, archive.open(entry) as part:
                yield part

        name = entry.filename.replace("\\", "/").rpartition("/")[2]
        return Source(name, opener, entry.file_size)  # type: ignore[arg-type]
