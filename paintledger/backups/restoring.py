"""Restoring: build the tables as they were, load them, and migrate, in one transaction.

The tables come from this version's migrations and not from the file. So a backup moves between
versions of PostgreSQL, needs no superuser, and holds no SQL to be run.
"""

from typing import Any

from django.core.management.sql import emit_post_migrate_signal
from django.db import Error, connection, transaction
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from psycopg import sql

from paintledger.backups import BackupError
from paintledger.backups.archive import Manifest, Reader, StoredTable
from paintledger.backups.schema import kept_tables, names, our_tables, query, sequences
from paintledger.backups.taking import PORTABLE
from records.models import Way
from records.recording import recording


def migrations_of(manifest: Manifest) -> set[tuple[str, str]]:
    """The backup's migrations, as this version knows them. Refuses one that it does not know."""
    applied, known, explained = set(manifest.migrations), set(), set()
    for key, migration in MigrationLoader(None).graph.nodes.items():
        assert migration
        if key in applied or (migration.replaces and applied.issuperset(migration.replaces)):
            known.add(key)
            explained |= {key, *migration.replaces}
    if unknown := sorted(applied - explained):
        raise BackupError(
            f"This backup was made by Paintledger {manifest.paintledger}, and has a migration that "
            f"this version lacks ({'.'.join(unknown[0])}). Restore it with that version."
        )
    return known


def restore(backup: Reader) -> None:
    """Replaces whatever the database holds. If anything fails, it holds what it did before."""
    then = migrations_of(backup.manifest)
    try:
        with transaction.atomic():
            query(PORTABLE)
            if tables := list(our_tables()):
                query(sql.SQL("DROP TABLE {}").format(names(tables)))
            _migrate(then)
            _load(backup)
            with recording(Way.COMMAND, reason="Brought up to date after a restore", guarded=False):
                _migrate()
            emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
    except Error as error:
        raise BackupError(f"The restore failed, and nothing was changed: {error}") from error


def _migrate(only: set[tuple[str, str]] | None = None) -> None:
    executor = MigrationExecutor(connection, _check_deferred_constraints)
    latest = executor.loader.graph.leaf_nodes()
    plan = [
        (migration, is_backward)
        for migration, is_backward in executor.migration_plan(latest)
        if only is None or (migration.app_label, migration.name) in only
    ]
    if plan:
        executor.migrate(latest, plan)


def _check_deferred_constraints(action: str, migration: Migration | None = None, *_: Any) -> None:
    """As a commit would. PostgreSQL alters no table that has checks waiting."""
    if action == "apply_success":
        connection.check_constraints()


def _load(backup: Reader) -> None:
    stored = backup.manifest.tables
    if differing := sorted(stored.keys() ^ kept_tables().keys()):
        raise BackupError(
            f"The backup's tables are not those of its migrations ({', '.join(differing)}). "
            "Nothing was changed."
        )
    # The rows bring their own history. Foreign keys are not user triggers, and stay on.
    _switch_triggers(list(stored), sql.SQL("DISABLE"))
    query(sql.SQL("TRUNCATE {}").format(names(list(stored))))
    for name, table in stored.items():
        _copy_in(backup, name, table)
    connection.check_constraints()
    _switch_triggers(list(stored), sql.SQL("ENABLE"))
    for column, sequence in sequences(list(stored)).items():
        if column in backup.manifest.sequences:
            query("SELECT setval(%s, %s)", sequence, backup.manifest.sequences[column])


def _switch_triggers(tables: list[str], how: sql.SQL) -> None:
    for table in tables:
        query(sql.SQL("ALTER TABLE {} {} TRIGGER USER").format(names([table]), how))


def _copy_in(backup: Reader, name: str, table: StoredTable) -> None:
    statement = sql.SQL("COPY {} ({}) FROM STDIN").format(names([name]), names(table.columns))
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.copy(statement) as rows:
            for block in backup.blocks(name):
                rows.write(block)
        if cursor.rowcount != table.rows:
            raise BackupError(
                f"The backup has {cursor.rowcount} rows of {name}, and should have {table.rows}. "
                "Nothing was changed."
            )
