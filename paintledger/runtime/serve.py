"""`paintledger serve`: the database, the broker, the workers, beat and the web server."""

import errno
import logging
import signal
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

from django.conf import settings
from django.db import connections
from redis import RedisError

from paintledger import demo
from paintledger.celery import app
from paintledger.runtime import StartupError, database, heartbeat, services, supervisor
from paintledger.runtime.checks import run_startup_checks
from paintledger.runtime.home import Home
from paintledger.runtime.postgres import Postgres
from paintledger.runtime.process import try_lock
from paintledger.runtime.supervisor import Service
from plants.accounts import first_administrator_notice

logger = logging.getLogger(__name__)

HOST = "127.0.0.1"
TICK_SECONDS = 0.25


def serve(port: int) -> None:
    home = Home(settings.HOME_DIR)
    home.create()
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        _interrupt_on_first_signal()
        stack.enter_context(_sole_server(home, port))
        supervisor.kill_orphans(home)
        listener = stack.enter_context(_listen(port))
        run_startup_checks()
        sys.stderr.write("Starting.\n")
        postgres = stack.enter_context(database.available())
        database.ensure_migrated()

        # The demo is loaded before there is a worker or a broker, as any command's data is.
        greeting = _greeting()
        connections.close_all()

        brokers = []
        if settings.EMBEDDED_BROKER:
            brokers.append(stack.enter_context(services.embedded_broker(home)))
        _require_broker()
        # Beat's first turn is a while off, and work may be waiting from before this start.
        app.send_task("compliance.sweep", ignore_result=True)
        children = [services.web(home, listener), *services.workers(home), services.beat(home)]
        stack.enter_context(supervisor.running(children))

        while not _is_healthy(port):
            _watch(postgres, [*brokers, *children])
        sys.stdout.write("\n".join([*greeting, "Press Ctrl-C to stop.", ""]))
        sys.stdout.flush()
        while True:
            _watch(postgres, [*brokers, *children])


def _interrupt_on_first_signal() -> None:
    """Later signals are let pass, so that a second Ctrl-C cannot cut the stopping short."""
    interrupted = False

    def interrupt(_number: int, _frame: object) -> None:
        nonlocal interrupted
        if not interrupted:
            interrupted = True
            raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    signal.signal(signal.SIGTERM, interrupt)
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
        signal.signal(signal.SIGHUP, interrupt)


@contextmanager
def _sole_server(home: Home, port: int) -> Iterator[None]:
    note = home.run_file("serve.lock")
    with note.open("a") as file:
        if not try_lock(file):
            raise StartupError(
                f"Another `paintledger serve` is using {home.path}, on port {note.read_text()}. "
                "Stop it, or set PAINTLEDGER_HOME to another folder."
            )
        note.write_text(str(port))
        yield


def _listen(port: int) -> socket.socket:
    """Gunicorn inherits this socket, so the port is ours from the start and across restarts."""
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        reason = "is already in use" if error.errno == errno.EADDRINUSE else "is not open to us"
        raise StartupError(f"Port {port} {reason}. Choose another with --port.") from error


def _greeting() -> list[str]:
    lines = [f"Paintledger is running at {settings.SITE_URL}/", f"Data: {settings.HOME_DIR}"]
    return lines + (demo.prepare() if settings.DEMO else first_administrator_notice())


def _require_broker() -> None:
    try:
        heartbeat.every_queue_has_a_worker()
    except RedisError as error:
        raise StartupError(f"Cannot use the broker. Check REDIS_URL. {error}") from error


def _is_healthy(port: int) -> bool:
    connection = HTTPConnection(HOST, port, timeout=5)
    try:
        # The broker is asked first, since every 503 leaves a line in the log.
        if not heartbeat.every_queue_has_a_worker():
            return False
        connection.request("GET", "/healthz")
        return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException, RedisError):
        return False
    finally:
        connection.close()


def _watch(postgres: Postgres | None, children: list[Service]) -> None:
    time.sleep(TICK_SECONDS)
    if postgres and not postgres.daemon.is_running():
        logger.warning("PostgreSQL ended. Starting it again.")
        postgres.ensure_started()
    for child in children:
        child.restart_if_ended()
