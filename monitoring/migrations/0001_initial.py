import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Monitor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                            ("catalyst_temperature_rise", "Temperature rise across the catalyst"),
                            ("desorption_temperature", "Desorption gas temperature"),
                            ("condenser_outlet_temperature", "Condenser outlet temperature"),
                            ("duct_flow", "Duct flow"),
                            ("duct_pressure", "Duct static pressure"),
                            ("facial_velocity", "Facial velocity"),
                            ("enclosure_pressure_drop", "Pressure drop across the enclosure"),
                            ("regeneration_flow", "Regeneration gas per cycle"),
                            ("bed_temperature", "Carbon bed temperature after cooling"),
                            ("bypass_position", "Bypass position"),
                            ("approved_minimum", "Agency-approved parameter, with a minimum"),
                            ("approved_maximum", "Agency-approved parameter, with a maximum"),
                        ],
                        verbose_name="measures",
                    ),
                ),
                ("unit", models.CharField(blank=True, max_length=20)),
                (
                    "low",
                    records.fields.NumberField(
                        blank=True, null=True, verbose_name="bottom of its range"
                    ),
                ),
                (
                    "high",
                    records.fields.NumberField(
                        blank=True, null=True, verbose_name="top of its range"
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="plants.zone",
                    ),
                ),
            ],
            options={
                "ordering": ("code",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    models.DateTimeField(blank=True, help_text="Blank while it lasts.", null=True),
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
                    models.TextField(blank=True, verbose_name="evidence that they were unimpaired"),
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
            },
        ),
        migrations.CreateModel(
            name="Approval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField()),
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
                    models.CharField(blank=True, max_length=300, verbose_name="agency's letter"),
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
                        condition=models.Q(("end__gt", models.F("start"))), name="approval_in_order"
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="approval",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="monitor",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="monitor_code_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monitor",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        migrations.AddConstraint(
            model_name="event",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))), name="event_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="event",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
    ]
