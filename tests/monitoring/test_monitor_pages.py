"""The list of monitors, a monitor's page, and loading and voiding readings."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from monitoring.models import Monitor, ReadingImport
from tests.support.booth import write_booth
from tests.support.browser import assert_accessible
from tests.support.pages import words
from tests.support.plants import client_for, serve_case, sign_in
from tests.support.readings import DAY, ONE_DAY, at, long_file, monitored_booth, steady

COLD_BLOCK = long_file(
    *steady(1500, end="09:00"),
    *steady(1400, "09:00", "12:00"),
    at("09:05", "I/O Timeout"),
    *steady(1500, "12:00"),
)


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return monitored_booth(module_path)


def url(name, plant, *more):
    return reverse(f"monitoring:{name}", args=[plant.pk, *more])


def test_only_a_manager_voids_an_import_and_only_with_a_reason(db, tmp_path):
    plant = monitored_booth(tmp_path, readings=COLD_BLOCK)
    address, manager = (
        url("import", plant, ReadingImport.objects.get().pk),
        client_for(plant, "manager"),
    )
    assert client_for(plant, "staff").post(address, {"reason": "No"}).status_code == 403
    assert "This field is required" in words(manager.post(address, {"reason": ""}))
    page = words(manager.post(address, {"reason": "Line 2's file"}, follow=True))
    assert "by manager-booth, and its readings count in no result. Reason: Line 2's file" in page
    assert "Readings awaited" in words(manager.get(url("monitors", plant)))
    assert "Voided import of readings" in words(
        manager.get(reverse("records:plant_history", args=[plant.pk]))
    )

    remove = reverse("records:remove", args=[plant.pk, "monitors", Monitor.objects.get().pk])
    assert "has readings, which stay on record" in words(manager.post(remove, {"reason": "Old"}))


def test_a_monitors_page_draws_the_judged_figures_at_every_zoom(db, tmp_path):
    plant = monitored_booth(tmp_path, readings=COLD_BLOCK)
    auditor, address = client_for(plant, "auditor"), url("monitor", plant, Monitor.objects.get().pk)
    for query, _ in auditor.get(address).context["zooms"].values():
        response = auditor.get(address + query)
        window = response.context["chart"].window
        assert response.context["chart"].drawing()["limits"][-1][2] == 1450, window

    half_year = auditor.get(address, {"start": "2020-01-01 00:00", "end": "2025-06-01 00:00"})
    assert half_year.context["chart"].window.length.days == 184
    averages = half_year.context["chart"].drawing()["averages"]
    assert [row[2:] for row in averages] == [
        [1500, False],
        [1400, True],
        [1500, False],
        [1500, False],
    ]

    block = words(auditor.get(address, {"start": f"{DAY} 10:10"}))
    assert "Mar 3, 2025 09:00 to Mar 3, 2025 12:00" in block
    assert "12 1,400 °F 1,450 °F Outside the limit" in block
    assert "Mar 3 09:05:00 I/O Timeout Not a number" in block
    assert "“soon” is not a date and time" in words(auditor.get(address, {"start": "soon"}))


def test_the_list_takes_as_many_queries_for_many_monitors_as_for_one(plant):
    auditor = client_for(plant, "auditor")

    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert "Readings awaited" in words(auditor.get(url("monitors", plant)))
        return len(captured)

    def add(*codes):
        for code in codes:
            device = Monitor.objects.get(code="M").device
            Monitor.objects.create(
                plant=plant, code=code, device=device, parameter="bypass_position"
            )

    add("N")
    few = queries()
    add("O", "P", "Q")
    assert queries() == few


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"unit": "K"}, "Its unit must be one of: F, C."),
        ({"zone": "Z"}, "Name either the device or the zone"),
        ({"low": "10", "high": "5"}, "The top of the range is below the bottom."),
        ({"inward_negative": "yes"}, "has a direction"),
        ({"parameter": "bed_temperature", "hold_minutes": "60"}, "already stands"),
    ],
)
def test_a_monitor_that_could_not_be_judged_is_refused(plant, answers, message):
    sound = {"monitor": "N", "device": "A", "parameter": "combustion_temperature", "unit": "deg F"}
    add = reverse("records:add", args=[plant.pk, "monitors"])
    assert message in words(client_for(plant, "manager").post(add, sound | answers))


def test_a_cold_block_is_uploaded_and_found_on_the_chart(served, page, tmp_path):
    """Three uncontrolled hours give 40.15 kg over 400 L. A kg/L is 8.345404 lb/gal."""
    booth = write_booth(tmp_path / "source", **ONE_DAY)
    tables = {file.stem: file.read_text() for file in booth.iterdir()}
    home = serve_case(served, "1-uncontrolled", "MONITORS", tmp_path, **tables)
    (tmp_path / "march.csv").write_text(COLD_BLOCK)
    main = page.get_by_role("main")

    sign_in(page, f"{home}monitors/", "manager-monitors")
    expect(main).to_contain_text("Readings awaited")
    page.get_by_role("link", name="Load readings").click()
    page.get_by_label("Drop a file").set_input_files(tmp_path / "march.csv")
    page.get_by_role("button", name="Check the file").click()
    expect(main).to_contain_text("0.8377 lb/gal")
    page.get_by_role("button", name="Confirm the import").click()
    page.get_by_role("link", name="Download the original").wait_for()
    page.goto(f"{home}readings/")
    page.get_by_role("link", name="march.csv").click()
    expect(main).to_contain_text("Readings added")

    page.get_by_role("link", name="M", exact=True).click()
    expect(main).to_contain_text("The 3-hour average was 1,400 °F, below the minimum of 1,450 °F.")
    # The chart shows 06:00 to 18:00, so three eighths of the way along is 10:30.
    chart = page.locator(".u-over")
    chart.click(position={"x": chart.bounding_box()["width"] * 3 / 8, "y": 50})
    expect(page.get_by_role("heading", name="09:00 to Mar 3, 2025 12:00")).to_be_visible()
    expect(main).to_contain_text("I/O Timeout")
    assert_accessible(page)
    page.go_back()
    expect(page.get_by_role("heading", name="06:00 to Mar 3, 2025 18:00")).to_be_visible()
    expect(chart).to_be_visible()

    page.goto(f"{home}results/2025-03/")
    expect(main).to_contain_text("0.8377 lb/gal")

    page.get_by_role("link", name="Tests", exact=True).click()
    page.get_by_role("link", name="DRE-A").click()
    page.get_by_text("Enter the readings of M").click()
    page.get_by_label("Readings, °F").fill("1390\n1410")
    page.get_by_role("button", name="Save the readings").click()
    expect(page.get_by_role("heading", name="at least 1,400 °F")).to_be_visible()
