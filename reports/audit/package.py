"""Makes the package, from one moment's records. No table is ever held in memory whole."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import slugify

from compliance.models import Attestation
from compliance.recalculation import current_states
from plants.models import Plant
from records.models import Seal
from records.sealing import seal_now
from records.snapshot import snapshot
from reports.audit import contents
from reports.audit.archive import CHECKSUMS, Archive
from reports.audit.missing import Missing, missing_records
from reports.audit.paragraphs import PARAGRAPHS
from reports.audit.period import Period

#: Is told the percentage that is done, and what comes next.
Progress = Callable[[int, str], object]


def write_package(
    plant: Plant,
    first_day: date,
    last_day: date,
    file: IO[bytes],
    progress: Progress = lambda percent, step: None,
) -> list[Missing]:
    """Gives the required records that are missing. Raises NoMonthsError."""
    progress(0, "Bringing the results up to date")
    current_states(plant)
    seal = seal_now()
    with snapshot(), timezone.override(plant.tzinfo), ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        plant.refresh_from_db()
        return _fill(Archive(zipped), Period(plant, first_day, last_day), seal, progress)


def package_name(plant: Plant, first_day: date, last_day: date) -> str:
    return f"{slugify(plant.code) or 'plant'}-audit-{first_day}-to-{last_day}.zip"


def _fill(archive: Archive, period: Period, seal: Seal, progress: Progress) -> list[Missing]:
    made, months = timezone.now(), []
    for count, state in enumerate(period.states):
        progress(5 + 45 * count // len(period.states), f"The workbook of {state.month:%B %Y}")
        months.append(contents.month(archive, period, state))
    progress(50, "Reports and attachments")
    items = [
        contents.results(archive, period),
        contents.deviations(archive, period),
        *contents.signed_reports(archive, period),
        *contents.attachments(archive, period),
    ]
    progress(60, "Tables and readings")
    items += contents.tables(archive, period)
    progress(80, "The history")
    history = contents.history(archive, period)
    progress(95, "Looking for missing records")
    missing = [*missing_records(period), *(month.missing for month in months if month.missing)]

    context = {
        "plant": period.plant,
        "period": period,
        "made": made,
        "seal": seal,
        "site": settings.SITE_URL,
        "months": months,
        "missing": missing,
        "history": history,
        "attestations": Attestation.objects.filter(
            plant=period.plant, month__in=[state.month for state in period.states]
        ),
        "checksums": CHECKSUMS,
        "sections": [
            (
                paragraph,
                [item for item in items if item.paragraph == paragraph.letter],
                [each for each in missing if each.paragraph == paragraph.letter],
            )
            for paragraph in PARAGRAPHS
        ],
    }
    archive.add("index.html", render_to_string("audit/index.html", context).encode())
    archive.add("index.css", Path(str(finders.find("css/audit-index.css"))).read_bytes())
    archive.finish()
    return missing
