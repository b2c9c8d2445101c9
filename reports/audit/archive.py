"""A zip that is written as a stream, and ends with the checksums of all that it holds."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from zipfile import ZipFile

CHECKSUMS = "SHA256SUMS"
LONGEST_NAME = 80


class Archive:
    def __init__(self, zipped: ZipFile) -> None:
        self._zipped = zipped
        self._digests: dict[str, str] = {}

    def add(self, name: str, content: bytes | Iterable[bytes]) -> str:
        """Gives the name back, for a link."""
        digest = hashlib.sha256()
        with self._zipped.open(name, "w", force_zip64=not isinstance(content, bytes)) as file:
            for chunk in [content] if isinstance(content, bytes) else content:
                digest.update(chunk)
                file.write(chunk)
        self._digests[name] = digest.hexdigest()
        return name

    def finish(self) -> None:
        """In the form that `sha256sum --check` reads."""
        lines = (f"{digest}  {name}\n" for name, digest in self._digests.items())
        self.add(CHECKSUMS, "".join(lines).encode())


def safe_name(name: str) -> str:
    """A user's file name as one that stays in its folder, on any system."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    plain = re.sub(r"[^\w.-]+", "-", plain)
    return re.sub(r"\.{2,}", ".", plain)[-LONGEST_NAME:].strip("-").rstrip(".") or "file"
