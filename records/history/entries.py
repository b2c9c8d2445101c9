"""Changes as the pages and exports tell them. The number of queries does not grow with theirs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from urllib.parse import urlencode

from django.db.models import Min
from django.urls import reverse
from psycopg.types.range import Range

from records.access import AnyPlant
from records.declaration import url_of
from records.history.fields import Difference, Wording
from records.history.recalling import Key, Recalled, Row, model_of, noun_of, references
from records.lookup import Lookup
from records.models import Attachment, Change


@dataclass(frozen=True)
class Entry:
    change: Change
    action: str
    noun: str
    title: str
    url: str
    differences: list[Difference]

    @property
    def is_edit(self) -> bool:
        return self.action in {"Changed", "Corrected"}

    @cached_property
    def days(self) -> str:
        """The days whose results the change bears on, if any."""
        return "" if self.change.days is None else days_in_words(self.change.days)


def days_in_words(days: Range[date]) -> str:
    first = days.lower and _day(days.lower)
    last = days.upper and _day(days.upper - timedelta(days=1))
    if first and last:
        return first if first == last else f"{first} to {last}"
    return f"From {first}" if first else f"Through {last}" if last else "Every month"


def _day(day: date) -> str:
    return f"{day:%b %-d, %Y}"


def describe(changes: Iterable[Change], plant: AnyPlant) -> list[Entry]:
    changes = list(changes)
    return list(map(_Describer(changes, plant).entry, changes))


class _Describer:
    def __init__(self, changes: list[Change], plant: AnyPlant) -> None:
        self.plant = plant
        self.recalled = Recalled(key for change in changes for key in _named_by(change))
        self.wording = Wording(self.recalled, Lookup(plant))
        deletions = Change.objects.filter(
            table__in={change.table for change in changes},
            record_id__in={change.record_id for change in changes},
            after__isnull=True,
        )
        self.first_deleted = {
            (table, pk): first
            for table, pk, first in deletions.values_list("table", "record_id").annotate(Min("id"))
        }

    def entry(self, change: Change) -> Entry:
        key, model = (change.table, change.record_id), model_of(change.table)
        action, before, after = self._what_happened(change)
        differences = self.wording.differences(model, before, after) if model else []
        if action == "Corrected" and not differences and model:
            action, differences = "Restored", self.wording.differences(model, {}, after)
        return Entry(
            change=change,
            action=getattr(model, "history_actions", {}).get(action, action),
            noun=getattr(model, "history_noun", noun_of(change.table)),
            title=self.recalled.name(key),
            url=self._url(key),
            differences=differences,
        )

    def _what_happened(self, change: Change) -> tuple[str, Row, Row]:
        before, after = change.before or {}, change.after or {}
        if not after:
            return "Deleted", before, {}
        if before:
            is_voiding = after.get("voided") and not before.get("voided")
            return ("Voided", before, {}) if is_voiding else ("Changed", before, after)
        if replaced := after.get("replaces_id"):
            # Where a row came from is not what a correction changes.
            old = {**self.recalled.rows.get((change.table, replaced), {})}
            return "Corrected", old | {"source_id": after.get("source_id")}, after
        is_back = self.first_deleted.get((change.table, change.record_id), change.pk) < change.pk
        return "Restored" if is_back else "Added", {}, after

    def _url(self, key: Key) -> str:
        record = self.recalled.records.get(key)
        if record is None or key in self.recalled.deleted:
            query = urlencode({"kind": key[0], "record": key[1]})
            return f"{reverse('records:plant_history', args=[self.plant.pk])}?{query}"
        # A document stays within reach here after its record is deleted.
        if isinstance(record, Attachment):
            return reverse("records:download", args=[self.plant.pk, record.pk])
        return url_of(record, self.plant) or getattr(record, "get_absolute_url", str)()


def _named_by(change: Change) -> Iterator[Key]:
    yield change.table, change.record_id
    model = model_of(change.table)
    for row in filter(None, (change.before, change.after)):
        if model:
            yield from (key for _, key in references(model, row))
        if model is Attachment:
            yield row["table"], row["record_id"]
        if row.get("replaces_id"):
            yield change.table, row["replaces_id"]
