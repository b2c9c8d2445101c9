"""Starts the children of `serve`, starts again one that ends, and stops them all."""

import logging
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from paintledger.runtime import StartupError
from paintledger.runtime.home import Home
from paintledger.runtime.process import Daemon

logger = logging.getLogger(__name__)

STANDARD_ERROR = 2
# A task cut short loses nothing: its work is a row, which the sweep finds again.
GRACE_SECONDS = 8
RESTARTS_PER_MINUTE = 3


@dataclass
class Service:
    home: Home
    name: str
    command: Sequence[str | Path]
    pass_fds: Sequence[int] = ()
    restarts: list[float] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.daemon = Daemon(self.home, f"serve-{self.name}")

    def start(self) -> None:
        self.daemon.start(
            self.command,
            dies_with_us=True,
            pass_fds=self.pass_fds,
            cwd=self.home.path,
            stdout=STANDARD_ERROR,
        )

    def restart_if_ended(self) -> None:
        if not self.daemon.has_exited():
            return
        now = time.monotonic()
        self.restarts = [moment for moment in self.restarts if now - moment < 60] + [now]
        if len(self.restarts) > RESTARTS_PER_MINUTE:
            raise StartupError(f"The {self.name} process keeps ending. Its messages are above.")
        logger.warning("The %s process ended. Starting it again.", self.name)
        self.daemon.wait_or_kill(0)
        self.start()


@contextmanager
def running(services: Sequence[Service]) -> Iterator[None]:
    try:
        for service in services:
            service.start()
        yield
    finally:
        for service in services:
            service.daemon.ask_to_stop()
        deadline = time.monotonic() + GRACE_SECONDS
        for service in services:
            service.daemon.wait_or_kill(deadline - time.monotonic())


def kill_orphans(home: Home) -> None:
    """End the children of a `serve` that was killed. None of them holds anything worth keeping."""
    for pid_file in home.run_file("").glob("serve-*.pid"):
        Daemon(home, pid_file.stem).wait_or_kill(0)
