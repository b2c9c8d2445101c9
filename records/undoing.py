"""Takes an import back as a whole, by playing its history backwards. Call it in a `recording`."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, models, transaction
from django.utils import timezone
from django.utils.text import capfirst
from psycopg import sql

from records.access import AnyPlant, Right
from records.declaration import BULK_TABLES, table_of
from records.history.recalling import Key, Recalled, model_of, noun_of, references
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.models import Change, FileShape, Import, User, Way
from records.services import refuse_conflicts

MOST_CAUSES_NAMED = 10
WHO_MAY = "Only a manager, or whoever made an import, can undo it."

# PostgreSQL reads its own spelling of a row back exactly, which Python would not.
_AS_BEFORE = """
    SELECT {columns} FROM jsonb_populate_record(
        NULL::{table}, (SELECT before FROM records_change WHERE id = %(change)s)
    )
"""
_UPDATE = f"UPDATE {{table}} SET ({{columns}}) = ({_AS_BEFORE}) WHERE id = %(record)s"  # noqa: S608
_INSERT = f"INSERT INTO {{table}} ({{columns}}) {_AS_BEFORE}"


def may_undo(made: Import, user: User, right: Right) -> bool:
    if right is Right.ENTER:
        return bool(made.table) and made.history().filter(before__isnull=True, user=user).exists()
    return right is Right.MANAGE


@transaction.atomic
def undo(made: Import, plant: AnyPlant, reason: str) -> list[str]:
    """Returns what there is to know afterwards. Raises ValidationError with each cause."""
    lock(Purpose.EDITING, plant.pk)
    standing = Import.objects.filter(pk=made.pk, undone_at=None)
    if not standing.exists():
        raise ValidationError("This import has already been undone.")
    if made.last_change is None:
        raise ValidationError("It is not on record which rows this import changed.")
    try:
        notes = _Undoing(made, plant).run(reason)
    except IntegrityError:
        raise ValidationError("A record that it would bring back no longer fits in.") from None
    refuse_conflicts(plant)
    standing.update(undone_at=timezone.now(), undo_reason=reason)
    later = Import.objects.filter(plant_id=plant.pk, pk__gt=made.pk, undone_at=None)
    return notes + [
        f"{other} was imported later, and passed over rows that were on record already. "
        "If they were this import's, import that file again."
        for other in later
        if other.tables_passed_over & made.counts.keys()
    ]


class _Undoing:
    def __init__(self, made: Import, plant: AnyPlant) -> None:
        self.made, self.plant, self.lookup = made, plant, Lookup(plant)
        self.batches = {bulk.batch._meta.db_table: bulk for bulk in BULK_TABLES.values()}
        self.changes = list(made.changes())
        self.causes: list[str] = []
        #: Added records that cannot go, because what is never erased names them.
        self.kept: list[models.Model] = []
        self.brought_back: dict[type[models.Model], list[int]] = defaultdict(list)
        self.since = Change.objects.filter(plant_id=plant.pk, pk__gt=made.last_change or 0)

    def run(self, reason: str) -> list[str]:
        edited = self._edited_since()
        shapes = {key for key in edited if key[0] == FileShape._meta.db_table}
        self.causes += [_edit_in_words(edited[key]) for key in edited if key not in shapes]
        self._refuse_if_caused()
        newcomers = self._added_since()
        for change in self.changes:
            if bulk := self.batches.get(change.table):
                if change.before is None:
                    bulk.take_back(change.record_id, reason)
            elif (change.table, change.record_id) not in shapes:
                self._reverse(change)
        self.causes += self._misfits(newcomers)
        self._refuse_if_caused()
        if not self.kept:
            return []
        names = ", ".join(f"{record._meta.verbose_name} {record}" for record in self.kept)
        return [f"These stay, because voided rows, which are never erased, name them: {names}."]

    def _refuse_if_caused(self) -> None:
        if causes := list(dict.fromkeys(self.causes)):
            more = len(causes) - MOST_CAUSES_NAMED
            rest = [f"And {more:,} more."] if more > 0 else []
            raise ValidationError([*causes[:MOST_CAUSES_NAMED], *rest])

    def _edited_since(self) -> dict[Key, Change]:
        """An edit that has itself been taken back does not count."""
        left = {(c.table, c.record_id): c.after for c in reversed(self.changes)}
        tables = {table for table, _ in left} - self.batches.keys()
        later = self.since.filter(table__in=tables).exclude(way=Way.UPGRADE)
        edited = {}
        for last in later.order_by("table", "record_id", "-id").distinct("table", "record_id"):
            if (key := (last.table, last.record_id)) in left:
                row, now = left[key], last.after
                is_same = row.items() <= now.items() if row and now else row == now
                if not (is_same or self._stands_again(last)):
                    edited[key] = last
        return edited

    def _stands_again(self, change: Change) -> bool:
        """Whether a row that was voided is back, as a copy."""
        model = model_of(change.table)
        if not (model and hasattr(model, "replaced_by") and (table := table_of(model))):
            return False
        row = table.on_record(self.plant).get(pk=change.record_id)
        latest = _latest_version(row)
        is_alike = table.cells(latest, self.lookup) == table.cells(row, self.lookup)
        return is_alike and not latest.voided

    def _added_since(self) -> set[Key]:
        added = self.since.filter(before__isnull=True, table__in={c.table for c in self.changes})
        return set(added.values_list("table", "record_id"))

    def _reverse(self, change: Change) -> None:
        model = model_of(change.table)
        if not model:
            return
        if change.before is None:
            if record := model._default_manager.filter(pk=change.record_id).first():
                self._remove(record)
        elif hasattr(model, "replaced_by"):
            self._unvoid(model._default_manager.get(pk=change.record_id))
        else:
            _write_as_before(model, change)
            if change.after is None:
                self.brought_back[model].append(change.record_id)

    def _remove(self, record: models.Model) -> None:
        table = table_of(type(record))
        if table and hasattr(type(record), "replaced_by"):
            table.remove(_latest_version(record))
            return
        resting = list(_resting_on(record))
        if live := [r for r in resting if not getattr(r, "voided", False) and r not in self.kept]:
            self.causes.append(f"{capfirst(_named(live[0]))} rests on {_named(record)}.")
        elif resting:
            self.kept.append(record)
        elif table:
            table.take_back(record)
        else:
            record.delete()

    def _unvoid(self, row: Any) -> None:
        """A voided row stays voided, so a copy takes its place."""
        latest = _latest_version(row)
        if not latest.voided:
            self.causes.append(f"{capfirst(_named(row))} has since been restored.")
            return
        again = copy(row)
        again.pk, again.voided, again.replaces = None, False, latest
        again.save(force_insert=True)
        self.brought_back[type(row)].append(again.pk)

    def _misfits(self, newcomers: set[Key]) -> Iterator[str]:
        """What came back must find all that it names, and must not double a later entry."""
        named = {
            key: field.target_field.model
            for change in self.changes
            if (model := model_of(change.table))
            for field, key in references(model, change.before or {})
        }
        touched = {(change.table, change.record_id) for change in self.changes}
        for key, target in named.items():
            if key not in touched and not target._default_manager.filter(pk=key[1]).exists():
                yield f"The {noun_of(key[0])} “{Recalled([key]).name(key)}” has since been deleted."
                return
        for model, ids in self.brought_back.items():
            if table := table_of(model):
                rows = table.rows(self.plant)
                new = rows.filter(pk__in=[pk for t, pk in newcomers if t == model._meta.db_table])
                later = [row for row in new if not self._is_from_earlier_import(row)]
                for row in filter(table.clashing(later, self.plant), rows.filter(pk__in=ids)):
                    yield f"A later entry has taken the place of {_named(row)}."

    def _is_from_earlier_import(self, row: models.Model) -> bool:
        """As is the copy that another undoing brought back."""
        return (getattr(row, "source_id", None) or self.made.pk) < self.made.pk


def _write_as_before(model: type[models.Model], change: Change) -> None:
    fields = (field for field in model._meta.concrete_fields if not field.generated)
    columns = [str(field.column) for field in fields if field.column in (change.before or {})]
    statement = sql.SQL(_INSERT if change.after is None else _UPDATE).format(
        table=sql.Identifier(change.table), columns=sql.SQL(", ").join(map(sql.Identifier, columns))
    )
    with connection.cursor() as cursor:
        cursor.execute(statement.as_string(), {"change": change.pk, "record": change.record_id})


def _latest_version(row: Any) -> Any:
    while row.voided and hasattr(row, "replaced_by"):
        row = row.replaced_by
    return row


def _resting_on(record: models.Model) -> Iterator[models.Model]:
    for relation in record._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel):
            yield from relation.field.model._default_manager.filter(**{relation.field.name: record})


def _named(record: models.Model) -> str:
    return f"the {record._meta.verbose_name} “{record}”"


def _edit_in_words(change: Change) -> str:
    key = (change.table, change.record_id)
    did = "deleted" if change.after is None else "restored" if change.before is None else "changed"
    who = f" by {change.user_name}" if change.user_name else ""
    when = f"{timezone.localtime(change.at):%b %-d, %Y}"
    text = f"The {noun_of(change.table)} “{Recalled([key]).name(key)}” was {did}{who} on {when}."
    if later := Import.objects.that_made(Change.objects.filter(pk=change.pk)).first():
        text += f" Undo the import of {later} first."
    return text
