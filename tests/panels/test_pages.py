"""A stored test: its page, its PDF, its place in the list, and its files."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.db.models import Value
from django.db.models.functions import Concat
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from compliance.recalculation import current_states
from panels.models import Panel, PerformanceTest, StackRun
from tests.panels.shop import PANELS, OpenWorksheet, panel_booth, start, weights
from tests.support.booth import BOUNDED_CONCENTRATOR, emitted, more
from tests.support.pages import words
from tests.support.pdf import pdf_text, pdf_text_beyond_the_margin
from tests.support.plants import client_for, import_case, import_folder, result, results, run

pytestmark = pytest.mark.django_db


def address(name, plant, code):
    return reverse(name, args=[plant.pk, PerformanceTest.objects.get(code=code).pk])


def test_each_test_of_a_plant_has_its_standing_its_page_and_an_unchanged_worksheet():
    plant = import_case("5-tests")
    manager = client_for(plant, "manager")
    listed = words(manager.get(reverse("panels:list", args=[plant.pk])))

    assert "Jun 11, 2025 0.3 g/g In force" in listed
    assert "Sep 11, 2025 — Invalid" in listed
    for code, text in {
        "P-BELLS": "CC 45 % 55 % 33 % 33 % 41 %",  # With the robots' (100 − 60) × 0.2 = 8 %.
        "P-SWAPPED": "Are they swapped?",
        "P-OVEN-CC2": "63.3165(e), Eq. 4",
        "DRE": "reported as 99 %, but the raw data give 96.33 %",
        "DQO": "Run 4 is left out, because 106 % is over 105 %",
        "SHORT": "Run 2: It lasted 179 minutes",
    }.items():
        assert text in words(manager.get(address("panels:detail", plant, code)))
        assert OpenWorksheet(manager, plant, code).review().status_code == 302


def test_a_test_that_a_later_one_took_over_from_says_so(tmp_path):
    plant = panel_booth(tmp_path, tests=more("tests", "CE2,gas_to_gas,2025-02-01,,Z,,70,%"))
    listed = words(client_for(plant, "auditor").get(reverse("panels:list", args=[plant.pk])))

    assert "90 % Replaced" in listed
    assert "70 % In force" in listed


def test_the_list_takes_no_more_queries_for_more_tests(plant, manager):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            manager.get(reverse("panels:list", args=[plant.pk]))
        return len(captured)

    few = queries()
    for code in "ABC":
        start(manager, plant, test=code, representative="RED").type(weights(*PANELS))
    assert queries() == few


def test_the_pdf_holds_the_readings_the_working_and_the_reports_name(plant, manager):
    sheet = start(manager, plant, setting="laboratory")
    sheet.type(weights(*PANELS) | {"conditions": "<b>60</b> jobs an hour"})
    report = SimpleUploadedFile("report.pdf", b"The tester's report")
    manager.post(
        reverse("records:attachments", args=[plant.pk, "tests", sheet.test.pk]), {"file": report}
    )
    url = address("compliance:test_pdf", plant, "NEW")
    assert "counts in no result" in pdf_text(manager.get(url).getvalue())

    sheet.finish()
    text = pdf_text(client_for(plant, "auditor").get(url).getvalue())
    for expected in (
        "0.3 g/g · In force",
        "102.7",
        "Eq. A-1",
        "Eq. A-5",
        "55 %",
        "In a laboratory simulation",
        "<b>60</b> jobs an hour",
        "report.pdf",
    ):
        assert expected in text


def test_a_file_with_half_a_panel_is_stored_and_the_month_says_why_it_is_ignored(tmp_path):
    plant = panel_booth(
        tmp_path,
        tests=more("tests", "NEW,booth_panel,2025-04-01,,Z,,,"),
        panels="test,panel,blank_g,wet_g,baked_g\nNEW,1,100,105,104\nNEW,2,100,105,",
    )
    assert emitted(plant, "2025-04") == emitted(plant, "2025-03")
    warning = "Test NEW is invalid, and is ignored. Panel 2: The baked weight is missing."
    assert warning in result(plant, "2025-04")["warnings"]

    Panel.objects.filter(panel="2").update(baked_g=104)
    # P_m = 0.25 leaves 37.5 % on the panel: 100 × (1 − 0.625 × 0.95) kg.
    assert result(plant, "2025-04")["emitted_kg"] == "40.625"


def test_what_goes_beyond_the_public_tables_survives_export_and_import(tmp_path):
    tables = {
        "tests": """test,kind,date,zone,draft,tester,method,setting,representative,conditions
            P,booth_panel,2025-01-01,Z,no,Lab,protocol,plant,RED,Normal
            LATER,booth_panel,2025-02-01,Z,yes,,,,,
            E,enclosure,2025-01-01,Z,,,,,,
            L,liquid_to_gas,2024-01-01,Z,,,,,,""",
        "panels": "test,panel,blank_g,wet_g,baked_g\nP,1,100,105,104\nLATER,1,100,105,104",
        "gun_times": "test,applicator,in_zone,guns,seconds,ml_per_minute\nP,Bells,yes,1,30,400",
        "enclosures": "test,measures,surface_area,pressure_drop,openings_listed,flows_inward,"
        "doors_closed,all_ducted\nE,us,2000,0.01,yes,yes,yes,yes",
        "openings": "test,opening,width,height,distance\nE,Door,12,6,32",
        "capture_runs": "test,run,minutes,uncaptured_kg\nL,1,180,4\nL,2,180,4\nL,3,180,4",
        "run_materials": "test,run,material,volume,unit,density,density_unit,tvh_pct\n"
        + "\n".join(f"L,{run},RED,100,L,1,kg/L,40" for run in "123"),
    }
    with transaction.atomic():
        run("export", panel_booth(tmp_path, **tables).code, tmp_path / "out")
        transaction.set_rollback(True)
    plant = import_folder(tmp_path / "out")

    found = {test["test"]: test["valid"] and test["result"] for test in results(plant)["tests"]}
    assert found == {"P": "0.25", "LATER": False, "E": "100", "L": "90"}
    test = PerformanceTest.objects.get(code="P")
    assert (test.tester, test.setting, test.representative.code) == ("Lab", "plant", "RED")


def test_a_long_name_of_a_duct_wraps_in_the_pdf():
    plant = import_case("5-tests")
    StackRun.objects.update(duct=Concat(Value("Main duct from the second topcoat oven "), "duct"))
    url = address("compliance:test_pdf", plant, StackRun.objects.first().test.code)

    pdf = client_for(plant, "auditor").get(url).getvalue()

    assert "Run's efficiency" in pdf_text(pdf)
    assert pdf_text_beyond_the_margin(pdf) == []


def test_the_review_of_a_test_warns_of_what_it_does_to_another(tmp_path):
    plant = panel_booth(tmp_path, **BOUNDED_CONCENTRATOR)
    manager = client_for(plant, "manager")
    sheet = OpenWorksheet(manager, plant, "LOW")

    review = words(manager.post(sheet.review_url, sheet.values | {"end": "2025-03-02"}))

    assert "Test LOW of A is newer and lower than test DRE-W" in review
    assert "Test DRE-A is in force because test LOW ended on 2025-03-02" in review
    current_states(plant)
    assert "Review the test Test LOW of A" in words(manager.get(plant.get_absolute_url()))
