"""Works the chain out again, and compares what it sealed with what is there now."""

from collections.abc import Iterable, Iterator
from heapq import merge
from itertools import groupby
from operator import attrgetter

from django.db.models import Exists, OuterRef

from records.models import Seal, SealedItem, Unsealed
from records.sealing.chain import BATCH, link
from records.sealing.checks import TamperedError, within
from records.sealing.sources import Item, Source
from records.sealing.streaming import streaming


def check_chain() -> str:
    """The chain is every plant's, so this says nothing of what is in it."""
    listed = SealedItem.objects.order_by("seal_id", "pk").iterator(BATCH)
    with streaming(Seal.objects.iterator(BATCH)) as seals, streaming(listed) as items:
        _follow(seals, items)
    return "Each seal follows from the one before it."


def _follow(seals: Iterator[Seal], items: Iterator[SealedItem]) -> None:
    by_seal = groupby(items, attrgetter("seal_id"))
    owner, group = next(by_seal, (None, iter(())))
    previous, expected = "", 1
    for seal in seals:
        if seal.number != expected:
            raise TamperedError(f"Seal {expected} is missing from the chain.")
        has_items = owner == seal.number
        if link(previous, seal.number, seal.at, group if has_items else ()) != seal.digest:
            raise TamperedError(f"Seal {seal.number} no longer fits the chain, or what it lists.")
        if has_items:
            owner, group = next(by_seal, (None, iter(())))
        previous, expected = seal.digest, expected + 1
    if owner is not None:
        raise TamperedError(f"Seal {owner} is missing from the chain.")


def check_source(source: Source, plant_id: int | None) -> str:
    table = source.model._meta.db_table
    waiting = within(Unsealed, plant_id).filter(table=table).values("record_id")
    sealed = within(SealedItem, plant_id).filter(table=table).order_by("key", "pk")
    rows = within(source.model, plant_id).exclude(pk__in=waiting)

    # Both come in the order of their keys, so neither is held in memory.
    with streaming(sealed.iterator(BATCH)) as then, streaming(source.items(rows)) as now:
        by_key = attrgetter("key")
        both: Iterable[SealedItem | Item] = merge(then, now, key=by_key)
        for _, same in groupby(both, by_key):
            _compare(source, *same)

    # With NOT IN, a history too long for PostgreSQL's memory is read once for each waiting row.
    gone = waiting.filter(~Exists(source.model._default_manager.filter(pk=OuterRef("record_id"))))
    if lost := gone.values_list("record_id", "plant_id").order_by("pk").first():
        name_of_lost = source.name([lost[0]], "")
        raise TamperedError(f"{name_of_lost} was deleted before it could be sealed.", lost[1])
    too_new = f" Too new to be sealed: {count:,}." if (count := waiting.count()) else ""
    return f"The {source.title} are as they were sealed ({rows.count():,}).{too_new}"


def _compare(source: Source, first: SealedItem | Item, *others: SealedItem | Item) -> None:
    """One key's items: as it was sealed, and then as it is."""
    if not isinstance(first, SealedItem):
        row = source.model._default_manager.filter(pk=first.key[0])
        owner = row.values_list("plant_id", flat=True).first()
        raise TamperedError(f"{source.name(first.key, first.about)} was put in unsealed.", owner)
    if any(isinstance(other, SealedItem) for other in others):
        what = "has been sealed again"
    elif not others:
        what = "has been deleted"
    elif others[0].digest != first.digest:
        what = "has been changed"
    else:
        return
    since = f"since it was sealed on {first.seal.at:%b %-d, %Y at %H:%M} UTC"
    raise TamperedError(f"{source.name(first.key, first.about)} {what} {since}.", first.plant_id)
