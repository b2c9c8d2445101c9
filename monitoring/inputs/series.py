"""Reads what monitors recorded, and applies voiding, ranges and events on the way.

It looks no closer than it must. The quarter hours of a block come summed, and singly only where
one is missing, has a number outside the monitor's range, or is touched by an event. Only the last
two have their readings reduced again.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from datetime import datetime, timedelta
from itertools import chain, groupby
from typing import Any

import msgspec
from django.db import connection

from monitoring.triggers import IS_NUMBER, MINUTE
from rules.monitoring.inputs import Quarter, Reading, Series
from rules.monitoring.table_1 import valid_range
from rules.monitoring.terms import Basis
from rules.monitoring.watch import Watch
from rules.timeline import Span, Timeline

ROWS_PER_FETCH = 10_000

_MONITORS = """
    jsonb_to_recordset(%(monitors)s) AS m(
        id bigint, low numeric, high numeric, out_of_use tstzmultirange,
        hold integer, stands boolean, changes_only boolean,
        edges timestamptz[], spans tstzmultirange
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


# One import has one row for a quarter hour, so counting its rows shows whether any is missing.
_SUMS = f"""
    SELECT m.id, s.*
    FROM {_MONITORS},
    LATERAL (
        SELECT
            min(start) AS start, sum(numbers), sum(total), min(lowest), max(highest),
            max(start) + interval '15 min' - min(start),
            min(numbers) > 0 AND min(source_id) = max(source_id)
                AND max(start) - min(start) = (count(*) - 1) * interval '15 min'
                AND min(lowest) >= m.low AND max(highest) <= m.high
                AND NOT m.out_of_use && tstzrange(min(start), max(start) + interval '15 min')
        FROM monitoring_quarter
        WHERE monitor_id = m.id AND start >= %(start)s AND start < %(end)s AND {_COUNTS}
        GROUP BY date_bin('3 h', start, %(start)s::timestamptz), width_bucket(start, m.edges)
    ) AS s
    ORDER BY m.id, s.start
"""  # noqa: S608 - built from this module's constants

_QUARTERS = f"""
    SELECT m.id, q.start, v.*
    FROM {_MONITORS}, unnest(m.spans) AS span,
    LATERAL (
        SELECT
            start, sum(numbers) AS numbers, sum(total) AS total,
            min(lowest) AS lowest, max(highest) AS highest,
            sum(numbers) = 0 OR min(lowest) >= m.low AND max(highest) <= m.high
                AND NOT m.out_of_use && tstzrange(start, start + interval '15 min') AS is_whole
        FROM monitoring_quarter
        WHERE monitor_id = m.id AND start >= lower(span) AND start < upper(span) AND {_COUNTS}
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
                FROM unnest(m.spans) AS span, LATERAL (
                    SELECT * FROM monitoring_reading AS r
                    WHERE {_rounds_into("lower(span)", "upper(span)")}
                    OFFSET 0
                ) AS r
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


class _Wanted:
    """One monitor, and what its sums leave to be read more closely."""

    def __init__(self, watch: Watch, *, summed: bool) -> None:
        self.watch, self.monitor, self.is_summed = watch, watch.monitor, summed
        #: Whether a reading stands until the next one.
        self.stands = watch.basis in {Basis.CYCLES, Basis.POSITION}
        #: Each with whether it can be used as it is.
        self.sums: list[tuple[Quarter, bool]] = []

    def single_quarters(self) -> Iterable[Span]:
        if not self.is_summed:
            return [self.watch.reach]
        return ((each.start, each.end) for each, is_whole in self.sums if not is_whole)

    def single_readings(self) -> Iterator[Span]:
        """A damper's are of no interest while it stays where it was."""
        start, end = self.watch.reach
        if not self.is_summed:
            yield start - timedelta(minutes=self.monitor.hold_minutes or 0), end
        position = None
        for each, is_whole in self.sums:
            if not (is_whole and position == each.lowest == each.highest):
                yield each.start, each.end
            position = each.lowest if is_whole and each.lowest == each.highest else None

    def as_row(self, spans: Iterable[Span] = ()) -> dict[str, Any]:
        monitor, watch = self.monitor, self.watch
        low, high = valid_range(monitor)
        return {
            "id": monitor.record,
            "low": "-Infinity" if low is None else str(low),
            "high": "Infinity" if high is None else str(high),
            "out_of_use": _multirange(watch.out_of_use),
            "hold": monitor.hold_minutes or 0,
            "stands": self.stands,
            "changes_only": watch.basis == Basis.POSITION and not monitor.hold_minutes,
            "spans": _multirange(Timeline.of(spans)),
        }


def series_of(watches: Sequence[Watch], *, summed: bool) -> Iterator[tuple[Watch, Series]]:
    """The watches share one span. It gives one monitor at a time, from four queries in all."""
    by_id = sorted(watches, key=lambda watch: watch.monitor.record or 0)
    wanted = [_Wanted(watch, summed=summed and watch.may_be_summed) for watch in by_id]
    singly = [each for each in wanted if each.stands or each.monitor.hold_minutes]
    reach = watches[0].reach
    _add_sums([each for each in wanted if each.is_summed], reach)
    last = _last_quarters(wanted)
    with (
        closing(
            _by_monitor(_QUARTERS, [w.as_row(w.single_quarters()) for w in wanted], reach)
        ) as quarters,
        closing(
            _by_monitor(_READINGS, [w.as_row(w.single_readings()) for w in singly], reach)
        ) as readings,
    ):
        for each in wanted:
            whole = (quarter for quarter, is_whole in each.sums if is_whole)
            single = (Quarter(*row[1:]) for row in next(quarters))
            series = Series(
                quarters=sorted([*whole, *single]),
                readings=[Reading(*row[1:]) for row in next(readings)] if each in singly else [],
                last_quarter=last[each.monitor.record],
            )
            yield each.watch, series


def _add_sums(wanted: list[_Wanted], reach: Span) -> None:
    monitors = [
        each.as_row() | {"edges": list(chain(*each.watch.running_quarters.spans))}
        for each in wanted
    ]
    with closing(_by_monitor(_SUMS, monitors, reach)) as sums:
        for each, rows in zip(wanted, sums, strict=True):
            each.sums = [(Quarter(*row[1:-1]), row[-1]) for row in rows]


def _last_quarters(wanted: list[_Wanted]) -> dict[int | None, datetime | None]:
    with connection.cursor() as cursor:
        cursor.execute(_LAST_QUARTERS, {"monitors": _json([each.as_row() for each in wanted])})
        return dict(cursor.fetchall())


def _multirange(time: Timeline) -> str:
    spans = (f"[{start.isoformat()},{end.isoformat()})" for start, end in time.spans)
    return f"{{{','.join(spans)}}}"


def _json(monitors: list[dict[str, Any]]) -> str:
    return msgspec.json.encode(monitors).decode()


def _by_monitor(
    sql: str, monitors: list[dict[str, Any]], span: Span
) -> Generator[list[tuple[Any, ...]], None, None]:
    """A list of rows for each of the monitors, in their order, even if it is empty."""
    with connection.chunked_cursor() as cursor:
        cursor.execute(sql, {"monitors": _json(monitors), "start": span[0], "end": span[1]})
        rows = chain.from_iterable(iter(lambda: cursor.fetchmany(ROWS_PER_FETCH), []))
        groups = groupby(rows, key=lambda row: row[0])
        group = next(groups, None)
        for each in monitors:
            if group and group[0] == each["id"]:
                yield list(group[1])
                group = next(groups, None)
            else:
                yield []
