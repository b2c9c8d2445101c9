import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("compliance", "0002_deviation_log"),
        ("plants", "0002_shifts"),
    ]

    operations = [
        migrations.CreateModel(
            name="Inspection",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=60, verbose_name="reference")),
                ("time", models.DateTimeField(verbose_name="inspected at")),
                ("inspector", models.CharField(max_length=200, verbose_name="inspected by")),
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
            },
        ),
        migrations.CreateModel(
            name="InspectedItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
            },
        ),
        migrations.CreateModel(
            name="PracticePlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                        help_text="Until the next version takes over.", verbose_name="in force from"
                    ),
                ),
                ("adopted_by", models.CharField(blank=True, max_length=200)),
                (
                    "changes",
                    models.TextField(blank=True, verbose_name="what is new in this version"),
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
            },
        ),
        migrations.CreateModel(
            name="PlanItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                        blank=True, help_text="The rule's letters, such as A, C.", max_length=60
                    ),
                ),
                (
                    "practice",
                    models.TextField(
                        blank=True, verbose_name="what the plant does, or why it does not apply"
                    ),
                ),
                (
                    "approval",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="approval of the alternative"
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
            },
        ),
        migrations.CreateModel(
            name="Reminder",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("item", models.CharField()),
                (
                    "due",
                    models.DateField(help_text="A new date starts the stages again.", null=True),
                ),
                ("stage", models.CharField()),
                ("at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "plant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="plants.plant",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="inspection",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="inspection_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="inspection",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="inspecteditem",
            constraint=models.UniqueConstraint(
                models.F("inspection"), models.F("element"), name="one_outcome_an_element"
            ),
        ),
        migrations.AddConstraint(
            model_name="inspecteditem",
            constraint=models.CheckConstraint(
                condition=models.Q(("deviation", None), ("outcome", "failed"), _negated=True),
                name="failure_is_a_deviation",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="inspecteditem",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="practiceplan",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="plan_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="practiceplan",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="planitem",
            constraint=models.UniqueConstraint(
                models.F("plan"), models.F("element"), name="one_item_an_element"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="planitem",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="reminder",
            constraint=models.UniqueConstraint(
                fields=("plant", "item", "due", "stage"), name="reminded_once", nulls_distinct=False
            ),
        ),
    ]
