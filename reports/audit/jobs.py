"""A package that was asked for on a page is made by a worker, and waits in the database."""

import logging
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial

import msgspec
from django.db import transaction
from django.utils import timezone

from plants.models import Plant
from records.background import MOST_ATTEMPTS, noting_progress
from records.locks import Purpose, claiming
from records.originals import BYTES_PER_PART
from reports.audit.package import write_package
from reports.audit.period import NoMonthsError
from reports.drafts import KEPT_FOR
from reports.models import AuditPackage, AuditPackagePart

logger = logging.getLogger(__name__)

LOST_AFTER = timedelta(seconds=20)


def ask_for(plant: Plant, first_day: date, last_day: date) -> AuditPackage:
    """Whoever asks for the same days meanwhile waits for the same package."""
    days = {"plant": plant, "first_day": first_day, "last_day": last_day}
    waiting = AuditPackage.objects.filter(finished=None, **days).first()
    return waiting or AuditPackage.objects.create(**days)


def make(package_id: int) -> None:
    """Safe to call twice, at once too. If its worker dies, the next call starts over."""
    with claiming(Purpose.PACKAGING, package_id) as is_mine:
        row = AuditPackage.objects.filter(pk=package_id, finished=None)
        if not (is_mine and (package := row.select_related("plant").first())):
            return
        if package.attempts >= MOST_ATTEMPTS:
            row.update(finished=timezone.now(), error="It broke off three times.")
            return
        row.update(attempts=package.attempts + 1)
        try:
            _make(package)
        except NoMonthsError as error:
            row.update(finished=timezone.now(), error=str(error))
        except Exception:
            logger.exception("%s failed.", package)
            row.update(finished=timezone.now(), error="The server's log has the details.")


def sweep() -> list[int]:
    """Drops old packages. Gives those that a lost message or a dead worker may have left."""
    now = timezone.now()
    AuditPackage.objects.filter(finished__lt=now - KEPT_FOR).delete()
    waiting = AuditPackage.objects.filter(finished=None, asked__lt=now - LOST_AFTER)
    return list(waiting.values_list("pk", flat=True))


def content_of(package: AuditPackage) -> Iterator[bytes]:
    parts = package.parts.values_list("content", flat=True)
    for pk in list(package.parts.values_list("pk", flat=True)):
        yield bytes(parts.get(pk=pk))


def _make(package: AuditPackage) -> None:
    with noting_progress(package) as note, tempfile.TemporaryFile() as file:
        missing = write_package(
            package.plant,
            package.first_day,
            package.last_day,
            file,
            lambda percent, step: note(percent_done=percent, step=step),
        )
        package.size, package.missing = file.tell(), msgspec.to_builtins(missing)
        file.seek(0)
        with transaction.atomic():
            for content in iter(partial(file.read, BYTES_PER_PART), b""):
                AuditPackagePart.objects.create(package=package, content=content)
            package.finished = timezone.now()
            package.save(update_fields=("size", "missing", "finished"))
