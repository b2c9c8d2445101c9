"""A package that was asked for on a page is made by a worker, and waits in the database."""

import logging
import tempfile
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from functools import partial

import msgspec
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.utils import timezone

from records.locks import Purpose, holding
from reports.audit.package import write_package
from reports.audit.period import NoMonthsError
from reports.drafts import KEPT_FOR, MOST_ATTEMPTS
from reports.models import AuditPackage, AuditPackagePart

logger = logging.getLogger(__name__)

BYTES_PER_PART = 4 << 20
LOST_AFTER = timedelta(seconds=20)


def make(package_id: int) -> None:
    """Safe to call twice, at once too. If its worker dies, the next call starts over."""
    with holding(Purpose.PACKAGING, package_id):
        row = AuditPackage.objects.filter(pk=package_id, finished=None)
        if not (package := row.select_related("plant").first()):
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
    # The records are read in one transaction, from which no progress could be seen.
    aside = connections.create_connection(DEFAULT_DB_ALIAS)

    def note(percent: int, step: str) -> None:
        with aside.cursor() as cursor:
            cursor.execute(
                "UPDATE reports_auditpackage SET percent_done = %s, step = %s WHERE id = %s",
                [percent, step, package.pk],
            )

    with closing(aside), tempfile.TemporaryFile() as file:
        missing = write_package(package.plant, package.first_day, package.last_day, file, note)
        package.size, package.missing = file.tell(), msgspec.to_builtins(missing)
        file.seek(0)
        with transaction.atomic():
            for content in iter(partial(file.read, BYTES_PER_PART), b""):
                AuditPackagePart.objects.create(package=package, content=content)
            package.finished = timezone.now()
            package.save(update_fields=("size", "missing", "finished"))
