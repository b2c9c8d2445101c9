"""The folder that holds an installation's data."""

import fcntl
import hashlib
import os
import re
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from paintledger.runtime import StartupError

# A socket's whole path may have 103 bytes, and ours must also pass unquoted in a URL.
FIT_FOR_SOCKETS = re.compile(r"[A-Za-z0-9_./-]{1,80}")


def is_root() -> bool:
    return os.geteuid() == 0


@dataclass(frozen=True)
class Home:
    path: Path

    @classmethod
    def from_environment(cls) -> Self:
        if given := os.environ.get("PAINTLEDGER_HOME"):
            return cls(Path(given).expanduser().resolve())
        if is_root():
            return cls(Path("/var/lib/paintledger").resolve())
        data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
        return cls((data / "paintledger").resolve())

    @property
    def sockets(self) -> Path:
        """A short private folder, which every process works out alike from the home's path."""
        inside = self.path / "sockets"
        if FIT_FOR_SOCKETS.fullmatch(str(inside)):
            return inside
        digest = hashlib.sha256(bytes(self.path)).hexdigest()[:16]
        # Not TMPDIR, which may be long, and may differ between two commands on one home.
        return Path(f"/tmp/paintledger-{os.geteuid()}-{digest}")  # noqa: S108

    @property
    def broker_socket(self) -> Path:
        return self.sockets / "broker.sock"

    def remove_empty_sockets_folder(self) -> None:
        """It may lie outside the home, where it would otherwise stay for good."""
        with suppress(OSError):
            self.sockets.rmdir()

    def create(self) -> None:
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.path / "run").mkdir(mode=0o700, exist_ok=True)
            if not os.access(self.path / "run", os.W_OK):
                raise PermissionError(0, "it belongs to another account")
        except OSError as error:
            raise StartupError(
                f"Cannot keep data in {self.path}: {error.strerror}. "
                "Set PAINTLEDGER_HOME to a folder of your own."
            ) from error

    def admit_database_account(self) -> None:
        """Let other accounts pass through, but not list: root runs PostgreSQL as one of them."""
        self.path.chmod(self.path.stat().st_mode | 0o011)

    def run_file(self, name: str) -> Path:
        """A lock or process id: nothing that a backup needs."""
        return self.path / "run" / name

    @contextmanager
    def lock(self, name: str) -> Iterator[None]:
        """Take turns with other processes. The system frees the lock of one that is killed."""
        with self.run_file(f"{name}.lock").open("a") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield

    def secret_key(self) -> str:
        file = self.path / "secret-key"
        self.create()
        if not file.exists():
            # Written whole with mode 600, then linked: of several first starts, one key wins.
            with tempfile.NamedTemporaryFile("w", dir=self.path) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                with suppress(FileExistsError):
                    os.link(draft.name, file)
        if key := file.read_text().strip():
            return key
        raise StartupError(f"{file} is empty. Delete it, and a new key is made.")
