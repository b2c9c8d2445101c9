"""After a migration, notes each row's new columns in its history, so that they are guarded too.

Only the new columns are taken from the row. So an upgrade does not cover up a hidden edit.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import connection, models
from django.db.migrations import Migration, RenameField

from records.models import Way
from records.sealing.rows import live_rows, watched

Plan = Sequence[tuple[Migration, bool]]


def note_new_columns(plan: Plan | None = None, **signal: Any) -> None:
    if not plan or any(backwards for _, backwards in plan):
        return
    tables = set(connection.introspection.table_names())
    if "records_unsealed" not in tables:
        return
    for model, history in watched():
        if model._meta.db_table in tables:
            _note(model, live_rows(model, history), dict(_renames(model, plan)))


def _renames(model: type[models.Model], plan: Plan) -> Iterator[tuple[str, str]]:
    """Each renamed column's name now, and its name before the upgrade."""
    former: dict[str, str] = {}
    for migration, _ in plan:
        for step in migration.operations:
            if isinstance(step, RenameField) and model._meta.label_lower == (
                f"{migration.app_label}.{step.model_name_lower}"
            ):
                former[step.new_name] = former.pop(step.old_name, step.old_name)
    for new, old in former.items():
        yield from ((new, old), (f"{new}_id", f"{old}_id"))


def _note(model: type[models.Model], live: str, former: dict[str, str]) -> None:
    query = f"""
        INSERT INTO records_change
            (at, plant_id, "table", record_id, before, after, user_name, way, reason)
        SELECT
            clock_timestamp(), last.plant_id, %(table)s, live.id, last.after,
            (
                SELECT jsonb_object_agg(
                    key, COALESCE(last.after -> key, last.after -> renamed.old, value)
                )
                FROM jsonb_each(live.image)
                LEFT JOIN unnest(%(new)s::text[], %(old)s::text[]) AS renamed (key, old) USING (key)
            ),
            '', %(way)s, 'This kind of record gained or renamed a field'
        FROM ({live}) AS live, LATERAL (
            SELECT plant_id, after FROM records_change
            WHERE "table" = %(table)s AND record_id = live.id
            ORDER BY id DESC LIMIT 1
        ) AS last
        WHERE NOT last.after ?& ARRAY(SELECT jsonb_object_keys(live.image))
        ORDER BY live.id
    """  # noqa: S608 - built from the models' own constants
    values = {"table": model._meta.db_table, "way": Way.UPGRADE.value}
    with connection.cursor() as cursor:
        cursor.execute(query, values | {"new": list(former), "old": list(former.values())})
