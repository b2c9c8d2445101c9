"""Compares each table's rows with their history, to find what was done behind the triggers' back.

Old rows are read back into the table's own type first. So a time compares alike whichever zone it
was written in, and a column that has since been dropped takes no part.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connection, models

from records.sealing.checks import TamperedError, named
from records.triggers import History


def watched() -> Iterator[tuple[type[models.Model], History]]:
    for model in apps.get_models():
        for trigger in getattr(model._meta, "triggers", ()):
            if isinstance(trigger, History) and not model._meta.proxy:
                yield model, trigger


def live_rows(model: type[models.Model], history: History) -> str:
    """SQL for each row's id and plant, and the row as its history would hold it."""
    table = connection.ops.quote_name(model._meta.db_table)
    return f"""
        SELECT r.id, {history.plant} AS plant_id, to_jsonb(r){history.without_hidden} AS image
        FROM {table} AS r
    """  # noqa: S608 - built from the models' own constants


def check_rows(plant_id: int | None) -> str:
    count = 0
    for model, history in watched():
        count += _check_table(model, history, plant_id)
    return f"Every record is as its history says, and no step of that is missing ({count:,})."


def _check_table(model: type[models.Model], history: History, plant_id: int | None) -> int:
    table = model._meta.db_table
    typed = f"to_jsonb(jsonb_populate_record(NULL::{connection.ops.quote_name(table)}, %s))"
    # A record's steps are its changes, and then the row as it is now, or its absence. Each must
    # start where the one before it ended: an ordinary edit does not cover up a hidden one.
    query = f"""
        WITH live AS (
            SELECT * FROM ({live_rows(model, history)}) AS every
            WHERE %(plant)s::bigint IS NULL OR plant_id = %(plant)s
        ), changes AS (
            SELECT id, record_id, plant_id, before, after FROM records_change
            WHERE "table" = %(table)s AND (%(plant)s::bigint IS NULL OR plant_id = %(plant)s)
        ), steps AS (
            SELECT * FROM changes
            UNION ALL
            SELECT NULL, id, plant_id, image, NULL FROM live
            UNION ALL
            SELECT NULL, record_id, max(plant_id), NULL, NULL FROM changes
            WHERE NOT EXISTS (
                SELECT FROM {connection.ops.quote_name(table)} AS r WHERE r.id = record_id
            )
            GROUP BY record_id
        ), joined AS (
            SELECT record_id, plant_id, before AS found,
                lag(after) OVER (PARTITION BY record_id ORDER BY id NULLS LAST) AS expected
            FROM steps
        ), differing AS (
            SELECT record_id, plant_id, expected IS NULL AS inserted, found IS NULL AS deleted,
                ARRAY(
                    SELECT ARRAY[key, was.value, now.value]
                    FROM jsonb_each_text({typed % "expected"}) AS was
                    JOIN jsonb_each_text({typed % "found"}) AS now USING (key)
                    WHERE expected ? key AND found ? key AND was.value IS DISTINCT FROM now.value
                ) AS columns
            FROM joined
            WHERE expected::text IS DISTINCT FROM found::text
        )
        SELECT (SELECT count(*) FROM live), first.*
        FROM (SELECT) AS always LEFT JOIN (
            SELECT * FROM differing WHERE inserted OR deleted OR cardinality(columns) > 0
            ORDER BY record_id LIMIT 1
        ) AS first ON true
    """  # noqa: S608 - built from the models' own constants
    with connection.cursor() as cursor:
        cursor.execute(query, {"plant": plant_id, "table": table})
        count, pk, owner, inserted, deleted, columns = cursor.fetchone()
    if pk is None:
        return int(count)
    how = "put in" if inserted else "deleted" if deleted else "changed"
    details = "".join(f" {_told(model, *column)}" for column in columns)
    text = f"The history does not say who {how} {named(table, pk)}.{details}"
    raise TamperedError(text, owner)


def _told(model: type[models.Model], column: str, was: Any, now: Any) -> str:
    field = next((field for field in model._meta.fields if field.column == column), None)
    label = field.verbose_name if field else column
    if field and (field.is_relation or isinstance(field, models.JSONField)):
        return f"Its {label} is not the one in the history."
    return f"Its {label} went from {was or 'blank'} to {now or 'blank'}."
