from decimal import Decimal

import django.contrib.postgres.fields.ranges
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import plants.models.plant
import records.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("records", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Group",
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
            ],
            options={
                "verbose_name": "compliance group",
                "ordering": ("code",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Line",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=60)),
                ("name", models.CharField(blank=True, max_length=200)),
            ],
            options={
                "verbose_name": "paint line",
                "ordering": ("code",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Route",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "effective",
                    models.DateField(
                        blank=True, help_text="Blank is always.", null=True, verbose_name="from"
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
            ],
            options={
                "verbose_name": "routing",
                "ordering": ("zone", "-effective", "id"),
            },
        ),
        migrations.CreateModel(
            name="Running",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField()),
            ],
            options={
                "verbose_name": "running time",
                "verbose_name_plural": "running time",
                "ordering": ("-start",),
            },
        ),
        migrations.CreateModel(
            name="StaleMark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("days", django.contrib.postgres.fields.ranges.DateRangeField()),
            ],
        ),
        migrations.CreateModel(
            name="Zone",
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
                            ("booth", "Spray booth"),
                            ("flash", "Flash-off area"),
                            ("oven", "Bake oven"),
                            ("enclosure", "Permanent total enclosure"),
                        ]
                    ),
                ),
            ],
            options={
                "verbose_name": "capture zone",
                "ordering": ("code",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Plant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    models.BooleanField(default=False, verbose_name="Table 5 marks confirmed"),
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
            ],
            options={
                "ordering": ("name", "code"),
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("code"), name="plant_code_is_unique"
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
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
            },
        ),
        migrations.CreateModel(
            name="Operation",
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
                    "nsps_facility",
                    models.CharField(
                        blank=True, max_length=60, verbose_name="subpart MMa facility"
                    ),
                ),
                ("start", models.DateField(blank=True, null=True, verbose_name="in service from")),
                ("end", models.DateField(blank=True, null=True, verbose_name="in service through")),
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
            ],
            options={
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[("staff", "Staff"), ("manager", "Manager"), ("auditor", "Auditor")]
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
            ],
            options={
                "verbose_name": "role",
            },
        ),
        migrations.AddField(
            model_name="line",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="group",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.CreateModel(
            name="Device",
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
            ],
            options={
                "verbose_name": "control device",
                "ordering": ("code",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CreditChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
            },
        ),
        migrations.CreateModel(
            name="AccountingMonth",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="plant",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddField(
            model_name="route",
            name="device",
            field=models.ForeignKey(
                blank=True,
                help_text="Blank is to the atmosphere.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="plants.device",
                verbose_name="ducted to",
            ),
        ),
        migrations.AddField(
            model_name="route",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="running",
            name="line",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                to="plants.line",
                verbose_name="paint line",
            ),
        ),
        migrations.AddField(
            model_name="running",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="stalemark",
            name="change",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="records.change",
            ),
        ),
        migrations.AddField(
            model_name="stalemark",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="stale_marks",
                to="plants.plant",
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="device",
            field=models.ForeignKey(
                blank=True,
                help_text="If the ducting changes, add a routing with its date instead of editing this.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="plants.device",
                verbose_name="ducted to",
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="operation",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="zones",
                to="plants.operation",
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="route",
            name="zone",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="routes", to="plants.zone"
            ),
        ),
        migrations.AddConstraint(
            model_name="optionchange",
            constraint=models.UniqueConstraint(
                models.F("group"), models.F("month"), name="one_option_a_month"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="optionchange",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="operation",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="operation_code_is_unique",
            ),
        ),
        migrations.AddConstraint(
            model_name="operation",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))),
                name="operation_service_in_order",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="operation",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                models.F("plant"), models.F("user"), name="one_role_in_a_plant"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="line",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="line_code_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="line",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="group_code_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="group",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="device",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="device_code_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="device",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="creditchange",
            constraint=models.UniqueConstraint(
                models.F("device"), models.F("effective"), name="one_credit_a_day"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="creditchange",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="accountingmonth",
            constraint=models.UniqueConstraint(
                models.F("plant"), models.F("month"), name="accounting_month_is_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="accountingmonth",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))),
                name="accounting_month_in_order",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="accountingmonth",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddIndex(
            model_name="running",
            index=models.Index(fields=["plant", "end"], name="running_by_end"),
        ),
        migrations.AddConstraint(
            model_name="running",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gt", models.F("start"))), name="running_in_order"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="running",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="zone",
            constraint=models.UniqueConstraint(
                models.F("plant"),
                django.db.models.functions.text.Lower("code"),
                name="zone_code_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="zone",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="route",
            constraint=models.UniqueConstraint(
                fields=("zone", "effective", "device"), name="route_is_unique", nulls_distinct=False
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="route",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
    ]
