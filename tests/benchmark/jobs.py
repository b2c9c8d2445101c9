"""What the workers and the command do: recalculating, importing and rendering."""

import subprocess
from datetime import timedelta
from functools import partial
from statistics import median

from django.core.cache import caches
from django.db import connection

import rules.plant
from compliance.deviations.reading import count_in
from compliance.recalculation import recalculate
from materials.models import Usage
from plants.models import Plant
from records.recording import rehearsal
from reports.drafts import draft_pdf
from reports.periods import Half
from reports.schedule import period_of
from reports.workbook.services import month_workbook
from rules.periods import add_months
from rules.terms import OperationKind
from tests.benchmark.plant import Size
from tests.benchmark.stage import Row, execute, seconds_of
from tests.support.spreadsheets import through_libreoffice

RUNS = 3
TURNS = 21
DAYS_FOR_A_MILLION = timedelta(days=35)


def one_month(stage, plant, generated):
    month = generated.months[-1]
    first = median(_from_nothing(plant, month) for _ in range(RUNS))
    book = {month: month_workbook(plant, month)}
    # The first run makes LibreOffice's profile.
    through_libreoffice(book, stage.folder)
    # They take turns, so that both meet the machine's slow spells.
    turns = [
        (_recalculate(plant, month), seconds_of(partial(_open_in_libreoffice, stage.folder)))
        for _ in range(TURNS)
    ]
    ours, theirs = map(median, zip(*turns, strict=True))
    measured = f"{ours * 1000:.0f} ms against {theirs:.1f} s: {ours / theirs:.3f}"
    measured += f". With nothing to reuse, {first * 1000:.0f} ms: {first / theirs:.3f}"
    yield Row("Recomputing a month", "A tenth of LibreOffice's time", measured, ours <= theirs / 10)


def five_years(plant, generated):
    taken = _from_nothing(plant, *generated.months)
    yield Row("Recomputing five years", "Under 30 s", f"{taken:.1f} s", taken < 30)


def semiannual(plant, generated):
    first = generated.half
    count = count_in(plant, first, add_months(first, 6) - timedelta(days=1))
    subject = str(period_of(plant, Half.read(f"{first.year}-H{1 if first.month == 1 else 2}")))
    taken = median(
        seconds_of(partial(draft_pdf, plant, "semiannual", subject)) for _ in range(RUNS)
    )
    what = f"A semiannual PDF with {count} deviations"
    yield Row(what, "Under 8 s", f"{taken:.1f} s", count >= 200 and taken < 8)


def a_million_readings(stage):
    ours, bare = [], []
    for run in range(RUNS):
        generated = stage.generate(
            f"MILLION-{Plant.objects.count()}", Size(months=2, materials=27, monitors=20)
        )
        stage.import_tables(generated)
        path, first = stage.folder / f"million-{run}.csv", generated.first_day
        count = generated.write_readings(path, first, first + DAYS_FOR_A_MILLION)
        execute("CHECKPOINT")
        bare.append(_bare_copy(path))
        execute("CHECKPOINT")
        ours.append(stage.import_readings(generated, path))
    seconds, megabytes = median(cost.seconds for cost in ours), max(cost.megabytes for cost in ours)
    ratio = seconds / median(bare)
    measured = (
        f"{seconds:.1f} s against {median(bare):.1f} s: {ratio:.1f} times; {megabytes:.0f} MB"
    )
    target = "4 times a bare `COPY`; under 300 MB"
    yield Row(f"Importing {count:,} readings", target, measured, ratio <= 4 and megabytes < 300)


def _recalculate(plant, *months):
    """With a row added to each month, so that each stores a new version. That is rolled back."""
    with rehearsal():
        rows = Usage.objects.filter(plant=plant, month__in=months).counting()
        # Cleaning enters no result.
        rows = rows.exclude(operation__kind=OperationKind.CLEANING)
        for row in rows.order_by("month", "pk").distinct("month"):
            row.pk = row.replaces = None
            row.save()
        before = plant.calculations.count()
        taken = seconds_of(partial(recalculate, plant.pk))
        assert plant.calculations.count() == before + len(months)
    return taken


def _from_nothing(plant, *months):
    """As a worker that has just started: it has judged no monitor, and read no data sheet."""
    caches["reviews"].clear()
    rules.plant._properties.cache_clear()
    return _recalculate(plant, *months)


def _open_in_libreoffice(folder):
    """It opens and recalculates the book, and writes only one sheet, as text."""
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    line = ["soffice", *options, "--convert-to", "csv", "--outdir", folder, folder / "0.xlsx"]
    subprocess.run(line, check=True, capture_output=True)


def _bare_copy(path):
    columns = "monitor text, time timestamptz, value numeric"
    execute(f"CREATE TABLE bare ({columns}, PRIMARY KEY (monitor, time))")

    def copy():
        statement = "COPY bare FROM STDIN (FORMAT csv, HEADER)"
        with (
            connection.cursor() as cursor,
            cursor.copy(statement) as target,
            path.open("rb") as file,
        ):
            while block := file.read(1 << 20):
                target.write(block)

    taken = seconds_of(copy)
    execute("DROP TABLE bare")
    return taken
