import django.db.models.deletion
import django.db.models.functions.datetime
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("plants", "0001_initial"),
        ("records", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Calculation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", records.fields.MonthField()),
                ("at", models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                (
                    "working",
                    models.JSONField(
                        help_text="Null once the month has no usage any more.", null=True
                    ),
                ),
                (
                    "verdicts",
                    models.JSONField(
                        help_text="The working without its steps, for lists.", null=True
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
                    models.ManyToManyField(related_name="calculations", to="records.change"),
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
                    models.Index(fields=["plant", "month", "-id"], name="calculation_by_month")
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="calculation",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="ca4798adc9e1b4778ea3396de393ca09370a615d",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_dca4e",
                    table="compliance_calculation",
                    when="BEFORE",
                ),
            ),
        ),
    ]
