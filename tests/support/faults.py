"""A real `serve` with the booth in it, and ways to stop its processes at a chosen point."""

import os
import signal
import time
from contextlib import contextmanager, suppress
from decimal import Decimal

import psutil
import psycopg
from celery import Celery
from django.conf import settings
from redis import Redis

from paintledger.runtime import postgres
from paintledger.runtime.home import Home
from tests.support.booth import more, write_booth
from tests.support.entering import ServedPage, new_session, sign_in_at
from tests.support.plants import serve_folder
from tests.support.servers import eventually

SWEEPS = [each["task"] for each in settings.CELERY_BEAT_SCHEDULE.values() if each["schedule"] == 30]


class Rig:
    def __init__(self, server, folder):
        self.server, self.home = server, Home(server.home)
        # May has running time, and its usage is left to import.
        running = more("running", "L,2025-05-05 06:00,2025-05-05 16:00")
        self.url = serve_folder(server, write_booth(folder / "booth", running=running), "BOOTH")
        self.sessions = {role: new_session() for role in ("staff", "manager")}
        for role, session in self.sessions.items():
            sign_in_at(session, self.url, f"{role}-booth")
        self.database = self.connect()
        self.broker = Redis(unix_socket_path=str(self.home.broker_socket))
        self.celery = Celery(
            broker=f"redis+socket://{self.home.broker_socket}", set_as_current=False
        )
        self.celery.conf.update(
            task_routes=settings.CELERY_TASK_ROUTES,
            task_default_queue=settings.CELERY_TASK_DEFAULT_QUEUE,
        )

    # People

    def open(self, path="", role="manager"):
        return ServedPage(self.sessions[role], self.url + path)

    def typed(self, liters, role="staff"):
        """March's grid, with a figure that is not yet saved."""
        grid = self.open("month/2025-03/", role)
        grid.fields["quantity-1-1"] = str(liters)
        return grid

    def save(self, liters):
        assert "Saved." in self.typed(liters).press().text

    # The database

    def connect(self):
        return psycopg.connect(
            host=str(self.home.sockets),
            port=postgres.PORT,
            user=postgres.USER,
            dbname=postgres.DATABASE,
            autocommit=True,
        )

    def value(self, query):
        return self.database.execute(query).fetchone()[0]

    def count(self, rows):
        return self.value(f"SELECT count(*) FROM {rows}")

    def liters(self, month="2025-03"):
        return self.value(
            f"SELECT sum(quantity) FROM materials_usage WHERE month = '{month}-01' AND NOT voided"
        )

    def emitted(self, month="2025-03"):
        """The kilograms in each stored version of the month, oldest first."""
        versions = self.database.execute(
            "SELECT verdicts::json #>> '{results,0,emitted_kg}' FROM compliance_calculation "
            f"WHERE month = '{month}-01' ORDER BY id"
        )
        return [Decimal(kg) for (kg,) in versions]

    @contextmanager
    def barrier(self, statement):
        """Takes a lock, at which a process will stop. Call what it yields to wait for that.

        That gives the database's process for whoever stopped there.
        """
        with self.connect() as holder:
            holder.execute("BEGIN")
            holder.execute(statement)
            yield lambda: self.waiting_for(holder.info.backend_pid)
            holder.close()

    def barrier_before_writing(self, table):
        return self.barrier(f"LOCK {table} IN SHARE MODE")

    def waiting_for(self, backend):
        waiters = f"pg_stat_activity WHERE {backend} = ANY(pg_blocking_pids(pid))"
        eventually(lambda: self.count(waiters))
        return self.value(f"SELECT pid FROM {waiters}")

    # Processes

    def pid(self, name):
        return int(self.home.run_file(f"{name}.pid").read_text() or 0)

    def kill(self, name):
        """`kill -9` for a child of `serve`, with its forks."""
        parent = psutil.Process(self.pid(name))
        parent.suspend()
        for process in [*parent.children(recursive=True), parent]:
            with suppress(psutil.NoSuchProcess):
                process.kill()

    @contextmanager
    def frozen(self, *names):
        groups = [self.pid(name) for name in names]
        for group in groups:
            os.killpg(group, signal.SIGSTOP)
        try:
            yield
        finally:
            for group in groups:
                os.killpg(group, signal.SIGCONT)

    @contextmanager
    def without_restarts(self):
        self.server.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.server.process.send_signal(signal.SIGCONT)

    def sweep_until(self, condition):
        """Queues what beat queues every 30 seconds, only sooner."""

        def after_a_sweep():
            if not (self.broker.llen("quick") or self.broker.llen("slow")):
                for task in SWEEPS:
                    self.celery.send_task(task, ignore_result=True)
            time.sleep(0.3)
            return condition()

        eventually(lambda: condition() or after_a_sweep())

    def is_current(self):
        return not (self.count("plants_stalemark") or self.count("records_setback"))
