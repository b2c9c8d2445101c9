"""A background process that can be found and stopped after its parent is gone."""

import ctypes
import fcntl
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from paintledger.runtime.home import Home

POLL_SECONDS = 0.05
PR_SET_PDEATHSIG = 1


def try_lock(file: IO[str], kind: int = fcntl.LOCK_EX) -> bool:
    try:
        fcntl.flock(file, kind | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def wait_until(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(POLL_SECONDS)
    return True


class Daemon:
    """The process and its forks inherit a lock on its pid file.

    The lock, not the number in the file, says whether it runs. A file left by a crash or a
    reboot is unlocked, so a stranger that has been given the same number is never signalled.
    """

    def __init__(self, home: Home, name: str, stop_signal: int = signal.SIGTERM) -> None:
        self.name = name
        self.pid_file = home.run_file(f"{name}.pid")
        self.stop_signal = stop_signal
        self.child: subprocess.Popen[bytes] | None = None

    def start(
        self, command: Sequence[str | Path], *, dies_with_us: bool = False, **options: Any
    ) -> None:
        def before_exec() -> None:
            # Written by the child, so that it is there even if we are killed this instant.
            os.write(file.fileno(), str(os.getpid()).encode())
            if dies_with_us and sys.platform == "linux":
                ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)

        with self.pid_file.open("w") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            # In its own session, Ctrl-C does not reach it: we choose the order of stopping.
            self.child = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                pass_fds=[file.fileno(), *options.pop("pass_fds", [])],
                start_new_session=True,
                preexec_fn=before_exec,  # noqa: PLW1509 (we start no threads)
                **options,
            )

    def has_exited(self) -> bool:
        """Whether the process that we started has ended, whatever became of its forks."""
        return self.child is not None and self.child.poll() is not None

    def is_running(self) -> bool:
        with self.pid_file.open("a") as file:
            return not try_lock(file, fcntl.LOCK_SH)

    def ask_to_stop(self) -> None:
        self._send(os.kill, self.stop_signal)

    def wait_or_kill(self, seconds: float) -> None:
        if not wait_until(lambda: not self.is_running(), seconds):
            self._send(os.killpg, signal.SIGKILL)
            wait_until(lambda: not self.is_running(), 5)
        if self.child:
            self.child.wait()
            self.child = None

    def stop(self, seconds: float) -> None:
        self.ask_to_stop()
        self.wait_or_kill(seconds)

    def _send(self, kill: Callable[[int, int], None], number: int) -> None:
        if self.is_running() and (pid := self.pid_file.read_text()):
            with suppress(ProcessLookupError):
                kill(int(pid), number)
