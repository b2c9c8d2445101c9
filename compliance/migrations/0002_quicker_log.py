import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("compliance", "0001_initial"),
        ("monitoring", "0001_initial"),
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="LogBasis",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digests", models.JSONField(help_text="By topic.")),
            ],
        ),
        migrations.AddIndex(
            model_name="explanation",
            index=models.Index(fields=["start"], name="explanation_by_start"),
        ),
        migrations.AddIndex(
            model_name="explanation",
            index=models.Index(
                condition=models.Q(("cause", ""), ("cause_category", ""), _connector="OR"),
                fields=["kind"],
                name="explanation_lacking_cause",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deviation",
            trigger=pgtrigger.compiler.Trigger(
                name="unsettles_the_log",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n                    DELETE FROM compliance_logbasis WHERE plant_id IN (OLD.plant_id, NEW.plant_id);\n                    RETURN NULL;\n                ",
                    hash="34543dd17af23e846b59b93759ff40fd0d9f5990",
                    operation="INSERT OR UPDATE",
                    pgid="pgtrigger_unsettles_the_log_57047",
                    table="compliance_deviation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="logbasis",
            name="plant",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="plants.plant"
            ),
        ),
    ]
