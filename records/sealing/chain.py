"""Seals what has been committed since the last seal. Writers take no part, so none waits."""

import hashlib
from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import islice
from typing import NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from records.locks import Purpose, lock
from records.models import Seal, SealedItem, Unsealed
from records.sealing.canonical import canonical
from records.sealing.sources import SOURCES
from records.sealing.streaming import streaming

BATCH = 1000
_COPY = 'COPY records_sealeditem (seal_id, "table", key, plant_id, about, digest) FROM STDIN'


class Listed(NamedTuple):
    """A `SealedItem` as plain values. A large import has too many for the ORM to be quick."""

    seal_id: int
    table: str
    key: list[int]
    plant_id: int | None
    about: str
    digest: str


@transaction.atomic
def seal_now() -> Seal:
    """The seal that covers everything committed so far: the latest one, if nothing is new.

    Other sealers wait until the transaction ends. Call it before a `snapshot`, not inside one,
    which could not see a seal that was made since it began.
    """
    lock(Purpose.SEALING)
    latest = Seal.objects.last()
    if latest and not Unsealed.objects.exists():
        return latest
    number, at = latest.number + 1 if latest else 1, timezone.now()
    with streaming(_new_items(number)) as items:
        digest = link(latest.digest if latest else "", number, at, _stored(items))
    return Seal.objects.create(number=number, at=at, digest=digest)


def link(previous: str, number: int, at: datetime, items: Iterable[Listed | SealedItem]) -> str:
    """A seal's digest."""
    digest = hashlib.sha256(canonical(previous, number, at))
    for item in items:
        digest.update(canonical(item.table, item.key, item.plant_id, item.about, item.digest))
    return digest.hexdigest()


def _stored(items: Iterator[Listed]) -> Iterator[Listed]:
    while batch := list(islice(items, BATCH)):
        with connection.cursor() as cursor, cursor.copy(_COPY) as copy:
            for item in batch:
                copy.write_row(item)
        yield from batch


def _new_items(number: int) -> Iterator[Listed]:
    # One query, so that a transaction's rows all go into the same seal.
    with streaming(Unsealed.objects.order_by("pk").iterator(BATCH)) as queue:
        while batch := list(islice(queue, BATCH)):
            for table in sorted({waiting.table for waiting in batch}):
                yield from _items_of(table, batch, number)
            Unsealed.objects.filter(pk__in=[waiting.pk for waiting in batch]).delete()


def _items_of(table: str, batch: list[Unsealed], number: int) -> Iterator[Listed]:
    source = SOURCES[table]
    plants = {waiting.record_id: waiting.plant_id for waiting in batch if waiting.table == table}
    vanished = set(plants)
    for key, about, digest in source.items(source.model._default_manager.filter(pk__in=plants)):
        vanished.discard(key[0])
        yield Listed(number, table, key, plants[key[0]], about, digest)
    for pk in sorted(vanished):
        yield Listed(number, table, [pk], plants[pk], about="", digest="")
