import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("panels", "0002_raw_data"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="capturerun",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="enclosure",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="guntime",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="opening",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="panel",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="performancetest",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="runmaterial",
            name="history",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="stackrun",
            name="history",
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="capturerun",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="enclosure",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="guntime",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="opening",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="panel",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="performancetest",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="runmaterial",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="stackrun",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
    ]
