"""The shorter notices, and the pages of all the notifications."""

import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.urls import reverse

from panels.models import PlannedTest
from records.declaration import TABLES
from reports import drafts
from reports.documents import DOCUMENTS
from reports.models import Rendering
from tests.reports.initial_period import (
    COMPLETE,
    UNMONITORED,
    gathered,
    id_of,
    initial_period,
    text_of,
)
from tests.support.booth import import_booth, more
from tests.support.every_table import MARKUP
from tests.support.plants import client_for, import_case

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

PLANNED = "test,kind,date,device,method,plan,moved_from,delay"


def planned(day="2026-09-18", rest="method_25a,Three runs of an hour,,"):
    return f"{PLANNED}\nNEXT,destruction,{day},A,{rest}"


def planned_id():
    return str(PlannedTest.objects.get().pk)


def lacking(report):
    return [gap.text for gap in report.gaps]


def test_the_initial_notification_has_each_item(tmp_path):
    plant = initial_period(
        tmp_path,
        plant=COMPLETE["plant"].replace("existing", "new"),
        operations=more("operations", "BUMPERS,,G,added"),
        constituents="material,effective,source,cas,name,weight_pct\nRED,2025-01-01,supplier,108-88-3,,10",
        source_descriptions="description,owner_address,construction,startup\n"
        "One booth of 40 jobs an hour,2 Office Park,2024-02-05,2025-03-01",
    )
    text = text_of(plant, "initial_notification")

    assert lacking(gathered(plant, "initial_notification")) == []
    for phrase in (
        "Company name Example Motors",
        "Address 1 Plant Road Owner's address 2 Office Park",
        "with the limits of 63.3090 Compliance date March 1, 2025",
        "Construction began February 5, 2024 Initial startup March 1, 2025",
        "One booth of 40 jobs an hour",
        "TOP Topcoat L",
        "Toluene 108-88-3 RED",
        "The source elects to include: BUMPERS.",
        "The affected source is a major source",
    ):
        assert phrase in text


def test_without_a_description_it_does_not_call_the_plant_a_major_source(tmp_path):
    text = text_of(import_booth(tmp_path), "initial_notification")

    assert "The source is not described" in text
    assert "The affected source is a major source" not in text


def test_the_notice_of_a_test_is_late_from_the_59th_day_before_it(tmp_path, set_day):
    plant = initial_period(tmp_path, planned_tests=planned())
    on_time = text_of(plant, "test_notice", planned_id())
    set_day(2026, 7, 21)

    for phrase in (
        "begin a performance test on September 18, 2026",
        "Method Method 25A",
        "Previous test DRE-A, January 1, 2025: 95 %",
        "Three runs of an hour",
        "At least 1,450 °F",
    ):
        assert phrase in on_time
    assert "less than the 60 days" not in on_time
    assert "less than the 60 days" in text_of(plant, "test_notice", planned_id())


def test_a_moved_test_gives_its_reason_and_a_bare_one_its_gaps(tmp_path):
    moved = planned("2026-08-03", ",,2026-07-27,The line was down")
    plant = initial_period(tmp_path, planned_tests=moved, **UNMONITORED)
    report = gathered(plant, "test_notice", planned_id())

    assert lacking(report) == [
        "The test's method is not named.",
        "The test plan is not summarized.",
    ]
    assert not report.is_late
    text = text_of(plant, "test_notice", planned_id())
    assert "first announced for July 27, 2026" in text
    assert "The line was down" in text


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("NEXT,transfer,2026-09-18,A,,,,", "names its operation"),
        ("NEXT,destruction,2026-09-18,A,astm_d5066,,,", "uses one of"),
        ("NEXT,destruction,2026-09-18,A,,,2026-09-01,", "Say why the test was moved"),
    ],
)
def test_a_planned_test_that_makes_no_sense_is_refused(tmp_path, row, message):
    with pytest.raises(CommandError, match=message):
        import_booth(tmp_path, planned_tests=f"{PLANNED}\n{row}")


def test_the_cover_names_the_report_that_it_encloses(tmp_path):
    plant = initial_period(tmp_path)
    subject, content = id_of("DRE-A"), b"%PDF-1.7 The tester's report"
    assert "The tester's report is not attached." in lacking(
        gathered(plant, "test_report", subject)
    )

    url = TABLES["tests"].url("attachments", plant, int(subject))
    client_for(plant, "manager").post(url, {"file": SimpleUploadedFile("stack.pdf", content)})
    text = text_of(plant, "test_report", subject)

    for phrase in (
        "Destruction or removal efficiency, A: 95 %",
        "Report due March 2, 2025",
        f"stack.pdf SHA-256 {hashlib.sha256(content).hexdigest()}",
        "T, from test DRE-A: At least 1,450 °F",
    ):
        assert phrase in text
    assert "is not attached" not in text


def test_each_page_is_listed_shows_text_as_text_and_is_closed_to_other_plants(tmp_path):
    plant = initial_period(
        tmp_path,
        planned_tests=planned(rest=f",{MARKUP},,"),
        source_descriptions=f"description\n{MARKUP}",
        tests=more("tests", f"{MARKUP},destruction,2025-04-08,,,B,98,%"),
    )
    other = import_case("1-uncontrolled")
    auditor, stranger = client_for(plant, "auditor"), client_for(other, "manager")
    listing = auditor.get(reverse("reports:notifications", args=[plant.pk])).text
    assert MARKUP not in listing

    for kind, subject in (
        ("initial_notification", ""),
        ("nocs", ""),
        ("nocs", id_of(MARKUP)),
        ("test_report", id_of(MARKUP)),
        ("test_notice", planned_id()),
    ):
        url = DOCUMENTS[kind].page(plant, subject)
        page = auditor.get(url)
        assert (f'href="{url}"' in listing, page.status_code, MARKUP in page.text) == (
            True,
            200,
            False,
        )
        if subject:
            assert stranger.get(DOCUMENTS[kind].page(other, subject)).status_code == 404


def test_a_draft_about_a_deleted_test_fails_with_the_reason(tmp_path):
    rendering = drafts.ask_for(import_booth(tmp_path), "test_notice", "1")
    drafts.render(rendering.pk)

    assert Rendering.objects.get().error == "BOOTH has no such planned test."
