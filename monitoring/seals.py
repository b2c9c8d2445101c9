"""Readings are sealed with their import: a digest for each monitor's day, on the UTC clock."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.db import connection, models

from monitoring.models import Monitor, ReadingImport
from monitoring.triggers import quarters_of
from records.sealing import checks, sources
from records.spellings import write_time

_EPOCH = date(1970, 1, 1)
# Hashed in the database, since there are millions. Each part is spelled alike by every server.
# A day at a time, so that nothing larger is ever sorted.
_DAYS = """
    SELECT (extract(epoch FROM midnight) / 86400)::bigint, digest
    FROM generate_series(
        date_bin('24 h', %(first)s::timestamptz, timestamptz 'epoch'), %(last)s, interval '24 h'
    ) AS midnight,
    LATERAL (
        SELECT encode(sha256(convert_to(string_agg(
            concat_ws(
                ',',
                -- Microseconds since 1970. Floats are quicker, and exact in these two parts.
                date_part('epoch', midnight)::bigint * 1000000
                    + (date_part('epoch', time - midnight) * 1000000)::bigint,
                COALESCE(value::text, ''), marked_bad::int, length(text), text
            ),
            ';' ORDER BY time
        ), 'UTF8')), 'hex') AS digest
        FROM monitoring_reading
        WHERE monitor_id = %(monitor)s AND source_id = %(source)s
            AND time >= greatest(midnight, %(first)s)
            AND time < least(midnight + interval '24 h', %(last)s::timestamptz + interval '1 us')
        HAVING count(*) > 0
    ) AS day
    ORDER BY midnight
"""


@sources.register
class Readings(sources.Source):
    model = ReadingImport
    title = "imports of readings"

    def items(self, rows: models.QuerySet[ReadingImport]) -> Iterator[sources.Item]:
        for source in rows.order_by("pk").iterator():
            yield sources.Item([source.pk], source.name, source.sha256)
            wanted = {"source": source.pk, "first": source.first, "last": source.last}
            monitors = Monitor.objects.filter(plant_id=source.plant_id).order_by("pk")
            for monitor in monitors.values_list("pk", flat=True):
                with connection.cursor() as cursor:
                    cursor.execute(_DAYS, {"monitor": monitor, **wanted})
                    days = cursor.fetchall()
                for day, digest in days:
                    yield sources.Item([source.pk, monitor, day], source.name, digest)

    def name(self, key: list[int], about: str) -> str:
        if len(key) == 1:
            return f"The import of readings {about}"
        monitor = Monitor.objects.filter(pk=key[1]).first() or "a deleted monitor"
        day = _EPOCH + timedelta(days=key[2])
        return f"The series of readings of {monitor} on {day:%b %-d, %Y} (UTC), from {about},"


_OF_MONITOR = "(SELECT * FROM monitoring_reading WHERE monitor_id = %(monitor)s)"
# Results rest on the quarter hours, so those must still be what the readings come to.
_QUARTERS = f"""
    SELECT start
    FROM ({quarters_of(_OF_MONITOR)}) AS due
    FULL JOIN (SELECT * FROM monitoring_quarter WHERE monitor_id = %(monitor)s) AS q
        USING (start, source_id)
    WHERE (due.numbers, due.total, due.lowest, due.highest)
        IS DISTINCT FROM (q.numbers, q.total, q.lowest, q.highest)
    ORDER BY start
    LIMIT 1
"""  # noqa: S608 - built from this app's constants
# The seals cover a plant's imports from their first reading to their last, and nothing else.
_STRAYS = """
    SELECT CASE WHEN r.first >= i.first THEN r.last ELSE r.first END
    FROM (
        SELECT source_id, min(time) AS first, max(time) AS last FROM monitoring_reading
        WHERE monitor_id = %(monitor)s GROUP BY 1
    ) AS r
    LEFT JOIN monitoring_readingimport AS i ON i.id = r.source_id AND i.plant_id = %(plant)s
    WHERE (r.first >= i.first AND r.last <= i.last) IS NOT TRUE
    ORDER BY 1
    LIMIT 1
"""


@checks.register
def quarter_hours(plant_id: int | None) -> str:
    faults = {
        _STRAYS: "The reading of {monitor} at {time} came with no import.",
        _QUARTERS: "The readings of {monitor} in the quarter hour from {time} do not give the "
        "average that results rest on.",
    }
    for monitor in checks.within(Monitor, plant_id).select_related("plant").order_by("pk"):
        for query, fault in faults.items():
            with connection.cursor() as cursor:
                cursor.execute(query, {"monitor": monitor.pk, "plant": monitor.plant_id})
                found = cursor.fetchone()
            if found:
                time = write_time(found[0], monitor.plant.tzinfo)
                text = fault.format(monitor=monitor, time=time)
                raise checks.TamperedError(text, monitor.plant_id)
    return "Every reading belongs to an import, and the quarter-hour averages follow from them."
