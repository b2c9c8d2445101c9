"""The fictional plant of `paintledger serve --demo`.

Each area's module writes its tables as a plant's files hold them, and they go through the same
import as a real plant's. To add to the demo, add a module to `AREAS`.
"""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.utils import timezone

from compliance.recalculation import recalculate
from paintledger.demo import (
    accounts,
    closing,
    corrections,
    documents,
    events,
    filing,
    materials,
    monitors,
    notifications,
    performance,
    permit,
    practices,
    production,
    sent,
    shop,
)
from paintledger.demo.story import TIME_ZONE, Story, Tables
from paintledger.runtime import StartupError
from plants.importing import import_plant
from plants.models import Plant
from records.models import Import, User, Way
from records.reading.bundles import open_plant
from records.recording import recording

AREAS = (
    shop,
    materials,
    performance,
    production,
    permit,
    monitors,
    events,
    practices,
    notifications,
    filing,
)
IMPORT_NAME = "The demo's plant files"


def prepare() -> list[str]:
    """Loads the demo unless it is there already, and returns the lines to print."""
    today = timezone.localdate(timezone=TIME_ZONE)
    if not Import.objects.filter(name=IMPORT_NAME).exists():
        _load(today)
    plant = Plant.objects.earliest("pk")
    with recording(Way.COMMAND, reason="Set up the demo's sign-ins"):
        accounts.restore(plant)
    recalculate(plant.pk)
    sent.record_earlier_filings(plant)
    documents.attach_papers(plant)
    corrections.make(plant)
    filing.file_a_report(plant)
    closing.close_older_months(plant)

    lines = [
        f"The demo plant is fictional. Sign in as {', '.join(accounts.SIGN_INS)}",
        f"with the password {accounts.password()}",
    ]
    if plant.first_month != Story(today).first_month:
        lines.append(f"For a demo that ends last month, stop it and delete {settings.HOME_DIR}")
    return lines


def files(today: date) -> Tables:
    """The plant's tables as they stand on `today`."""
    story = Story(today)
    return {table: text for area in AREAS for table, text in area.tables(story).items()}


def _load(today: date) -> None:
    """One transaction, so that a crash leaves nothing behind."""
    if User.objects.exists() or Plant.objects.exists():
        raise StartupError(
            f"{settings.HOME_DIR} holds real data, and the demo shows its password to everyone. "
            "Unset PAINTLEDGER_DEMO, and run: paintledger serve --demo"
        )
    with TemporaryDirectory() as folder, recording(Way.IMPORT, reason="Loaded the demo"):
        for table, text in files(today).items():
            Path(folder, f"{table}.csv").write_text(text, encoding="utf-8")
        plant, _ = import_plant(IMPORT_NAME, open_plant(Path(folder)))
        production.open_this_month(plant, Story(today))
