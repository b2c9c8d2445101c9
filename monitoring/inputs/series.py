"""Reads what monitors recorded, and applies voiding, ranges and events on the way.

A stored quarter hour is used as it stands unless one of its numbers lies outside the monitor's
range or an event touches it. Only then are its readings reduced again.
"""

import json
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from itertools import chain, groupby
from typing import Any

from django.db import connection

from monitoring.triggers import IS_NUMBER, MINUTE
from rules.monitoring.inputs import Monitor, Quarter, Reading, Series
from rules.monitoring.table_1 import TABLE_1, valid_range
from rules.monitoring.terms import Basis
from rules.timeline import Span, Timeline

ROWS_PER_FETCH = 10_000

_MONITORS = """
    jsonb_to_recordset(%(monitors)s) AS m(
        id bigint, low numeric, high numeric, out_of_use tstzmultirange,
        hold integer, stands boolean, changes_only boolean
    )
"""
_COUNTS = "source_id <> ALL (ARRAY(SELECT id FROM monitoring_readingimport WHERE voided))"
_IS_VALID = f"({IS_NUMBER} AND r.value BETWEEN m.low AND m.high AND NOT m.out_of_use @> {MINUTE})"


def _rounds_into(start: str, end: str) -> str:
    """SQL for the monitor's readings whose minute lies in a span."""
    return f"""
        r.monitor_id = m.id AND r.{_COUNTS}
        AND r.time >= {start} - interval '30 s' AND r.time < {end} - interval '30 s'
    """


_QUARTERS = f"""
    SELECT m.id, q.start, v.*
    FROM {_MONITORS},
    LATERAL (
        SELECT
            start, sum(numbers) AS numbers, sum(total) AS total,
            min(lowest) AS lowest, max(highest) AS highest,
            sum(numbers) = 0 OR min(lowest) >= m.low AND max(highest) <= m.high
                AND NOT m.out_of_use && tstzrange(start, start + interval '15 min') AS is_whole
        FROM monitoring_quarter
        WHERE monitor_id = m.id AND start >= %(start)s AND start < %(end)s AND {_COUNTS}
        GROUP BY start
    ) AS q,
    LATERAL (
        SELECT q.numbers, q.total, q.lowest, q.highest WHERE q.is_whole
        UNION ALL
        SELECT count(*), sum(r.value), min(r.value), max(r.value)
        FROM monitoring_reading AS r
        WHERE NOT q.is_whole AND {_IS_VALID}
            AND {_rounds_into("q.start", "q.start + interval '15 min'")}
        HAVING NOT q.is_whole
    ) AS v
    ORDER BY m.id, q.start
"""  # noqa: S608 - built from this module's constants

_READINGS = f"""
    SELECT m.id, {MINUTE}, r.value
    FROM {_MONITORS},
    LATERAL (SELECT %(start)s::timestamptz - make_interval(mins => m.hold) AS start) AS since,
    LATERAL (
        (
            SELECT r.time, r.value
            FROM monitoring_reading AS r
            WHERE m.stands AND {_IS_VALID}
                AND {_rounds_into("timestamptz '-infinity'", "since.start")}
            ORDER BY r.time DESC
            LIMIT 1
        )
        UNION ALL
        SELECT time, value
        FROM (
            SELECT time, value, lag(value) OVER (ORDER BY time) AS before
            FROM (
                SELECT r.time, CASE WHEN {_IS_VALID} THEN r.value END AS value
                FROM monitoring_reading AS r
                WHERE {_rounds_into("since.start", "%(end)s::timestamptz")}
            ) AS r
        ) AS r
        WHERE NOT m.changes_only OR value IS DISTINCT FROM before
    ) AS r
    ORDER BY m.id, r.time
"""  # noqa: S608 - built from this module's constants

_LAST_QUARTERS = f"""
    SELECT m.id, (
        SELECT start FROM monitoring_quarter
        WHERE monitor_id = m.id AND {_COUNTS}
        ORDER BY start DESC
        LIMIT 1
    )
    FROM {_MONITORS}
"""  # noqa: S608 - built from this module's constants


@dataclass(frozen=True)
class Wanted:
    monitor: Monitor
    out_of_use: Timeline

    @property
    def stands(self) -> bool:
        """Whether a reading stands until the next one."""
        return TABLE_1[self.monitor.parameter].basis in {Basis.CYCLES, Basis.POSITION}

    def as_row(self) -> dict[str, Any]:
        monitor = self.monitor
        low, high = valid_range(monitor)
        spans = (f"[{start.isoformat()},{end.isoformat()})" for start, end in self.out_of_use.spans)
        is_position = TABLE_1[monitor.parameter].basis == Basis.POSITION
        return {
            "id": monitor.record,
            "low": "-Infinity" if low is None else str(low),
            "high": "Infinity" if high is None else str(high),
            "out_of_use": f"{{{','.join(spans)}}}",
            "hold": monitor.hold_minutes or 0,
            "stands": self.stands,
            "changes_only": is_position and not monitor.hold_minutes,
        }


def series_of(wanted: Sequence[Wanted], span: Span) -> Iterator[tuple[Monitor, Series]]:
    """One monitor at a time, so that years of them fit in memory, from three queries in all."""
    wanted = sorted(wanted, key=lambda each: each.monitor.record or 0)
    singly = [each for each in wanted if each.stands or each.monitor.hold_minutes]
    last = last_quarters(wanted)
    with (
        closing(_rows_by_monitor(_QUARTERS, wanted, span)) as quarters,
        closing(_rows_by_monitor(_READINGS, singly, span)) as readings,
    ):
        for each in wanted:
            yield (
                each.monitor,
                Series(
                    quarters=[Quarter(*row[1:]) for row in next(quarters)],
                    readings=[Reading(*r[1:]) for r in next(readings)] if each in singly else [],
                    last_quarter=last[each.monitor.record],
                ),
            )


def last_quarters(wanted: Sequence[Wanted]) -> dict[int | None, datetime | None]:
    with connection.cursor() as cursor:
        cursor.execute(_LAST_QUARTERS, {"monitors": _as_json(wanted)})
        return dict(cursor.fetchall())


def _as_json(wanted: Sequence[Wanted]) -> str:
    return json.dumps([each.as_row() for each in wanted])


def _rows_by_monitor(
    sql: str, wanted: Sequence[Wanted], span: Span
) -> Generator[list[tuple[Any, ...]], None, None]:
    """A list for each of the monitors, in their order, even if it is empty."""
    with connection.chunked_cursor() as cursor:
        cursor.execute(sql, {"monitors": _as_json(wanted), "start": span[0], "end": span[1]})
        rows = chain.from_iterable(iter(lambda: cursor.fetchmany(ROWS_PER_FETCH), []))
        groups = groupby(rows, key=lambda row: row[0])
        group = next(groups, None)
        for each in wanted:
            if group and group[0] == each.monitor.record:
                yield list(group[1])
                group = next(groups, None)
            else:
                yield []
