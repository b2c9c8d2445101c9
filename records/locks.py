"""PostgreSQL advisory locks, which end with their connection if a process dies."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from django.db import connection


class Purpose(IntEnum):
    EDITING = 1
    CALCULATING = 2
    FIRST_ADMINISTRATOR = 3
    NOTIFYING = 4
    PACKAGING = 10
    RENDERING = 11
    COMPARING = 12
    IMPORTING = 13
    SEALING = 20
    VERIFYING = 21


def lock(purpose: Purpose, plant_id: int = 0) -> None:
    """Waits for the lock, and holds it until the transaction ends."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [int(purpose), plant_id])


@contextmanager
def holding(purpose: Purpose, plant_id: int) -> Iterator[None]:
    """Holds the lock around a transaction, whose snapshot then starts after the wait."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s, %s)", [int(purpose), plant_id])
    try:
        yield
    finally:
        _release(purpose, plant_id)


@contextmanager
def claiming(purpose: Purpose, key: int) -> Iterator[bool]:
    """Like `holding`, but gives False at once if another connection has the lock."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s, %s)", [int(purpose), key])
        (is_mine,) = cursor.fetchone()
    try:
        yield is_mine
    finally:
        if is_mine:
            _release(purpose, key)


def _release(purpose: Purpose, key: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_unlock(%s, %s)", [int(purpose), key])
