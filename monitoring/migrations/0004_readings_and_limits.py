import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    dependencies = [
        ("monitoring", "0003_open_approvals"),
        ("panels", "0002_raw_data"),
        ("plants", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Limit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("effective", models.DateField(verbose_name="in force from")),
                ("limit", records.fields.NumberField(help_text="In the monitor's own unit.")),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        help_text="Such as a permit condition.",
                        max_length=300,
                        verbose_name="where it is stated",
                    ),
                ),
            ],
            options={
                "verbose_name": "entered limit",
                "ordering": ("-effective", "monitor"),
            },
        ),
        migrations.CreateModel(
            name="Quarter",
            fields=[
                ("monitor_id", models.BigIntegerField()),
                ("source_id", models.BigIntegerField(help_text="Its import.")),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "monitor_id",
                        "start",
                        "source_id",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("start", models.DateTimeField()),
                ("numbers", models.IntegerField()),
                ("total", records.fields.NumberField()),
                ("lowest", records.fields.NumberField(null=True)),
                ("highest", records.fields.NumberField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                ("monitor_id", models.BigIntegerField()),
                ("source_id", models.BigIntegerField(help_text="Its import.")),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "monitor_id",
                        "time",
                        "source_id",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("time", models.DateTimeField()),
                ("value", records.fields.NumberField(null=True)),
                (
                    "text",
                    models.TextField(
                        db_default="", help_text="What stood there instead of a number."
                    ),
                ),
                ("marked_bad", models.BooleanField(db_default=False)),
            ],
        ),
        migrations.CreateModel(
            name="ReadingImport",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField(verbose_name="file")),
                ("sha256", models.CharField(editable=False, max_length=64, verbose_name="SHA-256")),
                (
                    "at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("added", models.BigIntegerField(db_default=0, verbose_name="readings added")),
                (
                    "unusable",
                    models.BigIntegerField(db_default=0, verbose_name="without a usable number"),
                ),
                ("first", models.DateTimeField(null=True, verbose_name="first reading")),
                ("last", models.DateTimeField(null=True, verbose_name="last reading")),
                (
                    "repeated",
                    models.BigIntegerField(db_default=0, verbose_name="already on record"),
                ),
                (
                    "differing",
                    models.BigIntegerField(db_default=0, verbose_name="differing from the record"),
                ),
                (
                    "notices",
                    models.JSONField(
                        db_default=models.Value([], models.JSONField()), editable=False
                    ),
                ),
                ("voided", models.BooleanField(db_default=False)),
                (
                    "void_reason",
                    models.TextField(blank=True, db_default="", verbose_name="reason for voiding"),
                ),
            ],
            options={
                "verbose_name": "import of readings",
                "verbose_name_plural": "imports of readings",
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="TestReading",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "value",
                    records.fields.NumberField(
                        help_text="In the monitor's own unit.", verbose_name="reading"
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("size", models.BigIntegerField()),
                ("at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting its turn"),
                            ("reading", "Reading the file"),
                            ("storing", "Storing the readings"),
                            ("done", "Loaded"),
                            ("refused", "Refused"),
                        ],
                        default="waiting",
                    ),
                ),
                ("percent_read", models.SmallIntegerField(default=0)),
                ("attempts", models.SmallIntegerField(default=0)),
                ("faults", models.JSONField(default=list)),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="UploadPart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="MonitoredStaleMark",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("plants.stalemark",),
        ),
        migrations.AddField(
            model_name="monitor",
            name="hold_minutes",
            field=models.IntegerField(
                blank=True,
                help_text="Only for a historian that stores a value when it changes. Results say so.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(1440),
                ],
                verbose_name="holds its last value, minutes",
            ),
        ),
        migrations.AddField(
            model_name="monitor",
            name="inward_negative",
            field=models.BooleanField(
                default=False,
                help_text="For a gauge on an enclosure or a duct.",
                verbose_name="reads negative for inward flow",
            ),
        ),
        migrations.AlterField(
            model_name="monitor",
            name="high",
            field=records.fields.NumberField(
                blank=True,
                help_text="A reading outside the range is not valid.",
                null=True,
                verbose_name="top of its range",
            ),
        ),
        migrations.AlterField(
            model_name="monitor",
            name="unit",
            field=models.CharField(
                blank=True,
                help_text="Of its readings and limits: F, C, fpm, inH2O, ...",
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="monitor",
            name="zone",
            field=models.ForeignKey(
                blank=True,
                help_text="For a monitor on a duct or an enclosure, instead of a device.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="plants.zone",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monitor",
            trigger=pgtrigger.compiler.Trigger(
                name="keeps_its_readings",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n                    IF EXISTS (SELECT FROM monitoring_reading WHERE monitor_id = OLD.id) THEN\n                        RAISE foreign_key_violation USING MESSAGE = 'This monitor has readings.';\n                    END IF;\n                    RETURN OLD;\n                ",
                    hash="c7e8ad9cc20a8e0457284d285e8e56a5e046c994",
                    operation="DELETE",
                    pgid="pgtrigger_keeps_its_readings_10937",
                    table="monitoring_monitor",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="monitor",
            constraint=models.CheckConstraint(
                condition=models.Q(("high__gte", models.F("low"))), name="monitor_range_in_order"
            ),
        ),
        migrations.AddConstraint(
            model_name="monitor",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("device__isnull", False), ("zone", None)),
                    models.Q(("device", None), ("zone__isnull", False)),
                    _connector="OR",
                ),
                name="monitor_has_one_subject",
            ),
        ),
        migrations.AddField(
            model_name="limit",
            name="monitor",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="limits",
                to="monitoring.monitor",
            ),
        ),
        migrations.AddField(
            model_name="limit",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="quarter",
            trigger=pgtrigger.compiler.Trigger(
                name="written_by_triggers_alone",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition="WHEN (pg_trigger_depth() = 0)",
                    func="RAISE EXCEPTION 'Only a trigger writes to %', TG_TABLE_NAME;",
                    hash="0a067ce14de4a46865a3433f7c4d8c4aec0ff2d3",
                    level="STATEMENT",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_written_by_triggers_alone_4dd65",
                    table="monitoring_quarter",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("value__gt", -1000000000000000), ("value__lt", 1000000000000000)
                ),
                name="reading_is_finite",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="reading",
            trigger=pgtrigger.compiler.Trigger(
                name="reduce_to_quarters",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE batch record;",
                    func="\n            FOR batch IN\n                WITH reduced AS (\n                    SELECT\n                        r.monitor_id, date_bin('15 minutes', r.time + interval '30 seconds', timestamptz 'epoch') AS start, r.source_id,\n                        count(*) AS row_count, min(r.time) AS first, max(r.time) AS last,\n                        count(*) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS numbers,\n                        COALESCE(sum(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)), 0) AS total,\n                        min(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS lowest,\n                        max(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS highest\n                    FROM added AS r\n                    GROUP BY 1, 2, 3\n                ), stored AS (\n                    INSERT INTO monitoring_quarter AS q\n                        (monitor_id, start, source_id, numbers, total, lowest, highest)\n                    SELECT monitor_id, start, source_id, numbers, total, lowest, highest\n                    FROM reduced\n                    ORDER BY 1, 2\n                    ON CONFLICT (monitor_id, start, source_id) DO UPDATE SET\n                        numbers = q.numbers + excluded.numbers,\n                        total = q.total + excluded.total,\n                        lowest = least(q.lowest, excluded.lowest),\n                        highest = greatest(q.highest, excluded.highest)\n                )\n                SELECT\n                    source_id, sum(row_count) AS row_count, sum(numbers) AS numbers,\n                    min(first) AS first, max(last) AS last\n                FROM reduced\n                GROUP BY 1\n            LOOP\n                UPDATE monitoring_readingimport SET\n                    added = added + batch.row_count,\n                    unusable = unusable + batch.row_count - batch.numbers,\n                    first = least(first, batch.first),\n                    last = greatest(last, batch.last)\n                WHERE id = batch.source_id;\n            END LOOP;\n            RETURN NULL;\n        ",
                    hash="92f9c1140d8c21097db3842f51d9d98d0a195d2f",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_reduce_to_quarters_771de",
                    referencing="REFERENCING NEW TABLE AS added ",
                    table="monitoring_reading",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="reading",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="a667ddf18e1ff100b759e8d1d2354bc4e7ebeccd",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_ad3ef",
                    table="monitoring_reading",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddField(
            model_name="readingimport",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="testreading",
            name="monitor",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="test_readings",
                to="monitoring.monitor",
            ),
        ),
        migrations.AddField(
            model_name="testreading",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="testreading",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="monitor_readings",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="upload",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="upload",
            name="result",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="monitoring.readingimport",
            ),
        ),
        migrations.AddField(
            model_name="upload",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="uploadpart",
            name="upload",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="parts",
                to="monitoring.upload",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monitoredstalemark",
            trigger=pgtrigger.compiler.Trigger(
                name="widen_for_monitors",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE change record; zone text;",
                    func="IF NOT EXISTS (SELECT FROM monitoring_monitor WHERE plant_id = NEW.plant_id) THEN RETURN NEW; END IF; SELECT \"table\", ARRAY[before, after] AS versions INTO change FROM records_change WHERE id = NEW.change_id; IF change.table IN ('plants_running', 'monitoring_event') THEN SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id; SELECT range_merge(NEW.days, range_merge(range_agg(daterange( (((r ->> 'start')::timestamptz - interval '3 h') AT TIME ZONE zone)::date, CASE WHEN m.id IS NULL THEN (((r ->> 'end')::timestamptz + interval '3 h') AT TIME ZONE zone)::date END, '[]' )))) INTO NEW.days FROM unnest(change.versions) AS r LEFT JOIN monitoring_monitor AS m ON m.id = (r ->> 'monitor_id')::bigint AND (m.parameter IN ('regeneration_flow', 'bed_temperature', 'bypass_position') OR m.hold_minutes IS NOT NULL) WHERE r IS NOT NULL; ELSIF starts_with(change.table, 'panels_') AND EXISTS ( SELECT FROM monitoring_testreading WHERE plant_id = NEW.plant_id ) THEN NEW.days := daterange(lower(NEW.days), NULL); END IF; RETURN NEW;",
                    hash="2663909da91531d1127d384b553e26388ad86aad",
                    operation="INSERT",
                    pgid="pgtrigger_widen_for_monitors_db9b8",
                    table="plants_stalemark",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="limit",
            constraint=models.UniqueConstraint(
                models.F("monitor"), models.F("effective"), name="one_limit_a_day"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="limit",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.effective, NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="94fbad016a079cb5e5a09079940a1b268c2e2ce6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_04ff8",
                    table="monitoring_limit",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="readingimport",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record; zone text; origin timestamptz;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN r.added > 0 THEN daterange((r.first AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.last AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]') END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF TG_OP <> 'UPDATE' OR (OLD.added, OLD.voided) = (NEW.added, NEW.voided) THEN RETURN NULL; END IF; SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id; SELECT timestamptz 'epoch' - min((season AT TIME ZONE zone) - (season AT TIME ZONE 'UTC')) INTO origin FROM unnest(ARRAY[NEW.first, NEW.first + interval '182 days']) AS season; WITH own AS ( SELECT m.id, m.parameter IN ('regeneration_flow', 'bed_temperature', 'bypass_position') AS stands, width, make_interval(mins => COALESCE(m.hold_minutes, 0)) AS hold, date_bin(width, q.start, origin) AS start, max(q.start) AS last_quarter FROM monitoring_monitor AS m, CAST(CASE WHEN m.parameter IN ('combustion_temperature', 'catalyst_inlet_temperature', 'catalyst_temperature_rise', 'desorption_temperature', 'condenser_outlet_temperature', 'duct_flow', 'duct_pressure', 'approved_minimum', 'approved_maximum') THEN '3 h' ELSE '15 min' END AS interval) AS width, monitoring_quarter AS q WHERE m.plant_id = NEW.plant_id AND q.monitor_id = m.id AND q.source_id = NEW.id AND q.start > NEW.first - interval '15 min' AND q.start < NEW.last + interval '1 min' GROUP BY 1, 2, 3, 4, 5 ), reach AS ( SELECT start AS first, CASE WHEN NOT stands THEN date_bin(width, last_quarter + interval '14 min' + hold, origin) + width - interval '1 second' END AS last FROM own UNION ALL SELECT stop, stop FROM (SELECT id, max(last_quarter) AS last_quarter FROM own GROUP BY id) AS mine, LATERAL ( SELECT q.start + interval '15 min' AS stop FROM monitoring_quarter AS q WHERE q.monitor_id = mine.id AND q.source_id NOT IN ( SELECT id FROM monitoring_readingimport WHERE voided OR id = NEW.id ) ORDER BY q.start DESC LIMIT 1 ) AS others WHERE stop <= mine.last_quarter ) INSERT INTO plants_stalemark (plant_id, days, change_id) SELECT NEW.plant_id, unnest(range_agg(days)), written.id FROM ( SELECT DISTINCT daterange( (first AT TIME ZONE zone)::date, (last AT TIME ZONE zone)::date, '[]' ) AS days FROM reach ) AS touched; RETURN NULL;",
                    hash="76f45842552d0137fe1dd0700d938f6745f82812",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_5094e",
                    table="monitoring_readingimport",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="readingimport",
            trigger=pgtrigger.compiler.Trigger(
                name="stays_on_record",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                    hash="26ace4f109bab27170c7205e2b011c1c6acfec25",
                    operation="DELETE",
                    pgid="pgtrigger_stays_on_record_6a9ff",
                    table="monitoring_readingimport",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="readingimport",
            trigger=pgtrigger.compiler.Trigger(
                name="stays_voided",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."voided")',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="e9d2a358d842f7393acf8c133942ba3ab7598287",
                    operation="UPDATE",
                    pgid="pgtrigger_stays_voided_674f7",
                    table="monitoring_readingimport",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="testreading",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((SELECT COALESCE(effective, date) FROM panels_performancetest WHERE id = r.test_id), NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="6ecd03d20453d8763c865a81a817a02499c9e4b6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_cccdc",
                    table="monitoring_testreading",
                    when="AFTER",
                ),
            ),
        ),
    ]
