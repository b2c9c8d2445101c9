"""The command line of each child of `serve`."""

import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

from paintledger.runtime import StartupError, programs, supervisor
from paintledger.runtime.account import Account
from paintledger.runtime.home import Home
from paintledger.runtime.process import wait_until
from paintledger.runtime.supervisor import Service

# The start-up checks say this once, in one line.
ROOT_WARNING = "ignore:You're running the worker with superuser privileges"
PYTHON_MODULE = (sys.executable, "-P", "-W", ROOT_WARNING, "-m")
CELERY = (*PYTHON_MODULE, "celery", "--app=paintledger.celery", "--quiet")


@contextmanager
def embedded_broker(home: Home) -> Iterator[Service]:
    """Valkey or Redis on a private socket, storing nothing: queued work is rebuilt from rows."""
    program, version = programs.broker()
    Account.for_database(home).make_private_folder(home.sockets)
    options = {
        "port": "0",
        "unixsocket": str(home.broker_socket),
        "unixsocketperm": "700",
        "save": "",
        "logfile": str(home.run_file("broker.log")),
    }
    # From 7.2 on it stops if the environment names a missing locale. Before, it lacks this option.
    if version >= (7, 2):
        options["locale-collate"] = "C"
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    broker = Service(home, "broker", [program, *flags])
    home.broker_socket.unlink(missing_ok=True)
    try:
        with supervisor.running([broker]):
            wait_until(lambda: home.broker_socket.exists() or broker.daemon.has_exited(), 30)
            if not home.broker_socket.exists():
                raise StartupError(f"The broker did not start. See {options['logfile']}.")
            yield broker
    finally:
        home.remove_empty_sockets_folder()


def workers(home: Home) -> list[Service]:
    flags = ["--concurrency=1", "--without-gossip", "--without-mingle", "--without-heartbeat"]
    return [
        Service(
            home,
            f"{queue}-worker",
            [
                *CELERY,
                "worker",
                f"--queues={queue}",
                f"--hostname={queue}@%h",
                f"--time-limit={seconds}",
                *flags,
            ],
        )
        for queue, seconds in settings.WORKER_QUEUES.items()
    ]


def beat(home: Home) -> Service:
    # This scheduler keeps no file that a crash could corrupt.
    return Service(home, "beat", [*CELERY, "beat", "--scheduler=celery.beat:Scheduler"])


def web(home: Home, listener: socket.socket) -> Service:
    flags = [
        f"--bind=fd://{listener.fileno()}",
        "--preload",
        "--workers=2",
        "--threads=4",
        "--timeout=120",
        # A request that is sent just as an idle connection expires is dropped unanswered, and the
        # default of two seconds is about the time between two clicks.
        "--keep-alive=75",
        "--graceful-timeout=3",
        "--log-level=warning",
        "--no-control-socket",
    ]
    command = [*PYTHON_MODULE, "gunicorn", *flags, "paintledger.wsgi"]
    return Service(home, "web", command, pass_fds=[listener.fileno()])
