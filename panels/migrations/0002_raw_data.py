import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import records.fields


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0001_initial"),
        ("panels", "0001_initial"),
        ("plants", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="CaptureRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("run", models.CharField(max_length=60)),
                (
                    "minutes",
                    records.fields.NumberField(blank=True, null=True, verbose_name="minutes"),
                ),
                (
                    "used_kg",
                    records.fields.NumberField(blank=True, null=True, verbose_name="TVH used, kg"),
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
                    records.fields.NumberField(blank=True, null=True, verbose_name="capture, %"),
                ),
            ],
            options={
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Enclosure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "measures",
                    models.CharField(
                        choices=[("us", "ft, ft² and scfm"), ("metric", "m, m² and standard m³/h")],
                        verbose_name="measured in",
                    ),
                ),
                (
                    "surface_area",
                    records.fields.NumberField(
                        blank=True, null=True, verbose_name="area of walls, floor and ceiling"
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
                        blank=True, null=True, verbose_name="other doors and windows stay shut"
                    ),
                ),
                (
                    "all_ducted",
                    models.BooleanField(
                        blank=True, null=True, verbose_name="all exhaust goes to a control device"
                    ),
                ),
            ],
            options={
                "verbose_name": "enclosure checklist",
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="GunTime",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("applicator", models.CharField(max_length=60)),
                (
                    "in_zone",
                    models.BooleanField(blank=True, null=True, verbose_name="in the tested zone"),
                ),
                ("guns", records.fields.NumberField(blank=True, null=True, verbose_name="guns")),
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
            ],
            options={
                "verbose_name": "gun-on time",
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Opening",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("opening", models.CharField(max_length=60)),
                ("width", records.fields.NumberField(blank=True, null=True, verbose_name="width")),
                (
                    "height",
                    records.fields.NumberField(blank=True, null=True, verbose_name="height"),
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
                        blank=True, null=True, verbose_name="distance to the nearest emitting point"
                    ),
                ),
            ],
            options={
                "verbose_name": "natural draft opening",
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Panel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("panel", models.CharField(max_length=60)),
                (
                    "blank_g",
                    records.fields.NumberField(blank=True, null=True, verbose_name="blank, g"),
                ),
                ("wet_g", records.fields.NumberField(blank=True, null=True, verbose_name="wet, g")),
                (
                    "baked_g",
                    records.fields.NumberField(blank=True, null=True, verbose_name="baked, g"),
                ),
            ],
            options={
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RunMaterial",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("run", models.CharField(max_length=60)),
                (
                    "volume",
                    records.fields.NumberField(blank=True, null=True, verbose_name="volume used"),
                ),
                ("unit", models.CharField(blank=True, choices=[("L", "L"), ("gal", "gal")])),
                (
                    "density",
                    records.fields.NumberField(blank=True, null=True, verbose_name="density"),
                ),
                (
                    "density_unit",
                    models.CharField(blank=True, choices=[("kg/L", "kg/L"), ("lb/gal", "lb/gal")]),
                ),
                (
                    "tvh_pct",
                    records.fields.NumberField(
                        blank=True, null=True, verbose_name="TVH, % by weight"
                    ),
                ),
            ],
            options={
                "verbose_name": "material used in a run",
                "verbose_name_plural": "materials used in runs",
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="StackRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("run", models.CharField(max_length=60)),
                (
                    "minutes",
                    records.fields.NumberField(blank=True, null=True, verbose_name="minutes"),
                ),
                ("location", models.CharField(choices=[("inlet", "Inlet"), ("outlet", "Outlet")])),
                ("duct", models.CharField(blank=True, max_length=60)),
                ("flow", records.fields.NumberField(blank=True, null=True, verbose_name="flow")),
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
                    records.fields.NumberField(blank=True, null=True, verbose_name="methane, ppmv"),
                ),
            ],
            options={
                "verbose_name": "duct measurement",
                "ordering": ("id",),
                "abstract": False,
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="performancetest",
            name="history",
        ),
        migrations.AddField(
            model_name="performancetest",
            name="conditions",
            field=models.TextField(
                blank=True,
                help_text="Line speed, coatings, flows and temperatures, and why they are normal.",
                max_length=4000,
                verbose_name="operating conditions",
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="contiguous_zones",
            field=models.CharField(
                blank=True,
                help_text="Controlled sections that follow each other, such as bells, then robots.",
                max_length=200,
                verbose_name="booth sections in the zone",
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="draft",
            field=models.BooleanField(
                default=False,
                help_text="An unfinished worksheet counts in no result.",
                verbose_name="unfinished",
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="method",
            field=models.CharField(
                blank=True,
                choices=[
                    ("astm_d5066", "ASTM D5066"),
                    ("astm_d5087", "ASTM D5087 (solvent-borne)"),
                    ("astm_d6266", "ASTM D6266 (waterborne)"),
                    ("protocol", "EPA's protocol, EPA-453/R-08-002"),
                    ("temporary_enclosure", "Temporary total enclosure (Method 204D)"),
                    ("building_enclosure", "Building enclosure (Method 204E)"),
                    ("method_25", "Method 25"),
                    ("method_25a", "Method 25A"),
                    ("other", "Another approved method"),
                ],
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="representative",
            field=models.ForeignKey(
                blank=True,
                help_text="The one that represents the others, if the test is for a group.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="materials.material",
                verbose_name="coating tested",
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="setting",
            field=models.CharField(
                blank=True,
                choices=[
                    ("plant", "On the production line"),
                    ("laboratory", "In a laboratory simulation"),
                ],
                verbose_name="where the panels were painted",
            ),
        ),
        migrations.AddField(
            model_name="performancetest",
            name="tester",
            field=models.CharField(blank=True, max_length=200, verbose_name="tested by"),
        ),
        migrations.AlterField(
            model_name="performancetest",
            name="production_run_minutes",
            field=records.fields.NumberField(
                blank=True,
                help_text="One part's time from start to cure. A run must last as long, up to 8 hours.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(0, "This cannot be below zero.")
                ],
                verbose_name="production run, minutes",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="performancetest",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(CASE WHEN NOT r.draft THEN daterange(COALESCE(r.effective, r.date), r.end, '[]') END)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="7137c5c87b964c49f8f3743d8f886d22d065a3ff",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_40e6e",
                    table="panels_performancetest",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="capturerun",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="capturerun",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="enclosure",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="enclosure",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="guntime",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="guntime",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="opening",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="opening",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="panel",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="panel",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="runmaterial",
            name="material",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="materials.material",
            ),
        ),
        migrations.AddField(
            model_name="runmaterial",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="runmaterial",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddField(
            model_name="stackrun",
            name="plant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="plants.plant"
            ),
        ),
        migrations.AddField(
            model_name="stackrun",
            name="test",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="panels.performancetest",
            ),
        ),
        migrations.AddConstraint(
            model_name="capturerun",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("run"),
                name="capturerun_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capturerun",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="6f522d432e04d94ae90d104e0772aa653a9fae5a",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_ab38a",
                    table="panels_capturerun",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="enclosure",
            constraint=models.UniqueConstraint(models.F("test"), name="enclosure_is_unique"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="enclosure",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="383c29b6ad9e4a8524bbf083af9432f3565d3153",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_eb443",
                    table="panels_enclosure",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="guntime",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("applicator"),
                name="guntime_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="guntime",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="de0831b237760d68fe296d279a3816584980d89b",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_a3979",
                    table="panels_guntime",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="opening",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("opening"),
                name="opening_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="opening",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="2ad1e2023aadf3186363898f1449c0da2dd1eb7d",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_27bd7",
                    table="panels_opening",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="panel",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("panel"),
                name="panel_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="panel",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="41707e8011cca3bb18a3b1d3939ec534bd580d98",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_2a26d",
                    table="panels_panel",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="runmaterial",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("run"),
                models.F("material"),
                name="runmaterial_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="runmaterial",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="d3f60f3783fdacc663c38ffa32c7c8a836c62436",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_dceb5",
                    table="panels_runmaterial",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="stackrun",
            constraint=models.UniqueConstraint(
                models.F("test"),
                django.db.models.functions.text.Lower("run"),
                models.F("location"),
                django.db.models.functions.text.Lower("duct"),
                name="stackrun_is_unique",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="stackrun",
            trigger=pgtrigger.compiler.Trigger(
                name="history",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg((SELECT CASE WHEN NOT t.draft THEN daterange(COALESCE(t.effective, t.date), t.end, '[]') END FROM panels_performancetest t WHERE t.id = r.test_id))), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; IF written.days IS NOT NULL THEN INSERT INTO plants_stalemark (plant_id, days, change_id) VALUES (written.plant_id, written.days, written.id); END IF; RETURN NULL;",
                    hash="b23b6fcf0f46bdaeaa84c4ba3c3f28f04ed3aa74",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_history_14e06",
                    table="panels_stackrun",
                    when="AFTER",
                ),
            ),
        ),
    ]
