"""The history and the documents of a deviation, and of those that were merged into it."""

from collections import defaultdict
from datetime import datetime

from django.db.models import Model, Q, QuerySet

from compliance.deviations.entries import Entry
from compliance.models import Deviation, EnteredDeviation, ExcessEstimate, Explanation
from compliance.models.writing import SUBJECT_FIELDS
from records.models import Attachment, Change


class Trail:
    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self.merged = self._merged()
        records: dict[type[Model], list[int]] = {
            Deviation: [row.pk for row in (entry.record, *self.merged)],
            Explanation: [row.pk for row in entry.explanations],
            ExcessEstimate: [row.pk for row in entry.estimates] + self._deleted_estimates(),
        }
        if entry.facts.is_entered and entry.subject.record:
            records[EnteredDeviation] = [entry.subject.record]
        self._records = Q()
        for model, pks in records.items():
            self._records |= Q(table=model._meta.db_table, record_id__in=pks)

    def attachments(self) -> QuerySet[Attachment]:
        return Attachment.objects.filter(self._records).defer("content")

    def changes(self) -> QuerySet[Change]:
        attached = Q(table=Attachment._meta.db_table, record_id__in=self.attachments().values("pk"))
        return Change.objects.filter(self._records | attached, plant_id=self._entry.plant.pk)

    def _merged(self) -> list[Deviation]:
        into = defaultdict(list)
        rows = Deviation.objects.filter(plant=self._entry.plant, merged_into__isnull=False)
        for row in rows.defer("pieces"):
            into[row.merged_into_id].append(row)
        merged = into.pop(self._entry.record.pk, [])
        for row in merged:
            merged += into.pop(row.pk, [])
        return merged

    def _deleted_estimates(self) -> list[int]:
        entry = self._entry
        topic: dict[str, object] = {"kind": entry.kind}
        if field := SUBJECT_FIELDS.get(entry.subject.table):
            topic[f"{field}_id"] = entry.subject.record
        deletions = Change.objects.filter(
            plant_id=entry.plant.pk,
            table=ExcessEstimate._meta.db_table,
            after__isnull=True,
            before__contains=topic,
        )
        return [
            pk
            for pk, start, end in deletions.values_list("record_id", "before__start", "before__end")
            if entry.facts.takes_in((datetime.fromisoformat(start), datetime.fromisoformat(end)))
        ]
