"""Loads generated plants into the installation, and times what is done to them."""

import subprocess
import sys
import time
from contextlib import contextmanager
from datetime import date
from math import ceil
from typing import NamedTuple

from django.db import connection

from compliance import attesting
from compliance.closing.services import close
from compliance.recalculation import current_states
from paintledger.runtime.home import Home
from paintledger.runtime.postgres import Postgres
from plants.models import Plant, Role
from records.models import Way
from records.recording import recording
from records.sealing import seal_now
from rules.periods import add_months
from tests.benchmark.plant import Generated
from tests.support.plants import member

MONTHS_LEFT_OPEN = 3
MONTHS_IN_A_FILE = 3


class Row(NamedTuple):
    what: str
    target: str
    measured: str
    holds: bool


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


def say(text):
    sys.stderr.write(f"{time.strftime('%H:%M:%S')} {text}\n")


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def p95(samples):
    return sorted(samples)[ceil(len(samples) * 0.95) - 1]


def execute(sql, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)


class Stage:
    def __init__(self, installation):
        self.installation, self.folder = installation, installation.folder

    @contextmanager
    def running(self):
        """Keeps the database up, so that no command's time includes starting it."""
        with Postgres(Home(self.installation.home)).running():
            yield self

    def generate(self, code, size):
        return Generated(code, size, date.today())  # noqa: DTZ011

    def command(self, *arguments):
        """From the start of its process to the end, and the most memory that it held."""
        # Linux starts a child's count of memory at its parent's size, so a small one starts it.
        measure = (
            "import os, sys\n"
            "_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)\n"
            "print(usage.ru_maxrss)\n"
            "sys.exit(os.waitstatus_to_exitcode(status))"
        )
        line = [sys.executable, "-Sc", measure, self.installation.command, *map(str, arguments)]
        start = time.perf_counter()
        done = subprocess.run(
            line, env=self.installation.environment, capture_output=True, text=True, check=False
        )
        assert not done.returncode, done.stderr
        return Cost(time.perf_counter() - start, int(done.stdout.split()[-1]) / 1024)

    def import_tables(self, generated):
        return self.command("import", generated.write(self.folder / generated.code))

    def import_readings(self, generated, path):
        return self.command("import", path, "--plant", generated.code, "--table", "readings")

    def load(self, generated, minutes):
        """With its readings, results and an account for each role. The older months are closed."""
        if not Plant.objects.filter(code=generated.code).exists():
            self._load(generated, minutes)
        plant = Plant.objects.get(code=generated.code)
        # A plant that was kept may have gone stale since.
        current_states(plant)
        return plant

    def _load(self, generated, minutes):
        say(f"Loading {generated.code}")
        self.import_tables(generated)
        for first in generated.months[::MONTHS_IN_A_FILE] if generated.monitors else ():
            after = min(add_months(first, MONTHS_IN_A_FILE), generated.after)
            path = self.folder / f"readings-{first}.csv"
            count = generated.write_readings(path, first, after, minutes, wide=True)
            say(f"{count:,} readings from {first}: {self.import_readings(generated, path)}")
            path.unlink()
        plant = Plant.objects.get(code=generated.code)
        manager = {role: member(plant, role) for role in Role}[Role.MANAGER]
        ended = [state for state in current_states(plant) if state.has_ended]
        with recording(Way.COMMAND, manager):
            for standing in attesting.standings(plant, ended[:-MONTHS_LEFT_OPEN]):
                if standing.missing:
                    attesting.attest(plant, standing.state.month, manager, "Chart recorders")
                close(plant, standing.state.month, manager)
        seal_now()
        # Autovacuum would have done this in the years that such records take to gather.
        execute("VACUUM ANALYZE")

    @contextmanager
    def served(self):
        with self.installation.serve() as server:
            yield server
            assert "Traceback" not in server.log, server.log
