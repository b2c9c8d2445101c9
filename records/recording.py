"""Tells the history triggers who is writing, by which way, and why. Guards may refuse the write."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from django.db import connection, transaction
from django.dispatch import Signal
from django.http import HttpRequest

from records.models import User, Way
from records.triggers import ACTOR_SETTING
from records.vetoes import Veto

# Sent once a recording's transaction has committed. Nothing depends on its arrival.
committed = Signal()

#: Asked as the outermost recording ends, with the database's time at its start. An app above this
#: one adds its own from its `AppConfig.ready`.
GUARDS: list[Callable[[datetime], Veto | None]] = []


@contextmanager
def recording(
    way: Way, user: User | None = None, reason: str = "", *, guarded: bool = True
) -> Iterator[None]:
    """One transaction, whose changes go into the history under this user, way and reason.

    On a guard's veto it stores nothing and raises `VetoError` or, for an import, `RefusedError`.
    That happens as the block is left, so catch it outside.
    """
    actor = {"user": user and user.pk, "name": user and str(user), "way": way, "reason": reason}
    with transaction.atomic():
        outer, started = _swap_actor(json.dumps(actor))
        yield
        for guard in GUARDS if guarded and not outer else ():
            if veto := guard(started):
                raise veto.as_error(way)
        _swap_actor(outer)
        transaction.on_commit(lambda: committed.send(sender=None), robust=True)


@contextmanager
def recording_page(request: HttpRequest, reason: str = "") -> Iterator[None]:
    """A recording for what a page's user does."""
    user = request.user if isinstance(request.user, User) else None
    with recording(Way.PAGE, user, reason):
        yield


@contextmanager
def rehearsal() -> Iterator[None]:
    """Whatever is written inside is rolled back, so no guard is asked."""
    with transaction.atomic():
        with recording(Way.JOB, guarded=False):
            yield
        transaction.set_rollback(True)


def _swap_actor(actor: str) -> tuple[str, datetime]:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT current_setting(%(name)s, true), set_config(%(name)s, %(actor)s, true), "
            "clock_timestamp()",
            {"name": ACTOR_SETTING, "actor": actor},
        )
        outer, _, now = cursor.fetchone()
        return outer or "", now
