import django.contrib.postgres.fields.ranges
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("materials", "0001_initial"),
        ("panels", "0001_initial"),
        ("plants", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Monitor",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("code", models.CharField(max_length=60)),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "parameter",
                            models.CharField(
                                choices=[
                                    ("combustion_temperature", "Combustion temperature"),
                                    ("catalyst_inlet_temperature", "Catalyst inlet temperature"),
                                    (
                                        "catalyst_temperature_rise",
                                        "Temperature rise across the catalyst",
                                    ),
                                    ("desorption_temperature", "Desorption gas temperature"),
                                    (
                                        "condenser_outlet_temperature",
                                        "Condenser outlet temperature",
                                    ),
                                    ("duct_flow", "Duct flow"),
                                    ("duct_pressure", "Duct static pressure"),
                                    ("facial_velocity", "Facial velocity"),
                                    (
                                        "enclosure_pressure_drop",
                                        "Pressure drop across the enclosure",
                                    ),
                                    ("regeneration_flow", "Regeneration gas per cycle"),
                                    ("bed_temperature", "Carbon bed temperature after cooling"),
                                    ("bypass_position", "Bypass position"),
                                    (
                                        "approved_minimum",
                                        "Agency-approved parameter, with a minimum",
                                    ),
                                    (
                                        "approved_maximum",
                                        "Agency-approved parameter, with a maximum",
                                    ),
                                ],
                                verbose_name="measures",
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                blank=True,
                                help_text="Of its readings and limits: F, C, fpm, inH2O, ...",
                                max_length=20,
                            ),
                        ),
                        (
                            "low",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="bottom of its range"
                            ),
                        ),
                        (
                            "high",
                            records.fields.NumberField(
                                blank=True,
                                help_text="A reading outside the range is not valid.",
                                null=True,
                                verbose_name="top of its range",
                            ),
                        ),
                        (
                            "aliases",
                            models.CharField(
                                blank=True,
                                help_text="What other systems' files call it, separated by |.",
                                max_length=500,
                                verbose_name="other names",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "zone",
                            models.ForeignKey(
                                blank=True,
                                help_text="For a monitor on a duct or an enclosure, instead of a device.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.zone",
                            ),
                        ),
                        (
                            "hold_minutes",
                            models.IntegerField(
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
                        (
                            "inward_negative",
                            models.BooleanField(
                                default=False,
                                help_text="For a gauge on an enclosure or a duct.",
                                verbose_name="reads negative for inward flow",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="monitor_code_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(("high__gte", models.F("low"))),
                                name="monitor_range_in_order",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("device__isnull", False), ("zone", None)),
                                    models.Q(("device", None), ("zone__isnull", False)),
                                    _connector="OR",
                                ),
                                name="monitor_has_one_subject",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="c0681e5df661189afe53811fa598b56be6e6a95f",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_5710e",
                                    table="monitoring_monitor",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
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
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Event",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("bypass", "Bypass"),
                                    ("malfunction", "Malfunction"),
                                    ("operating_limit", "Outside an operating limit"),
                                    ("low_production", "Low production"),
                                    ("offline", "Offline or on standby"),
                                    ("monitor_qa", "Monitor check or calibration"),
                                    ("monitor_malfunction", "Monitor malfunction"),
                                    ("monitor_repair", "Monitor repair"),
                                    ("monitor_out_of_control", "Monitor out of control"),
                                ],
                                verbose_name="what happened",
                            ),
                        ),
                        ("start", models.DateTimeField()),
                        (
                            "end",
                            models.DateTimeField(
                                blank=True, help_text="Blank while it lasts.", null=True
                            ),
                        ),
                        (
                            "cause_category",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("control_equipment", "Control equipment problem"),
                                    ("process", "Process problem"),
                                    ("other_known", "Other known cause"),
                                    ("unknown", "Unknown cause"),
                                ],
                                verbose_name="kind of cause",
                            ),
                        ),
                        ("cause", models.TextField(blank=True)),
                        ("corrective_action", models.TextField(blank=True)),
                        (
                            "unimpaired",
                            models.BooleanField(
                                default=False,
                                help_text="For a malfunction that left capture and destruction as they were.",
                                verbose_name="controls were unimpaired",
                            ),
                        ),
                        (
                            "evidence",
                            models.TextField(
                                blank=True, verbose_name="evidence that they were unimpaired"
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "zone",
                            models.ForeignKey(
                                blank=True,
                                help_text="If it touched one zone alone, such as a booth's own bypass damper.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.zone",
                                verbose_name="only this zone",
                            ),
                        ),
                        (
                            "monitor",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="monitoring.monitor",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-start",),
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gte", models.F("start"))),
                                name="event_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((r.start AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.end AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="8ee79196e50a6764891f6c877f19351984b50b42",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_88705",
                                    table="monitoring_event",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Approval",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("start", models.DateTimeField()),
                        (
                            "end",
                            models.DateTimeField(
                                blank=True,
                                help_text="Blank is until the event that was going on at the start has ended.",
                                null=True,
                            ),
                        ),
                        (
                            "capture_pct",
                            records.fields.NumberField(
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="approved capture, %",
                            ),
                        ),
                        (
                            "destruction_pct",
                            records.fields.NumberField(
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="approved destruction, %",
                            ),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True, max_length=300, verbose_name="agency's letter"
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, to="plants.operation"
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "agency approval",
                        "ordering": ("-start",),
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gt", models.F("start"))),
                                name="approval_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((r.start AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.end AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="4666db42e01f5a9672a27e82de70f98b6deeee70",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_f362c",
                                    table="monitoring_approval",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MeteredUse",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("month", records.fields.MonthField()),
                        (
                            "quantity",
                            records.fields.NumberField(
                                help_text="Part of the month's usage.",
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    )
                                ],
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=[("L", "L"), ("gal", "gal"), ("kg", "kg"), ("lb", "lb")]
                            ),
                        ),
                        (
                            "material",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, to="materials.material"
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, to="plants.operation"
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "metered quantity",
                        "verbose_name_plural": "metered quantities",
                        "ordering": ("-month", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("operation"),
                                models.F("material"),
                                models.F("month"),
                                name="metered_once",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.month, (r.month + interval '1 month')::date))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="2db0de14396939e3c8aa08f33ce71b6644993feb",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_ab4f2",
                                    table="monitoring_metereduse",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Check",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("calibration", "Calibration"),
                                    ("validation", "Validation against a second sensor"),
                                    ("inspection", "Inspection"),
                                    ("tap_pluggage", "Pressure tap pluggage check"),
                                    ("car_seal", "Car seal or lock inspection"),
                                    ("shutdown_system", "Automatic shutdown inspection"),
                                ],
                                verbose_name="check",
                            ),
                        ),
                        ("date", models.DateField(verbose_name="done on")),
                        ("passed", models.BooleanField()),
                        (
                            "reading",
                            records.fields.NumberField(
                                blank=True,
                                help_text="In the monitor's own unit.",
                                null=True,
                                verbose_name="monitor's reading",
                            ),
                        ),
                        (
                            "reference",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="reference's reading"
                            ),
                        ),
                        ("done_by", models.CharField(blank=True, max_length=200)),
                        ("notes", models.TextField(blank=True, verbose_name="findings")),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                help_text="For the seal or the shutdown system on its bypass line.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                            ),
                        ),
                        (
                            "monitor",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="monitoring.monitor",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-date", "-id"),
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(("device", None), ("monitor__isnull", False)),
                                    models.Q(("device__isnull", False), ("monitor", None)),
                                    _connector="OR",
                                ),
                                name="check_has_one_subject",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="20aedc6d73871ebd4f77c753b3ef56137b265ff1",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_9c134",
                                    table="monitoring_check",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Limit",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("effective", models.DateField(verbose_name="in force from")),
                        (
                            "limit",
                            records.fields.NumberField(help_text="In the monitor's own unit."),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True,
                                help_text="Such as a permit condition.",
                                max_length=300,
                                verbose_name="where it is stated",
                            ),
                        ),
                        (
                            "monitor",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="limits",
                                to="monitoring.monitor",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "entered limit",
                        "ordering": ("-effective", "monitor"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("monitor"), models.F("effective"), name="one_limit_a_day"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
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
                    options={
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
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
                    options={
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("value__gt", -1000000000000000),
                                    ("value__lt", 1000000000000000),
                                ),
                                name="reading_is_finite",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="3278152638d75170a53b15b971db3c53e40356b0",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_ad3ef",
                                    table="monitoring_reading",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="reduce_to_quarters",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE batch record;",
                                    func="\n            FOR batch IN\n                WITH reduced AS (\n                    SELECT\n            r.monitor_id, date_bin('15 minutes', r.time + interval '30 seconds', timestamptz 'epoch') AS start, r.source_id,\n            count(*) AS row_count, min(r.time) AS first, max(r.time) AS last,\n            count(*) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS numbers,\n            COALESCE(sum(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)), 0) AS total,\n            min(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS lowest,\n            max(r.value) FILTER (WHERE (NOT r.marked_bad AND abs(r.value) <> 99999)) AS highest\n        FROM added AS r\n        GROUP BY 1, 2, 3\n                ), stored AS (\n                    INSERT INTO monitoring_quarter AS q\n                        (monitor_id, start, source_id, numbers, total, lowest, highest)\n                    SELECT monitor_id, start, source_id, numbers, total, lowest, highest\n                    FROM reduced\n                    ORDER BY 1, 2\n                    ON CONFLICT (monitor_id, start, source_id) DO UPDATE SET\n                        numbers = q.numbers + excluded.numbers,\n                        total = q.total + excluded.total,\n                        lowest = least(q.lowest, excluded.lowest),\n                        highest = greatest(q.highest, excluded.highest)\n                )\n                SELECT\n                    source_id, sum(row_count) AS row_count, sum(numbers) AS numbers,\n                    min(first) AS first, max(last) AS last\n                FROM reduced\n                GROUP BY 1\n            LOOP\n                UPDATE monitoring_readingimport SET\n                    added = added + batch.row_count,\n                    unusable = unusable + batch.row_count - batch.numbers,\n                    first = least(first, batch.first),\n                    last = greatest(last, batch.last)\n                WHERE id = batch.source_id;\n            END LOOP;\n            RETURN NULL;\n        ",
                                    hash="2b2c461acdad047beab53418a181d9562795e799",
                                    level="STATEMENT",
                                    operation="INSERT",
                                    pgid="pgtrigger_reduce_to_quarters_771de",
                                    referencing="REFERENCING NEW TABLE AS added ",
                                    table="monitoring_reading",
                                    when="AFTER",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ReadingImport",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("name", models.TextField(verbose_name="file")),
                        (
                            "sha256",
                            models.CharField(editable=False, max_length=64, verbose_name="SHA-256"),
                        ),
                        (
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "added",
                            models.BigIntegerField(db_default=0, verbose_name="readings added"),
                        ),
                        (
                            "unusable",
                            models.BigIntegerField(
                                db_default=0, verbose_name="without a usable number"
                            ),
                        ),
                        ("first", models.DateTimeField(null=True, verbose_name="first reading")),
                        ("last", models.DateTimeField(null=True, verbose_name="last reading")),
                        (
                            "repeated",
                            models.BigIntegerField(db_default=0, verbose_name="already on record"),
                        ),
                        (
                            "differing",
                            models.BigIntegerField(
                                db_default=0, verbose_name="differing from the record"
                            ),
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
                            models.TextField(
                                blank=True, db_default="", verbose_name="reason for voiding"
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "overlap",
                            django.contrib.postgres.fields.ranges.DateTimeRangeField(
                                editable=False,
                                help_text="All of the file's times, if some were not added.",
                                null=True,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "import of readings",
                        "verbose_name_plural": "imports of readings",
                        "ordering": ("-id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            pgtrigger.compiler.Trigger(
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
                            pgtrigger.compiler.Trigger(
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
                            pgtrigger.compiler.Trigger(
                                name="sealed",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func='\n        INSERT INTO records_unsealed ("table", record_id, plant_id)\n        VALUES (TG_TABLE_NAME, NEW.id, NEW.plant_id);\n        RETURN NULL;\n    ',
                                    hash="5774e95c439726dd5e0e089f3e6227fa31c09060",
                                    operation="INSERT",
                                    pgid="pgtrigger_sealed_a309a",
                                    table="monitoring_readingimport",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="never_truncated",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="d2ad5f8bd676753690705d836b44590cccb7cc70",
                                    level="STATEMENT",
                                    operation="TRUNCATE",
                                    pgid="pgtrigger_never_truncated_2acfd",
                                    table="monitoring_readingimport",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="TestReading",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "value",
                            records.fields.NumberField(
                                help_text="In the monitor's own unit.", verbose_name="reading"
                            ),
                        ),
                        (
                            "monitor",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="test_readings",
                                to="monitoring.monitor",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="monitor_readings",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MonitoredStaleMark",
                    fields=[],
                    options={
                        "proxy": True,
                    },
                    bases=("plants.stalemark",),
                ),
            ],
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monitoredstalemark",
            trigger=pgtrigger.compiler.Trigger(
                name="widen_for_monitors",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE change record; zone text;",
                    func="IF NOT EXISTS (SELECT FROM monitoring_monitor WHERE plant_id = NEW.plant_id) THEN RETURN NEW; END IF; SELECT \"table\", ARRAY[before, after] AS versions INTO change FROM records_change WHERE id = NEW.change_id; IF change.table IN ('plants_running', 'monitoring_event') THEN SELECT time_zone INTO zone FROM plants_plant WHERE id = NEW.plant_id; SELECT range_merge(NEW.days, range_merge(range_agg(daterange( (((r ->> 'start')::timestamptz - interval '3 h') AT TIME ZONE zone)::date, CASE WHEN m.id IS NULL THEN (((r ->> 'end')::timestamptz + interval '3 h') AT TIME ZONE zone)::date END, '[]' )))) INTO NEW.days FROM unnest(change.versions) AS r LEFT JOIN monitoring_monitor AS m ON m.id = (r ->> 'monitor_id')::bigint AND (m.parameter IN ('regeneration_flow', 'bed_temperature', 'bypass_position') OR m.hold_minutes IS NOT NULL) WHERE r IS NOT NULL; END IF; RETURN NEW;",
                    hash="997b366a2f02b780f41a3683f782caa005245de8",
                    operation="INSERT",
                    pgid="pgtrigger_widen_for_monitors_db9b8",
                    table="plants_stalemark",
                    when="BEFORE",
                ),
            ),
        ),
    ]
