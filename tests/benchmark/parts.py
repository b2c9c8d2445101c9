"""The order of the measurements. The server runs only for those that need it."""

from paintledger.runtime.database import migrate_if_needed
from tests.benchmark import crowd, growth, jobs, pages
from tests.benchmark.plant import Size
from tests.benchmark.stage import Stage

LARGE = Size(months=60, materials=300, monitors=20, deviations=200)
SMALL = Size(months=12, materials=30, monitors=5)


def measure(installation, wanted, minutes):
    with Stage(installation).running() as stage:
        migrate_if_needed()
        generated, less = stage.generate("LARGE", LARGE), stage.generate("SMALL", SMALL)
        plant, small = stage.load(generated, minutes), stage.load(less, minutes)
        paths = pages.paths(plant, generated)
        both = (plant, paths), (small, pages.paths(small, less))
        served = {
            "pages": lambda server: pages.reading(server, *both),
            "saving": lambda server: pages.saving(server, *both),
            "crowd": lambda server: crowd.at_once(server, plant, generated.months[-1], paths),
        }
        alone = {
            "month": lambda: jobs.one_month(stage, plant, generated),
            "years": lambda: jobs.five_years(plant, generated),
            "pdf": lambda: jobs.semiannual(plant, generated),
            "readings": lambda: jobs.a_million_readings(stage),
            "growth": growth.tenfold,
        }
        if parts := [part for name, part in served.items() if name in wanted]:
            with stage.served() as server:
                for part in parts:
                    yield from part(server)
        for name, part in alone.items():
            if name in wanted:
                yield from part()
