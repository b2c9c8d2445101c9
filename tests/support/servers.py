"""The `paintledger` command and server, run as a user runs them, in a throw-away home."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager, suppress
from copy import copy
from http.client import HTTPConnection
from pathlib import Path

from paintledger.runtime.home import Home
from paintledger.runtime.process import Daemon, wait_until

COMMAND = Path(sys.executable).with_name("paintledger")
PATIENCE_SECONDS = 240


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(condition):
    assert wait_until(condition, PATIENCE_SECONDS), "the condition never came true"


@contextmanager
def scratch_folder():
    """Unlike tmp_path under root, PostgreSQL's account can enter it. No server outlives it."""
    folder = Path(tempfile.mkdtemp(prefix="paintledger-test-", dir="/tmp"))
    folder.chmod(0o711)
    try:
        yield folder
    finally:
        for pid_file in folder.glob("**/run/*.pid"):
            home = Home(pid_file.parent.parent)
            Daemon(home, pid_file.stem).wait_or_kill(0)
            shutil.rmtree(home.sockets, ignore_errors=True)
        shutil.rmtree(folder, ignore_errors=True)


def copy_cluster(source, target):
    """Unlike shutil, `cp` keeps the owner, who under root is PostgreSQL's account."""
    subprocess.run(["cp", "-Rp", source, target], check=True)


class Installation:
    """The command with a home of its own. It runs in `folder`, away from the source."""

    def __init__(self, folder, home="home", command=COMMAND, **environment):
        self.folder = folder
        self.home = folder / home
        self.command = command
        self.environment = {**os.environ, "PAINTLEDGER_HOME": str(self.home), **environment}

    def with_database(self, cluster):
        """Takes a copy of the fixture `migrated`, where a first start is not what is tested."""
        Home(self.home).create()
        copy_cluster(cluster, self.home / "postgres")
        return self

    def start(self, *arguments, **options):
        """Start the command and return its Popen."""
        defaults = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
        return subprocess.Popen(
            [self.command, *map(str, arguments)],
            env=self.environment,
            cwd=self.folder,
            text=True,
            **{**defaults, "stderr": subprocess.PIPE, **options},
        )

    def run(self, *arguments, check=True):
        """Run the command to its end. Pass check=False where it is meant to fail."""
        process = self.start(*arguments)
        try:
            stdout, stderr = process.communicate(timeout=PATIENCE_SECONDS)
        finally:
            process.kill()
        assert "Traceback" not in stderr, stderr
        assert not check or process.returncode == 0, stderr
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def shell(self, code):
        """Run Python with Django set up, and return what it printed."""
        return self.run("shell", "--no-imports", "--command", code).stdout.strip()

    @contextmanager
    def serve(self, *arguments, port=None):
        server = Server(self, arguments, port or free_port())
        try:
            server.wait_until_ready()
            yield server
        finally:
            server.stop()


class Server:
    """A running `paintledger serve`. `run` and `shell` work on its home."""

    def __init__(self, installation, arguments, port):
        self.port = port
        self.url = f"http://127.0.0.1:{port}"
        if "--demo" in arguments:
            demo = {"PAINTLEDGER_HOME": str(installation.home / "demo"), "PAINTLEDGER_DEMO": "1"}
            beside = copy(installation)
            beside.home = installation.home / "demo"
            beside.environment = installation.environment | demo
        else:
            beside = installation
        self.home, self.run, self.shell = beside.home, beside.run, beside.shell
        self._stdout = installation.folder / f"serve-{port}.out"
        self._stderr = installation.folder / f"serve-{port}.err"
        with self._stdout.open("w") as stdout, self._stderr.open("w") as stderr:
            self.process = installation.start(
                "serve", "--port", port, *arguments, stdout=stdout, stderr=stderr
            )

    @property
    def output(self):
        """What it told the user: the address, and the one-time link or the demo's sign-ins."""
        return self._stdout.read_text()

    @property
    def log(self):
        return self._stderr.read_text()

    def get(self, path, headers=None):
        """The status and text of a page, as someone who is not signed in."""
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request("GET", path, headers=headers or {})
            response = connection.getresponse()
            return response.status, response.read().decode(errors="replace")

    def wait_until_ready(self):
        wait_until(
            lambda: "Ctrl-C" in self.output or self.process.poll() is not None, PATIENCE_SECONDS
        )
        assert "Ctrl-C" in self.output, self.log

    def stop(self):
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(PATIENCE_SECONDS)
        self.process.kill()
