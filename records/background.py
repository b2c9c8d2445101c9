"""What the jobs share that a page asks a worker for. Each job is a row, which a sweep can find."""

import logging
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any

from celery import Task
from django.db import DEFAULT_DB_ALIAS, connections, models
from kombu.exceptions import OperationalError
from psycopg import sql

logger = logging.getLogger(__name__)

#: A job that has broken off so many times is given up.
MOST_ATTEMPTS = 3


def queue(task: "Task[[int], Any]", pk: int) -> None:
    try:
        task.delay(pk)
    except OperationalError:
        logger.info("The broker is away, so %s(%s) waits for the next sweep.", task.name, pk)


@contextmanager
def noting_progress(job: models.Model) -> Iterator[Callable[..., None]]:
    """Updates the job's columns by a second connection, so pages see them before it commits."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as other:

        def note(**columns: int | str) -> None:
            statement = sql.SQL("UPDATE {} SET {} WHERE id = %s").format(
                sql.Identifier(job._meta.db_table),
                sql.SQL(", ").join(sql.SQL("{} = %s").format(sql.Identifier(c)) for c in columns),
            )
            with other.cursor() as cursor:
                cursor.execute(statement.as_string(), [*columns.values(), job.pk])

        yield note
