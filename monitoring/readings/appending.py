"""The quick way to store a file: straight into the record, if none of its instants is taken."""

from datetime import UTC, datetime
from functools import lru_cache

from django.db.models import OuterRef, Subquery
from psycopg.errors import UniqueViolation

from monitoring.models import Monitor, Reading, ReadingImport
from monitoring.readings.copying import Copied, ReadingFile
from monitoring.readings.runs import MOST_HELD, Columns

_COPY = "COPY monitoring_reading (source_id, monitor_id, time, value, text, marked_bad) FROM STDIN"


class _OverlapError(Exception):
    """The file repeats an instant, or reaches in between a monitor's first and last on record."""


def append(source: ReadingImport, file: ReadingFile) -> Copied | None:
    """Call it with the plant's readings locked. None if it met an overlap, and stored nothing."""
    spans, stamp = _spans_on_record(source.plant_id), lru_cache(MOST_HELD)(_stamp)

    def spell(monitor: int, run: Columns) -> str:
        span = spans.get(monitor)
        if span and min(run.times) <= span[1] and max(run.times) >= span[0]:
            raise _OverlapError
        # The primary key finds any repeat, but COPY tells of that only at the file's end.
        if len(set(run.times)) < len(run.times):
            raise _OverlapError
        start, readings = f"{source.pk}\t{monitor}", zip(run.times, run.values, strict=True)
        return "".join([f"{start}\t{stamp(time)}\t{value}\n" for time, value in readings])

    try:
        return file.copy(_COPY, spell)
    except (_OverlapError, UniqueViolation):
        return None


def _stamp(seconds: int) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat()


def _spans_on_record(plant_id: int) -> dict[int, tuple[float, float]]:
    """By monitor, its first and last time. Voided ones count, so each is one index step."""
    times = Reading.objects.filter(monitor_id=OuterRef("pk")).values("time")
    ends = Monitor.objects.filter(plant_id=plant_id).values_list(
        "pk", Subquery(times.order_by("time")[:1]), Subquery(times.order_by("-time")[:1])
    )
    return {pk: (first.timestamp(), last.timestamp()) for pk, first, last in ends if first}
