"""Ten times the rows. Each size has an installation of its own, and runs as a user's command."""

from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from statistics import mean

from tests.benchmark.plant import Size
from tests.benchmark.stage import Cost, Row, Stage, say
from tests.support.servers import Installation, scratch_folder

MOST_TIMES = 12
MOST_MEGABYTES = 300
# The larger plant has ten dated rows for each material and month: nearly all that a file may hold.
USAGE = Size(months=33, materials=300, monitors=0)
READINGS = Size(months=12, materials=27, monitors=20)
DAYS_OF_READINGS = 35
ROUNDS = 3

_COUNT_HISTORY = "from records.models import Change; print(Change.objects.count())"
_TIME_VERIFYING = """
from timeit import timeit
from records.sealing.verifying import verify

def work():
    assert not verify().difference

print(timeit(work, "gc.enable()", number={runs}) / {runs})
"""


class Sized:
    """An installation for so many times the rows."""

    def __init__(self, stage, times):
        self.stage, self.times = stage, times
        stage.command("migrate")
        # Starting a command takes the same time at any size, and would flatter the ratio.
        self._start = mean(stage.command("verify").seconds for _ in range(ROUNDS))

    def import_usage(self):
        plant = self.stage.generate("USAGE", replace(USAGE, rows_per_cell=self.times))
        return self._net(self.stage.import_tables(plant))

    def recompute(self):
        return self._net(self.stage.command("results", "USAGE"))

    def import_readings(self):
        plant, path = self.stage.generate("READINGS", READINGS), self.stage.folder / "readings.csv"
        self.stage.import_tables(plant)
        after = plant.first_day + timedelta(days=DAYS_OF_READINGS * self.times)
        plant.write_readings(path, plant.first_day, after, wide=True)
        return self._net(self.stage.import_readings(plant, path))

    def entries(self):
        return int(self.stage.installation.shell(_COUNT_HISTORY))

    def seconds_to_verify(self, runs):
        """Timed inside its process, since it can be quicker than the command's start."""
        return float(self.stage.installation.shell(_TIME_VERIFYING.format(runs=runs)))

    def _net(self, cost):
        return Cost(cost.seconds - self._start, cost.megabytes)


def tenfold():
    rows = USAGE.months * USAGE.materials
    with _sized(1) as small, _sized(10) as large:
        what = f"Importing usage, {rows:,} to {10 * rows:,} rows"
        yield _row(what, small.import_usage(), large.import_usage())
        yield _row("Recomputing that usage", small.recompute(), large.recompute())
        yield _verifying(small, large)
    yield _readings()


@contextmanager
def _sized(times):
    with scratch_folder() as folder, Stage(Installation(folder)).running() as stage:
        yield Sized(stage, times)


def _readings():
    """One run can fall inside a slow or quick spell, so the sizes take turns."""
    costs = {1: [], 10: []}
    for times in (*(1, 1, 10) * ROUNDS, 1, 1):
        with _sized(times) as sized:
            costs[times].append(sized.import_readings())
        say(f"{times} million readings: {costs[times][-1]}")
    less, more = (
        Cost(mean(run.seconds for run in runs), max(run.megabytes for run in runs))
        for runs in costs.values()
    )
    return _row("Importing readings, 1 to 10 million", less, more)


def _verifying(small, large):
    """The history holds more than usage, so it grows less than tenfold, and so may the time."""
    few, many = small.entries(), large.entries()
    # The sizes take turns, for about as long each, so that both meet the machine's slow spells.
    turns = [
        (small.seconds_to_verify(round(many / few)), large.seconds_to_verify(1))
        for _ in range(ROUNDS)
    ]
    less, more = (
        Cost(mean(seconds), sized.stage.command("verify").megabytes)
        for sized, seconds in zip((small, large), zip(*turns, strict=True), strict=True)
    )
    return _row(f"Verifying its history, {few:,} to {many:,} entries", less, more, many / few)


def _row(what, less, more, growth=10):
    ratio, most = more.seconds / less.seconds, MOST_TIMES * growth / 10
    holds = ratio <= most and more.megabytes < MOST_MEGABYTES
    target = f"{most:.3g} times the time; under {MOST_MEGABYTES} MB"
    return Row(what, target, f"{ratio:.1f} times: from {less} to {more}", holds)
