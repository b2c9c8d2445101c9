"""The pages that look ahead, on the plant of `support/booth.py`: 14.5 kg over 400 L a month."""

from datetime import date, datetime
from decimal import Decimal
from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from compliance.recalculation import recalculate
from plants.models import Device
from tests.support.booth import TABLES, import_booth, more, write_booth
from tests.support.browser import assert_accessible
from tests.support.facility import USAGE, import_facility
from tests.support.pages import links, words
from tests.support.plants import client_for, import_folder, results, serve_case, sign_in

APRIL = date(2025, 4, 1)
HTMX = {"HX-Request": "true"}
BLUE = {
    "materials": more("materials", "BLUE,coating"),
    "formulations": more("formulations", "BLUE,2025-01-01,supplier,1.2,kg/L,40,4"),
}


def visit(plant):
    recalculate(plant.pk)
    client = client_for(plant, "auditor")

    def get(page, *month, headers=None, **query):
        return client.get(
            reverse(f"compliance:{page}", args=[plant.pk, *month]), query, headers=headers
        )

    get.client = client
    return get


def retested(old, new):
    return {"tests": TABLES["tests"].replace(old, new)}


# What is typed, the tables that really make that change, and April's rate in kg/L.
CHANGES = {
    "swap": (
        {"swap-material": "RED", "swap-replacement": "BLUE"},
        {"usage": TABLES["usage"].replace("RED", "BLUE")},
        48 * 0.145 / 320,
    ),
    "reformulation": (
        {"reformulation-material": "RED", "reformulation-hap_pct": "12.5"},
        {"formulations": BLUE["formulations"] + "\nRED,2025-04-01,supplier,1,kg/L,50,12.5"},
        125 * 0.145 / 400,
    ),
    "transfer": (
        {"transfer-operation": "TOP", "transfer-pct": "40"},
        retested(",80,%\n        CE", ",40,%\n        CE"),
        14.5 / 200,
    ),
    "capture": ({"capture-zone": "Z", "capture-pct": "60"}, retested(",90,", ",60,"), 43 / 400),
    "destruction": (
        {"destruction-device": "A", "destruction-pct": "99 %"},
        retested(",95,", ",99,"),
        10.9 / 400,
    ),
    "outage": (
        {
            "outage-device": "A",
            "outage-start": "2025-04-03T12:00",
            "outage-end": "2025-04-04T09:00",
        },
        {"events": "kind,device,start,end\nmalfunction,A,2025-04-03 12:00,2025-04-04 09:00"},
        (14.5 + 7 * 0.855) / 400,
    ),
    "option": (
        {"option-group": "G", "option-option": "none"},
        {"groups": "group,option,electrocoat_option\nG,separate,none"},
        14.5 / 400,
    ),
}


@pytest.mark.django_db
@pytest.mark.parametrize("name", CHANGES)
def test_a_what_if_equals_the_real_change_and_writes_nothing(tmp_path, name):
    typed, tables, rate = CHANGES[name]
    get = visit(import_booth(tmp_path, **BLUE))
    with CaptureQueriesContext(connection) as queries:
        [shift] = get("what_if", APRIL, **typed).context["shifts"]
    assert {query["sql"].split()[0] for query in queries} <= {"SELECT", "SAVEPOINT", "RELEASE"}

    other = {"plant": TABLES["plant"].replace("BOOTH", "REAL"), **BLUE, **tables}
    real = results(import_folder(write_booth(tmp_path / "real", **other)))["results"][-1]
    tried = shift.after.result
    assert (tried.status, tried.value, tried.limit.value) == (
        real["status"],
        Decimal(real["value"]),
        Decimal(real["limit"]),
    )
    assert float(tried.value) == pytest.approx(rate)
    assert shift.before.result.value == Decimal("0.03625")


@pytest.mark.django_db
def test_half_a_change_is_pointed_out_and_gives_no_answer(tmp_path):
    typed = {"destruction-pct": "101", "reformulation-material": "RED"}
    text = words(visit(import_booth(tmp_path))("what_if", APRIL, **typed))

    for message in ("from 0 to 100", "is required", "at least one new figure", "Mend the marked"):
        assert message in text


@pytest.mark.django_db
def test_a_past_months_headroom_can_be_tried(tmp_path):
    get = visit(import_booth(tmp_path))
    page = get("headroom_in", APRIL)

    # 28.8 − 14.5 = 14.3 kg, at 0.855 kg an hour, is 1,003.5 minutes.
    assert "31.53 lb (14.3 kg) of organic HAP" in words(page)
    assert "16 h 43 min more of running time Apr 3, 06:00 to Apr 4, 12:43" in words(page)
    url = links(page)["Try it for A"]
    assert "The verdict changes" not in words(get.client.get(url))
    assert "The verdict changes" in words(get.client.get(url.replace("12%3A43", "12%3A44")))


@pytest.fixture
def in_may():
    """Monday, May 5, 2025, at 10:00. The line is to run 06:00 to 16:00 on its four Mondays."""
    now = datetime(2025, 5, 5, 10, tzinfo=ZoneInfo("America/Detroit"))
    with patch("django.utils.timezone.now", return_value=now):
        yield {"shifts": "line,weekday,start,end\nL,monday,06:00,16:00"}


@pytest.mark.django_db
def test_the_current_month_is_estimated_and_never_stored(tmp_path, in_may):
    plant = import_booth(tmp_path, **in_may)
    get = visit(plant)
    text = words(get("headroom"))

    # 40 hours at 10 L each leave 0.4 × 14.3 kg, which is 401.4 minutes.
    for expected in ("Estimate 0.3025 lb/gal", "On course", "6 h 41 min", "L runs its usual week"):
        assert expected in text
    assert "Compliant" not in text
    assert [row["month"] for row in results(plant)["results"]] == ["2025-03", "2025-04"]


@pytest.mark.django_db
def test_the_dashboard_warns_of_an_open_outage(tmp_path, in_may):
    events = "kind,device,start\nmalfunction,A,2025-05-05 06:00"
    plant = import_booth(tmp_path, events=events, **in_may)
    get = visit(plant)
    assert reverse("compliance:headroom", args=[plant.pk]) in get("dashboard").text

    # Four hours so far: (5.8 + 3.42) / 11.52 is 80 %. The 401st minute ends at 12:41.
    text = words(get("headroom", headers=HTMX))
    assert "About 80 % of the limit At risk" in text
    assert "goes over its limit after Mon, May 5, 12:41, in 2 h 41 min of running" in text


@pytest.mark.django_db
def test_the_dashboard_warns_at_the_plants_own_share(tmp_path, in_may):
    plant = import_booth(tmp_path, **in_may)
    get = visit(plant)
    assert "About 50 % of the limit On course" in words(get("headroom", headers=HTMX))

    plant.warn_at_pct = 50
    plant.save()
    assert "Near the limit" in words(get("headroom", headers=HTMX))


@pytest.mark.django_db
def test_the_dashboard_shows_a_voc_rate_that_an_outage_would_take_over_first(tmp_path, in_may):
    text = words(visit(import_facility(tmp_path, **in_may))("headroom", headers=HTMX))

    # 0.4 × (168 − 58) = 44 kg, at 3.42 kg an hour, is 771.9 minutes.
    assert "Within its limit even with no control credit" in text
    assert "VOC emission rate, NEW About 35 % of the limit On course A can be down 12 h 51" in text


@pytest.mark.django_db
@pytest.mark.parametrize("today", [27, 28])
def test_a_voc_rate_is_estimated_to_the_end_of_its_calendar_month(tmp_path, today):
    """April's books close on the 27th, and the line is to run on Monday the 28th."""
    plant = import_facility(
        tmp_path,
        months="month,start,end\n2025-03,2025-03-01,2025-03-30\n2025-04,2025-03-31,2025-04-27",
        usage=USAGE + ",2025-03-03,TOP,RED,1000,L\n,2025-04-12,TOP,RED,100,L",
        shifts="line,weekday,start,end\nL,monday,06:00,16:00",
    )
    now = datetime(2025, 4, today, 5, tzinfo=ZoneInfo("America/Detroit"))
    with patch("django.utils.timezone.now", return_value=now):
        get = visit(plant)
        prospects = get("headroom").context["outlook"].prospects
        looking_back = words(get("headroom_in", APRIL))
    [april] = (each for each in prospects if each.verdict.title.endswith("calendar April"))

    assert april.devices[0].allowance.start == now.replace(day=28, hour=6)
    assert ("This calendar month has not ended" in looking_back) == (today == 28)


@pytest.mark.django_db
def test_a_limit_that_is_not_shown_to_be_open_gives_no_headroom(tmp_path, in_may):
    plant = import_booth(
        tmp_path,
        groups="group,option,electrocoat_option\nG,separate,content",
        operations=more("operations", "TANK,L,G,electrocoat"),
        usage=more("usage", "2025-03,TANK,RED,10,L", "2025-04,TANK,RED,10,L"),
        **in_may,
    )
    get = visit(plant)

    for page in (get("headroom_in", APRIL), get("headroom"), get("headroom", headers=HTMX)):
        assert "depends on the electrocoat standard" in words(page)
        assert " down " not in words(page)
    assert "Limit in doubt" in words(get("headroom", headers=HTMX))


@pytest.mark.django_db
def test_an_open_outage_of_an_electrocoat_ovens_device_puts_the_limit_at_risk(tmp_path, in_may):
    plant = import_booth(
        tmp_path,
        groups="group,option,electrocoat_option\nG,separate,oven",
        operations=more("operations", "TANK,L,G,electrocoat"),
        usage=more("usage", "2025-03,TANK,RED,10,L", "2025-04,TANK,RED,10,L"),
        zones=more("zones", "OVEN,TANK,oven,A"),
        tests=more("tests", "M204,enclosure,2025-01-01,,OVEN,,100,%"),
        events="kind,device,start\nmalfunction,A,2025-05-05 10:00",
        **in_may,
    )
    text = words(visit(plant)("headroom"))

    assert "the electrocoat oven standard fails from Mon, May 5, 10:00" in text
    assert "A No time: the electrocoat oven standard allows none" in text.replace(" :", ":")
    assert "On course" not in text


@pytest.mark.django_db
def test_a_what_if_says_when_an_outage_is_not_counted(tmp_path):
    plant = import_booth(
        tmp_path,
        events="kind,device,start,end\nbypass,A,2025-03-03 06:00,2025-03-03 07:00",
        metered="month,operation,material,quantity,unit\n2025-03,TOP,RED,5,L",
    )
    get, in_april = visit(plant), CHANGES["outage"][0]

    assert "would add is not counted" in words(get("what_if", date(2025, 3, 1), **in_april))
    assert "changes no figure" not in words(get("what_if", APRIL, **in_april))
    at_night = in_april | {"outage-start": "2025-04-03T20:00", "outage-end": "2025-04-03T23:00"}
    assert "changes no figure" in words(get("what_if", APRIL, **at_night))


@pytest.mark.django_db
def test_why_a_rate_moved_and_what_it_needed(tmp_path, in_may):
    events = "kind,device,start,end\nbypass,A,2025-04-03 06:00,2025-04-03 16:00"
    plant = import_booth(tmp_path, events=events)
    get = visit(plant)

    # 8.55 kg over 400 L is 0.178 lb/gal.
    assert "Formulations 0 lb/gal" in words(get("why_latest"))
    assert "Uncontrolled time +0.178 lb/gal The whole change +0.178" in words(get("why_latest"))
    assert "The whole change +0.178" in words(get("why", date(2025, 3, 1)))  # Never backward.
    # 71.2 of 100 kg must go: 71.2 / 0.9 = 79.11 % in March, and 71.2 / 0.81 = 87.901 % in April.
    text = words(get("retest", device=Device.objects.get(code="A").pk))
    assert "is 87.91 %, in April 2025" in text
    assert "March 2025 79.12 %" in text


def test_a_what_if_in_the_browser(served, page, tmp_path):
    url = serve_case(served, "1-uncontrolled", "WHATIF", tmp_path, **TABLES)
    sign_in(page, f"{url}results/", "auditor-whatif")
    page.get_by_role("link", name="What if").click()
    page.get_by_text("Change a destruction efficiency").click()
    page.get_by_label("Device", exact=True).select_option("A")
    page.get_by_label("Destruction or removal, %").fill("70")
    page.get_by_role("button", name="Work it out").click()

    # 100 × (1 − 0.9 × 0.7) = 37 kg over 400 L.
    cells = page.get_by_role("row").filter(has_text="The verdict changes").get_by_role("cell")
    expect(cells.first).to_contain_text("0.3025 lb/gal")
    expect(cells.last).to_contain_text("0.7719 lb/gal")
    assert_accessible(page)
