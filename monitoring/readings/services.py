"""Stores a file's readings, and voids them. Call `store` and `void` inside a `recording`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from psycopg.types.range import Range

from monitoring.models import Monitor, Quarter, ReadingImport
from monitoring.readings.appending import append
from monitoring.readings.comparing import add_new
from monitoring.readings.copying import Copied, ReadingFile
from records.access import AnyPlant
from records.faults import Did, Notice
from records.lookup import Lookup
from records.reading.layout import Layout
from records.spellings import quoted, write_time
from rules.monitoring.clock import MINUTE, QUARTER


@transaction.atomic
def store(
    plant: AnyPlant, layout: Layout, progress: Callable[[], None]
) -> tuple[ReadingImport, Copied]:
    """Adds the readings of instants that have none yet. What is on record is never overwritten.

    Raises RefusedError.
    """
    layout.remarks.refuse_if_open()
    file = ReadingFile(layout, Lookup(plant), progress)
    # Fetched before the lock, so that the file cannot name a monitor that the lock has missed.
    file.lookup.all(Monitor)
    _lock_readings(plant)
    source = ReadingImport.objects.create(
        plant_id=plant.pk, name=layout.source.name, sha256=layout.sha256
    )
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL work_mem = '48MB'")
    appended = append(source, file)
    copied, differences = (appended, []) if appended else add_new(source, file)
    source.refresh_from_db(fields=["added", "unusable", "first", "last"])
    copied.notices.extend(Notice(Did.NOTED, text) for text in _notices(plant, source, differences))
    source.notices = [str(replace(notice, file="")) for notice in copied.notices]
    source.save(update_fields=["differing", "repeated", "overlap", "notices"])
    return source, copied


@transaction.atomic
def void(source: ReadingImport, reason: str) -> None:
    _lock_readings(source.plant)
    voidable = ReadingImport.objects.filter(pk=source.pk, voided=False)
    if not voidable.update(voided=True, void_reason=reason):
        raise ValidationError("This import was already voided.")


def monitors_of(source: ReadingImport) -> QuerySet[Monitor]:
    """The monitors that the import added readings to."""
    if not (source.first and source.last):
        return Monitor.objects.none()
    quarters = Quarter.objects.filter(
        monitor_id=OuterRef("pk"),
        start__range=(source.first - QUARTER, source.last + MINUTE),
        source_id=source.pk,
    )
    return Monitor.objects.filter(Exists(quarters), plant_id=source.plant_id)


def overlapping(source: ReadingImport) -> QuerySet[ReadingImport]:
    """The later files that may have been turned away, in part, by this one's readings."""
    later = ReadingImport.objects.filter(plant_id=source.plant_id, pk__gt=source.pk, voided=False)
    if not source.first:
        return later.none()
    return later.filter(overlap__overlap=Range(source.first, source.last, "[]"))


def voided_under(source: ReadingImport) -> QuerySet[ReadingImport]:
    """The earlier files, voided since, whose readings may have turned this one's away."""
    earlier = ReadingImport.objects.filter(plant_id=source.plant_id, pk__lt=source.pk, voided=True)
    if not source.overlap or source.voided:
        return earlier.none()
    return earlier.filter(first__lte=source.overlap.upper, last__gte=source.overlap.lower)


def _lock_readings(plant: AnyPlant) -> None:
    """One import or voiding at a time. People can go on entering everything else."""
    monitors = Monitor.objects.filter(plant_id=plant.pk).order_by("pk")
    list(monitors.select_for_update(no_key=True).values_list("pk"))


def _notices(plant: AnyPlant, source: ReadingImport, differences: list[Any]) -> list[str]:
    notices = []
    if source.last and source.last > timezone.now():
        notices.append(
            f"The last reading, at {write_time(source.last, plant.tzinfo)}, lies in the future. "
            "Check the file's dates."
        )
    if differences:
        notices.append(
            f"{source.name} differs from the record in {source.differing:,} of its readings, which "
            "were not stored. If the record is wrong, void its import and load this file again."
        )
    for _, line, code, time, *values in differences:
        notices.append(
            f"Row {line}: {code} at {write_time(time, plant.tzinfo)} is {_shown(*values[:3])}, "
            f"but {_shown(*values[3:])} is on record."
        )
    return notices


def _shown(value: Any, text: str, marked_bad: bool) -> str:
    shown = f"{value:f}" if value is not None else quoted(text) if text else "blank"
    return f"{shown} (marked bad)" if marked_bad else shown
