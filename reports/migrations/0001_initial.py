import django.db.models.deletion
import django.utils.timezone
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Official",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("title", models.CharField(help_text="Such as Plant Manager.", max_length=200)),
                (
                    "effective",
                    models.DateField(
                        blank=True,
                        help_text="Give a day when one takes over from another.",
                        null=True,
                        verbose_name="from",
                    ),
                ),
                ("phone", models.CharField(blank=True, max_length=60)),
                ("email", models.EmailField(blank=True, max_length=254)),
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
                "verbose_name": "responsible official",
                "ordering": (
                    models.OrderBy(models.F("effective"), descending=True, nulls_last=True),
                ),
            },
        ),
        migrations.CreateModel(
            name="PermitDates",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "period_end",
                    models.DateField(
                        help_text="Later periods end every six months from this day.",
                        verbose_name="first period ends",
                    ),
                ),
                ("due", models.DateField(verbose_name="its report is due")),
                (
                    "next_due",
                    models.DateField(
                        help_text="Both due dates repeat every year.",
                        verbose_name="the next report is due",
                    ),
                ),
                (
                    "permit",
                    models.CharField(
                        help_text="Printed in the report.",
                        max_length=200,
                        verbose_name="permit and condition",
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
                "verbose_name": "reporting schedule",
                "ordering": ("-period_end",),
            },
        ),
        migrations.CreateModel(
            name="Rendering",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(help_text="Its name in reports.documents.DOCUMENTS.")),
                (
                    "subject",
                    models.CharField(
                        blank=True, help_text="Which one of that kind, such as 2026-H1."
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting for its turn"),
                            ("calculating", "Bringing the results up to date"),
                            ("gathering", "Gathering the records"),
                            ("laying_out", "Laying out the pages"),
                            ("ready", "Ready"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                    ),
                ),
                (
                    "moved_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When it reached its stage."
                    ),
                ),
                ("error", models.TextField(blank=True)),
                ("content", models.BinaryField(null=True)),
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
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ChangeStatement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("period", models.CharField(help_text="Such as 2026-H1.", max_length=7)),
                (
                    "text",
                    models.TextField(
                        help_text="To monitors, coating operations, capture systems and control devices.",
                        max_length=20000,
                        verbose_name="changes",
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
                "verbose_name": "description of changes",
                "verbose_name_plural": "descriptions of changes",
                "ordering": ("-period",),
                "constraints": [
                    models.UniqueConstraint(
                        models.F("plant"), models.F("period"), name="one_statement_a_period"
                    )
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="changestatement",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="cfc754a95a6e43e1fd4d945264707e8fdfa67474",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_25e77",
                    table="reports_changestatement",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="official",
            constraint=models.UniqueConstraint(
                fields=("plant", "effective"), name="one_official_a_day", nulls_distinct=False
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="official",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="0b5a74e8f4cd495f42d74acd0ccbba736900d046",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_7c16e",
                    table="reports_official",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="permitdates",
            constraint=models.UniqueConstraint(
                models.F("plant"), models.F("period_end"), name="one_schedule_a_day"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="permitdates",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                    hash="bef38daae129d1b65b8bd1dd95cf8a0daf6e3e62",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_50f2e",
                    table="reports_permitdates",
                    when="AFTER",
                ),
            ),
        ),
    ]
