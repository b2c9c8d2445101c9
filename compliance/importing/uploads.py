"""An upload waits in the database, so a lost message or a dead worker only delays it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, ProtectedError
from django.utils import timezone

from compliance.importing.report import WHOLE_PLANT, Report
from compliance.importing.trial import Trial, latest_change
from compliance.models import Upload, UploadState
from compliance.models.uploads import BUSY
from plants.access import right_in
from plants.importing import Progress
from plants.models import Plant
from records import originals
from records.access import Right
from records.background import MOST_ATTEMPTS, noting_progress
from records.declaration import TABLES, table_names
from records.faults import Fault, RefusedError
from records.locks import Purpose, claiming
from records.models import User, Way
from records.reading.guessing import guess_table, holds_a_plant
from records.reading.source import Source
from records.recording import recording
from records.vetoes import VetoedImportError

KEPT_FOR = timedelta(days=7)
GAVE_UP = "Reading it broke off three times. Ask the administrator to look at the server's log."
MOVED = "The records have changed since this was checked. Look at it again, and then confirm."
NOT_ALLOWED = "Your role does not let you import this. Ask one of the plant's managers."


def right_needed(table: str) -> Right:
    return TABLES[table].editors if table in TABLES else Right.ENTER


def tables_for(right: Right) -> list[str]:
    """What someone may import, the commonest first."""
    names = dict.fromkeys(["usage", "readings", *table_names()])
    return [name for name in names if right >= right_needed(name)]


@transaction.atomic
def receive(plant: Plant | None, user: User, source: Source, table: str = "") -> Upload:
    return Upload.objects.create(plant=plant, user=user, file=originals.keep(source), table=table)


def hand_over(upload: Upload, state: UploadState, user: User) -> bool:
    """Saves the user's choices for the worker. False if someone else came first."""
    chosen = ("table", "mode", "recipes", "answered", "reason")
    waiting = Upload.objects.filter(
        pk=upload.pk, turn=upload.turn, state__in=(UploadState.FAULTY, UploadState.READY)
    )
    fresh = {"state": state, "user": user, "attempts": 0, "percent_read": None}
    return bool(
        waiting.update(
            **{name: getattr(upload, name) for name in chosen}, **fresh, turn=F("turn") + 1
        )
    )


def work(upload_id: int) -> None:
    """Safe to call twice, at once too. If it breaks off, it stores nothing and starts over."""
    with claiming(Purpose.IMPORTING, upload_id) as is_mine:
        upload = Upload.objects.filter(pk=upload_id, state__in=BUSY).first() if is_mine else None
        if not upload:
            return
        if upload.attempts >= MOST_ATTEMPTS:
            _give_back(upload, _just(upload, GAVE_UP))
            return
        _note(upload, attempts=upload.attempts + 1, percent_read=0)
        with (
            timezone.override(upload.plant.tzinfo if upload.plant else None),
            originals.opened(upload.file) as source,
            _reporting(upload) as progress,
        ):
            _work(Trial(upload, source, progress))


def _work(trial: Trial) -> None:
    upload, source = trial.upload, trial.source
    if not upload.table:
        assert upload.plant
        is_whole, tables = holds_a_plant(source), tables_for(Right.MANAGE)
        tables.remove(WHOLE_PLANT)
        _note(upload, table=WHOLE_PLANT if is_whole else guess_table(source, upload.plant, tables))
    if not _is_allowed(upload):
        _give_back(upload, _just(upload, NOT_ALLOWED))
    elif upload.state == UploadState.CHECKING:
        _give_back(upload, trial.check())
    else:
        _store(trial)


def _store(trial: Trial) -> None:
    upload, shown = trial.upload, Report.from_json(trial.upload.report)
    if latest_change(upload) != shown.as_of:
        report = trial.check()
        if report.fingerprint != shown.fingerprint:
            report.setback = MOVED
            _give_back(upload, report)
            return
    try:
        with recording(Way.IMPORT, upload.user, upload.reason or f"Imported from {upload}"):
            _note(upload, result=trial.run().made, state=UploadState.DONE)
    except VetoedImportError as veto:
        _give_back(upload, replace(shown, setback=f"Nothing was imported. {veto.html}"))
    except RefusedError as refusal:
        _give_back(upload, trial.refused(refusal))


def _is_allowed(upload: Upload) -> bool:
    """Asked again here, since a role can end while a file waits."""
    if not upload.plant:
        return upload.user.is_active and upload.user.is_superuser
    return (right_in(upload.plant, upload.user) or 0) >= right_needed(upload.table)


@transaction.atomic
def discard(upload: Upload) -> None:
    if Upload.objects.filter(pk=upload.pk).exclude(state__in=BUSY).delete()[0]:
        with suppress(ProtectedError):  # It is an import's original.
            upload.file.delete()


def discard_old() -> None:
    for upload in Upload.objects.filter(at__lt=timezone.now() - KEPT_FOR):
        discard(upload)


def _just(upload: Upload, message: str) -> Report:
    report = Report()
    report.note_faults([Fault(str(upload), message)])
    return report


def _give_back(upload: Upload, report: Report) -> None:
    state = UploadState.READY if report.fingerprint else UploadState.FAULTY
    _note(upload, state=state, report=report.as_json(), result=None)


def _note(upload: Upload, **fields: Any) -> None:
    Upload.objects.filter(pk=upload.pk).update(**fields)
    for name, value in fields.items():
        setattr(upload, name, value)


@contextmanager
def _reporting(upload: Upload) -> Iterator[Progress]:
    with noting_progress(upload) as note:

        def progress(source: Source) -> None:
            if (percent := int(100 * source.share_read)) != upload.percent_read:
                upload.percent_read = percent
                note(percent_read=percent)

        yield progress
