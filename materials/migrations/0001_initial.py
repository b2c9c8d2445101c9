import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
from django.db import migrations, models

import materials.models.materials
import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("plants", "0001_initial"),
        ("records", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Formulation",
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
                        ("effective", models.DateField(verbose_name="in force from")),
                        (
                            "source",
                            models.CharField(
                                choices=[
                                    ("supplier", "Supplier's data"),
                                    ("method_311", "Method 311 test"),
                                    ("method_24", "Method 24 test"),
                                    ("alternative", "Approved alternative test"),
                                ]
                            ),
                        ),
                        (
                            "density",
                            records.fields.NumberField(
                                blank=True, null=True, validators=[records.fields.above_zero]
                            ),
                        ),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True, choices=[("kg/L", "kg/L"), ("lb/gal", "lb/gal")]
                            ),
                        ),
                        (
                            "volume_solids_pct",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="solids, % by volume",
                            ),
                        ),
                        (
                            "weight_solids_pct",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="solids, % by weight",
                            ),
                        ),
                        (
                            "voc_pct",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="VOC, % by weight",
                            ),
                        ),
                        (
                            "hap_pct",
                            records.fields.NumberField(
                                blank=True,
                                help_text="Not needed if the constituents are listed.",
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    ),
                                    django.core.validators.MaxValueValidator(
                                        100, "A percentage cannot be over 100."
                                    ),
                                ],
                                verbose_name="total organic HAP, % by weight",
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
                            "material",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="formulations",
                                to="materials.material",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("material__code", "-effective", "source"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("material"),
                                models.F("effective"),
                                models.F("source"),
                                name="formulation_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.effective, NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="2798e2bae25f02d2e328347ae0898a5b96ae6c69",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_6eae6",
                                    table="materials_formulation",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Constituent",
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
                            "cas",
                            models.CharField(
                                blank=True,
                                max_length=40,
                                validators=[
                                    materials.models.materials.validate_cas_unless_withheld
                                ],
                                verbose_name="CAS number",
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "weight_pct",
                            models.CharField(
                                help_text="A number or a range, as the data sheet prints it.",
                                max_length=40,
                                validators=[materials.models.materials.validate_share],
                                verbose_name="% by weight",
                            ),
                        ),
                        (
                            "blend",
                            models.CharField(
                                blank=True,
                                help_text="A Table 3 name; aliphatic or aromatic (Table 4); or none if its HAP are listed.",
                                max_length=60,
                                verbose_name="solvent blend",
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
                            "formulation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="constituents",
                                to="materials.formulation",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange((SELECT effective FROM materials_formulation WHERE id = r.formulation_id), NULL, '[]'))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="4f7baa82589bd78d24564b768c9082548bece901",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_338e6",
                                    table="materials_constituent",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Material",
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
                        ("supplier", models.CharField(blank=True, max_length=200)),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("coating", "Coating"),
                                    ("thinner", "Thinner"),
                                    ("cleaning", "Cleaning material"),
                                ],
                                verbose_name="used as",
                            ),
                        ),
                        (
                            "coating_group",
                            models.CharField(
                                blank=True,
                                help_text="Coatings that one test can stand for.",
                                max_length=60,
                            ),
                        ),
                        ("waterborne", models.BooleanField(default=False)),
                        (
                            "container_size",
                            records.fields.NumberField(
                                blank=True,
                                help_text="For usage counted in pieces.",
                                null=True,
                                validators=[records.fields.above_zero],
                            ),
                        ),
                        (
                            "container_unit",
                            models.CharField(
                                blank=True,
                                choices=[("L", "L"), ("gal", "gal"), ("kg", "kg"), ("lb", "lb")],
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
                                name="material_code_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN TG_OP <> 'INSERT' THEN daterange(NULL, NULL) END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="0672443de180727c00c655cf6678c06a3235cb66",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_12011",
                                    table="materials_material",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PlantHap",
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
                            "cas",
                            models.CharField(
                                max_length=20,
                                validators=[materials.models.materials.validate_cas],
                                verbose_name="CAS number",
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "table_5",
                            models.BooleanField(default=False, verbose_name="is in Table 5"),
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
                        "verbose_name": "addition to the HAP list",
                        "verbose_name_plural": "additions to the HAP list",
                        "ordering": ("name",),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("cas"), name="plant_hap_is_unique"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(NULL, NULL))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="6f6c09021f61f231de9c776879efa471ea1c9937",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_c8028",
                                    table="materials_planthap",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Recovery",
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
                                ]
                            ),
                        ),
                        ("unit", models.CharField(choices=[("kg", "kg"), ("lb", "lb")])),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                                verbose_name="recovery system",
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
                        "verbose_name": "solvent recovered",
                        "verbose_name_plural": "solvent recovered",
                        "ordering": ("-month",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(daterange(r.month, (r.month + interval '1 month')::date))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="e2e34d2a5d03b27fa20d9be00b9c51b43193eba8",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_a43a1",
                                    table="materials_recovery",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Usage",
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
                        ("month", records.fields.MonthField(blank=True, null=True)),
                        (
                            "date",
                            models.DateField(
                                blank=True,
                                help_text="Instead of the month, if the day of use is known.",
                                null=True,
                                verbose_name="day",
                            ),
                        ),
                        (
                            "quantity",
                            records.fields.NumberField(
                                help_text="Below zero for unused material that went back."
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                blank=True,
                                choices=[("L", "L"), ("gal", "gal"), ("kg", "kg"), ("lb", "lb")],
                            ),
                        ),
                        ("voided", models.BooleanField(default=False)),
                        (
                            "material",
                            models.ForeignKey(
                                blank=True,
                                help_text="Blank, with a quantity of 0, says that the operation was idle.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="materials.material",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, to="plants.operation"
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
                            "replaces",
                            models.OneToOneField(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="replaced_by",
                                to="materials.usage",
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
                        "verbose_name": "usage row",
                        "ordering": ("-id",),
                        "indexes": [
                            models.Index(fields=["plant", "month"], name="usage_by_month"),
                            models.Index(fields=["plant", "date"], name="usage_by_day"),
                        ],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("month__isnull", False),
                                    ("date__isnull", False),
                                    _connector="OR",
                                ),
                                name="usage_has_a_time",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("quantity", 0),
                                    models.Q(
                                        models.Q(("unit", ""), _negated=True),
                                        ("material__isnull", False),
                                    ),
                                    _connector="OR",
                                ),
                                name="usage_has_material_and_unit",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN r.date IS NULL THEN daterange(r.month, (r.month + interval '1 month')::date) ELSE daterange(r.date, r.date, '[]') END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="e5553c05eebc18db1e8d3e26ae1c11938089d3ce",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_50c20",
                                    table="materials_usage",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="never_deleted",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                                    hash="d91583c18f750d1fe1bc4ed11fe3df5d3e411ed2",
                                    operation="DELETE",
                                    pgid="pgtrigger_never_deleted_8e9d8",
                                    table="materials_usage",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="only_voided",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    condition='WHEN (OLD."id" IS DISTINCT FROM (NEW."id") OR OLD."plant_id" IS DISTINCT FROM (NEW."plant_id") OR OLD."month" IS DISTINCT FROM (NEW."month") OR OLD."date" IS DISTINCT FROM (NEW."date") OR OLD."operation_id" IS DISTINCT FROM (NEW."operation_id") OR OLD."material_id" IS DISTINCT FROM (NEW."material_id") OR OLD."quantity" IS DISTINCT FROM (NEW."quantity") OR OLD."unit" IS DISTINCT FROM (NEW."unit") OR OLD."source_id" IS DISTINCT FROM (NEW."source_id") OR OLD."replaces_id" IS DISTINCT FROM (NEW."replaces_id"))',
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="8b989401312f745df8154ed0db90180eaf6e740a",
                                    operation="UPDATE",
                                    pgid="pgtrigger_only_voided_18026",
                                    table="materials_usage",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="stays_voided",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    condition='WHEN (OLD."voided")',
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="66b077420d5ebe6abc0009cd77d0351b7bb5683c",
                                    operation="UPDATE",
                                    pgid="pgtrigger_stays_voided_ece1b",
                                    table="materials_usage",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="never_truncated",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="13eb6f34e5ded7a84f93f6f0a0b2420a602ad1d8",
                                    level="STATEMENT",
                                    operation="TRUNCATE",
                                    pgid="pgtrigger_never_truncated_81870",
                                    table="materials_usage",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
            ],
        ),
    ]
