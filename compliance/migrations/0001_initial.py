from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import django.utils.timezone
import pgtrigger.compiler
from django.conf import settings
from django.db import migrations, models

import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("materials", "0001_initial"),
        ("monitoring", "0001_initial"),
        ("plants", "0001_initial"),
        ("records", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Calculation",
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
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "packed_working",
                            models.BinaryField(help_text="JSON, compressed with Zstandard."),
                        ),
                        (
                            "engine_version",
                            models.CharField(help_text="Blank if the month has no results."),
                        ),
                        (
                            "as_of",
                            models.DateTimeField(
                                help_text="Set while an event is open.", null=True
                            ),
                        ),
                        (
                            "verdicts",
                            models.TextField(
                                help_text="The same JSON without its steps, for lists."
                            ),
                        ),
                        (
                            "sha256",
                            models.CharField(
                                help_text="Of the working, to tell if it changed.", max_length=64
                            ),
                        ),
                        (
                            "causes",
                            models.ManyToManyField(
                                related_name="calculations", to="records.change"
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="calculations",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "indexes": [
                            models.Index(
                                fields=["plant", "month", "-id"], name="calculation_by_month"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="sealed",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func='\n        INSERT INTO records_unsealed ("table", record_id, plant_id)\n        VALUES (TG_TABLE_NAME, NEW.id, NEW.plant_id);\n        RETURN NULL;\n    ',
                                    hash="abb3de0ccb08f4aa38191fa32f1e779688d278fc",
                                    operation="INSERT",
                                    pgid="pgtrigger_sealed_56fe9",
                                    table="compliance_calculation",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="0d9ddab514ef38f9c12a4a1b1993b51442fdbcd7",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_dca4e",
                                    table="compliance_calculation",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Deviation",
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
                                    ("permit_total", "Permit limit"),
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
                        "indexes": [
                            models.Index(fields=["plant", "start"], name="deviation_by_start")
                        ],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gt", models.F("start"))),
                                name="deviation_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            pgtrigger.compiler.Trigger(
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
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Announcement",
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
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "deviation",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                to="compliance.deviation",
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
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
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
                            models.TextField(
                                blank=True, verbose_name="what was done to correct it"
                            ),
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
                            models.CharField(
                                max_length=300, verbose_name="source or equipment affected"
                            ),
                        ),
                        ("start", models.DateTimeField()),
                        (
                            "end",
                            models.DateTimeField(
                                blank=True, help_text="Blank while it lasts.", null=True
                            ),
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
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="entered_deviation_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(("end__gte", models.F("start"))),
                                name="entered_deviation_in_order",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ExcessEstimate",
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
                                    ("permit_total", "Permit limit"),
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
                        (
                            "facility",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.facility",
                                verbose_name="subpart MMa facility",
                            ),
                        ),
                        (
                            "permit_limit",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="compliance.permitlimit",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "manager's estimate",
                        "ordering": ("-start", "-id"),
                        "abstract": False,
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gt", models.F("start"))),
                                name="excessestimate_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Explanation",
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
                            models.TextField(
                                blank=True, verbose_name="what was done to correct it"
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
                                    ("permit_total", "Permit limit"),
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
                        (
                            "facility",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.facility",
                                verbose_name="subpart MMa facility",
                            ),
                        ),
                        (
                            "permit_limit",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="compliance.permitlimit",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-start", "-id"),
                        "abstract": False,
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gt", models.F("start"))),
                                name="explanation_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MonthSurvey",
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
                        ("pieces", models.TextField(help_text="JSON.")),
                        ("operating", models.TextField(help_text="JSON.")),
                        (
                            "as_of",
                            models.DateTimeField(
                                help_text="Set while an event is open.", null=True
                            ),
                        ),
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
                        (
                            "figures",
                            models.JSONField(
                                default=dict, help_text="What closing the month would hold still."
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("month"), name="one_survey_of_a_month"
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Inspection",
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
                        ("code", models.CharField(max_length=60, verbose_name="reference")),
                        ("time", models.DateTimeField(verbose_name="inspected at")),
                        (
                            "inspector",
                            models.CharField(max_length=200, verbose_name="inspected by"),
                        ),
                        ("notes", models.TextField(blank=True)),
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
                        "ordering": ("-time", "-id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="inspection_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="ffe6dbca021346d3ddf4e5c5dadc4d8b6b6d1195",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_0bee2",
                                    table="compliance_inspection",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="InspectedItem",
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
                            "element",
                            models.CharField(
                                choices=[
                                    ("containers", "Closed containers"),
                                    ("spills", "Spills"),
                                    ("conveying", "Conveying"),
                                    ("mixing", "Mixing vessels"),
                                    ("vessel_cleaning", "Cleaning tanks, mixers and pipes"),
                                    ("body_wipe", "Vehicle body wipe"),
                                    ("purging", "Coating line purging"),
                                    ("flushing", "Flushing coating systems"),
                                    ("grates", "Cleaning booth grates"),
                                    ("walls", "Cleaning booth walls"),
                                    ("booth_equipment", "Cleaning booth equipment"),
                                    ("outside_booths", "Cleaning around the booths"),
                                    ("housekeeping", "Other housekeeping"),
                                ]
                            ),
                        ),
                        (
                            "outcome",
                            models.CharField(
                                choices=[
                                    ("passed", "Passed"),
                                    ("failed", "Failed"),
                                    ("not_checked", "Not checked"),
                                ]
                            ),
                        ),
                        (
                            "deviation",
                            models.ForeignKey(
                                blank=True,
                                help_text="The entered deviation that describes a failure.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="inspected_items",
                                to="compliance.entereddeviation",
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
                            "inspection",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="items",
                                to="compliance.inspection",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-inspection_id", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("inspection"),
                                models.F("element"),
                                name="one_outcome_an_element",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("deviation", None), ("outcome", "failed"), _negated=True
                                ),
                                name="failure_is_a_deviation",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="56ebec8cebce026a20e2277f2e8046fcd8342d4f",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_5c14c",
                                    table="compliance_inspecteditem",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PracticePlan",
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
                        ("code", models.CharField(max_length=60, verbose_name="reference")),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("storage", "Storage, mixing and conveying"),
                                    ("cleaning", "Cleaning and purging"),
                                ],
                                verbose_name="plan",
                            ),
                        ),
                        (
                            "effective",
                            models.DateField(
                                help_text="Until the next version takes over.",
                                verbose_name="in force from",
                            ),
                        ),
                        ("adopted_by", models.CharField(blank=True, max_length=200)),
                        (
                            "changes",
                            models.TextField(
                                blank=True, verbose_name="what is new in this version"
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
                        "verbose_name": "work practice plan",
                        "ordering": ("-effective", "kind"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="plan_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="ea999f177cc436190d5ff8936c2f725eba1617cb",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_5a8ad",
                                    table="compliance_practiceplan",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PlanItem",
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
                            "element",
                            models.CharField(
                                choices=[
                                    ("containers", "Closed containers"),
                                    ("spills", "Spills"),
                                    ("conveying", "Conveying"),
                                    ("mixing", "Mixing vessels"),
                                    ("vessel_cleaning", "Cleaning tanks, mixers and pipes"),
                                    ("body_wipe", "Vehicle body wipe"),
                                    ("purging", "Coating line purging"),
                                    ("flushing", "Flushing coating systems"),
                                    ("grates", "Cleaning booth grates"),
                                    ("walls", "Cleaning booth walls"),
                                    ("booth_equipment", "Cleaning booth equipment"),
                                    ("outside_booths", "Cleaning around the booths"),
                                    ("housekeeping", "Other housekeeping"),
                                ]
                            ),
                        ),
                        (
                            "approach",
                            models.CharField(
                                choices=[
                                    ("rule", "As the rule says"),
                                    ("alternative", "Approved alternative"),
                                    ("not_applicable", "Does not apply"),
                                ],
                                default="rule",
                            ),
                        ),
                        (
                            "techniques",
                            models.CharField(
                                blank=True,
                                help_text="The rule's letters, such as A, C.",
                                max_length=60,
                            ),
                        ),
                        (
                            "practice",
                            models.TextField(
                                blank=True,
                                verbose_name="what the plant does, or why it does not apply",
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                max_length=300,
                                verbose_name="approval of the alternative",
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
                            "plan",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="items",
                                to="compliance.practiceplan",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("plan_id", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plan"), models.F("element"), name="one_item_an_element"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="39adae0870ca002d8e5fb0a7bab0e0ee41e2b645",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_77068",
                                    table="compliance_planitem",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Reminder",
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
                        ("item", models.CharField()),
                        (
                            "due",
                            models.DateField(
                                help_text="A new date starts the stages again.", null=True
                            ),
                        ),
                        ("stage", models.CharField()),
                        (
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("plant", "item", "due", "stage"),
                                name="reminded_once",
                                nulls_distinct=False,
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Attestation",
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
                            "controls",
                            models.TextField(help_text="Their codes, as they were at the time."),
                        ),
                        (
                            "covers",
                            models.JSONField(
                                editable=False, help_text="The same devices and zones, by row."
                            ),
                        ),
                        (
                            "records",
                            models.CharField(max_length=500, verbose_name="records reviewed"),
                        ),
                        ("user_name", models.TextField(verbose_name="attested by")),
                        (
                            "at",
                            models.DateTimeField(default=django.utils.timezone.now, editable=False),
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
                            "user",
                            models.ForeignKey(
                                editable=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("month", "id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="27d6c7630afd56a6d218b171a04fa34b436fbc61",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e57f9",
                                    table="compliance_attestation",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="unedited",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="15b7bac4446e4762cfd459ba34472d02455af6a1",
                                    operation="UPDATE",
                                    pgid="pgtrigger_unedited_df3da",
                                    table="compliance_attestation",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PermitLimit",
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
                            "reference",
                            models.CharField(max_length=200, verbose_name="permit and condition"),
                        ),
                        (
                            "pollutant",
                            models.CharField(
                                choices=[
                                    ("voc", "VOC"),
                                    ("hap", "Total HAP"),
                                    ("compound", "One compound"),
                                    ("any_hap", "Any single HAP"),
                                ]
                            ),
                        ),
                        (
                            "compound",
                            models.CharField(
                                blank=True,
                                help_text="For a limit on one compound: its name or CAS number, or “glycol ethers”.",
                                max_length=200,
                            ),
                        ),
                        (
                            "value",
                            records.fields.NumberField(
                                help_text="After control.",
                                validators=[records.fields.above_zero],
                                verbose_name="limit",
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=[
                                    ("tons", "tons"),
                                    ("lb/vehicle", "lb per vehicle"),
                                    ("tonnes", "tonnes"),
                                    ("kg/vehicle", "kg per vehicle"),
                                ]
                            ),
                        ),
                        (
                            "period",
                            models.CharField(
                                choices=[
                                    ("rolling_12", "Twelve rolling months"),
                                    ("month", "Each month"),
                                ],
                                default="rolling_12",
                            ),
                        ),
                        ("start", records.fields.MonthField(verbose_name="first month judged")),
                        (
                            "end",
                            records.fields.MonthField(
                                blank=True,
                                help_text="When a permit changes the limit, end this one and add another.",
                                null=True,
                                verbose_name="last month judged",
                            ),
                        ),
                        (
                            "counted_from",
                            records.fields.MonthField(
                                blank=True,
                                help_text="Only if earlier months do not count, as at a plant that had not started up.",
                                null=True,
                                verbose_name="count emissions from",
                            ),
                        ),
                        (
                            "operations",
                            models.TextField(
                                blank=True, help_text="With none, it is for the whole plant."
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
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="permitlimit_code_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(("end__gte", models.F("start"))),
                                name="permit_limit_in_order",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.start, (r.end + interval '1 month')::date))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="b4a2d88381819f4d95c0dc97076c6b474287f19e",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_c4580",
                                    table="compliance_permitlimit",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PurgeRecovery",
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
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    )
                                ],
                                verbose_name="quantity collected",
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=[("L", "L"), ("gal", "gal"), ("kg", "kg"), ("lb", "lb")]
                            ),
                        ),
                        (
                            "material_pct",
                            records.fields.NumberField(
                                default=Decimal(100),
                                help_text="From the reclaimer's analysis: leave out paint and water.",
                                validators=[
                                    records.fields.above_zero,
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="share that is this material, %",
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
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.operation",
                                verbose_name="cleaning operation",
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
                        "verbose_name": "purge recovered",
                        "verbose_name_plural": "purge recovered",
                        "ordering": ("-month",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.month, (r.month + interval '1 month')::date))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="b0550c0da3d1de2e3824d26bf0ebe11603788f10",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_c0246",
                                    table="compliance_purgerecovery",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="VehicleCount",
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
                        ("vehicles", models.PositiveIntegerField(verbose_name="vehicles coated")),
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
                        "ordering": ("-month",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("month"), name="one_count_a_month"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.month, (r.month + interval '1 month')::date))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="ca70402fa7b709e67b92e4c27ed05f6d717f182c",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_b242f",
                                    table="compliance_vehiclecount",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MonthInventory",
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
                        ("operations", models.TextField(help_text="JSON.")),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="inventories",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                models.F("month"),
                                name="one_inventory_of_a_month",
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Upload",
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
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "table",
                            models.TextField(
                                blank=True, help_text="Blank until it has been guessed."
                            ),
                        ),
                        (
                            "mode",
                            models.TextField(
                                default="CAUTIOUS", help_text="The name of a `merging.Mode`."
                            ),
                        ),
                        ("recipes", models.JSONField(default=dict, help_text="By table.")),
                        (
                            "answered",
                            models.JSONField(
                                default=dict, help_text="Each answer in words, by its question."
                            ),
                        ),
                        ("reason", models.TextField(blank=True)),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("checking", "Being checked"),
                                    ("faulty", "Needs mending"),
                                    ("ready", "Ready to import"),
                                    ("storing", "Being imported"),
                                    ("done", "Imported"),
                                ],
                                default="checking",
                            ),
                        ),
                        (
                            "turn",
                            models.IntegerField(
                                default=0, help_text="Tells a form that has gone out of date."
                            ),
                        ),
                        ("attempts", models.SmallIntegerField(default=0)),
                        (
                            "percent_read",
                            models.SmallIntegerField(
                                help_text="None until work has begun.", null=True
                            ),
                        ),
                        ("report", models.JSONField(default=dict)),
                        (
                            "file",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="records.storedfile",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                help_text="None for a new plant.",
                                null=True,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "result",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="records.import",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                    },
                ),
            ],
        ),
    ]
