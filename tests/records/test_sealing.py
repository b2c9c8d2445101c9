"""The chain, its guards, and what `verify` finds once those are switched off."""

import hashlib
import json
import sys
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.db import DatabaseError, transaction
from django.db.migrations import Migration, RenameField
from django.urls import reverse
from django.utils import timezone

from materials.models import Material, Usage
from plants.models import Line, Plant
from records import tasks
from records.history import changes_in
from records.models import Change, Seal, Verification, Way
from records.sealing import seal_now, verifying
from records.sealing.canonical import canonical
from records.sealing.upgrading import note_new_columns
from records.services import attach
from reports.models import SignedReport
from tests.support.pages import words
from tests.support.plants import client_for, member, results, run
from tests.support.readings import load, long_file, monitored_booth, steady
from tests.support.tampering import behind_the_triggers, sql

USAGE = "the usage row “RED in TOP, March 2025”"
USAGE_ENTRY = "\"table\" = 'materials_usage'"
AT_NINE = "time = '2025-03-03 09:00-05'"
READINGS = "readings of M on Mar 3, 2025 (UTC), from readings.csv,"


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    plant = monitored_booth(module_path)
    first = seal_now()
    load(plant, module_path, long_file(*steady(1500)))
    attach(Material.objects.get(), plant, SimpleUploadedFile("sheet.pdf", b"10 % HAP"))
    results(plant)
    printed = {"number": first.number, "digest": first.digest}
    data = json.dumps({"signature": {"seal": printed}}).encode()
    SignedReport.objects.create(
        plant=plant,
        title="Semiannual report",
        version=1,
        signer=member(plant, "manager"),
        signed_at=timezone.now(),
        gap_count=0,
        **dict.fromkeys(("pdf", "data"), data),
        **{f"{name}_sha256": hashlib.sha256(data).hexdigest() for name in ("pdf", "data")},
    )
    seal_now()
    return plant


def difference(*options):
    with pytest.raises(CommandError) as refusal:
        run("verify", *options)
    return str(refusal.value)


def test_untouched_records_pass_and_so_do_ordinary_changes(plant):
    assert "entries in the history are as they were sealed" in run("verify")
    Usage.objects.update(voided=True)
    Line.objects.update(name="Main")
    Line.objects.create(plant=plant, code="BRIEF").delete()
    assert "Too new to be sealed: 4." in run("verify")
    assert "Too new" not in run("verify")


def test_a_seal_is_made_only_if_there_is_something_new(plant):
    assert seal_now().number == 2
    Line.objects.update(name="Main")
    assert seal_now().number == 3


@pytest.mark.parametrize(
    "table",
    [
        *("records_change", "records_seal", "records_sealeditem", "records_attachment"),
        *("reports_signedreport", "compliance_calculation", "monitoring_reading"),
    ],
)
def test_the_database_refuses_to_change_delete_or_truncate(plant, table):
    column = {"records_seal": "number", "monitoring_reading": "value"}.get(table, "plant_id")
    for verb, statement in (
        ("update", f"UPDATE {table} SET {column} = {column} + 1"),
        ("delete", f"DELETE FROM {table}"),
        ("truncate", f"TRUNCATE {table} CASCADE"),
    ):
        refused = pytest.raises(DatabaseError, match=f"Cannot {verb} rows from {table} ")
        with refused, transaction.atomic():
            sql(statement)


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE materials_usage SET voided = false",
        "UPDATE materials_usage SET quantity = 1",
        "TRUNCATE materials_usage",
        "TRUNCATE monitoring_readingimport CASCADE",
    ],
)
def test_voided_usage_and_imports_stay_as_they_are(plant, statement):
    Usage.objects.update(voided=True)
    with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
        sql(statement)


TAMPERING = {
    "UPDATE materials_usage SET quantity = 100": (
        f"In plant BOOTH: The history does not say who changed {USAGE}",
        "Its quantity went from 1000 to 100.",
    ),
    "UPDATE materials_usage SET voided = true": (f"who changed {USAGE}",),
    "TRUNCATE materials_usage": (f"who deleted {USAGE}",),
    "INSERT INTO plants_line (plant_id, code, name) SELECT id, 'X', '' FROM plants_plant": (
        "who put in the paint line “X”",
    ),
    "UPDATE records_user SET is_superuser = true": ("who changed the user “manager-booth”",),
    f"UPDATE records_change SET reason = 'other' WHERE {USAGE_ENTRY}": (USAGE, "has been changed"),
    f"DELETE FROM records_change WHERE {USAGE_ENTRY}": (USAGE, "has been deleted"),
    # The row and its history, made to agree.
    "UPDATE materials_usage SET quantity = 1; UPDATE records_change "
    f"SET after = jsonb_set(after, '{{quantity}}', '1') WHERE {USAGE_ENTRY}": (
        USAGE,
        "has been changed",
    ),
    'INSERT INTO records_change (at, plant_id, "table", record_id, after, user_name, way, reason) '
    "SELECT at, plant_id, \"table\", record_id, after, '', way, '' FROM records_change "
    f"WHERE {USAGE_ENTRY}": (USAGE, "put in unsealed"),
    f"UPDATE monitoring_reading SET value = 1501 WHERE {AT_NINE}": (READINGS, "has been changed"),
    f"UPDATE monitoring_reading SET marked_bad = true WHERE {AT_NINE}": (READINGS, "changed"),
    f"DELETE FROM monitoring_reading WHERE {AT_NINE}": (READINGS, "has been changed"),
    "TRUNCATE monitoring_reading": (READINGS, "has been deleted"),
    "INSERT INTO monitoring_reading (monitor_id, source_id, time, value) "
    "SELECT monitor_id, 0, time, value FROM monitoring_reading "
    f"WHERE {AT_NINE}": ("The reading of M at 2025-03-03 09:00", "came with no import"),
    "UPDATE monitoring_quarter SET total = 1 WHERE start = '2025-03-03 09:00-05'": (
        "readings of M in the quarter hour from 2025-03-03 09:00",
    ),
    "UPDATE records_attachment SET content = '1 % HAP'": ("content of the attachment “sheet.pdf”",),
    "UPDATE compliance_calculation SET verdicts = '{}'": ("results for March 2025 has been chan",),
    "UPDATE compliance_calculation SET engine_version = '0'": ("March 2025 has been changed",),
    "UPDATE compliance_calculation SET as_of = now()": ("March 2025 has been changed",),
    "DELETE FROM compliance_calculation_causes": ("results for March 2025 has been changed",),
    "DELETE FROM reports_signedreport": ("deleted the signed report “Semiannual report, version",),
    "UPDATE reports_signedreport SET pdf = 'x', pdf_sha256 = encode(sha256('x'), 'hex')": (
        "changed the signed report “Semiannual report, version 1”",
    ),
    "ALTER TABLE reports_signedreport DROP CONSTRAINT signed_pdf_matches_its_hash; "
    "UPDATE reports_signedreport SET pdf = 'x'": ("content of the signed report “Semiannual",),
    "UPDATE records_sealeditem SET digest = '' WHERE seal_id = 2": ("Seal 2 no longer fits",),
    "DELETE FROM records_seal WHERE number = 1": ("Seal 1 is missing",),
    "DELETE FROM records_seal WHERE number = 2": ("Seal 2 is missing",),
    "TRUNCATE records_seal, records_sealeditem": ("put in unsealed",),
}


@pytest.mark.parametrize("statement", TAMPERING, ids=lambda statement: statement[:50])
def test_verify_names_what_was_done_behind_the_triggers(plant, statement):
    behind_the_triggers(statement)
    found = difference()
    assert [text for text in TAMPERING[statement] if text not in found] == [], found
    if "records_user" not in statement:
        assert str(verifying.verify(plant.pk).difference) == found.removeprefix("In plant BOOTH: ")


def test_an_ordinary_edit_does_not_cover_up_a_hidden_one(plant):
    behind_the_triggers("UPDATE materials_formulation SET hap_pct = 1")
    sql("UPDATE materials_formulation SET voc_pct = 40")
    seal_now()
    assert "total organic HAP, % by weight went from 10 to 1." in difference()


def test_an_entry_that_vanishes_before_its_seal_is_missed_then_and_afterwards(plant):
    Line.objects.create(plant=plant, code="BRIEF").delete()
    behind_the_triggers(
        "DELETE FROM records_change WHERE 'BRIEF' IN (before->>'code', after->>'code')"
    )
    assert "deleted before it could be sealed" in difference()
    seal_now()
    assert "has been deleted" in difference()


def rewrite_the_chain(forgery):
    behind_the_triggers(
        f"{forgery};"
        'INSERT INTO records_unsealed ("table", record_id, plant_id) '
        'SELECT DISTINCT "table", key[1], plant_id FROM records_sealeditem;'
        "TRUNCATE records_seal, records_sealeditem"
    )
    seal_now()


def test_a_printed_seal_shows_that_the_whole_chain_was_rewritten(plant):
    printed = seal_now()
    assert "Seal 2, as it was typed in" in run("verify", "--seal", 2, printed.digest[:16].upper())

    rewrite_the_chain("UPDATE records_change SET reason = 'other'")
    assert "seal 1 as it is printed in the signed report “Semiannual" in difference()

    # Without the plant's own copy of the report, only one from outside can tell.
    rewrite_the_chain(
        "DELETE FROM reports_signedreport;"
        "DELETE FROM records_sealeditem WHERE about LIKE 'reports_signedreport %';"
        "DELETE FROM records_change WHERE \"table\" = 'reports_signedreport'"
    )
    Line.objects.update(name="Main")
    assert "Nothing differs. The latest seal is 2" in run("verify")
    assert "does not have seal 2" in difference("--seal", 2, printed.digest)
    assert "first 16" in difference("--seal", 2, "abc")


def test_the_canonical_form_is_fixed():
    noon = datetime(2025, 3, 3, 7, tzinfo=ZoneInfo("America/Detroit"))
    assert canonical({"b": Decimal("1.50"), "a": "é"}, noon, date(2025, 3, 1), None) == (
        b'[{"a":"\\u00e9","b":{"decimal":"1.50"}},"2025-03-03T12:00:00.000000+00:00",'
        b'"2025-03-01",null]'
    )
    assert canonical(noon) == canonical(noon.astimezone(UTC))


def test_the_time_zone_of_whoever_wrote_makes_no_difference(plant):
    sql(
        "SET TIME ZONE 'Asia/Kolkata';"
        'UPDATE plants_running SET "end" = "end" + interval \'1 h\';'
        "SET TIME ZONE 'UTC'"
    )
    assert Change.objects.first().after["end"].endswith("+05:30")
    assert "Nothing differs" in run("verify")


def upgrade_materials():
    """Adds a column, renames one and drops one, as a migration would."""
    sql(
        "ALTER TABLE materials_material ADD COLUMN color text DEFAULT 'red';"
        "ALTER TABLE materials_material DROP COLUMN supplier;"
        "ALTER TABLE materials_material RENAME COLUMN role TO purpose"
    )
    migration = Migration("later", "materials")
    migration.operations = [RenameField("Material", "role", "purpose")]
    note_new_columns([(migration, False)])


@pytest.mark.parametrize("column", ["color", "purpose"])
def test_an_upgrade_passes_and_its_columns_are_guarded(plant, column):
    upgrade_materials()
    assert "Nothing differs" in run("verify")
    behind_the_triggers(f"UPDATE materials_material SET {column} = 'thinner'")
    assert f"Its {column} went from" in difference()


def test_an_upgrade_does_not_cover_up_a_hidden_edit(plant):
    behind_the_triggers("UPDATE materials_material SET role = 'thinner'")
    upgrade_materials()
    assert "Its purpose went from coating to thinner." in difference()


def test_a_new_column_does_not_crowd_the_history_pages(plant):
    shown = changes_in(plant).count()
    sql("ALTER TABLE plants_line ADD COLUMN length integer")
    note_new_columns([(Migration("later", "plants"), False)])
    assert Change.objects.filter(way=Way.UPGRADE).count() == 1
    assert changes_in(plant).count() == shown


def page_after_check(client, plant, **seal):
    asked = client.post(reverse("records:verify", args=[plant.pk]), seal)
    assert "Checking the records" in words(client.get(asked.url))
    tasks.verify(Verification.objects.first().pk)
    return words(client.get(asked.url))


def test_a_lost_check_is_found_by_the_sweep_with_no_page_open(plant, monkeypatch, settings):
    client_for(plant, "auditor").post(reverse("records:verify", args=[plant.pk]))
    monkeypatch.setattr(tasks.verify, "apply_async", lambda args, **_: tasks.verify(*args))
    tasks.sweep_verifications()
    assert Verification.objects.exclude(finished=None).get().failed is False
    scheduled = {each["task"] for each in settings.CELERY_BEAT_SCHEDULE.values()}
    assert tasks.sweep_verifications.name in scheduled


@pytest.mark.parametrize(("minutes_since_asked", "is_given_up"), [(5, False), (61, True)])
def test_a_check_that_killed_its_worker_starts_over_for_an_hour(
    plant, monkeypatch, minutes_since_asked, is_given_up
):
    queued = timezone.now() - timedelta(minutes=minutes_since_asked)
    asked = Verification.objects.create(plant_id=plant.pk, queued=queued)
    with monkeypatch.context() as patch:
        patch.setattr("records.sealing.verifying.check_chain", sys.exit)
        with pytest.raises(SystemExit):
            tasks.verify(asked.pk)
    tasks.verify(asked.pk)
    assert Verification.objects.exclude(finished=None).get().failed == is_given_up


def test_the_page_tells_nothing_of_another_plant(plant):
    other = Plant.objects.get()
    other.pk, other.code, other.name = None, "OTHER", "Another plant"
    other.save()
    outsider, auditor = client_for(other, "auditor"), client_for(plant, "auditor")
    seal_now()
    behind_the_triggers(
        "UPDATE materials_usage SET quantity = 100; UPDATE records_attachment SET content = '';"
        "UPDATE monitoring_reading SET value = 1"
    )

    assert "Something differs. The series of readings of M" in page_after_check(auditor, plant)
    theirs = Verification.objects.get().pk
    page = page_after_check(outsider, other)
    # Their plant, and their own role in it.
    assert "Nothing differs." in page
    assert "history are as they were sealed (2)" in page
    peek = outsider.get(reverse("records:verify", args=[other.pk]), {"check": theirs})
    assert "differs" not in words(peek)


def test_the_page_takes_a_seal_and_refuses_half_of_one(plant):
    auditor, url = client_for(plant, "auditor"), reverse("records:verify", args=[plant.pk])
    digest = Seal.objects.get(number=1).digest
    assert "is part of the chain" in page_after_check(
        auditor, plant, seal_number=1, seal_digest=digest
    )
    assert "does not have seal 2" in page_after_check(
        auditor, plant, seal_number=2, seal_digest=digest
    )
    assert "Give both" in words(auditor.post(url, {"seal_number": 1}))


def test_a_check_that_breaks_down_does_not_pass(plant):
    sql("ALTER TABLE monitoring_quarter RENAME TO elsewhere")
    page = page_after_check(client_for(plant, "auditor"), plant)
    assert "could not be finished" in page
    assert "Nothing differs" not in page
