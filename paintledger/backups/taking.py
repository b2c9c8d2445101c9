"""Taking a backup, while others go on writing."""

from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone
from psycopg import sql

from paintledger.backups import BackupError, archive
from paintledger.backups.archive import Manifest, StoredTable
from paintledger.backups.schema import kept_tables, names, query, sequences
from records.snapshot import snapshot

# Whatever the server's own settings, values are written so that any server reads them alike.
PORTABLE = """
    SET LOCAL DateStyle = ISO;
    SET LOCAL IntervalStyle = postgres;
    SET LOCAL extra_float_digits = 3;
    SET LOCAL bytea_output = hex;
    SET LOCAL statement_timeout = 0;
    SET LOCAL idle_in_transaction_session_timeout = 0;
"""


def back_up(file: Path) -> Manifest:
    try:
        with archive.writing(file) as writer, snapshot():
            query(PORTABLE)
            tables = kept_tables()
            # Holds off only a migration or a restore, which a snapshot does not hide.
            query(sql.SQL("LOCK {} IN ACCESS SHARE MODE").format(names(list(tables))))
            manifest = Manifest(
                format=archive.FORMAT,
                paintledger=version("paintledger"),
                made=timezone.now(),
                postgresql=int(query("SHOW server_version_num")[0][0]),
                migrations=query("SELECT app, name FROM django_migrations ORDER BY id"),
                tables={name: _copy_out(writer, name, columns) for name, columns in tables.items()},
                sequences=_last_ids(list(tables)),
            )
            writer.finish(manifest)
    except OSError as error:
        raise BackupError(f"Cannot write {file}: {error.strerror}.") from error
    return manifest


def back_up_to_folder(occasion: str) -> Path:
    """A backup in the installation's own folder, named for its occasion and time."""
    folder: Path = settings.BACKUP_DIR
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
    except OSError as error:
        raise BackupError(f"Cannot keep backups in {folder}: {error.strerror}.") from error
    file = folder / f"{occasion}-{timezone.now():%Y-%m-%dT%H%M%SZ}.zip"
    back_up(file)
    return file


def _copy_out(writer: archive.Writer, table: str, columns: list[str]) -> StoredTable:
    statement = sql.SQL("COPY {} ({}) TO STDOUT").format(names([table]), names(columns))
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.copy(statement) as rows:
            writer.add(archive.member_of(table), rows)
        return StoredTable(columns, cursor.rowcount)


def _last_ids(tables: list[str]) -> dict[str, int]:
    """Kept, so that a deleted record's id, which its history names, is never given out again."""
    last = {
        column: query("SELECT pg_sequence_last_value(%s)", sequence)[0][0]
        for column, sequence in sequences(tables).items()
    }
    return {column: value for column, value in last.items() if value is not None}
