"""Ten times the rows. Each size has an installation of its own, and runs as a user's command."""

from dataclasses import replace
from datetime import timedelta

from tests.benchmark.plant import Size
from tests.benchmark.stage import Cost, Row, Stage
from tests.support.servers import Installation, scratch_folder

MOST_TIMES = 12
MOST_MEGABYTES = 300
# The larger plant has ten dated rows for each material and month: nearly all that a file may hold.
USAGE = Size(months=33, materials=300, monitors=0)
READINGS = Size(months=12, materials=27, monitors=20)
DAYS_OF_READINGS = 35


def tenfold():
    once, ten_times = _costs(1), _costs(10)
    for what, less in once.items():
        more = ten_times[what]
        ratio = more.seconds / less.seconds
        holds = ratio <= MOST_TIMES and more.megabytes < MOST_MEGABYTES
        target = f"{MOST_TIMES} times the time; under {MOST_MEGABYTES} MB"
        yield Row(what, target, f"{ratio:.1f} times: from {less} to {more}", holds)


def _costs(times):
    with scratch_folder() as folder, Stage(Installation(folder)).running() as stage:
        # Starting the command takes the same time at any size, and would flatter the ratio.
        stage.command("migrate")
        start = stage.command("migrate", "--check").seconds

        def net(cost):
            return Cost(cost.seconds - start, cost.megabytes)

        plant = stage.generate("USAGE", replace(USAGE, rows_per_cell=times))
        rows = f"{USAGE.months * USAGE.materials:,} to {10 * USAGE.months * USAGE.materials:,}"
        costs = {
            f"Importing usage, {rows} rows": net(stage.import_tables(plant)),
            "Recomputing that usage": net(stage.command("results", plant.code)),
            "Verifying its history": net(stage.command("verify")),
        }
        plant, path = stage.generate("READINGS", READINGS), folder / "readings.csv"
        stage.import_tables(plant)
        after = plant.first_day + timedelta(days=DAYS_OF_READINGS * times)
        plant.write_readings(path, plant.first_day, after, wide=True)
        costs["Importing readings, 1 to 10 million"] = net(stage.import_readings(plant, path))
        return costs
