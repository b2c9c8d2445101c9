"""Stores a file that may overlap the record or itself, by way of a temporary table."""

from typing import Any

from django.db import connection

from monitoring.models import ReadingImport
from monitoring.readings.copying import Copied, ReadingFile
from monitoring.readings.runs import Columns

DIFFERENCES_NAMED = 10

_STAGE = """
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


def add_new(source: ReadingImport, file: ReadingFile) -> tuple[Copied, list[Any]]:
    """Also gives the first rows that differ, and notes on `source`, unsaved, what was left out.

    Call it in a transaction, with the plant's readings locked.
    """
    differences = []
    with connection.cursor() as cursor:
        cursor.execute(_STAGE)
        copied = file.copy("COPY staged FROM STDIN", _spell)
        cursor.execute("ANALYZE staged (monitor_id)")
        cursor.execute(_ADD_NEW, [source.pk])
        if left := copied.count - cursor.rowcount:
            cursor.execute(_DIFFERENCES)
            differences = cursor.fetchall()
            source.differing = differences[0][0] if differences else 0
            source.repeated = left - source.differing
            cursor.execute(_SPAN)
            (source.overlap,) = cursor.fetchone()
        cursor.execute("DROP TABLE staged")
    return copied, differences


def _spell(monitor: int, run: Columns) -> str:
    readings = zip(*run, strict=True)
    return "".join([f"{row}\t{monitor}\t{time}\t{value}\n" for row, time, value in readings])
