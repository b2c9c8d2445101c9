import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
from django.db import migrations, models

import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("materials", "0001_initial"),
        ("plants", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="PerformanceTest",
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
                                    ("transfer", "Transfer efficiency"),
                                    ("booth_panel", "Booth panel test"),
                                    ("oven_panel", "Oven or flash-off panel test"),
                                    ("enclosure", "Enclosure (Method 204)"),
                                    ("liquid_to_gas", "Capture, liquid to uncaptured gas"),
                                    ("gas_to_gas", "Capture, gas to gas"),
                                    ("alternative_capture", "Capture, alternative protocol"),
                                    ("destruction", "Destruction or removal efficiency"),
                                ]
                            ),
                        ),
                        ("date", models.DateField(verbose_name="tested on")),
                        (
                            "effective",
                            models.DateField(
                                blank=True,
                                help_text="Blank is the day of the test.",
                                null=True,
                                verbose_name="in force from",
                            ),
                        ),
                        (
                            "end",
                            models.DateField(
                                blank=True,
                                help_text="Blank is until the next test.",
                                null=True,
                                verbose_name="in force through",
                            ),
                        ),
                        (
                            "coatings",
                            models.CharField(
                                blank=True,
                                help_text="A material or a coating group. Blank is all.",
                                max_length=60,
                            ),
                        ),
                        (
                            "result",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="reported result"
                            ),
                        ),
                        (
                            "result_unit",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("%", "%"),
                                    ("kg/L", "kg VOC per L of solids"),
                                    ("lb/gal", "lb VOC per gal of solids"),
                                    ("kg/kg", "kg VOC per kg of solids"),
                                ],
                                verbose_name="unit",
                            ),
                        ),
                        (
                            "zone_volume",
                            records.fields.NumberField(
                                blank=True,
                                help_text="For Eq. A-6, in the same unit as the booth's. Blank is the whole booth.",
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    )
                                ],
                                verbose_name="volume sprayed in the zone",
                            ),
                        ),
                        (
                            "booth_volume",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    )
                                ],
                                verbose_name="volume sprayed in the booth",
                            ),
                        ),
                        (
                            "composite",
                            models.BooleanField(
                                default=False,
                                help_text="One capture efficiency for all the coatings that a panel test covers.",
                                verbose_name="converted as a composite",
                            ),
                        ),
                        (
                            "production_run_minutes",
                            records.fields.NumberField(
                                blank=True,
                                help_text="One part's time from start to cure. A run must last as long, up to 8 hours.",
                                null=True,
                                validators=[
                                    django.core.validators.MinValueValidator(
                                        0, "This cannot be below zero."
                                    )
                                ],
                                verbose_name="production run, minutes",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                help_text="For destruction or removal.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                help_text="For transfer efficiency.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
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
                        (
                            "zone",
                            models.ForeignKey(
                                blank=True,
                                help_text="For a capture or panel test.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.zone",
                            ),
                        ),
                        (
                            "conditions",
                            models.TextField(
                                blank=True,
                                help_text="Line speed, coatings, flows and temperatures, and why they are normal.",
                                max_length=4000,
                                verbose_name="operating conditions",
                            ),
                        ),
                        (
                            "contiguous_zones",
                            models.CharField(
                                blank=True,
                                help_text="Controlled sections that follow each other, such as bells, then robots.",
                                max_length=200,
                                verbose_name="booth sections in the zone",
                            ),
                        ),
                        (
                            "draft",
                            models.BooleanField(
                                default=False,
                                help_text="An unfinished worksheet counts in no result.",
                                verbose_name="unfinished",
                            ),
                        ),
                        (
                            "method",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("astm_d5066", "ASTM D5066"),
                                    ("astm_d5087", "ASTM D5087 (solvent-borne)"),
                                    ("astm_d6266", "ASTM D6266 (waterborne)"),
                                    ("protocol", "EPA's protocol, EPA-453/R-08-002"),
                                    (
                                        "temporary_enclosure",
                                        "Temporary total enclosure (Method 204D)",
                                    ),
                                    ("building_enclosure", "Building enclosure (Method 204E)"),
                                    ("method_25", "Method 25"),
                                    ("method_25a", "Method 25A"),
                                    ("other", "Another approved method"),
                                ],
                            ),
                        ),
                        (
                            "representative",
                            models.ForeignKey(
                                blank=True,
                                help_text="The one that represents the others, if the test is for a group.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="materials.material",
                                verbose_name="coating tested",
                            ),
                        ),
                        (
                            "setting",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("plant", "On the production line"),
                                    ("laboratory", "In a laboratory simulation"),
                                ],
                                verbose_name="where the panels were painted",
                            ),
                        ),
                        (
                            "tester",
                            models.CharField(blank=True, max_length=200, verbose_name="tested by"),
                        ),
                    ],
                    options={
                        "verbose_name": "test",
                        "ordering": ("-date", "code"),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="performancetest_code_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(
                                        ("device", None),
                                        ("operation__isnull", False),
                                        ("zone", None),
                                    ),
                                    models.Q(
                                        ("device", None),
                                        ("operation", None),
                                        ("zone__isnull", False),
                                    ),
                                    models.Q(
                                        ("device__isnull", False),
                                        ("operation", None),
                                        ("zone", None),
                                    ),
                                    _connector="OR",
                                ),
                                name="test_has_one_subject",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN NOT r.draft THEN daterange(COALESCE(r.effective, r.date), NULL, '[]') END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="0c743f3ba468b247a372c64a0934d1045d8dd6da",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_40e6e",
                                    table="panels_performancetest",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="CaptureRun",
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
                        ("run", models.CharField(max_length=60)),
                        (
                            "minutes",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="minutes"
                            ),
                        ),
                        (
                            "used_kg",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="TVH used, kg"
                            ),
                        ),
                        (
                            "captured_kg",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="TVH captured, kg"
                            ),
                        ),
                        (
                            "uncaptured_kg",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="TVH not captured, kg"
                            ),
                        ),
                        (
                            "capture_pct",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="capture, %"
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("run"),
                                name="capturerun_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="42a7a06fb6e9eabc1d02aafaf1a546a8b282dd21",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_ab38a",
                                    table="panels_capturerun",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Enclosure",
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
                            "measures",
                            models.CharField(
                                choices=[
                                    ("us", "ft, ft² and scfm"),
                                    ("metric", "m, m² and standard m³/h"),
                                ],
                                verbose_name="measured in",
                            ),
                        ),
                        (
                            "surface_area",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                verbose_name="area of walls, floor and ceiling",
                            ),
                        ),
                        (
                            "exhaust_flow",
                            records.fields.NumberField(
                                blank=True,
                                help_text="Through all ducts and hoods.",
                                null=True,
                                verbose_name="exhaust flow",
                            ),
                        ),
                        (
                            "makeup_flow",
                            records.fields.NumberField(
                                blank=True,
                                help_text="0 if there is none.",
                                null=True,
                                verbose_name="forced make-up air",
                            ),
                        ),
                        (
                            "pressure_drop",
                            records.fields.NumberField(
                                blank=True,
                                help_text="Outside less inside. It can stand in for the two flows.",
                                null=True,
                                verbose_name="pressure drop, in. of water",
                            ),
                        ),
                        (
                            "openings_listed",
                            models.BooleanField(
                                blank=True,
                                help_text="An air seal shown to draw inward need not be.",
                                null=True,
                                verbose_name="every natural draft opening is listed",
                            ),
                        ),
                        (
                            "flows_inward",
                            models.BooleanField(
                                blank=True,
                                null=True,
                                verbose_name="air flows inward at every opening and air seal",
                            ),
                        ),
                        (
                            "doors_closed",
                            models.BooleanField(
                                blank=True,
                                null=True,
                                verbose_name="other doors and windows stay shut",
                            ),
                        ),
                        (
                            "all_ducted",
                            models.BooleanField(
                                blank=True,
                                null=True,
                                verbose_name="all exhaust goes to a control device",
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "enclosure checklist",
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(models.F("test"), name="enclosure_is_unique")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="9a0f65fa4bbc6472fc632fb65c84a7b03627cc1f",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_eb443",
                                    table="panels_enclosure",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="GunTime",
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
                        ("applicator", models.CharField(max_length=60)),
                        (
                            "in_zone",
                            models.BooleanField(
                                blank=True, null=True, verbose_name="in the tested zone"
                            ),
                        ),
                        (
                            "guns",
                            records.fields.NumberField(blank=True, null=True, verbose_name="guns"),
                        ),
                        (
                            "seconds",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="gun-on time of each, s"
                            ),
                        ),
                        (
                            "ml_per_minute",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="flow of each, mL/min"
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "gun-on time",
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("applicator"),
                                name="guntime_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="aa45a4307bd08a11754576b7ca289298e8b637d3",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_a3979",
                                    table="panels_guntime",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Opening",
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
                        ("opening", models.CharField(max_length=60)),
                        (
                            "width",
                            records.fields.NumberField(blank=True, null=True, verbose_name="width"),
                        ),
                        (
                            "height",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="height"
                            ),
                        ),
                        (
                            "diameter",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="diameter, if round"
                            ),
                        ),
                        (
                            "distance",
                            records.fields.NumberField(
                                blank=True,
                                null=True,
                                verbose_name="distance to the nearest emitting point",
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "natural draft opening",
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("opening"),
                                name="opening_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="e1a03d37aa968e0ba576957a158c53214d739710",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_27bd7",
                                    table="panels_opening",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Panel",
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
                        ("panel", models.CharField(max_length=60)),
                        (
                            "blank_g",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="blank, g"
                            ),
                        ),
                        (
                            "wet_g",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="wet, g"
                            ),
                        ),
                        (
                            "baked_g",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="baked, g"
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("panel"),
                                name="panel_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="949e4491c456741537f993527ec0d5b1f72ba7b7",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_2a26d",
                                    table="panels_panel",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="RunMaterial",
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
                        ("run", models.CharField(max_length=60)),
                        (
                            "volume",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="volume used"
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(blank=True, choices=[("L", "L"), ("gal", "gal")]),
                        ),
                        (
                            "density",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="density"
                            ),
                        ),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True, choices=[("kg/L", "kg/L"), ("lb/gal", "lb/gal")]
                            ),
                        ),
                        (
                            "tvh_pct",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="TVH, % by weight"
                            ),
                        ),
                        (
                            "material",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="materials.material",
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "material used in a run",
                        "verbose_name_plural": "materials used in runs",
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("run"),
                                models.F("material"),
                                name="runmaterial_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="c13674aa9b9841baa50e750c1982cc1dcc349a6a",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_dceb5",
                                    table="panels_runmaterial",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="StackRun",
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
                        ("run", models.CharField(max_length=60)),
                        (
                            "minutes",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="minutes"
                            ),
                        ),
                        (
                            "location",
                            models.CharField(choices=[("inlet", "Inlet"), ("outlet", "Outlet")]),
                        ),
                        ("duct", models.CharField(blank=True, max_length=60)),
                        (
                            "flow",
                            records.fields.NumberField(blank=True, null=True, verbose_name="flow"),
                        ),
                        (
                            "flow_unit",
                            models.CharField(
                                blank=True, choices=[("dscm/h", "dscm/h"), ("dscfm", "dscfm")]
                            ),
                        ),
                        (
                            "ppmv",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="organics, ppmv dry"
                            ),
                        ),
                        (
                            "ppmv_as",
                            models.CharField(
                                blank=True,
                                choices=[("carbon", "Carbon"), ("propane", "Propane")],
                                verbose_name="measured as",
                            ),
                        ),
                        (
                            "methane_ppmv",
                            records.fields.NumberField(
                                blank=True, null=True, verbose_name="methane, ppmv"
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
                            "test",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="panels.performancetest",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "duct measurement",
                        "ordering": ("id",),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("test"),
                                django.db.models.functions.text.Lower("run"),
                                models.F("location"),
                                django.db.models.functions.text.Lower("duct"),
                                name="stackrun_is_unique",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), NULL, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                                    hash="d59e207da28c3ce33a3b65e50efad502853ce762",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_14e06",
                                    table="panels_stackrun",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PlannedTest",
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
                                    ("transfer", "Transfer efficiency"),
                                    ("booth_panel", "Booth panel test"),
                                    ("oven_panel", "Oven or flash-off panel test"),
                                    ("enclosure", "Enclosure (Method 204)"),
                                    ("liquid_to_gas", "Capture, liquid to uncaptured gas"),
                                    ("gas_to_gas", "Capture, gas to gas"),
                                    ("alternative_capture", "Capture, alternative protocol"),
                                    ("destruction", "Destruction or removal efficiency"),
                                ]
                            ),
                        ),
                        ("date", models.DateField(verbose_name="to begin on")),
                        (
                            "method",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("astm_d5066", "ASTM D5066"),
                                    ("astm_d5087", "ASTM D5087 (solvent-borne)"),
                                    ("astm_d6266", "ASTM D6266 (waterborne)"),
                                    ("protocol", "EPA's protocol, EPA-453/R-08-002"),
                                    (
                                        "temporary_enclosure",
                                        "Temporary total enclosure (Method 204D)",
                                    ),
                                    ("building_enclosure", "Building enclosure (Method 204E)"),
                                    ("method_25", "Method 25"),
                                    ("method_25a", "Method 25A"),
                                    ("other", "Another approved method"),
                                ],
                            ),
                        ),
                        (
                            "tester",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="to be tested by"
                            ),
                        ),
                        (
                            "plan",
                            models.TextField(
                                blank=True,
                                help_text="Runs, schedule, operating conditions, data quality objectives and checks.",
                                max_length=8000,
                                verbose_name="summary of the test plan",
                            ),
                        ),
                        (
                            "moved_from",
                            models.DateField(
                                blank=True,
                                help_text="Only if the agency was already given another day (63.7(b)(2)).",
                                null=True,
                                verbose_name="first announced for",
                            ),
                        ),
                        (
                            "delay",
                            models.CharField(
                                blank=True, max_length=500, verbose_name="why it was moved"
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                help_text="For destruction or removal.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.device",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                help_text="For transfer efficiency.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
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
                        (
                            "zone",
                            models.ForeignKey(
                                blank=True,
                                help_text="For a capture or panel test.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="plants.zone",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "planned test",
                        "ordering": ("-date", "code"),
                        "abstract": False,
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                django.db.models.functions.text.Lower("code"),
                                name="plannedtest_code_is_unique",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    models.Q(
                                        ("device", None),
                                        ("operation__isnull", False),
                                        ("zone", None),
                                    ),
                                    models.Q(
                                        ("device", None),
                                        ("operation", None),
                                        ("zone__isnull", False),
                                    ),
                                    models.Q(
                                        ("device__isnull", False),
                                        ("operation", None),
                                        ("zone", None),
                                    ),
                                    _connector="OR",
                                ),
                                name="planned_test_has_one_subject",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="b19a777d84a62fe76c11ead068aebf6a1cb9e5b7",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e7382",
                                    table="panels_plannedtest",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
            ],
        ),
    ]
