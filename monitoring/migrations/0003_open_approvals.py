from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("monitoring", "0002_checks_and_metering"),
    ]

    operations = [
        migrations.AlterField(
            model_name="approval",
            name="end",
            field=models.DateTimeField(
                blank=True,
                help_text="Blank is until the event that was going on at the start has ended.",
                null=True,
            ),
        ),
    ]
