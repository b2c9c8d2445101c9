"""The database writes the history, and keeps it."""

from datetime import date
from decimal import Decimal

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from materials.models import Formulation, Usage
from plants.models import Line
from records.declaration import TABLES
from records.models import Change, User, Way
from records.recording import recording
from tests.support.every_table import samples
from tests.support.plants import member

OUR_APPS = {"records", "plants", "materials", "panels", "monitoring", "compliance", "reports"}
WITHOUT_HISTORY = {
    "records.Change": "It is the history.",
    "records.Seal": "It is append-only, and proves the history.",
    "records.SealedItem": "It is part of a seal.",
    "records.Setback": "It counts a failing job's attempts.",
    "records.Unsealed": "It is work to do.",
    "records.Verification": "It is a check that someone asked for.",
    "plants.SignInEvent": "It is an append-only log.",
    "plants.StaleMark": "It is work to do, and names the change that made it.",
    "compliance.Calculation": "It is append-only, and names its causes.",
    "compliance.MonthSurvey": "A recalculation can always make it again.",
    "compliance.LogBasis": "A recalculation can always make it again.",
    "compliance.Reminder": "It only notes that an email went out.",
    "compliance.MonthInventory": "A recalculation can always make it again.",
    "compliance.Announcement": "It only notes that an email went out.",
    "reports.Comparison": "It can always be made again.",
    "reports.AuditPackage": "It is a copy that someone asked for.",
    "reports.AuditPackagePart": "It is a piece of such a copy.",
    "reports.Rendering": "It is a draft that someone asked for.",
    "monitoring.Reading": "Readings are append-only, and their import has the history.",
    "monitoring.Quarter": "It only sums readings up.",
    "compliance.Upload": "It is work to do, and ends as an import.",
    "records.StoredFile": "Its import has the history, and its SHA-256.",
    "records.FilePart": "It is a piece of a stored file.",
}


def test_the_database_has_a_history_trigger_for_every_model(db):
    with connection.cursor() as cursor:
        # 29 is: for each row, after, on insert, delete and update.
        cursor.execute(
            "SELECT tgrelid::regclass::text FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid "
            "WHERE prosrc LIKE '%INSERT INTO records_change%' AND tgtype = 29 AND tgenabled = 'O'"
        )
        watched = {table for (table,) in cursor.fetchall()}
    ours = [model._meta for model in apps.get_models() if model._meta.app_label in OUR_APPS]
    unwatched = {meta.label for meta in ours if meta.db_table not in watched and not meta.proxy}
    assert unwatched == set(WITHOUT_HISTORY)


def test_an_import_leaves_every_record_in_its_plants_history(plant):
    for table, record in samples(plant):
        added = Change.objects.get(
            table=record._meta.db_table, record_id=record.pk, before__isnull=True
        )
        told = (added.plant_id, added.way, added.reason, added.after["id"])
        assert told == (plant.pk, Way.IMPORT, "Imported from booth", record.pk), table.name


def test_a_change_keeps_who_how_why_the_values_and_the_days(plant):
    user = member(plant, "staff")
    with recording(Way.API, user, 'New data sheet; 100 % "sure" \''):
        Formulation.objects.update(hap_pct=Decimal("10.10"))
    User.objects.filter(pk=user.pk).update(username="renamed")

    change = Change.objects.filter(plant_id=plant.pk).first()
    assert (change.user, change.user_name, change.way) == (user, "staff-booth", Way.API)
    assert change.reason == 'New data sheet; 100 % "sure" \''
    assert (str(change.before["hap_pct"]), str(change.after["hap_pct"])) == ("10", "10.10")
    assert (change.days.lower, change.days.upper) == (date(2025, 1, 1), None)


def test_plain_sql_is_recorded_and_not_under_the_last_users_name(plant):
    with recording(Way.PAGE, member(plant, "staff"), "Outer"):
        with recording(Way.JOB, reason="Inner"):
            Line.objects.update(name="1")
        Line.objects.update(name="2")
    with connection.cursor() as cursor:
        cursor.execute("UPDATE plants_line SET name = '3'")
    assert list(Change.objects.values_list("way", "user_name", "reason")[:3]) == [
        (Way.DATABASE, "", ""),
        (Way.PAGE, "staff-booth", "Outer"),
        (Way.JOB, "", "Inner"),
    ]


def test_a_save_that_changes_nothing_is_no_change(plant):
    before = Change.objects.count()
    Line.objects.get().save()
    assert Change.objects.count() == before


def test_a_password_stays_out_of_the_history(plant):
    user = member(plant, "staff")
    assert "password" not in Change.objects.get(table="records_user", record_id=user.pk).after


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE records_change SET reason = 'other'",
        "DELETE FROM records_change WHERE days IS NULL",
        "DELETE FROM materials_usage",
        "UPDATE materials_usage SET quantity = 1",
    ],
)
def test_the_database_refuses_to_rewrite_history_or_usage(plant, statement):
    refused = pytest.raises(DatabaseError, match="pgtrigger")
    with refused, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)


def test_the_pages_tell_it_in_the_plants_words(plant, manager):
    row = Usage.objects.get(month="2025-03-01")
    manager.post(TABLES["usage"].url("remove", plant, row.pk), {"reason": "Entered twice"})

    page = manager.get(reverse("records:plant_history", args=[plant.pk]))
    entry = page.context["entries"][0]
    assert (entry.action, entry.title) == ("Voided", "RED in TOP, March 2025")
    assert entry.days == "Mar 1, 2025 to Mar 31, 2025"
    assert "Entered twice" in page.text


def test_a_records_history_includes_its_parts_after_they_are_deleted(plant, manager):
    formulation = Formulation.objects.get()
    material = formulation.material
    formulation.delete()
    page = manager.get(TABLES["materials"].url("history", plant, material.pk))
    assert [(entry.action, entry.noun) for entry in page.context["entries"]] == [
        ("Deleted", "formulation"),
        ("Added", "formulation"),
        ("Added", "material"),
    ]
