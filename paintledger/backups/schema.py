"""What the database holds now, from its catalog: it may be older than this version's models."""

from collections.abc import Callable
from typing import Any

from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from psycopg import sql

CACHE = "cache"
#: Made again by a restore, or true only of the installation that wrote them.
NOT_KEPT = frozenset({CACHE, "django_migrations", "django_session", "paintledger_nightlybackup"})


def query(statement: str | sql.Composed, *values: Any) -> list[tuple[Any, ...]]:
    text = statement if isinstance(statement, str) else statement.as_string()
    with connection.cursor() as cursor:
        cursor.execute(text, values or None)
        return cursor.fetchall() if cursor.description else []


def names(identifiers: list[str]) -> sql.Composed:
    return sql.SQL(", ").join(map(sql.Identifier, identifiers))


def our_tables() -> dict[str, list[str]]:
    """Each table's stored columns. Tables that somebody else put here are left alone."""
    is_ours = _told_by_migrations()
    found = query("""
        SELECT relname, array_agg(attname::text ORDER BY attnum)
        FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
        WHERE relkind = 'r' AND pg_table_is_visible(pg_class.oid)
            AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
        GROUP BY relname ORDER BY relname
    """)
    return {name: columns for name, columns in found if name in NOT_KEPT or is_ours(name)}


def _told_by_migrations() -> Callable[[str], bool]:
    loader = MigrationLoader(connection)
    applied = list(loader.applied_migrations)
    if not loader.disk_migrations.keys() >= set(applied):
        # A newer version made tables that this one knows only by their prefix.
        prefixes = tuple(f"{app.label}_" for app in apps.get_app_configs())
        return lambda name: name.startswith(prefixes)
    state = loader.project_state([key for key in applied if key in loader.graph.nodes])
    made = {model._meta.db_table for model in state.apps.get_models(include_auto_created=True)}
    return made.__contains__


def kept_tables() -> dict[str, list[str]]:
    return {name: columns for name, columns in our_tables().items() if name not in NOT_KEPT}


def sequences(tables: list[str]) -> dict[str, str]:
    """The name of the sequence behind each "table.column" that has one."""
    found = query(
        """
        SELECT attrelid::regclass || '.' || attname, objid::regclass::text
        FROM pg_depend
            JOIN pg_sequence ON seqrelid = objid AND classid = 'pg_class'::regclass
            JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
        WHERE attrelid = ANY(%s::regclass[])
        """,
        tables,
    )
    return dict(found)


def has_data() -> bool:
    """Every other record belongs to a plant or a user."""
    roots = {"plants_plant", "records_user"} & set(connection.introspection.table_names())
    return any(query(sql.SQL("SELECT 1 FROM {} LIMIT 1").format(names([root]))) for root in roots)
