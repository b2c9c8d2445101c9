"""Reads PostgreSQL's timestamps several times as fast as Django does. Some pages read thousands."""

from datetime import UTC, datetime
from typing import Any

from django.db.backends.postgresql.base import DatabaseWrapper
from psycopg.abc import Buffer
from psycopg.types.datetime import TimestamptzLoader


class UtcLoader(TimestamptzLoader):
    #: Django asks a loader for this.
    timezone = UTC

    def load(self, data: Buffer) -> datetime:
        try:
            return datetime.fromisoformat(str(data, "ascii")).astimezone(UTC)
        except ValueError:
            return super().load(data).astimezone(UTC)


def load_quickly(connection: DatabaseWrapper, **signal: Any) -> None:
    connection.connection.adapters.register_loader("timestamptz", UtcLoader)
