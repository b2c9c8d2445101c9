"""The triggers that keep quarter hours and stale marks true, whichever way a change comes in."""

import pgtrigger
from django.db import models

from plants.triggers import days_touched
from records.triggers import History
from rules.monitoring.table_1 import BURNOUT, parameters_judged_on
from rules.monitoring.terms import Basis

#: SQL over a reading `r`: its time to the nearest minute, and its quarter hour.
MINUTE = "date_bin('1 minute', r.time + interval '30 seconds', timestamptz 'epoch')"
QUARTER = "date_bin('15 minutes', r.time + interval '30 seconds', timestamptz 'epoch')"
#: Whether it is a number that could be valid. Ranges and events decide the rest when it is judged.
IS_NUMBER = f"(NOT r.marked_bad AND abs(r.value) <> {BURNOUT})"


def _listed(*bases: Basis) -> str:
    return ", ".join(f"'{parameter}'" for parameter in parameters_judged_on(*bases))


_WIDTH = f"CASE WHEN m.parameter IN ({_listed(Basis.BLOCKS)}) THEN '3 h' ELSE '15 min' END"
_STANDS_UNTIL_THE_NEXT = f"m.parameter IN ({_listed(Basis.CYCLES, Basis.POSITION)})"


def written_by_triggers_alone() -> pgtrigger.Trigger:
    return pgtrigger.Trigger(
        name="written_by_triggers_alone",
        when=pgtrigger.Before,
        operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
        level=pgtrigger.Statement,
        condition=pgtrigger.Condition("pg_trigger_depth() = 0"),
        func="RAISE EXCEPTION 'Only a trigger writes to %', TG_TABLE_NAME;",
    )


def quarters_of(readings: str) -> str:
    """SQL that sums these readings up by monitor, quarter hour and import."""
    return f"""
        SELECT
            r.monitor_id, {QUARTER} AS start, r.source_id,
            count(*) AS row_count, min(r.time) AS first, max(r.time) AS last,
            count(*) FILTER (WHERE {IS_NUMBER}) AS numbers,
            COALESCE(sum(r.value) FILTER (WHERE {IS_NUMBER}), 0) AS total,
            min(r.value) FILTER (WHERE {IS_NUMBER}) AS lowest,
            max(r.value) FILTER (WHERE {IS_NUMBER}) AS highest
        FROM {readings} AS r
        GROUP BY 1, 2, 3
    """.strip()  # noqa: S608 - built from this app's constants


def reduce_to_quarters() -> pgtrigger.Trigger:
    """Adds new readings to their import's quarter hours and totals."""
    return pgtrigger.Trigger(
        name="reduce_to_quarters",
        when=pgtrigger.After,
        operation=pgtrigger.Insert,
        level=pgtrigger.Statement,
        referencing=pgtrigger.Referencing(new="added"),  # type: ignore[no-untyped-call]
        declare=[("batch", "record")],
        func=f"""
            FOR batch IN
                WITH reduced AS (
                    {quarters_of("added")}
                ), stored AS (
                    INSERT INTO monitoring_quarter AS q
                        (monitor_id, start, source_id, numbers, total, lowest, highest)
                    SELECT monitor_id, start, source_id, numbers, total, lowest, highest
                    FROM reduced
                    ORDER BY 1, 2
                    ON CONFLICT (monitor_id, start, source_id) DO UPDATE SET
                        numbers = q.numbers + excluded.numbers,
                        total = q.total + excluded.total,
                        lowest = least(q.lowest, excluded.lowest),
                        highest = greatest(q.highest, excluded.highest)
                )
                SELECT
                    source_id, sum(row_count) AS row_count, sum(numbers) AS numbers,
                    min(first) AS first, max(last) AS last
                FROM reduced
                GROUP BY 1
            LOOP
                UPDATE monitoring_readingimport SET
                    added = added + batch.row_count,
                    unusable = unusable + batch.row_count - batch.numbers,
                    first = least(first, batch.first),
                    last = greatest(last, batch.last)
                WHERE id = batch.source_id;
            END LOOP;
            RETURN NULL;
        """,  # noqa: S608 - built from this module's constants
    )


class ImportHistory(History):
    """History for an import, which marks the days that its readings or their voiding can touch.

    Those are the days of its quarter hours, widened to whole blocks and by any hold; from then on,
    where a reading stands until the next; and the day on which a monitor's other readings stop,
    since what was awaited after them has become a gap.
    """

    declare = [*History.declare, ("zone", "text"), ("origin", "timestamptz")]

    def __init__(self) -> None:
        touched = days_touched("r.first", "r.last")
        super().__init__(days=f"CASE WHEN r.added > 0 THEN {touched} END")

    def follow_up(self) -> str:
        return f"""
            IF TG_OP <> 'UPDATE' OR (OLD.added, OLD.voided) = (NEW.added, NEW.voided) THEN
                RETURN NULL;
            END IF;
            SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id;
            SELECT timestamptz 'epoch'
                - min((season AT TIME ZONE zone) - (season AT TIME ZONE 'UTC'))
            INTO origin
            FROM date_trunc('year', NEW.first) AS january,
                unnest(ARRAY[january, january + interval '6 months']) AS season;

            WITH own AS (
                SELECT
                    m.id, {_STANDS_UNTIL_THE_NEXT} AS stands, width,
                    make_interval(mins => COALESCE(m.hold_minutes, 0)) AS hold,
                    date_bin(width, q.start, origin) AS start, max(q.start) AS last_quarter
                FROM monitoring_monitor AS m,
                    CAST({_WIDTH} AS interval) AS width,
                    monitoring_quarter AS q
                WHERE m.plant_id = NEW.plant_id AND q.monitor_id = m.id AND q.source_id = NEW.id
                    AND q.start > NEW.first - interval '15 min'
                    AND q.start < NEW.last + interval '1 min'
                GROUP BY 1, 2, 3, 4, 5
            ), reach AS (
                SELECT start AS first, CASE WHEN NOT stands THEN
                    date_bin(width, last_quarter + interval '14 min' + hold, origin)
                    + width - interval '1 second'
                END AS last
                FROM own
                UNION ALL
                SELECT stop, stop
                FROM (SELECT id, max(last_quarter) AS last_quarter FROM own GROUP BY id) AS mine,
                LATERAL (
                    SELECT q.start + interval '15 min' AS stop
                    FROM monitoring_quarter AS q
                    WHERE q.monitor_id = mine.id AND q.source_id NOT IN (
                        SELECT id FROM monitoring_readingimport WHERE voided OR id = NEW.id
                    )
                    ORDER BY q.start DESC
                    LIMIT 1
                ) AS others
                WHERE stop <= mine.last_quarter
            )
            INSERT INTO plants_stalemark (plant_id, days, change_id)
            SELECT NEW.plant_id, unnest(range_agg(days)), written.id
            FROM (
                SELECT DISTINCT daterange(
                    (first AT TIME ZONE zone)::date, (last AT TIME ZONE zone)::date, '[]'
                ) AS days
                FROM reach
            ) AS touched;
        """  # noqa: S608 - built from this module's constants


class WidenStaleMark(pgtrigger.Trigger):
    """Through a monitor, a change can bear on more days than its own.

    Running time and events move the average of a block that straddles midnight. An event that
    makes a reading invalid lets the one before it stand.
    """

    name = "widen_for_monitors"
    when = pgtrigger.Before
    operation = pgtrigger.Insert
    declare = [("change", "record"), ("zone", "text")]

    def get_func(self, model: models.Model) -> str:
        return self.format_sql(f"""
            IF NOT EXISTS (SELECT FROM monitoring_monitor WHERE plant_id = NEW.plant_id) THEN
                RETURN NEW;
            END IF;
            SELECT "table", ARRAY[before, after] AS versions INTO change
            FROM records_change WHERE id = NEW.change_id;

            IF change.table IN ('plants_running', 'monitoring_event') THEN
                SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id;
                SELECT range_merge(NEW.days, range_merge(range_agg(daterange(
                    (((r ->> 'start')::timestamptz - interval '3 h') AT TIME ZONE zone)::date,
                    CASE WHEN m.id IS NULL THEN
                        (((r ->> 'end')::timestamptz + interval '3 h') AT TIME ZONE zone)::date
                    END,
                    '[]'
                ))))
                INTO NEW.days
                FROM unnest(change.versions) AS r
                LEFT JOIN monitoring_monitor AS m ON m.id = (r ->> 'monitor_id')::bigint
                    AND ({_STANDS_UNTIL_THE_NEXT} OR m.hold_minutes IS NOT NULL)
                WHERE r IS NOT NULL;
            END IF;
            RETURN NEW;
        """)  # noqa: S608 - built from this module's constants
