"""Logging an event as it happens."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from monitoring.models import Event
from plants.models import Plant
from tests.support.booth import import_booth
from tests.support.plants import client_for, serve_case, sign_in

MONITORS = "monitor,device,parameter,unit\nT,A,combustion_temperature,F"


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return import_booth(module_path, monitors=MONITORS)


def log(client, plant, **answers):
    answers = {"start": "2025-03-03T06:00", "unimpaired": "no", **answers}
    return client.post(reverse("monitoring:log_event", args=[plant.pk]), answers)


def test_answers_that_the_page_hid_are_not_stored(plant):
    staff = client_for(plant, "staff")
    log(staff, plant, kind="bypass", device="A", monitor="T", unimpaired="yes")
    log(staff, plant, kind="monitor_repair", device="A", monitor="T")
    stored = Event.objects.order_by("id").values_list("device__code", "monitor__code", "unimpaired")
    assert list(stored) == [("A", None, False), (None, "T", False)]


def test_a_time_to_come_is_refused_and_nothing_typed_is_lost(plant):
    tomorrow = f"{timezone.now() + timedelta(days=2):%Y-%m-%dT%H:%M}"
    page = log(
        client_for(plant, "staff"), plant, kind="bypass", device="B", end=tomorrow, cause="Fan"
    )
    assert "still in the future" in page.text
    assert "Fan</textarea>" in page.text
    assert not Event.objects.exists()


def test_a_second_tap_does_not_move_the_end(plant):
    staff = client_for(plant, "staff")
    log(staff, plant, kind="bypass", device="A", end="2025-03-03T06:18")
    event = Event.objects.get()
    page = staff.post(reverse("monitoring:end_event", args=[plant.pk, event.pk]), follow=True)
    assert "already ended" in page.text
    assert Event.objects.get().end - event.start == timedelta(minutes=18)


def test_an_outage_takes_four_taps_and_its_end_one(served, page, tmp_path):
    page.set_viewport_size({"width": 820, "height": 1180})
    url = serve_case(served, "riverside", "TAPS", tmp_path)
    sign_in(page, url, "staff-taps")
    page.get_by_role("link", name="Log an event").click()
    page.get_by_label("Bypass", exact=True).check()
    page.get_by_role("group", name="Device").get_by_role("radio").first.check()
    page.get_by_role("button", name="Log it", exact=True).click()
    page.goto(url)
    expect(page.get_by_text("Still going on: bypass")).to_be_visible()
    page.get_by_role("button", name="It ended just now").click()
    expect(page.get_by_text("Ended: Bypass")).to_be_visible()
    expect(page.get_by_text("Still going on")).to_have_count(0)


def test_a_zone_must_be_one_that_the_device_serves(plant):
    staff = client_for(plant, "staff")
    assert "Z is not ducted to B" in log(staff, plant, kind="bypass", device="B", zone="Z").text
    log(staff, plant, kind="bypass", device="A", zone="Z")
    assert [event.device.code for event in Event.objects.all()] == ["A"]


def test_a_plant_with_nothing_to_log_an_event_for_is_told_so(plant):
    bare = Plant.objects.get()
    bare.pk, bare.code = None, "BARE"
    bare.save()

    def page(of):
        return client_for(of, "staff").get(reverse("monitoring:log_event", args=[of.pk])).text

    assert "this plant has none yet" in page(bare)
    assert "this plant has none yet" not in page(plant)
