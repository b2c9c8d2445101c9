"""Tells the history triggers who is writing, by which way, and why."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.dispatch import Signal
from django.http import HttpRequest

from records.models import User, Way
from records.triggers import ACTOR_SETTING

# Sent once a recording's transaction has committed. Nothing depends on its arrival.
committed = Signal()


@contextmanager
def recording(way: Way, user: User | None = None, reason: str = "") -> Iterator[None]:
    """One transaction, whose changes go into the history under this user, way and reason."""
    actor = {"user": user and user.pk, "name": user and str(user), "way": way, "reason": reason}
    with transaction.atomic():
        outer = _swap_actor(json.dumps(actor))
        yield
        _swap_actor(outer)
        transaction.on_commit(lambda: committed.send(sender=None), robust=True)


@contextmanager
def recording_page(request: HttpRequest, reason: str = "") -> Iterator[None]:
    """A recording for what a page's user does."""
    user = request.user if isinstance(request.user, User) else None
    with recording(Way.PAGE, user, reason):
        yield


def _swap_actor(actor: str) -> str:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT current_setting(%(name)s, true), set_config(%(name)s, %(actor)s, true)",
            {"name": ACTOR_SETTING, "actor": actor},
        )
        return cursor.fetchone()[0] or ""
