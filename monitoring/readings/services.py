"""Stores a file's readings, and voids them. Call `store` and `void` inside a `recording`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from psycopg.types.range import Range

from monitoring.models import Monitor, Quarter, ReadingImport
from monitoring.readings.reader import Reader
from records.access import AnyPlant
from records.faults import Did, Notice
from records.lookup import Lookup
from records.reading.conventions import Conventions
from records.reading.layout import Layout
from records.spellings import quoted, write_time
from rules.monitoring.clock import MINUTE, QUARTER

DIFFERENCES_NAMED = 10

_STAGE = """
    DROP TABLE IF EXISTS pg_temp.staged;
    CREATE TEMPORARY TABLE staged (
        line bigint, monitor_id bigint, seconds bigint, value numeric, text text, marked_bad boolean
    )
"""
_SPAN = "SELECT tstzrange(to_timestamp(min(seconds)), to_timestamp(max(seconds)), '[]') FROM staged"
# The file's rows and, as line 0, the record of the stretch that they cover. One sort brings the
# rows of an instant together. A join could take hours just after a large import, when PostgreSQL
# has no statistics on it yet.
_WITH_THE_RECORD = """
    SELECT line, monitor_id, to_timestamp(seconds) AS time, value, text, marked_bad FROM staged
    UNION ALL
    SELECT 0, r.*
    FROM (SELECT monitor_id, min(seconds), max(seconds) FROM staged GROUP BY 1) AS covered,
    LATERAL (
        SELECT monitor_id, time, value, text, marked_bad FROM monitoring_reading
        WHERE monitor_id = covered.monitor_id
            AND time BETWEEN to_timestamp(covered.min) AND to_timestamp(covered.max)
            AND source_id <> ALL (ARRAY(SELECT id FROM monitoring_readingimport WHERE voided))
        OFFSET 0
    ) AS r
"""
_ADD_NEW = f"""
    INSERT INTO monitoring_reading (monitor_id, time, source_id, value, text, marked_bad)
    SELECT monitor_id, time, %s, value, text, marked_bad
    FROM (
        SELECT DISTINCT ON (monitor_id, time) * FROM ({_WITH_THE_RECORD}) AS every
        ORDER BY monitor_id, time, line
    ) AS earliest
    WHERE line > 0
"""  # noqa: S608 - built from this module's constants
_DIFFERENCES = f"""
    SELECT
        count(*) OVER (), line, (SELECT code FROM monitoring_monitor WHERE id = monitor_id), time,
        value, text, marked_bad, kept_value, kept_text, kept_bad
    FROM (
        SELECT
            *, first_value(value) OVER instant AS kept_value,
            first_value(text) OVER instant AS kept_text,
            first_value(marked_bad) OVER instant AS kept_bad
        FROM ({_WITH_THE_RECORD}) AS every
        WINDOW instant AS (PARTITION BY monitor_id, time ORDER BY line)
    ) AS compared
    WHERE (value, text, marked_bad) IS DISTINCT FROM (kept_value, kept_text, kept_bad)
    ORDER BY line, monitor_id
    LIMIT {DIFFERENCES_NAMED}
"""  # noqa: S608 - built from this module's constants


@dataclass(frozen=True)
class Staged:
    """A file that was read without fault into this connection's temporary table."""

    name: str
    sha256: str
    count: int
    notices: list[Notice]


def stage(plant: AnyPlant, layout: Layout, progress: Callable[[], None] = lambda: None) -> Staged:
    """Raises RefusedError. It needs no transaction, so others can see what `progress` writes."""
    layout.remarks.refuse_if_open()
    conventions = Conventions(layout.given.answers, layout.grid.separator)
    is_right = False
    with connection.cursor() as cursor:
        while not is_right:  # Twice at most: if the file turns out to spell things its own way.
            reader, count = Reader(layout, Lookup(plant), conventions), 0
            cursor.execute(_STAGE)
            for batch in reader.batches():
                with cursor.copy("COPY staged FROM STDIN") as copy:
                    copy.write(batch)
                count += cursor.rowcount
                progress()
            is_right = conventions.settle(reader.remarks, is_series=True)
            reader.remarks.refuse_if_open()
        cursor.execute("ANALYZE staged (monitor_id)")
    notices = [*layout.remarks.notices, *reader.remarks.notices]
    return Staged(layout.source.name, layout.sha256, count, notices)


@transaction.atomic
def store(plant: AnyPlant, staged: Staged) -> ReadingImport:
    """Adds the readings of instants that have none yet. What is on record is never overwritten."""
    _lock_readings(plant)
    source = ReadingImport.objects.create(plant_id=plant.pk, name=staged.name, sha256=staged.sha256)
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL work_mem = '48MB'")
        cursor.execute(_ADD_NEW, [source.pk])
        left, differences, overlap = staged.count - cursor.rowcount, [], None
        if left:
            cursor.execute(_DIFFERENCES)
            differences = cursor.fetchall()
            cursor.execute(_SPAN)
            (overlap,) = cursor.fetchone()
        cursor.execute("DROP TABLE staged")
    source.refresh_from_db()
    source.differing = differences[0][0] if differences else 0
    source.repeated = left - source.differing
    source.overlap = overlap
    noted = (Notice(Did.NOTED, text) for text in _notices(plant, source, differences))
    staged.notices.extend(noted)
    source.notices = [str(replace(notice, file="")) for notice in staged.notices]
    source.save(update_fields=["differing", "repeated", "overlap", "notices"])
    return source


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
