"""A permit's limits. The shop emits 512.5 kg of VOC and 124.5 kg of HAP a month."""

import json
from datetime import date
from decimal import Decimal
from zipfile import ZipFile

import pytest
from django.core.management import CommandError
from django.db import transaction
from django.urls import reverse
from playwright.sync_api import expect

from compliance.deviations.reading import deviations_in
from compliance.models import PermitLimit
from compliance.recalculation import recalculate
from materials.models import Usage
from plants.models import Operation
from tests.reports.half_year import gathered
from tests.support.booth import TABLES
from tests.support.deviations import explain, log
from tests.support.entering import set_clock
from tests.support.inventory import SHOP, limits, plus, purge, shop
from tests.support.pages import links, words
from tests.support.plants import client_for, import_folder, results, run, serve_case, sign_in

on_database = pytest.mark.django_db
EVER = date(2025, 1, 1), date(2026, 12, 31)


@pytest.fixture(autouse=True)
def _in_june(monkeypatch):
    set_clock(monkeypatch, "2025-06-10 12:00Z")


def judged(plant, month="2025-04"):
    rows = results(plant)["permit_limits"]
    return {row["permit_limit"]: row for row in rows if row["month"] == month}


def statuses(plant, month="2025-04"):
    return {code: row["status"] for code, row in judged(plant, month).items()}


@on_database
def test_tons_in_twelve_months(tmp_path):
    plant = shop(
        tmp_path,
        **limits(
            "EQUAL,voc,,1.025,tonnes,,2025-03,",
            "OVER,voc,,1.1298,tons,,2025-03,",  # 1,025 kg are 1.12987 tons.
            "UNDER,voc,,1.1299,tons,,2025-03,",
            "SOME,hap,,0.049,tonnes,,2025-03,top|SEAL",  # 2 × (14.5 + 10) kg.
            "SHORT,voc,,100,tons,,,",
            "SHORT-OVER,voc,,1,tonnes,,,",
        ),
    )
    april = judged(plant)

    assert statuses(plant) == {
        "EQUAL": "compliant",
        "OVER": "deviation",
        "UNDER": "compliant",
        "SOME": "compliant",
        "SHORT": "incomplete",
        "SHORT-OVER": "deviation",
    }
    assert Decimal(april["OVER"]["excess_kg"]) == 1025 - Decimal("1.1298") * Decimal("907.18474")
    assert april["SOME"]["value"] == "0.049"
    assert (april["SHORT-OVER"]["value"], april["SHORT-OVER"]["provisional"]) == (None, "1.025")
    assert statuses(plant, "2025-05")["UNDER"] == "incomplete"
    assert {row["standard"] for row in results(plant)["results"]} == {"hap_rate", "sealer_adhesive"}


@on_database
def test_hap_that_is_not_named_could_be_the_compound(tmp_path):
    # 108.7 kg of xylenes, 10 kg of an isomer, and 1.45 kg that could be either.
    plant = shop(
        tmp_path,
        **plus("constituents", "GOO,2025-01-01,supplier,95-47-6,0.5"),
        **limits(
            "OVER,compound,xylenes,0.1186,tonnes,month,,",
            "DOUBT,compound,1330-20-7,0.1187,tonnes,month,,",
            "UNDER,compound,1330-20-7,0.12015,tonnes,month,,",
            "ISOMER,compound,95-47-6,0.1,tonnes,month,,",
            "ANY,any_hap,,0.1186,tonnes,month,,",
            "ANY-TOP,any_hap,,0.01015,tonnes,month,,TOP",
        ),
    )

    assert statuses(plant) == {
        "OVER": "deviation",
        "DOUBT": "incomplete",
        "UNDER": "compliant",
        "ISOMER": "incomplete",
        "ANY": "deviation",
        "ANY-TOP": "compliant",
    }
    assert judged(plant)["ANY"]["compound"] == "Xylenes"


@on_database
def test_a_permit_counts_what_the_thresholds_leave_out(tmp_path):
    header, row = TABLES["plant"].splitlines()
    plant = shop(
        tmp_path,
        plant=f"{header},hap_counting\n{row},thresholds",
        **limits("ALL,hap,,0.124,tonnes,month,,", "ONE,compound,Toluene,0.009,tonnes,month,,"),
    )

    assert statuses(plant) == {"ALL": "deviation", "ONE": "deviation"}


@on_database
@pytest.mark.parametrize(
    ("counts", "monthly", "rolling"),
    [
        ("2025-03,150\n2025-04,55", "deviation", "compliant"),  # 1,025 kg over 205 is 5.
        ("2025-03,10", "incomplete", "incomplete"),
        ("2025-03,204\n2025-04,0", "incomplete", "deviation"),
    ],
)
def test_mass_per_vehicle(tmp_path, counts, monthly, rolling):
    plant = shop(
        tmp_path,
        vehicles=f"month,vehicles\n{counts}",
        **limits(
            "MONTH,voc,,5,kg/vehicle,month,,",
            "KG,voc,,5,kg/vehicle,,2025-03,",
            "LB,voc,,11.024,lb/vehicle,,2025-03,",  # 5 kg are 11.0231 lb.
        ),
    )

    assert statuses(plant) == {"MONTH": monthly, "KG": rolling, "LB": rolling}


@on_database
def test_credit_that_a_fault_withholds_makes_no_deviation(tmp_path):
    plant = shop(
        tmp_path, **purge("2025-04,WASH,FLUSH,4500,L,"), **limits("P,voc,,0.5,tonnes,month,,")
    )

    assert (statuses(plant, "2025-03"), statuses(plant)) == (
        {"P": "deviation"},
        {"P": "incomplete"},
    )


@on_database
def test_a_limit_on_a_renamed_operation_is_not_met_by_default(tmp_path):
    plant = shop(tmp_path, **limits("P,voc,,0.1,tonnes,month,,WASH"))
    Operation.objects.filter(code="WASH").update(code="RINSE")

    assert statuses(plant) == {"P": "incomplete"}


@on_database
def test_one_month_rejudges_the_eleven_after_it(tmp_path, monkeypatch):
    set_clock(monkeypatch, "2026-04-10 12:00Z")
    # March and April are over together, and stay so until March leaves the window.
    plant = shop(tmp_path, **limits("P,voc,,0.9,tonnes,,2025-03,"))
    client = client_for(plant, "manager")
    logged = log(plant, *EVER)

    assert [entry.first_day for entry in (logged[0], logged[-1])] == [
        date(2025, 4, 1),
        date(2026, 2, 1),
    ]
    assert len(logged) == 11
    assert logged[0].estimate.over_limit_kg == 125
    assert (
        "VOC: 1.025 tonnes in March 2025 through April 2025, against a limit of 0.9 tonnes"
        in words(client.get(logged[0].url))
    )
    explain(client, plant, logged[0], cause="A long purge")
    assert [entry.cause for entry in log(plant, *EVER)[:2]] == ["A long purge", ""]

    Usage.objects.filter(month=date(2025, 3, 1), operation__code="WASH").update(voided=True)
    page = words(client.get(reverse("compliance:permits", args=[plant.pk])))
    assert "March 2025 through February 2026 Waiting for recalculation" in page
    assert "April 2025 through March 2026 Incomplete" in page
    later = client.get(
        reverse("compliance:deviations", args=[plant.pk]), {"first_day": "2026-01-01"}
    )
    assert later.context["is_stale"]
    assert log(plant, *EVER) == []


@on_database
def test_the_federal_report_knows_nothing_of_it(tmp_path, monkeypatch):
    set_clock(monkeypatch, "2025-07-10 12:00Z")

    def report(plant):
        recalculate(plant.pk)
        return gathered(plant)

    without = report(shop(tmp_path))
    plant = shop(tmp_path, **limits("P,voc,,0.5,tonnes,month,,"))

    assert report(plant) == without
    assert len(deviations_in(plant, *EVER)) == 2


@on_database
def test_it_all_goes_through_an_export(tmp_path):
    tables = limits("P,hap,,0.1,kg/vehicle,,2025-03,TOP|WASH") | purge("2025-03,WASH,FLUSH,9,L,80")
    with transaction.atomic():
        plant = shop(tmp_path, vehicles="month,vehicles\n2025-03,5\n2025-04,5", **tables)
        explain(client_for(plant, "staff"), plant, log(plant)[0], cause="Few vehicles")
        before = results(plant)
        run("export", plant.code, tmp_path / "out")
        transaction.set_rollback(True)
    plant = import_folder(tmp_path / "out")

    assert results(plant) == before
    assert log(plant)[0].cause == "Few vehicles"


@on_database
@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (limits("P,compound,Water,1,tons,,,"), "is not on the HAP list"),
        (limits("P,compound,,1,tons,,,"), "A limit on one compound names it"),
        (limits("P,voc,,0,tons,,,"), "must be above zero"),
        (limits("P,voc,,1,tons,,2025-04,"), "cannot be after the first month judged"),
        (limits("P,voc,,1,tons,,,TOP|NONE"), "has no operation"),
        (purge("2025-03,TOP,RED,1,L,"), "is not a cleaning operation"),
        ({"vehicles": "month,vehicles\n2025-03,-1"}, "greater than or equal to 0"),
    ],
)
def test_what_cannot_be_meant_is_refused(tmp_path, tables, message):
    with pytest.raises(CommandError, match=message):
        shop(tmp_path, **tables)
    assert not PermitLimit.objects.exists()


@on_database
def test_the_dashboard_leads_to_a_missing_vehicle_count(tmp_path, monkeypatch):
    set_clock(monkeypatch, "2025-05-10 12:00Z")
    plant = shop(tmp_path, **limits("P,voc,,5,lb/vehicle,month,,"))
    recalculate(plant.pk)
    client = client_for(plant, "staff")
    dashboard = client.get(plant.get_absolute_url())
    page = client.get(links(dashboard)["Complete the permit limits' records"])

    assert "Permit limits, April 2025 P Incomplete" in words(dashboard)
    assert "/vehicles/" in links(page)["Enter the vehicle count"]


@on_database
def test_an_incomplete_month_does_not_hide_the_months_that_were_over(tmp_path):
    plant = shop(tmp_path, **limits("P,voc,,0.5,tons,month,,"))  # 512.5 kg are 0.565 tons.
    recalculate(plant.pk)
    page = words(client_for(plant, "staff").get(reverse("compliance:permits", args=[plant.pk])))

    assert "The usage for May 2025 is not entered" in page
    assert "Over the limit in 2 earlier months, most recently April 2025." in page


def test_a_manager_adds_a_limit_in_the_browser(served, page, tmp_path):
    url = serve_case(served, "1-uncontrolled", "PERMIT", tmp_path, **TABLES | SHOP)
    sign_in(page, f"{url}permit-limits/", "manager-permit")
    page.get_by_role("link", name="Add a limit").click()
    for label, text in {
        "Code": "P",
        "Permit and condition": "Permit 7",
        "Limit": "0.4",
        "First month judged": "2025-03",
        "Last month judged (optional)": "2025-03",
    }.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Pollutant").select_option("voc")
    page.get_by_label("Unit").select_option("tonnes")
    page.get_by_label("SEAL").check()
    page.get_by_label("WASH").check()
    page.get_by_role("button", name="Save", exact=True).click()

    expect(page.locator(".card-header")).to_contain_text("Deviation", timeout=60_000)
    expect(page.locator(".tile-figure")).to_contain_text("0.44 tonnes")
    page.get_by_role("link", name="Emissions", exact=True).click()
    expect(page.get_by_role("row").filter(has_text="Toluene")).to_contain_text("44.09")


@on_database
def test_an_audit_package_of_one_month_counts_the_months_before_it(tmp_path):
    plant = shop(tmp_path, **limits("OVER,voc,,1,tonnes,,2025-03,"))
    file = tmp_path / "audit.zip"
    run("audit", plant.code, "--from", "2025-04", "--through", "2025-04", "-o", file)

    (row,) = json.loads(ZipFile(file).read("results/results.json"))["permit_limits"]
    # Twice 512.5 kg, against a tonne.
    assert (row["month"], row["status"], Decimal(row["excess_kg"])) == ("2025-04", "deviation", 25)
