"""Brings a deleted or voided record back. Call `restore` inside a `recording`."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction

from records.access import AnyPlant
from records.declaration import Table, table_of
from records.history.finding import removals
from records.history.recalling import Recalled, model_of, noun_of, rebuilt, references
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.models import Change
from records.services import refuse_conflicts, refuse_twin


def restoring_table(removal: Change) -> Table[Any] | None:
    """None for what is never removed by itself, such as a test's panel, or has no table."""
    table = _table(removal)
    return table if table and table.removal else None


def parts_of(removal: Change, plant: AnyPlant) -> list[Change]:
    """The deletions that this one took with it, each part before its own parts."""
    together = removals(plant).filter(
        transaction_at=removal.transaction_at, reason=removal.reason, pk__lt=removal.pk
    )
    owners, parts = {(removal.table, removal.record_id)}, []
    for change in together.iterator():
        table = _table(change)
        if table and any(
            key in owners and field.remote_field.on_delete is models.CASCADE
            for field, key in references(table.model, change.before or {})
        ):
            owners.add((change.table, change.record_id))
            parts.append(change)
    return parts


@transaction.atomic
def restore(removal: Change, plant: AnyPlant) -> models.Model:
    """Raises ValidationError for whatever would be refused if it were typed in today."""
    lock(Purpose.EDITING, plant.pk)
    table = restoring_table(removal)
    if not (table and removals(plant).filter(pk=removal.pk).exists()):
        raise ValidationError("This record has already been restored.")
    parts = parts_of(removal, plant)
    record = _put_back(removal, plant, on_page=True)
    for part in parts:
        _put_back(part, plant, on_page=False)
    refuse_conflicts(plant)
    return record


def _table(change: Change) -> Table[Any] | None:
    model = model_of(change.table)
    return table_of(model) if model else None


def _put_back(removal: Change, plant: AnyPlant, *, on_page: bool) -> models.Model:
    """A deleted record gets its old id, and with it its history and attachments."""
    table, row = _table(removal), dict(removal.before or {})
    assert table
    if removal.after is not None:
        row |= {"id": None, "replaces_id": removal.record_id}
    for field, key in references(table.model, row):
        if not field.target_field.model._default_manager.filter(pk=key[1]).exists():
            raise ValidationError(
                f"The {noun_of(key[0])} {Recalled([key]).name(key)} has been deleted too. "
                "Restore that first."
            )
    record: models.Model = table.draft({}, Lookup(plant), rebuilt(table.model, row))
    if on_page:
        table.check_on_page(record, None)
    refuse_twin(table, record, plant)
    try:
        table.add([record])
    except IntegrityError:
        raise ValidationError(f"Another {table.noun} has since taken its place.") from None
    return record
