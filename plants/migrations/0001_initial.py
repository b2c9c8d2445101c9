from decimal import Decimal

import django.contrib.postgres.fields.ranges
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import django.utils.timezone
import pgtrigger.compiler
from django.conf import settings
from django.db import migrations, models

import plants.models.plant
import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("records", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Group",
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
                            "option",
                            models.CharField(
                                choices=[
                                    ("combined", "Electrocoat included"),
                                    ("separate", "Electrocoat judged separately"),
                                ],
                                help_text="Paragraph (a) or (b) of 63.3090 and 63.3091.",
                                verbose_name="compliance option",
                            ),
                        ),
                        (
                            "electrocoat_option",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("content", "HAP content of each material"),
                                    ("oven", "Oven ducted to a control device"),
                                    ("none", "No electrocoat in this group"),
                                ],
                                help_text="Only when electrocoat is judged separately (63.3092).",
                                verbose_name="electrocoat standard",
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
                        "verbose_name": "compliance group",
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="group_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="4876945324d2d4f88f61be65d1b3410ce377c75a",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_67e12",
                                    table="plants_group",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Line",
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
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "paint line",
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="line_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN TG_OP <> 'INSERT' THEN daterange(NULL, NULL) END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="ea9ddad45693a069cba16a64f3f70f7457e653f3",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e4e34",
                                    table="plants_line",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Route",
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
                            "effective",
                            models.DateField(
                                blank=True,
                                help_text="Blank is always.",
                                null=True,
                                verbose_name="from",
                            ),
                        ),
                        (
                            "share_pct",
                            records.fields.NumberField(
                                default=Decimal(100),
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="share of the exhaust, %",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                help_text="Blank is to the atmosphere.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                                verbose_name="ducted to",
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
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="routes",
                                to="plants.zone",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "routing",
                        "ordering": ("zone", "-effective", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("zone", "effective", "device"),
                                name="route_is_unique",
                                nulls_distinct=False,
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.effective, NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="c5beb80c2e18f00683095ab3d60d82d85c616d8a",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_2a90b",
                                    table="plants_route",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Running",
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
                        ("start", models.DateTimeField()),
                        ("end", models.DateTimeField()),
                        (
                            "line",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.line",
                                verbose_name="paint line",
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
                            "source",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.import",
                                verbose_name="imported from",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "running time",
                        "verbose_name_plural": "running time",
                        "ordering": ("-start",),
                        "indexes": [models.Index(fields=["plant", "end"], name="running_by_end")],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("end__gt", models.F("start"))),
                                name="running_in_order",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((r.start AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, (r.end AT TIME ZONE (SELECT time_zone FROM plants_plant WHERE id = r.plant_id))::date, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="2c3162f5237260353286df35458de7b34e960d23",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_6c55e",
                                    table="plants_running",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="StaleMark",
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
                        ("days", django.contrib.postgres.fields.ranges.DateRangeField()),
                        (
                            "change",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="records.change",
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="stale_marks",
                                to="plants.plant",
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Zone",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("booth", "Spray booth"),
                                    ("flash", "Flash-off area"),
                                    ("oven", "Bake oven"),
                                    ("enclosure", "Permanent total enclosure"),
                                ]
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                help_text="If the ducting changes, add a routing with its date instead of editing this.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                                verbose_name="ducted to",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="zones",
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
                    ],
                    options={
                        "verbose_name": "capture zone",
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="zone_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="b6a65377ab708a5c8e421a78187f6d8b9fd06252",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e292c",
                                    table="plants_zone",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Plant",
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
                            "code",
                            models.CharField(
                                help_text="A short name for files and commands.", max_length=60
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        ("company", models.CharField(blank=True, max_length=200)),
                        ("address", models.CharField(blank=True, max_length=300)),
                        (
                            "time_zone",
                            models.CharField(
                                max_length=60, validators=[plants.models.plant.validate_time_zone]
                            ),
                        ),
                        (
                            "source_status",
                            models.CharField(
                                choices=[
                                    ("existing", "Existing source"),
                                    ("new", "New source"),
                                    ("reconstructed", "Reconstructed source"),
                                ],
                                help_text="A paint shop built or rebuilt after December 24, 2002 has the lower limits.",
                            ),
                        ),
                        (
                            "compliance_date",
                            models.DateField(
                                help_text="April 26, 2007 for most existing sources; the day of start-up for a new one."
                            ),
                        ),
                        (
                            "first_month",
                            records.fields.MonthField(
                                help_text="Results start with this month.",
                                verbose_name="first month kept here",
                            ),
                        ),
                        (
                            "hap_counting",
                            models.CharField(
                                choices=[
                                    ("all", "Count every HAP, however little"),
                                    ("thresholds", "Count from 1.0 % (0.1 % for Table 5 HAP)"),
                                ],
                                default="all",
                                verbose_name="HAP counting",
                            ),
                        ),
                        (
                            "table_5_confirmed",
                            models.BooleanField(
                                default=False, verbose_name="Table 5 marks confirmed"
                            ),
                        ),
                        (
                            "units",
                            models.CharField(
                                choices=[
                                    ("us", "Gallons, pounds and Fahrenheit"),
                                    ("metric", "Liters, kilograms and Celsius"),
                                ],
                                default="us",
                                verbose_name="units on screen",
                            ),
                        ),
                        (
                            "warn_at_pct",
                            models.PositiveSmallIntegerField(
                                default=85,
                                help_text="The dashboard warns when the month's estimate reaches this.",
                                validators=[
                                    django.core.validators.MinValueValidator(1),
                                    django.core.validators.MaxValueValidator(100),
                                ],
                                verbose_name="warn at, % of a limit",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("name", "code"),
                        "constraints": [
                            models.UniqueConstraint(
                                django.db.models.functions.text.Lower("code"),
                                name="plant_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="8862b7e1e260628455dcc7dbf1fcb1a7afea1711",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_b41a4",
                                    table="plants_plant",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="OptionChange",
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
                            "option",
                            models.CharField(
                                choices=[
                                    ("combined", "Electrocoat included"),
                                    ("separate", "Electrocoat judged separately"),
                                ],
                                help_text="Paragraph (a) or (b) of 63.3090 and 63.3091.",
                                verbose_name="compliance option",
                            ),
                        ),
                        (
                            "electrocoat_option",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("content", "HAP content of each material"),
                                    ("oven", "Oven ducted to a control device"),
                                    ("none", "No electrocoat in this group"),
                                ],
                                help_text="Only when electrocoat is judged separately (63.3092).",
                                verbose_name="electrocoat standard",
                            ),
                        ),
                        ("month", records.fields.MonthField(verbose_name="from month")),
                        (
                            "group",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="changes",
                                to="plants.group",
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
                        "verbose_name": "change of option",
                        "verbose_name_plural": "changes of option",
                        "ordering": ("-month",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("group"), models.F("month"), name="one_option_a_month"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.month, NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="3b1c8af98354a1bf595eb18aef13bc1ea6db6a5c",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_a5334",
                                    table="plants_optionchange",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Operation",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("electrocoat", "Electrocoat"),
                                    ("primer_surfacer", "Primer-surfacer"),
                                    ("topcoat", "Topcoat"),
                                    ("final_repair", "Final repair"),
                                    ("glass_bonding", "Glass bonding"),
                                    ("added", "Other coating added to the source"),
                                    ("sealer_adhesive", "Sealer and adhesive"),
                                    ("deadener", "Deadener"),
                                    ("cleaning", "Purge and cleaning"),
                                ]
                            ),
                        ),
                        (
                            "specialty",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("blackout", "Blackout"),
                                    ("edge_primer", "Chip-resistant edge primer"),
                                    ("interior_color", "Interior color"),
                                    ("inline_repair", "In-line repair"),
                                    ("lower_body_antichip", "Lower-body anti-chip"),
                                    ("underbody_antichip", "Underbody anti-chip"),
                                ],
                                help_text="These have a default transfer efficiency (63.3161(g)).",
                                verbose_name="specialty coating",
                            ),
                        ),
                        (
                            "applicator",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("air_atomized", "Air-atomized spray"),
                                    ("electrostatic", "Electrostatic spray"),
                                    ("hvlp", "High-volume, low-pressure spray"),
                                    ("airless", "Airless spray"),
                                ],
                            ),
                        ),
                        (
                            "start",
                            models.DateField(blank=True, null=True, verbose_name="in service from"),
                        ),
                        (
                            "end",
                            models.DateField(
                                blank=True, null=True, verbose_name="in service through"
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
                            "group",
                            models.ForeignKey(
                                blank=True,
                                help_text="Sealer, deadener and cleaning have none.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.group",
                                verbose_name="compliance group",
                            ),
                        ),
                        (
                            "line",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.line",
                                verbose_name="paint line",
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
                            "facility",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.facility",
                                verbose_name="subpart MMa facility",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="operation_code_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(("end__gte", models.F("start"))),
                                name="operation_service_in_order",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="c70fe33a66d7d24a7157f5a96c3d50942d5b4069",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_0d174",
                                    table="plants_operation",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Membership",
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
                            "role",
                            models.CharField(
                                choices=[
                                    ("staff", "Staff"),
                                    ("manager", "Manager"),
                                    ("auditor", "Auditor"),
                                ]
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="memberships",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="memberships",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "last_day",
                            models.DateField(
                                blank=True,
                                help_text="By the plant's clock.",
                                null=True,
                                verbose_name="last day of access",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "role",
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("user"), name="one_role_in_a_plant"
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("last_day", None), ("role", "auditor"), _connector="OR"
                                ),
                                name="only_an_auditor_visits",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="fc803326c1e52fa68b7192167a5e92cfc93498d1",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_01364",
                                    table="plants_membership",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Device",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("thermal_oxidizer", "Thermal oxidizer"),
                                    ("catalytic_oxidizer", "Catalytic oxidizer"),
                                    ("concentrator", "Concentrator"),
                                    ("carbon_adsorber", "Carbon adsorber"),
                                    ("condenser", "Condenser"),
                                    ("solvent_recovery", "Solvent recovery system"),
                                    ("other", "Other device"),
                                ]
                            ),
                        ),
                        (
                            "credited",
                            models.BooleanField(
                                default=True,
                                help_text="Without a claim it earns nothing and raises no deviation (63.3169).",
                                verbose_name="credit is claimed",
                            ),
                        ),
                        (
                            "allowance",
                            models.BooleanField(
                                default=False,
                                help_text="Only under a permit issued before April 26, 2007 (63.3167(a)(3), (b)(3)).",
                                verbose_name="has the 50 °F allowance",
                            ),
                        ),
                        (
                            "feeds",
                            models.ForeignKey(
                                blank=True,
                                help_text="The device downstream, such as a concentrator's oxidizer.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="fed_by",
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
                            "retest_exemption",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("catalyst_plan", "Catalyst maintenance plan of 63.3167(b)(6)"),
                                    (
                                        "continuous_monitor",
                                        "Organic emissions are measured continuously",
                                    ),
                                ],
                                help_text="Without one, the device is tested again every five years (63.3163(c)(3)).",
                                verbose_name="exemption from retests",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "control device",
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="device_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN TG_OP <> 'INSERT' THEN daterange(NULL, NULL) END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="9cf6d9e48a5291e0d2e9a021345c8145cb987178",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_7bf04",
                                    table="plants_device",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="CreditChange",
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
                        ("effective", models.DateField(verbose_name="from")),
                        ("credited", models.BooleanField(verbose_name="credit is claimed")),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="changes",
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
                    ],
                    options={
                        "verbose_name": "change of credit",
                        "verbose_name_plural": "changes of credit",
                        "ordering": ("-effective",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("device"), models.F("effective"), name="one_credit_a_day"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.effective, NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="96dfaa0cf38c04fcea430ed47a13e1ae68a06fe3",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_41c62",
                                    table="plants_creditchange",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="AccountingMonth",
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
                        ("start", models.DateField(verbose_name="first day")),
                        ("end", models.DateField(verbose_name="last day")),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="accounting_months",
                                to="plants.plant",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-month",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                models.F("month"),
                                name="accounting_month_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(("end__gte", models.F("start"))),
                                name="accounting_month_in_order",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="334fc3a6aab861fdc68352eca1aacff2836a9f00",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_ae68d",
                                    table="plants_accountingmonth",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Shift",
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
                            "weekday",
                            models.CharField(
                                choices=[
                                    ("monday", "Monday"),
                                    ("tuesday", "Tuesday"),
                                    ("wednesday", "Wednesday"),
                                    ("thursday", "Thursday"),
                                    ("friday", "Friday"),
                                    ("saturday", "Saturday"),
                                    ("sunday", "Sunday"),
                                ],
                                verbose_name="starts on",
                            ),
                        ),
                        ("start", models.TimeField()),
                        (
                            "end",
                            models.TimeField(
                                help_text="An end that is not after the start is on the next day."
                            ),
                        ),
                        (
                            "line",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="shifts",
                                to="plants.line",
                                verbose_name="paint line",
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
                        "ordering": ("line", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("line"),
                                models.F("weekday"),
                                models.F("start"),
                                name="shift_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="3c25b59be5dbb0ad53ebbfaf5b168b0e931e376d",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_2123b",
                                    table="plants_shift",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="RunningCheck",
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
                        ("through", models.DateField(verbose_name="entered through")),
                        (
                            "line",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                to="plants.line",
                                verbose_name="paint line",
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
                        "verbose_name": "check of running time",
                        "verbose_name_plural": "checks of running time",
                        "ordering": ("-month", "line"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("line"),
                                models.F("month"),
                                name="one_running_check_a_month",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="998b5c9215a80eaef687cac6177e9d0608e01f74",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e2ebc",
                                    table="plants_runningcheck",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Facility",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("electrocoat", "Prime coat by electrodeposition"),
                                    ("prime_coat", "Other prime coat"),
                                    ("guide_coat", "Guide coat"),
                                    ("topcoat", "Topcoat"),
                                ]
                            ),
                        ),
                        (
                            "tank_volume",
                            records.fields.NumberField(
                                blank=True,
                                help_text="For electrocoat: the design volume of the whole system, pipes included.",
                                null=True,
                                validators=[records.fields.above_zero],
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(blank=True, choices=[("L", "L"), ("gal", "gal")]),
                        ),
                        (
                            "first_month",
                            records.fields.MonthField(
                                blank=True,
                                help_text="Leave it blank unless the subpart came to apply after the plant's first month.",
                                null=True,
                                verbose_name="subject from",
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
                        "verbose_name": "subpart MMa facility",
                        "verbose_name_plural": "subpart MMa facilities",
                        "ordering": ("code",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="facility_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="d03592e3190948450f516e07a84a710f138ef637",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_321df",
                                    table="plants_facility",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="SignInEvent",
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
                            "what",
                            models.TextField(
                                choices=[
                                    ("signed_in", "Signed in with a password"),
                                    ("signed_in_by_provider", "Signed in through the provider"),
                                    ("wrong_password", "Wrong username or password"),
                                    ("wrong_code", "Wrong two-step code"),
                                    ("too_many_tries", "Too many tries"),
                                    ("deactivated", "The account may not sign in"),
                                    ("unknown_to_us", "Known to the provider, but has no account"),
                                    ("provider_failed", "The provider did not confirm the sign-in"),
                                    ("link_made", "Link to choose a password made"),
                                    ("password_chosen", "Password chosen"),
                                    ("two_step_on", "Two-step sign-in turned on"),
                                    ("two_step_off", "Two-step sign-in turned off"),
                                    ("connected", "Connected to the provider"),
                                    ("disconnected", "Disconnected from the provider"),
                                ]
                            ),
                        ),
                        ("note", models.TextField(blank=True)),
                        (
                            "address",
                            models.TextField(blank=True, help_text="The visitor's IP address."),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="aa40f58bbc7f55ad2d38d37f6854607583394c51",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_c051c",
                                    table="plants_signinevent",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ApiToken",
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
                        ("name", models.CharField(max_length=100)),
                        ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                        ("read_only", models.BooleanField(default=False)),
                        (
                            "made",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        ("expires", models.DateTimeField()),
                        ("revoked", models.DateTimeField(null=True)),
                        ("last_used", models.DateTimeField(null=True)),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="api_tokens",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "API token",
                        "ordering": ("-id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD) - 'digest' - 'last_used'; new_row := to_jsonb(NEW) - 'digest' - 'last_used'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(NULL::bigint), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="ae6cc3b1ed6625853711c1f67d930ffcfa2ac718",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_939b2",
                                    table="plants_apitoken",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="ClosedMonth",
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
                        ("first_day", models.DateField()),
                        ("last_day", models.DateField()),
                        (
                            "calculation_id",
                            models.BigIntegerField(
                                editable=False, help_text="The result as closed."
                            ),
                        ),
                        (
                            "figures",
                            models.JSONField(
                                editable=False, help_text="Digests of what must stay as it is."
                            ),
                        ),
                        ("user_name", models.TextField(verbose_name="closed by")),
                        (
                            "at",
                            models.DateTimeField(default=django.utils.timezone.now, editable=False),
                        ),
                        ("note", models.CharField(blank=True, max_length=500)),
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
                        "verbose_name": "closed month",
                        "ordering": ("month",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("month"), name="month_is_closed_once"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.first_day, r.last_day, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="14c63c1a81d93aeaf28bb376f26a11465161515e",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_2b654",
                                    table="plants_closedmonth",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="unedited",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="05e788c6ee3d0dcfe8dc4617bf691ca8453f1448",
                                    operation="UPDATE",
                                    pgid="pgtrigger_unedited_38466",
                                    table="plants_closedmonth",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
            ],
        ),
    ]
