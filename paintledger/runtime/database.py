"""The configured database, embedded or not, made ready for a command."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection, connections
from django.db.migrations.executor import MigrationExecutor

from paintledger.backups.schema import has_data
from paintledger.backups.taking import back_up_to_folder
from paintledger.runtime import StartupError
from paintledger.runtime.home import Home
from paintledger.runtime.postgres import Postgres


@contextmanager
def available() -> Iterator[Postgres | None]:
    """Keep the embedded database running, and yield it; yield None for a DATABASE_URL server."""
    with ExitStack() as stack:
        embedded = None
        if settings.EMBEDDED_DATABASE:
            embedded = Postgres(Home(settings.HOME_DIR))
            stack.enter_context(embedded.running())
        stack.callback(connections.close_all)
        yield embedded


def ensure_migrated() -> None:
    """Migrate the embedded database. When to migrate a server is its administrator's decision."""
    if settings.EMBEDDED_DATABASE:
        migrate_if_needed()
    elif _lacks_migrations():
        raise StartupError(
            "The database at DATABASE_URL lacks this version's tables. "
            "Back it up (paintledger backup FILE), then run: paintledger migrate"
        )


def migrate_if_needed() -> None:
    home = Home(settings.HOME_DIR)
    home.create()
    with home.lock("migrate"):
        if _lacks_migrations():
            back_up_before_migrating()
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def back_up_before_migrating() -> None:
    """If the backup fails, so does the migration."""
    if has_data():
        file = back_up_to_folder("before-migration")
        sys.stderr.write(f"Migrating the database. The data so far is in {file}\n")


def _lacks_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))
