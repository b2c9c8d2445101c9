"""The account that runs PostgreSQL, which refuses to run as root, and its private folders."""

import os
import pwd
import stat
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from paintledger.runtime import StartupError
from paintledger.runtime.home import Home, is_root

UNPRIVILEGED = ("postgres", "daemon", "nobody")


@dataclass(frozen=True)
class Account:
    uid: int
    gid: int

    @classmethod
    def for_database(cls, home: Home) -> Self:
        if not is_root():
            return cls(os.geteuid(), os.getegid())
        with suppress(FileNotFoundError):
            data = (home.path / "postgres").stat()
            if data.st_uid != 0:
                return cls(data.st_uid, data.st_gid)
        for name in UNPRIVILEGED:
            with suppress(KeyError):
                entry = pwd.getpwnam(name)
                return cls(entry.pw_uid, entry.pw_gid)
        raise StartupError(
            f"PostgreSQL does not run as root, and none of the accounts {', '.join(UNPRIVILEGED)} "
            "exists. Run Paintledger as an ordinary user."
        )

    @property
    def popen_options(self) -> dict[str, Any]:
        """Run a program as this account, away from the caller's folder and PG* variables."""
        options: dict[str, Any] = {"cwd": "/", "env": {"PATH": os.defpath, "LC_ALL": "C"}}
        if is_root():
            options |= {"user": self.uid, "group": self.gid, "extra_groups": []}
        return options

    def require_way_into(self, home: Home) -> None:
        """Refuse a home that this account cannot reach, rather than open the folders above it."""
        home.admit_database_account()
        if self._can_enter(home.path):
            return
        closed = next(
            (folder for folder in reversed(home.path.parents) if not self._can_enter(folder)),
            home.path,
        )
        raise StartupError(
            f"PostgreSQL does not run as root, and its account cannot enter {closed} to reach "
            f"{home.path}. Set PAINTLEDGER_HOME to a folder elsewhere, such as "
            "/var/lib/paintledger, or run Paintledger as an ordinary user."
        )

    def make_private_folder(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, exist_ok=True)
        found = folder.lstat()
        if not stat.S_ISDIR(found.st_mode) or found.st_uid not in {self.uid, os.geteuid()}:
            raise StartupError(f"{folder} is not a folder of ours. Remove it and try again.")
        folder.chmod(0o700)
        if found.st_uid != self.uid:
            os.chown(folder, self.uid, self.gid)

    def _can_enter(self, folder: Path) -> bool:
        command = ["test", "-x", str(folder)]
        test = subprocess.run(command, check=False, **self.popen_options)
        return test.returncode == 0
