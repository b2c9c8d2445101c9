import django.db.models.deletion
import django.utils.timezone
import pgtrigger.compiler
from django.conf import settings
from django.db import migrations, models

import records.migrating


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("compliance", "0001_initial"),
        ("plants", "0001_initial"),
        ("records", "0001_initial"),
    ]

    operations = [
        records.migrating.CreateModels(
            steps=[
                migrations.CreateModel(
                    name="Official",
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
                        ("name", models.CharField(max_length=200)),
                        (
                            "title",
                            models.CharField(help_text="Such as Plant Manager.", max_length=200),
                        ),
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
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("plant", "effective"),
                                name="one_official_a_day",
                                nulls_distinct=False,
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PermitDates",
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
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("period_end"), name="one_schedule_a_day"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Rendering",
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
                            "kind",
                            models.CharField(help_text="Its name in reports.documents.DOCUMENTS."),
                        ),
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
                                default=django.utils.timezone.now,
                                help_text="When it reached its stage.",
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
                        (
                            "order",
                            models.JSONField(
                                help_text="What a signer asked for. A draft has none.", null=True
                            ),
                        ),
                        (
                            "signed",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="reports.signedreport",
                            ),
                        ),
                        ("attempts", models.PositiveSmallIntegerField(db_default=0, default=0)),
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
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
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
                        "triggers": [
                            pgtrigger.compiler.Trigger(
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
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="SourceDescription",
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
                            "description",
                            models.TextField(
                                help_text="What is painted, how many an hour or a year, and by which steps.",
                                max_length=8000,
                                verbose_name="nature, size, design and method of operation",
                            ),
                        ),
                        (
                            "owner_address",
                            models.CharField(
                                blank=True,
                                help_text="Blank is the plant's address.",
                                max_length=300,
                                verbose_name="owner's address",
                            ),
                        ),
                        (
                            "major",
                            models.BooleanField(
                                default=True,
                                help_text="It can emit 10 tons a year of one HAP, or 25 tons of all together (63.2).",
                                verbose_name="is a major source of HAP, or part of one",
                            ),
                        ),
                        (
                            "construction",
                            models.DateField(
                                blank=True,
                                help_text="For a new or reconstructed source.",
                                null=True,
                                verbose_name="construction began",
                            ),
                        ),
                        (
                            "startup",
                            models.DateField(
                                blank=True,
                                help_text="The actual day, or the expected one.",
                                null=True,
                                verbose_name="initial startup",
                            ),
                        ),
                        (
                            "effective",
                            models.DateField(
                                blank=True,
                                help_text="Give a day when it replaces an earlier one.",
                                null=True,
                                verbose_name="from",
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
                        "verbose_name": "description of the source",
                        "verbose_name_plural": "descriptions of the source",
                        "ordering": (
                            models.OrderBy(models.F("effective"), descending=True, nulls_last=True),
                        ),
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("plant", "effective"),
                                name="one_description_a_day",
                                nulls_distinct=False,
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="7ec4dab384833b20fa7c8c7adc89b88937b81479",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_33394",
                                    table="reports_sourcedescription",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="SignedReport",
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
                            "kind",
                            models.CharField(
                                editable=False, help_text="Its name in reports.documents.DOCUMENTS."
                            ),
                        ),
                        (
                            "subject",
                            models.CharField(
                                blank=True, editable=False, help_text="Such as 2026-H1."
                            ),
                        ),
                        ("title", models.TextField(editable=False)),
                        ("version", models.PositiveSmallIntegerField()),
                        ("first_day", models.DateField(null=True, verbose_name="covers from")),
                        ("last_day", models.DateField(null=True, verbose_name="covers through")),
                        ("signer_name", models.TextField(verbose_name="signed by")),
                        ("signer_title", models.TextField(verbose_name="title")),
                        ("signed_at", models.DateTimeField(verbose_name="signed")),
                        (
                            "reason",
                            models.TextField(blank=True, verbose_name="reason for the amendment"),
                        ),
                        (
                            "gap_count",
                            models.PositiveIntegerField(verbose_name="gaps printed in it"),
                        ),
                        (
                            "data",
                            models.BinaryField(
                                help_text="A reports.signing.frozen.Frozen, as JSON."
                            ),
                        ),
                        (
                            "data_sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 of the data"),
                        ),
                        ("pdf", models.BinaryField()),
                        (
                            "pdf_sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 of the PDF"),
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
                            "signer",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="account",
                            ),
                        ),
                        (
                            "tables",
                            models.BinaryField(
                                help_text="Its workbook, if its kind has one.", null=True
                            ),
                        ),
                        (
                            "tables_sha256",
                            models.CharField(
                                blank=True, max_length=64, verbose_name="SHA-256 of the workbook"
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("kind", "subject", "version"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"),
                                models.F("kind"),
                                models.F("subject"),
                                models.F("version"),
                                name="signed_once",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("version", 1),
                                    models.Q(
                                        ("version__gt", 1), models.Q(("reason", ""), _negated=True)
                                    ),
                                    _connector="OR",
                                ),
                                name="amendment_has_a_reason",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    (
                                        "pdf_sha256",
                                        models.Func(
                                            models.Func(
                                                models.F("pdf"),
                                                function="sha256",
                                                output_field=models.BinaryField(),
                                            ),
                                            models.Value("hex"),
                                            function="encode",
                                            output_field=models.CharField(),
                                        ),
                                    )
                                ),
                                name="signed_pdf_matches_its_hash",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    (
                                        "data_sha256",
                                        models.Func(
                                            models.Func(
                                                models.F("data"),
                                                function="sha256",
                                                output_field=models.BinaryField(),
                                            ),
                                            models.Value("hex"),
                                            function="encode",
                                            output_field=models.CharField(),
                                        ),
                                    )
                                ),
                                name="signed_data_matches_its_hash",
                            ),
                            models.CheckConstraint(
                                condition=models.Q(
                                    (
                                        "tables_sha256",
                                        models.Func(
                                            models.Func(
                                                models.F("tables"),
                                                function="sha256",
                                                output_field=models.BinaryField(),
                                            ),
                                            models.Value("hex"),
                                            function="encode",
                                            output_field=models.CharField(),
                                        ),
                                    )
                                ),
                                name="signed_tables_matches_its_hash",
                            ),
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="a51d0e363d84b20100d9108f65a42ea4c22601cb",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_ae6b7",
                                    table="reports_signedreport",
                                    when="BEFORE",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD) - 'pdf' - 'data' - 'tables'; new_row := to_jsonb(NEW) - 'pdf' - 'data' - 'tables'; IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="38929c5a6318a3926905a04fcf70a8a2b828f0bb",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_f84ad",
                                    table="reports_signedreport",
                                    when="AFTER",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Comparison",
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
                            "marker",
                            models.CharField(
                                help_text="The state of the plant's records at that time."
                            ),
                        ),
                        ("found", models.JSONField()),
                        (
                            "report",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="reports.signedreport",
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Submission",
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
                            "day",
                            models.DateField(
                                help_text="For mail, the day of the postmark.",
                                verbose_name="submitted on",
                            ),
                        ),
                        (
                            "method",
                            models.CharField(
                                choices=[
                                    ("cedri", "EPA's CEDRI"),
                                    ("portal", "A state or local agency's portal"),
                                    ("mail", "Mail or courier"),
                                    ("email", "Email"),
                                    ("hand", "By hand"),
                                ],
                                verbose_name="how",
                            ),
                        ),
                        (
                            "recipient",
                            models.CharField(
                                help_text="Such as EPA Region 5.", max_length=200, verbose_name="to"
                            ),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True,
                                max_length=200,
                                verbose_name="confirmation or tracking number",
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
                            "report",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="submissions",
                                to="reports.signedreport",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("day", "id"),
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="45e860b66cf1d364c311ac46f2132a723cf4b565",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_cb29a",
                                    table="reports_submission",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Waiver",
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
                        ("differences_sha256", models.CharField(editable=False, max_length=64)),
                        ("reason", models.CharField(max_length=500)),
                        ("user_name", models.TextField(verbose_name="decided by")),
                        ("at", models.DateTimeField(auto_now_add=True)),
                        (
                            "plant",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="plants.plant",
                            ),
                        ),
                        (
                            "report",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="waivers",
                                to="reports.signedreport",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "decision not to amend",
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="1937f1226f0535b8d195eaef0de2faa205ca38aa",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_01eba",
                                    table="reports_waiver",
                                    when="AFTER",
                                ),
                            ),
                            pgtrigger.compiler.Trigger(
                                name="append_only",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    func="RAISE EXCEPTION 'pgtrigger: Cannot % rows from % table', lower(TG_OP), TG_TABLE_NAME;",
                                    hash="2538ac757e3a275470385e27b46a77a170b7907c",
                                    level="STATEMENT",
                                    operation="UPDATE OR DELETE OR TRUNCATE",
                                    pgid="pgtrigger_append_only_72b8c",
                                    table="reports_waiver",
                                    when="BEFORE",
                                ),
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="OutsideFiling",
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
                            "item",
                            models.CharField(
                                help_text="As the calendar names it.",
                                max_length=200,
                                verbose_name="report or notice",
                            ),
                        ),
                        ("day", models.DateField(verbose_name="submitted or decided on")),
                        (
                            "note",
                            models.CharField(
                                help_text="Once this is saved, you can attach the document or its receipt.",
                                max_length=500,
                                verbose_name="how it was submitted, or why it is not needed",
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
                        "verbose_name": "outside filing",
                        "ordering": ("-day", "item"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("plant"), models.F("item"), name="filed_outside_once"
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="d2332b6c76ec0525ada7a92d86f266ab888a2b9d",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_5c4ac",
                                    table="reports_outsidefiling",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="FacilityMilestone",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("construction", "Start of construction or reconstruction"),
                                    ("startup", "Initial startup"),
                                    ("full_production", "Maximum production rate reached"),
                                    ("change", "Change that may raise the VOC rate"),
                                    (
                                        "monitor_demonstration",
                                        "Demonstration of a monitoring system",
                                    ),
                                    ("test", "Performance test"),
                                ],
                                verbose_name="milestone",
                            ),
                        ),
                        ("date", models.DateField(help_text="It may be a planned one.")),
                        (
                            "sent",
                            models.DateField(
                                blank=True,
                                help_text="For maximum production, the day the initial performance test report was sent.",
                                null=True,
                                verbose_name="notice sent on",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="milestones",
                                to="plants.facility",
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
                        "verbose_name": "milestone",
                        "ordering": ("date", "id"),
                        "constraints": [
                            models.UniqueConstraint(
                                models.F("facility"),
                                models.F("kind"),
                                models.F("date"),
                                name="one_milestone_a_day",
                            )
                        ],
                        "triggers": [
                            pgtrigger.compiler.Trigger(
                                name="history",
                                sql=pgtrigger.compiler.UpsertTriggerSql(
                                    declare="DECLARE actor jsonb; old_row jsonb; new_row jsonb; written record;",
                                    func="old_row := to_jsonb(OLD); new_row := to_jsonb(NEW); IF old_row::text = new_row::text THEN RETURN NULL; END IF; actor := NULLIF(current_setting('paintledger.actor', true), '')::jsonb; INSERT INTO records_change ( at, plant_id, \"table\", record_id, before, after, days, user_id, user_name, way, reason ) SELECT clock_timestamp(), max(r.plant_id), TG_TABLE_NAME, max(r.id), old_row, new_row, range_merge(range_agg(NULL::daterange)), (actor ->> 'user')::bigint, COALESCE(actor ->> 'name', ''), COALESCE(actor ->> 'way', 'database'), COALESCE(actor ->> 'reason', '') FROM unnest(ARRAY[OLD, NEW]) AS r WHERE r.id IS NOT NULL RETURNING id, plant_id, days INTO written; RETURN NULL;",
                                    hash="bcead794d532ee96e2d9324513fb27332d3b3f75",
                                    operation="INSERT OR UPDATE OR DELETE",
                                    pgid="pgtrigger_history_45eb0",
                                    table="reports_facilitymilestone",
                                    when="AFTER",
                                ),
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="AuditPackage",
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
                        ("first_day", models.DateField()),
                        ("last_day", models.DateField()),
                        ("asked", models.DateTimeField(default=django.utils.timezone.now)),
                        ("attempts", models.PositiveSmallIntegerField(default=0)),
                        ("percent_done", models.PositiveSmallIntegerField(default=0)),
                        ("step", models.TextField(default="Waiting for its turn")),
                        ("finished", models.DateTimeField(null=True)),
                        ("error", models.TextField(blank=True)),
                        (
                            "size",
                            models.BigIntegerField(
                                help_text="In bytes, once it is ready.", null=True
                            ),
                        ),
                        (
                            "missing",
                            models.JSONField(
                                default=list, help_text="Each a reports.audit.missing.Missing."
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
                        "ordering": ("-id",),
                    },
                ),
                migrations.CreateModel(
                    name="AuditPackagePart",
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
                        ("content", models.BinaryField()),
                        (
                            "package",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="parts",
                                to="reports.auditpackage",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ("id",),
                    },
                ),
            ],
        ),
    ]
