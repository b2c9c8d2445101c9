import django.contrib.auth.models
import django.contrib.auth.validators
import django.contrib.postgres.fields
import django.contrib.postgres.fields.ranges
import django.contrib.postgres.functions
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
import pgtrigger.compiler
from django.conf import settings
from django.db import migrations, models

import records.fields
import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Change",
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
                        ("at", models.DateTimeField()),
                        ("plant_id", models.BigIntegerField(null=True)),
                        ("table", models.TextField(help_text="The table's name in the database.")),
                        ("record_id", models.BigIntegerField()),
                        (
                            "before",
                            models.JSONField(decoder=records.fields.ExactJSONDecoder, null=True),
                        ),
                        (
                            "after",
                            models.JSONField(decoder=records.fields.ExactJSONDecoder, null=True),
                        ),
                        (
                            "days",
                            django.contrib.postgres.fields.ranges.DateRangeField(
                                help_text="The days whose results it bears on, if any.", null=True
                            ),
                        ),
                        ("user_name", models.TextField(help_text="The user's name at the time.")),
                        (
                            "way",
                            models.TextField(
                                choices=[
                                    ("page", "On a page"),
                                    ("import", "By import"),
                                    ("api", "Through the API"),
                                    ("command", "By a command"),
                                    ("job", "By a background job"),
                                    ("database", "Directly in the database"),
                                    ("upgrade", "By an upgrade"),
                                ]
                            ),
                        ),
                        ("reason", models.TextField()),
                        (
                            "user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "transaction_at",
                            models.DateTimeField(
                                db_default=django.contrib.postgres.functions.TransactionNow(),
                                help_text="The same for changes that were made together.",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                        "indexes": [
                            models.Index(fields=["table", "record_id"], name="change_by_record"),
                            models.Index(fields=["plant_id", "-id"], name="change_by_plant"),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="sealed",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func='\n        INSERT INTO records_unsealed ("table", record_id, plant_id)\n        VALUES (TG_TABLE_NAME, NEW.id, NEW.plant_id);\n        RETURN NULL;\n    ',
                                    hash="5c48797c665d2d62e374cf6ff81181b357099a08",
                                    operation="INSERT",
                                    pgid="pgtrigger_sealed_6e557",
                                    table="records_change",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="129b5c51f30ba249e208254d01b981386ff08e63",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_cf779",
                                    table="records_change",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Import",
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
                        ("plant_id", models.BigIntegerField(editable=False)),
                        ("name", models.TextField(verbose_name="file or folder")),
                        (
                            "table",
                            models.TextField(blank=True, help_text="Blank for a whole plant."),
                        ),
                        (
                            "sha256",
                            models.CharField(
                                editable=False,
                                help_text="Of what was read, to tell a repeat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "counts",
                            models.JSONField(default=dict, editable=False, help_text="By table."),
                        ),
                        (
                            "file_sha256",
                            models.CharField(db_default="", max_length=64, verbose_name="SHA-256"),
                        ),
                        ("first_change", models.BigIntegerField(editable=False, null=True)),
                        ("last_change", models.BigIntegerField(editable=False, null=True)),
                        ("notices", models.JSONField(default=list, editable=False)),
                        (
                            "transaction_at",
                            models.DateTimeField(
                                db_default=django.contrib.postgres.functions.TransactionNow(),
                                editable=False,
                            ),
                        ),
                        (
                            "undo_reason",
                            models.TextField(
                                blank=True, db_default="", verbose_name="reason for undoing"
                            ),
                        ),
                        ("undone_at", models.DateTimeField(null=True, verbose_name="undone")),
                        (
                            "file",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.storedfile",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                        "indexes": [
                            models.Index(fields=["plant_id", "table"], name="import_by_plant")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD) - 'file_id' - 'counts' - 'notices' - 'first_change' - 'last_change'; new_row := to_jsonb(NEW) - 'file_id' - 'counts' - 'notices' - 'first_change' - 'last_change'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="8e7504c9a46f32a2703e4e03603101f808bff2e3",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_e906c",
                                    table="records_import",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="only_undone",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    condition="WHEN (OLD.last_change IS NOT NULL AND to_jsonb(OLD) - 'undone_at' - 'undo_reason' <> to_jsonb(NEW) - 'undone_at' - 'undo_reason')",
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="8d449d209f9fecea5161491c4a9216eb6e003c8c",
                                    operation="UPDATE",
                                    pgid="pgtrigger_only_undone_32845",
                                    table="records_import",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="User",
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
                        ("password", models.CharField(max_length=128, verbose_name="password")),
                        (
                            "last_login",
                            models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                        ),
                        (
                            "is_superuser",
                            models.BooleanField(
                                default=False,
                                help_text="Designates that this user has all permissions without explicitly assigning them.",
                                verbose_name="superuser status",
                            ),
                        ),
                        (
                            "username",
                            models.CharField(
                                error_messages={
                                    "unique": "A user with that username already exists."
                                },
                                help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                                max_length=150,
                                unique=True,
                                validators=[
                                    django.contrib.auth.validators.UnicodeUsernameValidator()
                                ],
                                verbose_name="username",
                            ),
                        ),
                        (
                            "first_name",
                            models.CharField(blank=True, max_length=150, verbose_name="first name"),
                        ),
                        (
                            "last_name",
                            models.CharField(blank=True, max_length=150, verbose_name="last name"),
                        ),
                        (
                            "email",
                            models.EmailField(
                                blank=True, max_length=254, verbose_name="email address"
                            ),
                        ),
                        (
                            "is_staff",
                            models.BooleanField(
                                default=False,
                                help_text="Designates whether the user can log into this admin site.",
                                verbose_name="staff status",
                            ),
                        ),
                        (
                            "is_active",
                            models.BooleanField(
                                default=True,
                                help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                                verbose_name="active",
                            ),
                        ),
                        (
                            "date_joined",
                            models.DateTimeField(
                                default=django.utils.timezone.now, verbose_name="date joined"
                            ),
                        ),
                        (
                            "groups",
                            models.ManyToManyField(
                                blank=True,
                                help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.group",
                                verbose_name="groups",
                            ),
                        ),
                        (
                            "user_permissions",
                            models.ManyToManyField(
                                blank=True,
                                help_text="Specific permissions for this user.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.permission",
                                verbose_name="user permissions",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("username",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD) - 'password' - 'last_login'; new_row := to_jsonb(NEW) - 'password' - 'last_login'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(NULL::bigint), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="9f109dc6abebff61477176736e6122907b2839cf",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_53401",
                                    table="records_user",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                    managers=[
                        ("objects", django.contrib.auth.models.UserManager()),
                    ],
                ),
                migrations.CreateModel(
                    name="Attachment",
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
                        ("plant_id", models.BigIntegerField(editable=False)),
                        ("table", models.TextField(editable=False)),
                        ("record_id", models.BigIntegerField(editable=False)),
                        ("name", models.CharField(max_length=255, verbose_name="file")),
                        (
                            "description",
                            models.CharField(blank=True, max_length=255, verbose_name="what it is"),
                        ),
                        ("size", models.PositiveIntegerField(verbose_name="size in bytes")),
                        ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                        ("content", models.BinaryField()),
                        (
                            "added",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                        "indexes": [
                            models.Index(fields=["table", "record_id"], name="attachment_by_record")
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD) - 'content'; new_row := to_jsonb(NEW) - 'content'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="4a96d7ab708205800de4498bd5d2208c331e0d30",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_6ec25",
                                    table="records_attachment",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="b546bc70caa301c010147bb863326c15d703146a",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_68e3b",
                                    table="records_attachment",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Seal",
                    fields=[
                        ("number", models.BigIntegerField(primary_key=True, serialize=False)),
                        ("at", models.DateTimeField()),
                        ("digest", models.CharField(max_length=64)),
                    ],
                    options={
                        "ordering": ("number",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="e55ddbb58cf6b85269ebd8ae88ac665a098c10a4",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_7bdeb",
                                    table="records_seal",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="SealedItem",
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
                        ("table", models.TextField()),
                        (
                            "key",
                            django.contrib.postgres.fields.ArrayField(
                                base_field=models.BigIntegerField(),
                                help_text="The row's id, and then which part.",
                                size=None,
                            ),
                        ),
                        ("plant_id", models.BigIntegerField(null=True)),
                        (
                            "about",
                            models.TextField(help_text="Enough to name the row, should it vanish."),
                        ),
                        (
                            "digest",
                            models.CharField(
                                help_text="Blank if it had vanished already.", max_length=64
                            ),
                        ),
                        (
                            "seal",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="items",
                                to="records.seal",
                            ),
                        ),
                    ],
                    options={
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="dbfa279ea38b538306b2aa704211a2d5e39b4ce7",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_5ce75",
                                    table="records_sealeditem",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Unsealed",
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
                        ("table", models.TextField()),
                        ("record_id", models.BigIntegerField()),
                        ("plant_id", models.BigIntegerField(null=True)),
                    ],
                ),
                migrations.CreateModel(
                    name="Verification",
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
                        ("plant_id", models.BigIntegerField()),
                        (
                            "seal_number",
                            models.BigIntegerField(
                                help_text="As typed in from a signed report.", null=True
                            ),
                        ),
                        ("seal_digest", models.CharField(blank=True, max_length=64)),
                        (
                            "queued",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        ("finished", models.DateTimeField(null=True)),
                        (
                            "passed",
                            models.JSONField(
                                default=list, help_text="A sentence for each check that held."
                            ),
                        ),
                        ("difference", models.TextField(blank=True)),
                        (
                            "failed",
                            models.BooleanField(
                                default=False, help_text="The check itself broke down."
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("-id",),
                    },
                ),
                migrations.CreateModel(
                    name="FileShape",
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
                        ("plant_id", models.BigIntegerField(editable=False)),
                        ("table", models.TextField()),
                        ("shape", models.CharField(editable=False, max_length=64)),
                        ("headings", models.TextField()),
                        ("recipe", models.JSONField(verbose_name="how it is read")),
                    ],
                    options={
                        "verbose_name": "way of reading files",
                        "verbose_name_plural": "ways of reading files",
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant_id"),
                                models.F("table"),
                                models.F("shape"),
                                name="one_recipe_for_a_shape",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="9579a277f51c6d63177e4fd6b844df48d78ae6e9",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_8d280",
                                    table="records_fileshape",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Setback",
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
                            "job",
                            models.CharField(
                                choices=[
                                    ("recalculating", "Working out the results"),
                                    ("comparing", "Comparing signed reports with the records"),
                                    ("announcing", "Emailing new deviations"),
                                    ("reminding", "Emailing reminders"),
                                    ("sealing", "Sealing the history"),
                                ]
                            ),
                        ),
                        (
                            "plant_id",
                            models.BigIntegerField(
                                help_text="0 for a job that serves every plant."
                            ),
                        ),
                        ("attempts", models.PositiveIntegerField()),
                        ("tried_at", models.DateTimeField()),
                        (
                            "circumstances",
                            models.CharField(
                                help_text="When they change, it is worth another attempt."
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("job", "plant_id"), name="one_setback_for_a_job"
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="FilePart",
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
                        ("packed", models.BinaryField(help_text="In zlib's format.")),
                        (
                            "file",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="parts",
                                to="records.storedfile",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="kept_with_its_import",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="\n                    IF EXISTS (SELECT FROM records_import WHERE file_id = OLD.file_id) THEN\n                        RAISE EXCEPTION 'pgtrigger: Cannot change the original of an import';\n                    END IF;\n                    RETURN COALESCE(NEW, OLD);\n                ",
                                    hash="986f36e58a3d2d4b92a4da2b830584d62ec966db",
                                    operation="UPDATE OR DELETE",
                                    pgid="pgtrigger_kept_with_its_import_9663b",
                                    table="records_filepart",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="never_truncated",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="3e5d2926236842e5e6da63d2e64b05518e6c95e9",
                                    level="STATEMENT",
                                    operation="TRUNCATE",
                                    pgid="pgtrigger_never_truncated_ee750",
                                    table="records_filepart",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="StoredFile",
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
                        ("name", models.TextField()),
                        ("size", models.BigIntegerField()),
                        ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                    ],
                    options={
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="unedited",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                                    hash="1160f631a71dff86ba329f376b6bd7333fea723f",
                                    operation="UPDATE",
                                    pgid="pgtrigger_unedited_5474c",
                                    table="records_storedfile",
                                    when="BEFORE",
                                ),
                            )
                        ],
                    },
                ),
            ],
        ),
    ]
