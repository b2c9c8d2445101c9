"""The nightly backup. Its turns are rows, so a night that was missed is made up."""

import logging
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import Error
from django.utils import timezone

from paintledger.backups import BackupError
from paintledger.backups.schema import has_data
from paintledger.backups.taking import back_up_to_folder
from paintledger.models import NightlyBackup
from records.models import User

logger = logging.getLogger(__name__)

OCCASION = "nightly"
MONTHS_KEPT = 12
RETRY_AFTER = timedelta(hours=1)
OVERDUE_AFTER = timedelta(hours=36)


def is_on() -> bool:
    return bool(settings.BACKUP_NIGHTS)


def take_if_due() -> None:
    if not (is_on() and has_data() and _is_due(timezone.now())):
        return
    # Noted first, so that a turn which is killed shows as one that did not finish.
    turn = NightlyBackup.objects.create(started=timezone.now())
    try:
        file = back_up_to_folder(OCCASION)
        turn.file, turn.size = file.name, file.stat().st_size
        _remove_outdated(file.parent)
    except (BackupError, Error, OSError) as error:
        logger.error("The nightly backup failed: %s", error)
        turn.error = str(error)
    turn.save()


def trouble() -> str:
    """What an administrator should be told, if anything."""
    if not is_on():
        return ""
    ended = NightlyBackup.objects.exclude(file="", error="").first()
    if ended and ended.error:
        return f"The nightly backup failed. {ended.error}"
    long_ago = timezone.now() - OVERDUE_AFTER
    if ended and ended.started < long_ago:
        return f"There has been no nightly backup since {ended.started:%B %-d, %Y}."
    if not ended and User.objects.filter(date_joined__lt=long_ago).exists():
        return "This installation has not yet made a nightly backup."
    return ""


def _is_due(now: datetime) -> bool:
    if not (last := NightlyBackup.objects.first()):
        return True
    if last.error or not last.file:
        return now - last.started >= RETRY_AFTER
    today = now.replace(hour=settings.BACKUP_HOUR, minute=0, second=0, microsecond=0)
    return last.started < (today if today <= now else today - timedelta(days=1))


def _remove_outdated(folder: Path) -> None:
    """Keeps the latest nights, and the last backup of each of the latest months."""
    files = sorted(folder.glob(f"{OCCASION}-????-??-??T??????Z.zip"))
    last_of_month = {file.name[: len(f"{OCCASION}-YYYY-MM")]: file for file in files}
    kept = {*files[-settings.BACKUP_NIGHTS :], *list(last_of_month.values())[-MONTHS_KEPT:]}
    left_by_a_crash = folder.glob(f".{OCCASION}-*.partial")
    for file in {*files, *left_by_a_crash} - kept:
        file.unlink()
