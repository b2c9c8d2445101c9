import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    dependencies = [
        ("compliance", "0001_initial"),
        ("monitoring", "0003_open_approvals"),
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Deviation",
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
                            ("hap_rate", "Emission limit"),
                            ("sealer_adhesive", "Sealer and adhesive content limit"),
                            ("deadener", "Deadener content limit"),
                            ("electrocoat_content", "Electrocoat content limit"),
                            ("electrocoat_oven", "Electrocoat oven control"),
                            ("operating_limit", "Operating limit"),
                            ("bypass", "Bypass"),
                            ("malfunction", "Malfunction"),
                            ("gap", "Monitoring gap"),
                            ("work_practice", "Work practice"),
                            ("other", "Other subpart IIII requirement"),
                            ("voc_rate", "Subpart MMa VOC limit"),
                            ("permit_limit", "Permit condition"),
                        ]
                    ),
                ),
                ("subject", models.CharField()),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField(help_text="Blank while it lasts.", null=True)),
                (
                    "withdrawn",
                    models.DateTimeField(
                        help_text="When the records stopped showing it.", null=True
                    ),
                ),
                (
                    "found",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("pieces", models.JSONField(editable=False)),
                (
                    "merged_into",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="compliance.deviation",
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
                "ordering": ("start", "id"),
            },
        ),
        migrations.CreateModel(
            name="Announcement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "deviation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, to="compliance.deviation"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="EnteredDeviation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                (
                    "minimizing_action",
                    models.TextField(
                        blank=True, verbose_name="what was done to minimize emissions"
                    ),
                ),
                (
                    "corrective_action",
                    models.TextField(blank=True, verbose_name="what was done to correct it"),
                ),
                ("code", models.CharField(max_length=60, verbose_name="reference")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("work_practice", "Work practice"),
                            ("other", "Other subpart IIII requirement"),
                            ("permit_limit", "Permit condition"),
                        ]
                    ),
                ),
                ("description", models.TextField(verbose_name="what happened")),
                (
                    "equipment",
                    models.CharField(max_length=300, verbose_name="source or equipment affected"),
                ),
                ("start", models.DateTimeField()),
                (
                    "end",
                    models.DateTimeField(blank=True, help_text="Blank while it lasts.", null=True),
                ),
                ("withdrawn", models.BooleanField(default=False)),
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
                "ordering": ("-start",),
            },
        ),
        migrations.CreateModel(
            name="ExcessEstimate",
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
                            ("hap_rate", "Emission limit"),
                            ("sealer_adhesive", "Sealer and adhesive content limit"),
                            ("deadener", "Deadener content limit"),
                            ("electrocoat_content", "Electrocoat content limit"),
                            ("electrocoat_oven", "Electrocoat oven control"),
                            ("operating_limit", "Operating limit"),
                            ("bypass", "Bypass"),
                            ("malfunction", "Malfunction"),
                            ("gap", "Monitoring gap"),
                            ("work_practice", "Work practice"),
                            ("other", "Other subpart IIII requirement"),
                            ("voc_rate", "Subpart MMa VOC limit"),
                            ("permit_limit", "Permit condition"),
                        ],
                        verbose_name="kind of deviation",
                    ),
                ),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField()),
                (
                    "quantity",
                    records.fields.NumberField(
                        validators=[
                            django.core.validators.MinValueValidator(
                                0, "This cannot be below zero."
                            )
                        ],
                        verbose_name="emitted over the limit",
                    ),
                ),
                ("unit", models.CharField(choices=[("kg", "kg"), ("lb", "lb")])),
                ("method", models.TextField(verbose_name="how it was estimated")),
                (
                    "justification",
                    models.TextField(verbose_name="why it replaces the proposed estimate"),
                ),
                (
                    "device",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.device",
                    ),
                ),
                (
                    "entered",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="compliance.entereddeviation",
                        verbose_name="entered deviation",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.group",
                    ),
                ),
                (
                    "monitor",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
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
                    "zone",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.zone",
                    ),
                ),
            ],
            options={
                "verbose_name": "manager's estimate",
                "ordering": ("-start", "-id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Explanation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                (
                    "minimizing_action",
                    models.TextField(
                        blank=True, verbose_name="what was done to minimize emissions"
                    ),
                ),
                (
                    "corrective_action",
                    models.TextField(blank=True, verbose_name="what was done to correct it"),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("hap_rate", "Emission limit"),
                            ("sealer_adhesive", "Sealer and adhesive content limit"),
                            ("deadener", "Deadener content limit"),
                            ("electrocoat_content", "Electrocoat content limit"),
                            ("electrocoat_oven", "Electrocoat oven control"),
                            ("operating_limit", "Operating limit"),
                            ("bypass", "Bypass"),
                            ("malfunction", "Malfunction"),
                            ("gap", "Monitoring gap"),
                            ("work_practice", "Work practice"),
                            ("other", "Other subpart IIII requirement"),
                            ("voc_rate", "Subpart MMa VOC limit"),
                            ("permit_limit", "Permit condition"),
                        ],
                        verbose_name="kind of deviation",
                    ),
                ),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField()),
                (
                    "device",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.device",
                    ),
                ),
                (
                    "entered",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="compliance.entereddeviation",
                        verbose_name="entered deviation",
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.group",
                    ),
                ),
                (
                    "monitor",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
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
                    "zone",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="plants.zone",
                    ),
                ),
            ],
            options={
                "ordering": ("-start", "-id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MonthSurvey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", records.fields.MonthField()),
                ("pieces", models.JSONField()),
                ("operating", models.JSONField()),
                ("as_of", models.DateTimeField(help_text="Set while an event is open.", null=True)),
                ("had_usage", models.BooleanField()),
                ("engine_version", models.CharField()),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="surveys",
                        to="plants.plant",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="deviation",
            index=models.Index(fields=["plant", "start"], name="deviation_by_start"),
        ),
        migrations.AddConstraint(
            model_name="deviation",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gt", models.F("start"))), name="deviation_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deviation",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD) - 'pieces'; new_row := to_jsonb(NEW) - 'pieces'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="d28a5c396aab122366eac0f603cfe76cbe47e907",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_488bd",
                    table="compliance_deviation",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deviation",
            trigger=pgtrigger.compiler.Trigger(
                name="never_deleted",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                    hash="ff77b5b311e4a0938b5884c361ab8f8a9c24ccd5",
                    operation="DELETE",
                    pgid="pgtrigger_never_deleted_05112",
                    table="compliance_deviation",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="entereddeviation",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="entered_deviation_is_unique",
            ),
        ),
        migrations.AddConstraint(
            model_name="entereddeviation",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))),
                name="entered_deviation_in_order",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="entereddeviation",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((r.start AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.end AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="407772c0447d86a6b340f785dbf8ac7bdbda0be3",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_15f4a",
                    table="compliance_entereddeviation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="excessestimate",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gt", models.F("start"))), name="excessestimate_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="excessestimate",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="e8bd08ad057413ef9c7b8f6b541e54c1f965feab",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_2a024",
                    table="compliance_excessestimate",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="explanation",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gt", models.F("start"))), name="explanation_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="explanation",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="aa90b24c11882f96e38a353f5b022b52e16304c6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_eff1a",
                    table="compliance_explanation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="monthsurvey",
            constraint=models.UniqueConstraint(
                models.F("plant"), models.F("month"), name="one_survey_of_a_month"
            ),
        ),
    ]
