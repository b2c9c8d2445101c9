"""The dashboard, the list of results and a month's working, on the plant of `support/booth.py`."""

import re
from datetime import date
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from compliance.recalculation import recalculate
from compliance.views import folds
from materials.models import Formulation
from tests.support.booth import TABLES, import_booth, more
from tests.support.pages import links, words
from tests.support.plants import client_for, import_case

pytestmark = pytest.mark.django_db

MARCH, APRIL = date(2025, 3, 1), date(2025, 4, 1)


def visit(plant, role="manager"):
    recalculate(plant.pk)
    client = client_for(plant, role)

    def get(page, *month):
        return client.get(reverse(f"compliance:{page}", args=[plant.pk, *month]), follow=True)

    get.client = client
    return get


def every_page(get):
    return [get("dashboard"), get("results"), get("working", APRIL), get("verdicts", APRIL)]


def test_every_page_gives_the_same_figure_in_the_plants_units(tmp_path):
    # 0.03625 kg/L × 3.785411784 / 0.45359237 = 0.30252 lb/gal.
    for page in every_page(visit(import_booth(tmp_path))):
        assert "Compliant" in words(page)
        assert "0.3025 lb/gal" in words(page)


def test_a_stale_figure_is_never_shown_as_current(tmp_path):
    plant = import_booth(tmp_path)
    get = visit(plant)
    Formulation.objects.update(hap_pct=50)
    for page in every_page(get):
        assert "Compliant" not in words(page)
        assert "Waiting for recalculation" in words(page)
        assert "out of date" in words(page)
        assert "hx-get" in page.text
    assert get("reload_when_current").status_code == 204

    recalculate(plant.pk)
    assert get("reload_when_current")["HX-Refresh"] == "true"
    assert "hx-get" not in get("verdicts", APRIL).text
    assert "Deviation 1.513 lb/gal" in words(get("verdicts", APRIL))  # five times as much


def test_a_figure_just_over_its_limit_does_not_print_as_the_limit(tmp_path):
    # Without credit: 1,000 kg × 2.88001 % / 400 L = 0.07200025 kg/L.
    formulations = TABLES["formulations"].replace("50,10", "50,2.88001")
    plant = import_booth(
        tmp_path, formulations=formulations, zones="zone,operation,kind\nZ,TOP,booth"
    )
    text = words(visit(plant)("verdicts", APRIL))
    assert "Deviation" in text
    assert "0.0720003 kg/L" in text
    assert "100.0003 % of the limit" in text


def test_the_working_shows_each_equation_with_its_numbers_and_records(tmp_path):
    events = "kind,device,start,end\nbypass,A,2025-03-03 06:00,2025-03-03 16:00"
    get = visit(import_booth(tmp_path, events=events), "auditor")
    page = get("working", MARCH)
    assert "HCn = (H − Hunc) × E = (100 kg − 10 kg) × 85.5 % = 76.95 kg" in words(page)
    assert "Hrate = HHAP / Vsdep = 23.05 kg / 400 L = 0.057625 kg/L" in words(page)
    for label, shown in {
        "1,000\N{NO-BREAK SPACE}L": "RED in TOP, March 2025",
        "Supplier's data": "Jan 1, 2025",
        "Test DRE-A": "DRE-A",
        "Bypass, A": "Mar 3, 2025 06:00",
    }.items():
        assert shown in words(get.client.get(links(page)[label], follow=True))


def test_a_long_working_is_fetched_an_operation_at_a_time_from_the_version_shown(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(folds, "MOST_MATERIALS_AT_ONCE", 0)
    plant = import_booth(tmp_path)
    get = visit(plant, "auditor")
    page, equation = get("working", MARCH), "(100 kg − 0 kg) × 85.5 % = 85.5 kg"
    assert equation not in words(page)
    whole = page.wsgi_request.path + links(page)["show the whole working"]
    assert equation in words(get.client.get(whole))

    Formulation.objects.filter(plant=plant).update(hap_pct=20)
    recalculate(plant.pk)
    (address,) = re.findall(r'hx-get="([^"]+/fold/[^"]+)"', page.text)
    assert equation in words(get.client.get(unescape(address)))
    assert get.client.get(f"{unescape(address)}9").status_code == 404


def test_an_incomplete_month_names_its_cause_with_a_link_to_mend_it(tmp_path):
    plant = import_booth(tmp_path, operations=more("operations", "FIX,L,G,final_repair"))
    get = visit(plant)
    for page in get("dashboard"), get("working", MARCH):
        assert "Compliant" not in words(page)
        assert "FIX has no usage for March 2025" in words(page)
        assert "0.3025 lb/gal provisional" in words(page)
    grid = reverse("materials:grid", args=[plant.pk, MARCH])
    assert links(get("working", MARCH))["Enter the usage"] == grid


def test_months_that_ended_without_usage_are_on_the_to_do_list(tmp_path):
    plant = import_booth(tmp_path)
    get = visit(plant)
    assert "May 2025 Not yet entered" in words(get("results"))
    grid = reverse("materials:grid", args=[plant.pk, date(2025, 5, 1)])
    assert links(get("dashboard"))["Enter the usage for May 2025"] == grid


def test_a_month_that_has_not_ended_is_so_far(tmp_path):
    plant = import_booth(
        tmp_path,
        zones="zone,operation,kind\nZ,TOP,booth",
        plant=TABLES["plant"].replace("2025-03", "2099-01"),
        usage="month,operation,material,quantity,unit\n2099-01,TOP,RED,1000,L",
    )
    assert "Deviation so far" in words(visit(plant)("dashboard"))


@pytest.mark.parametrize("case", ["2-hap-counting", "3-control-credit", "4-new-source"])
def test_every_link_of_a_working_leads_to_a_page(case):
    get = visit(import_case(case), "auditor")
    months = {url for url in links(get("results")).values() if "/results/2" in url}
    pages = [get.client.get(url) for url in {url.partition("#")[0] for url in months}]
    urls = {url for page in pages for url in links(page).values() if "/usage/" not in url}
    assert len(urls) > 20
    assert {url for url in urls if get.client.get(url, follow=True).status_code != 200} == set()


def test_more_months_cost_no_more_queries(tmp_path):
    def queries(get):
        with CaptureQueriesContext(connection) as captured:
            get("dashboard"), get("results")
        return len(captured)

    plant = import_booth(tmp_path)
    get = visit(plant)
    few = queries(get)
    import_booth(tmp_path, usage=more("usage", *(f"2025-{m:02},TOP,RED,5,L" for m in range(5, 13))))
    recalculate(plant.pk)
    assert queries(get) == few


def test_the_to_do_list_asks_for_each_deviations_cause(tmp_path):
    events = """kind,device,start,end,cause_category,cause
        bypass,A,2025-03-03 06:00,2025-03-03 06:18,process,A purge
        bypass,A,2025-03-04 06:00,2025-03-04 06:18,,
        bypass,A,2025-04-04 06:00,2025-04-04 06:18,,"""
    plant = import_booth(tmp_path, events=events)
    page = visit(plant)("dashboard")

    assert "Explain 2 deviations" in words(page)
    assert "Mar 4, 2025" in words(page)
    assert reverse("compliance:unexplained", args=[plant.pk]) in page.text


def test_a_compliant_month_still_shows_its_outages_and_what_was_left_blank(tmp_path):
    get = visit(
        import_booth(
            tmp_path,
            events="kind,device,start,end\nbypass,A,2025-04-03 06:00,2025-04-03 06:18",
            materials=more("materials", "BLUE,coating"),
            usage=more("usage", "2025-03,TOP,BLUE,5,L"),
        )
    )
    assert "1 deviation in the log Compliant" in words(get("dashboard"))
    assert "Compliant 1 deviation in the log" in words(get("working", APRIL))
    assert "1 deviation in the log" in words(get("verdicts", APRIL))
    assert "taken as not used: BLUE in TOP" in words(get("working", APRIL))
    assert "deviation in the log" not in words(get("working", MARCH))
