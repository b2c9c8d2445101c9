from collections import Counter
from collections.abc import Callable, Iterator
from zoneinfo import ZoneInfo

from django.db import transaction

from monitoring.models import Monitor, Reading, ReadingImport
from monitoring.readings import services
from monitoring.readings.layout import COLUMNS, ReadingVocabulary
from records.access import AnyPlant
from records.declaration import BulkTable, register_bulk
from records.exporting import Value
from records.faults import Did, Notice
from records.lookup import Lookup
from records.reading.layout import Layout
from records.spellings import write_time
from rules.timeline import Span


@register_bulk
class ReadingTable(BulkTable):
    name = "readings"
    columns = COLUMNS
    instead_of_replacing = "Void the import that was wrong, under Monitoring, and load this again."
    batch = ReadingImport

    def vocabulary(self, lookup: Lookup) -> ReadingVocabulary:
        return ReadingVocabulary(lookup)

    @transaction.atomic
    def load(
        self, plant: AnyPlant, layout: Layout, progress: Callable[[], None]
    ) -> tuple[Counter[str], list[Notice]]:
        source, copied = services.store(plant, layout, progress)
        same_file = ReadingImport.objects.filter(plant_id=plant.pk, sha256=layout.sha256)
        if not source.added and (not copied.count or same_file.count() > 1):
            transaction.set_rollback(True)
        counts = Counter(added=source.added, unchanged=source.repeated, differing=source.differing)
        if source.unusable:
            text = (
                f"It has no usable number in {source.unusable:,} of its readings. "
                "They were kept as invalid."
            )
            copied.notices.append(Notice(Did.NOTED, text, layout.grid.name))
        return counts, copied.notices

    def take_back(self, batch_id: int, reason: str) -> None:
        if source := ReadingImport.objects.filter(pk=batch_id, voided=False).first():
            services.void(source, reason)

    def rows(self, plant: AnyPlant, span: Span | None = None) -> Iterator[list[Value]]:
        for monitor in Monitor.objects.filter(plant_id=plant.pk):
            yield from file_rows(monitor, plant.tzinfo, span)


def file_rows(monitor: Monitor, zone: ZoneInfo, span: Span | None) -> Iterator[list[Value]]:
    readings = Reading.objects.of(monitor)
    if span:
        readings = readings.filter(time__gte=span[0], time__lt=span[1])
    values = readings.order_by("time").values_list("time", "value", "text", "marked_bad")
    for time, value, text, marked_bad in values.iterator(chunk_size=10_000):
        yield [
            monitor.code,
            write_time(time, zone),
            text if value is None else value,
            "bad" if marked_bad else "",
        ]
