import django.contrib.postgres.fields.ranges
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("monitoring", "0004_readings_and_limits"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="readingimport",
            name="history",
        ),
        migrations.AddField(
            model_name="readingimport",
            name="overlap",
            field=django.contrib.postgres.fields.ranges.DateTimeRangeField(
                editable=False,
                help_text="All of the file's times, if some were not added.",
                null=True,
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="readingimport",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record; zone text; origin timestamptz;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN r.added > 0 THEN daterange((r.first AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.last AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]') END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF TG_OP <> 'UPDATE' OR (OLD.added, OLD.voided) = (NEW.added, NEW.voided) THEN RETURN NULL; END IF; SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id; SELECT timestamptz 'epoch' - min((season AT TIME ZONE zone) - (season AT TIME ZONE 'UTC')) INTO origin FROM date_trunc('year', NEW.first) AS january, unnest(ARRAY[january, january + interval '6 months']) AS season; WITH own AS ( SELECT m.id, m.parameter IN ('regeneration_flow', 'bed_temperature', 'bypass_position') AS stands, width, make_interval(mins => COALESCE(m.hold_minutes, 0)) AS hold, date_bin(width, q.start, origin) AS start, max(q.start) AS last_quarter FROM monitoring_monitor AS m, CAST(CASE WHEN m.parameter IN ('combustion_temperature', 'catalyst_inlet_temperature', 'catalyst_temperature_rise', 'desorption_temperature', 'condenser_outlet_temperature', 'duct_flow', 'duct_pressure', 'approved_minimum', 'approved_maximum') THEN '3 h' ELSE '15 min' END AS interval) AS width, monitoring_quarter AS q WHERE m.plant_id = NEW.plant_id AND q.monitor_id = m.id AND q.source_id = NEW.id AND q.start > NEW.first - interval '15 min' AND q.start < NEW.last + interval '1 min' GROUP BY 1, 2, 3, 4, 5 ), reach AS ( SELECT start AS first, CASE WHEN NOT stands THEN date_bin(width, last_quarter + interval '14 min' + hold, origin) + width - interval '1 second' END AS last FROM own UNION ALL SELECT stop, stop FROM (SELECT id, max(last_quarter) AS last_quarter FROM own GROUP BY id) AS mine, LATERAL ( SELECT q.start + interval '15 min' AS stop FROM monitoring_quarter AS q WHERE q.monitor_id = mine.id AND q.source_id NOT IN ( SELECT id FROM monitoring_readingimport WHERE voided OR id = NEW.id ) ORDER BY q.start DESC LIMIT 1 ) AS others WHERE stop <= mine.last_quarter ) INSERT INTO plants_stalemark (plant_id, days, change_id) SELECT NEW.plant_id, unnest(range_agg(days)), written.id FROM ( SELECT DISTINCT daterange( (first AT TIME ZONE zone)::date, (last AT TIME ZONE zone)::date, '[]' ) AS days FROM reach ) AS touched; RETURN NULL;",
                    hash="b7b02087d567411d325f397d8e212c78323d9352",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_5094e",
                    table="monitoring_readingimport",
                    when="AFTER",
                ),
            ),
        ),
    ]
