import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0001_initial"),
        ("monitoring", "0001_initial"),
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="MeteredUse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
            },
        ),
        migrations.CreateModel(
            name="Check",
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
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="check",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="metereduse",
            constraint=models.UniqueConstraint(
                models.F("operation"), models.F("material"), models.F("month"), name="metered_once"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="metereduse",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
    ]
