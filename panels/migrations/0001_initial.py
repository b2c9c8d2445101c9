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
            name="PerformanceTest",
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
                    "kind",
                    models.CharField(
                        choices=[
                            ("transfer", "Transfer efficiency"),
                            ("booth_panel", "Booth panel test"),
                            ("oven_panel", "Oven or flash-off panel test"),
                            ("enclosure", "Enclosure (Method 204)"),
                            ("liquid_to_gas", "Capture, liquid to uncaptured gas"),
                            ("gas_to_gas", "Capture, gas to gas"),
                            ("alternative_capture", "Capture, alternative protocol"),
                            ("destruction", "Destruction or removal efficiency"),
                        ]
                    ),
                ),
                ("date", models.DateField(verbose_name="tested on")),
                (
                    "effective",
                    models.DateField(
                        blank=True,
                        help_text="Blank is the day of the test.",
                        null=True,
                        verbose_name="in force from",
                    ),
                ),
                (
                    "end",
                    models.DateField(
                        blank=True,
                        help_text="Blank is until the next test.",
                        null=True,
                        verbose_name="in force through",
                    ),
                ),
                (
                    "coatings",
                    models.CharField(
                        blank=True,
                        help_text="A material or a coating group. Blank is all.",
                        max_length=60,
                    ),
                ),
                (
                    "result",
                    records.fields.NumberField(
                        blank=True, null=True, verbose_name="reported result"
                    ),
                ),
                (
                    "result_unit",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("%", "%"),
                            ("kg/L", "kg VOC per L of solids"),
                            ("lb/gal", "lb VOC per gal of solids"),
                            ("kg/kg", "kg VOC per kg of solids"),
                        ],
                        verbose_name="unit",
                    ),
                ),
                (
                    "zone_volume",
                    records.fields.NumberField(
                        blank=True,
                        help_text="For a booth panel test (Eq. A-6). Blank is the whole booth.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(
                                0, "This cannot be below zero."
                            )
                        ],
                        verbose_name="volume sprayed in the zone",
                    ),
                ),
                (
                    "booth_volume",
                    records.fields.NumberField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(
                                0, "This cannot be below zero."
                            )
                        ],
                        verbose_name="volume sprayed in the booth",
                    ),
                ),
                (
                    "composite",
                    models.BooleanField(
                        default=False,
                        help_text="One capture efficiency for all the coatings that a panel test covers.",
                        verbose_name="converted as a composite",
                    ),
                ),
                (
                    "production_run_minutes",
                    records.fields.NumberField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(
                                0, "This cannot be below zero."
                            )
                        ],
                        verbose_name="production run, minutes",
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        blank=True,
                        help_text="For destruction or removal.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="plants.device",
                    ),
                ),
                (
                    "operation",
                    models.ForeignKey(
                        blank=True,
                        help_text="For transfer efficiency.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="plants.operation",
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
                        help_text="For a capture or panel test.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="plants.zone",
                    ),
                ),
            ],
            options={
                "verbose_name": "test",
                "ordering": ("-date", "code"),
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        models.F("plant"),
                        django.db.models.functions.text.Lower("code"),
                        name="performancetest_code_is_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("device", None), ("operation__isnull", False), ("zone", None)
                            ),
                            models.Q(
                                ("device", None), ("operation", None), ("zone__isnull", False)
                            ),
                            models.Q(
                                ("device__isnull", False), ("operation", None), ("zone", None)
                            ),
                            _connector="OR",
                        ),
                        name="test_has_one_subject",
                    ),
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="performancetest",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(COALESCE(r.effective, r.date), r.end, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="b557fcd27b908b485f67f47d186bc1cdddb7dfdf",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_40e6e",
                    table="panels_performancetest",
                    when="AFTER",
                ),
            ),
        ),
    ]
