"""A worksheet is saved as the weights come, and takes effect only through its review."""

from decimal import Decimal

import pytest
from django.urls import reverse

from panels.models import Panel
from records.declaration import TABLES
from records.models import Change
from tests.panels.shop import PANELS, OpenWorksheet, boxes, start, weights
from tests.support.booth import emitted
from tests.support.pages import words
from tests.support.plants import client_for, results

BEFORE, AFTER = Decimal("14.5"), Decimal("47.75")


def assessed(plant, code="NEW"):
    return next(test for test in results(plant)["tests"] if test["test"] == code)


@pytest.fixture
def finished(plant, manager):
    sheet = start(manager, plant)
    sheet.type(weights(*PANELS))
    sheet.finish()
    return OpenWorksheet(manager, plant, "NEW")


def test_weights_are_kept_as_they_come_and_touch_no_month(plant, manager):
    start(manager, plant).type(weights(*((blank, wet, "") for blank, wet, _ in PANELS)))

    an_hour_later = OpenWorksheet(manager, plant, "NEW")
    assert an_hour_later.values["panels-1-wet_g"] == "102.7"
    page = words(an_hour_later.type(weights(*PANELS)))

    assert "Saved, not yet in force 0.3 g/g" in page
    assert "RED 45 % 55 % 55 %" in page
    assert not plant.stale_marks.exists()
    assert not assessed(plant)["valid"]
    assert emitted(plant, "2025-04") == BEFORE


def test_the_review_shows_each_month_from_what_to_what_and_only_then_saves(plant, manager):
    sheet = start(manager, plant)
    sheet.type(weights(*PANELS))
    review = sheet.review()

    # 0.03625 and 0.119375 kg/L, at 8.345404 lb/gal each.
    assert "This will change 1 month 1 verdict changes" in words(review)
    assert "Compliant 0.3025 lb/gal Deviation 0.9962 lb/gal" in words(review)
    assert emitted(plant, "2025-04") == BEFORE

    sheet.confirm(review, "New bells")
    assert (emitted(plant, "2025-03"), emitted(plant, "2025-04")) == (BEFORE, AFTER)
    assert Change.objects.filter(way="page").latest("id").reason == "New bells"


def test_half_a_panel_cannot_be_finished(plant, manager):
    sheet = start(manager, plant)
    sheet.type(weights(PANELS[0], ("100", "105", "")))

    assert "not complete. Panel 2: The baked weight is missing." in words(sheet.review())
    assert not assessed(plant)["valid"]


def test_a_test_in_force_is_not_touched_by_typing_nor_voided_by_half_a_panel(plant, finished):
    finished.add_row("panels")
    page = words(finished.type({"panels-3-blank_g": "100", "panels-0-wet_g": "104.5"}))

    assert "Not saved yet" in page
    assert "not complete" in words(finished.review())
    assert emitted(plant, "2025-04") == AFTER


def test_an_impossible_weight_is_explained_and_its_cost_shown_before_saving(plant, finished):
    typed = finished.type({"panels-1-baked_g": "103"})
    assert '<li data-field="id_panels-1-baked_g">The baked panel cannot weigh more' in typed.text

    review = finished.review()
    assert "This test is invalid." in words(review)
    assert "Deviation 0.9962 lb/gal Compliant 0.3025 lb/gal" in words(review)
    finished.confirm(review)
    assert emitted(plant, "2025-04") == BEFORE


def test_clearing_a_row_removes_it_and_leaves_the_others_alone(plant, finished):
    kept = list(Panel.objects.exclude(panel="2").values_list("pk", flat=True))
    finished.type(weights(PANELS[0], ("", "", ""), PANELS[2]))
    finished.finish()

    assert list(Panel.objects.values_list("pk", flat=True)) == kept
    assert assessed(plant)["result"] == "0.275"  # (0.25 + 0.30) / 2


def test_a_review_that_no_longer_holds_is_shown_again(plant, manager):
    sheet = start(manager, plant)
    sheet.type(weights(*PANELS))
    review = sheet.review()
    TABLES["tests"].rows(plant).filter(code="DRE-A").update(result=10)

    assert "Nothing was saved" in words(sheet.confirm(review))
    assert not assessed(plant)["valid"]


def test_saving_twice_saves_once(plant, manager):
    sheet = start(manager, plant)
    sheet.type(weights(*PANELS))
    review = sheet.review()
    sheet.confirm(review)
    changes = Change.objects.count()

    assert sheet.confirm(review).status_code == 302
    assert Change.objects.count() == changes


def test_a_colleagues_weights_are_not_overwritten_unasked(plant, manager):
    mine, theirs = start(manager, plant), OpenWorksheet(client_for(plant, "staff"), plant, "NEW")
    theirs.type({"panels-0-blank_g": "101"})

    assert "Someone changed this test" in words(mine.type({"panels-0-blank_g": "102"}))
    assert Panel.objects.get().blank_g == 101
    mine.type({}, overwrite="1")
    assert Panel.objects.get().blank_g == 102


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"panels-0-wet_g": "1o5"}, "panels-0-wet_g", "“1o5” is not a number"),
        ({"panels-1-panel": "1"}, "panels-1-panel", "Another row has the same panel"),
        ({"coatings": "BLUE"}, "coatings", "Test NEW is for BLUE"),
        ({"coatings": "red", "composite": "yes"}, "composite", "A test of a single coating"),
        ({"test": "ce"}, "test", "This test is already on record"),
        ({"zone": ""}, "zone", "This field is required"),
    ],
)
def test_what_cannot_be_stored_is_marked_and_nothing_is(plant, manager, typed, field, message):
    response = start(manager, plant).type(weights(*PANELS) | typed)

    assert f'<li data-field="id_{field}">{message}' in response.text
    assert "Not saved" in words(response)
    assert not Panel.objects.exists()


def test_a_form_that_lost_its_rows_deletes_none(finished):
    del finished.values["panels-rows"]
    assert finished.review().status_code == 400
    assert Panel.objects.count() == 3


def test_staff_weigh_panels_but_only_a_manager_changes_results(plant, manager):
    staff, auditor = client_for(plant, "staff"), client_for(plant, "auditor")
    start(manager, plant)
    sheet = OpenWorksheet(staff, plant, "NEW")
    sheet.type(weights(*PANELS))

    assert Panel.objects.count() == 3
    assert sheet.review().status_code == 403
    assert auditor.post(sheet.url, sheet.values).status_code == 403
    OpenWorksheet(manager, plant, "NEW").finish()
    assert staff.post(sheet.url, sheet.values).status_code == 403


def test_no_other_page_changes_raw_data_past_the_preview(plant, manager, finished):
    panel, test = Panel.objects.first(), finished.test
    typed = {"test": "NEW", "panel": "1", "blank_g": "1", "reason": "None"}
    for view, table, record in (
        ("add", "panels", []),
        ("edit", "panels", [panel.pk]),
        ("remove", "panels", [panel.pk]),
        ("add", "tests", []),
        ("edit", "tests", [test.pk]),
    ):
        manager.post(reverse(f"records:{view}", args=[plant.pk, table, *record]), typed)

    assert emitted(plant, "2025-04") == AFTER
    assert manager.get(TABLES["panels"].url("edit", plant, panel.pk)).url == finished.url


def test_gun_on_times_give_the_zones_share(plant, manager):
    sheet = start(manager, plant)
    sheet.add_row("gun_times")
    sheet.add_row("gun_times")
    guns = (("Bells", "yes", "4", "30", "400"), ("Hand", "no", "1", "30", "400"))
    columns = "applicator in_zone guns seconds ml_per_minute"
    sheet.type(weights(*PANELS) | boxes("gun_times", columns, *guns))
    sheet.finish()

    # 800 of 1,000 mL, so 55 × 0.8 = 44 % (A-6), and 100 × (1 − 0.44 × 0.95) kg.
    assert emitted(plant, "2025-04") == Decimal("58.2")


CHECKLIST = "surface_area pressure_drop openings_listed flows_inward doors_closed all_ducted"


@pytest.mark.parametrize(
    ("kind", "subject", "typed", "result"),
    [
        ("transfer", {"operation": "TOP"}, {"result": "71.5", "method": "astm_d5066"}, "71.5"),
        ("oven_panel", {}, {"result": "1.5", "result_unit": "lb/gal"}, "1.5"),
        (
            "enclosure",
            {},
            boxes("enclosures", CHECKLIST, ("2000", "0.01", "yes", "yes", "yes", "yes"))
            | boxes("openings", "width height distance", ("12", "6", "32")),
            "100",
        ),
        (
            "liquid_to_gas",
            {},
            boxes("capture_runs", "minutes used_kg uncaptured_kg", *[("180", "50", "10")] * 3),
            "80",
        ),
        (
            "gas_to_gas",
            {},
            boxes("capture_runs", "minutes captured_kg uncaptured_kg", *[("180", "7", "3")] * 3),
            "70",
        ),
        (
            "alternative_capture",
            {},
            boxes("capture_runs", "minutes capture_pct", ("20", "89"), ("20", "90"), ("20", "91")),
            "90",
        ),
        (
            "destruction",
            {"device": "A"},
            boxes("stack_runs", "minutes flow ppmv", *[("60", "9", "500"), ("60", "9", "10")] * 3),
            "98",
        ),
    ],
)
def test_every_other_kind_goes_from_its_worksheet_into_force(
    plant, manager, kind, subject, typed, result
):
    sheet = start(manager, plant, kind, **subject)
    sheet.type(typed)
    sheet.finish()

    assert (assessed(plant)["valid"], assessed(plant)["result"]) == (True, result)
    assert OpenWorksheet(manager, plant, "NEW").values.items() >= typed.items()
