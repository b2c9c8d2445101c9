"""Readings are sealed with their import: a digest for each monitor's day, on the UTC clock."""

from collections.abc import Iterator
from datetime import date, timedelta

from django.db import connection, models

from monitoring.models import Monitor, ReadingImport
from records.sealing import sources

_EPOCH = date(1970, 1, 1)
# Hashed in the database, since there are millions. Each part is spelled alike by every server.
_DAYS = """
    SELECT
        floor(extract(epoch FROM time) / 86400)::bigint AS day,
        encode(sha256(convert_to(string_agg(
            concat_ws(
                ',', (extract(epoch FROM time) * 1000000)::bigint, COALESCE(value::text, ''),
                marked_bad::int, length(text), text
            ),
            ';' ORDER BY time
        ), 'UTF8')), 'hex')
    FROM monitoring_reading
    WHERE monitor_id = %s AND source_id = %s AND time BETWEEN %s AND %s
    GROUP BY day
    ORDER BY day
"""


@sources.register
class Readings(sources.Source):
    model = ReadingImport
    title = "imports of readings"

    def items(self, rows: models.QuerySet[ReadingImport]) -> Iterator[sources.Item]:
        for source in rows.order_by("pk").iterator():
            yield sources.Item([source.pk], source.name, source.sha256)
            monitors = Monitor.objects.filter(plant_id=source.plant_id).order_by("pk")
            for monitor in monitors.values_list("pk", flat=True):
                with connection.cursor() as cursor:
                    cursor.execute(_DAYS, [monitor, source.pk, source.first, source.last])
                    days = cursor.fetchall()
                for day, digest in days:
                    yield sources.Item([source.pk, monitor, day], source.name, digest)

    def name(self, key: list[int], about: str) -> str:
        if len(key) == 1:
            return f"The import of readings {about}"
        monitor = Monitor.objects.filter(pk=key[1]).first() or "a deleted monitor"
        day = _EPOCH + timedelta(days=key[2])
        return f"The series of readings of {monitor} on {day:%b %-d, %Y} (UTC), from {about},"
