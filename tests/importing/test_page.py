"""The import page. The booth's March is 100 kg of HAP, of which it emits 14.5 kg."""

import io
import shutil
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest
import xlsxwriter
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from compliance import tasks
from compliance.closing.services import close
from compliance.importing import trial, uploads
from compliance.models import Upload
from compliance.recalculation import recalculate
from materials.models import Usage
from monitoring.models import Reading
from plants.models import Membership, Plant
from records.access import Right
from records.background import MOST_ATTEMPTS
from records.models import FilePart, Import, StoredFile, User, Way
from records.reading.guessing import guess_table
from records.reading.source import Source
from records.recording import recording
from tests.support.attesting import attest_all
from tests.support.booth import TABLES, emitted, import_booth, write_booth
from tests.support.browser import assert_accessible
from tests.support.pages import words
from tests.support.plants import client_for, import_folder, member, serve_folder, sign_in, signed_in
from tests.support.readings import long_file, monitored_booth, steady
from tests.support.uploads import Visit

FIELD_FILES = Path(__file__).parents[1] / "field-files"
HEAD = "month,operation,material,quantity,unit\n"
MAY = HEAD + "2025-05,TOP,RED,10,L\n"
MARCH = HEAD + "2025-03,TOP,RED,500,L\n"
FAULTY = """Paint report
Month,Booth,Product,Drawn,Unit
2025-03,TOP,REDD,1200,L
2025-03,TOP,REDD,800,L
"""


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path)


@pytest.fixture
def staff(plant):
    return client_for(plant, "staff")


def zipped(tmp_path, **tables):
    folder = write_booth(tmp_path / "zipped", **tables)
    return Path(shutil.make_archive(tmp_path / "plant", "zip", folder)).read_bytes()


def test_a_file_is_mended_and_its_mapping_remembered(plant, staff):
    visit = Visit(staff, plant, FAULTY)
    assert "2 Quantity This column is missing." in visit.text
    assert "--" not in visit.text
    assert "3-4 Product This plant has no material “REDD”" in visit.press(usage_column_3="quantity")
    assert "other rows on record" in visit.press("take-0-0")
    assert "--" not in visit.text
    assert "Days affected: Mar 1, 2025 to Mar 31, 2025" in visit.press(mode="ADD")
    assert (Usage.objects.count(), Import.objects.count()) == (2, 1)

    assert "by staff-booth Reason Late slips" in visit.press("confirm", reason="Late slips")
    assert emitted(plant) == Decimal("43.5")  # 3,000 L in all.
    again = Visit(staff, plant, FAULTY.replace("2025-03", "2025-05"))
    assert "Ready to import" in again.text
    assert "no material “REDD”" in again.press("reopen-usage-0")
    assert "was imported before, so it adds nothing" in Visit(staff, plant, FAULTY).text


def test_a_question_is_answered_and_can_be_taken_back(plant, staff):
    visit = Visit(staff, plant, "operation,material,unit,May,June\nTOP,RED,L,1,2\n")
    assert "Its months have no year" in visit.text
    assert "Usage rows 2 0 0" in visit.press(answer_0="2025")
    assert "Answer and check again" in visit.press("reopen-usage-0")


def test_a_sheet_a_header_row_and_a_value_are_chosen(plant, staff):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, litres in (("East", 7), ("West", 9)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["operation", "material", "quantity", "unit"])
            sheet.write_row(1, 0, ["TOP", "RED", litres, "L"])
    visit = Visit(staff, plant, content.getvalue(), "book.xlsx")
    assert "Several of its sheets" in visit.text
    visit.press(answer_0="East")
    visit.press(usage_sheet="West")
    assert "It is empty" in visit.press(usage_header=9)
    visit.press(usage_header=1)
    visit.press(usage_value_month="May 2025")
    visit.press("confirm")
    assert Usage.objects.get(month="2025-05-01").quantity == 9


def test_what_changed_since_the_check_is_shown_before_it_is_stored(plant, staff):
    first = Visit(staff, plant, MAY)
    assert "checked again" in first.press("confirm", mode="ADD")
    Visit(staff, plant, MAY + "2025-06,TOP,RED,10,L\n").press("confirm")
    assert "The records have changed since" in first.press("confirm")
    assert Usage.objects.count() == 4
    first.press("confirm")
    assert Usage.objects.count() == 5


def test_a_closed_month_stops_the_import_and_links_to_its_reopening(plant, staff):
    recalculate(plant.pk)
    attest_all(plant)
    with recording(Way.PAGE):
        close(plant, date(2025, 3, 1), member(plant, "manager"))
    visit = Visit(staff, plant, MARCH)
    visit.press(mode="REPLACE")
    assert "Nothing was imported. This would change the" in visit.press("confirm")
    assert "Reopen March 2025</a>" in visit.response.text
    assert emitted(plant) == Decimal("14.5")


def test_the_table_is_guessed(db):
    plant = import_folder(FIELD_FILES / "plant-MON")
    tables = uploads.tables_for(Right.MANAGE)
    files = [(table, Source.of("export.csv", text.encode())) for table, text in TABLES.items()]
    files += [(p.name.partition("-")[0], Source.at(p, "export")) for p in FIELD_FILES.glob("*-*.*")]
    guesses = [(table, guess_table(source, plant, tables)) for table, source in files]
    assert [pair for pair in guesses if pair[0] != pair[1]] == []


def test_staff_import_only_what_they_may_enter(plant, staff, tmp_path):
    for content, name in (
        ("device,kind\nC,thermal_oxidizer", "d.csv"),
        (zipped(tmp_path), "p.zip"),
    ):
        visit = Visit(staff, plant, content, name)
        assert "Your role does not let you import this" in visit.text
        assert "Your role does not" in visit.press("confirm", table="")
    visit = Visit(staff, plant, MAY)
    upload = Upload.objects.get(pk=visit.pk)
    uploads.hand_over(upload, "storing", upload.user)
    Membership.objects.update(role="auditor")
    uploads.work(visit.pk)
    assert Import.objects.count() == 1


def test_a_manager_imports_their_own_plant_and_no_other(plant, tmp_path):
    manager = client_for(plant, "manager")
    other = zipped(tmp_path, plant=TABLES["plant"].replace("BOOTH", "OTHER"))
    assert (
        "describes the plant “OTHER”, and this is BOOTH"
        in Visit(manager, plant, other, "o.zip").text
    )
    visit = Visit(manager, plant, zipped(tmp_path, usage=MARCH.replace("RED", "REDD")), "p.zip")
    assert "usage.csv 2 material This plant has no material" in visit.text
    visit.press("take-0-0")
    visit.press("confirm")
    assert (Plant.objects.count(), emitted(plant)) == (1, Decimal("7.25"))


def test_an_administrator_brings_in_a_new_plant(db, tmp_path):
    administrator = signed_in(User.objects.create_superuser("administrator"))
    visit = Visit(administrator, None, zipped(tmp_path), "p.zip")
    assert not Plant.objects.exists()
    assert "The whole plant" in visit.press("confirm")
    assert emitted(Plant.objects.get()) == Decimal("14.5")
    assert (
        "BOOTH is on record already" in Visit(administrator, None, zipped(tmp_path), "p.zip").text
    )


def send_large(client, plant):
    file = SimpleUploadedFile("march.csv", (long_file(*steady(1500)) + "\n" * 60_000).encode())
    return client.post(reverse("compliance:imports", args=[plant.pk]), {"file": file}).url


def test_a_large_file_whose_message_was_lost_is_found_by_the_sweep(db, tmp_path, monkeypatch):
    plant = monitored_booth(tmp_path)
    staff = client_for(plant, "staff")
    url = send_large(staff, plant)  # These tests have no broker.
    assert "Waiting its turn" in words(staff.get(url))
    assert tasks.sweep_uploads.name in {e["task"] for e in settings.CELERY_BEAT_SCHEDULE.values()}
    monkeypatch.setattr(tasks.work_on_upload, "apply_async", lambda a, **_: uploads.work(*a))
    tasks.sweep_uploads()
    assert "Readings 40 0 0" in words(staff.get(url))
    assert not Reading.objects.exists()

    upload = Upload.objects.get()
    assert [uploads.hand_over(upload, "storing", upload.user) for _ in range(2)] == [True, False]
    tasks.sweep_uploads()
    uploads.work(upload.pk)
    assert "by staff-booth" in words(staff.get(url, follow=True))
    assert Reading.objects.count() == 40


def test_a_file_that_keeps_breaking_off_is_given_up(plant, staff, monkeypatch):
    url = send_large(staff, plant)
    monkeypatch.setattr(trial, "import_table", lambda *_, **__: 1 / 0)
    for _ in range(MOST_ATTEMPTS):
        with pytest.raises(ZeroDivisionError):
            uploads.work(Upload.objects.get().pk)
    uploads.work(Upload.objects.get().pk)
    assert uploads.GAVE_UP in words(staff.get(url))


def test_progress_is_committed_while_the_import_is_not(transactional_db, tmp_path, monkeypatch):
    plant, seen = monitored_booth(tmp_path), []
    send_large(client_for(plant, "staff"), plant)

    def refuse(plant, table, source, mode, recipe, progress, **_):
        source.share_read = 0.42
        progress(source)
        seen.append(connection.in_atomic_block)
        raise ZeroDivisionError

    monkeypatch.setattr(trial, "import_table", refuse)
    with pytest.raises(ZeroDivisionError):
        uploads.work(Upload.objects.get().pk)
    assert (seen, Upload.objects.get().percent_read) == ([True], 42)


def test_old_uploads_are_discarded_but_not_originals(plant, staff):
    Visit(staff, plant, MAY).press("confirm")
    Visit(staff, plant, "<script>alert(1)</script>\n1", "<b>.csv")
    Upload.objects.update(at=timezone.now() - timedelta(days=8))
    tasks.sweep_uploads()
    assert not Upload.objects.exists()
    assert StoredFile.objects.count() == FilePart.objects.count() == Import.objects.count() == 2


def test_a_file_with_faults_is_dropped_mended_previewed_confirmed_and_undone(
    served, page, tmp_path
):
    home = serve_folder(served, write_booth(tmp_path / "booth"), "IMPORTS")
    main = page.get_by_role("main")
    # Blank lines make it large enough for the worker.
    content = FAULTY.replace("2025-03", "2025-05") + "\n" * 60_000

    sign_in(page, home, "staff-imports")
    page.get_by_role("link", name="Imports", exact=True).click()
    page.wait_for_url("**/imports/")  # Loaded, with the script that takes a drop.
    dragged = page.evaluate_handle(
        "t => { const d = new DataTransfer(); d.items.add(new File([t], 'may.csv')); return d }",
        content,
    )
    main.dispatch_event("drop", {"dataTransfer": dragged})
    expect(main).to_contain_text("This column is missing")
    page.get_by_label("Drawn").select_option(label="Quantity")
    page.get_by_role("button", name="Check again").click()
    page.get_by_role("button", name="Take RED").wait_for()
    assert_accessible(page)
    page.get_by_role("button", name="Take RED").click()
    expect(main).to_contain_text("This will change 1 month")
    expect(main).to_contain_text("May 2025")
    assert_accessible(page)
    page.get_by_role("button", name="Confirm the import").click()

    with page.expect_download() as download:
        page.get_by_role("link", name="Download the original").click()
    assert download.value.path().read_text() == content
    page.get_by_role("link", name="RED in TOP, May 2025").first.click()
    page.get_by_role("link", name="may.csv").click()
    page.get_by_role("link", name="Undo this import").click()
    expect(main).to_contain_text("This will change 1 month")
    assert_accessible(page)
    page.get_by_label("Reason").fill("The wrong booth")
    page.get_by_role("button", name="Undo the import").click()
    expect(main).to_contain_text("by staff-imports, and its file can be imported again")
    page.goto(f"{home}records/usage/")
    expect(main).to_contain_text("April 2025")
    expect(main).not_to_contain_text("May 2025")
