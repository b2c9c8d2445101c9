"""Emissions by compound. The figures are worked out in `tests/support/inventory.py`."""

import csv
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from compliance.recalculation import current_states, recalculate
from materials.models import Usage
from rules.inventory.month import Mass
from rules.inventory.totals import months_ending
from rules.terms import Standard
from tests.support.entering import set_clock
from tests.support.inventory import SHOP, inventory_of, plus, purge, shop
from tests.support.pages import links, words
from tests.support.plants import CASES, client_for, import_case, result, results
from tests.support.spreadsheets import sheets

pytestmark = pytest.mark.django_db
MARCH, APRIL = date(2025, 3, 1), date(2025, 4, 1)
PLANT = """plant,time_zone,source_status,compliance_date,first_month,hap_counting
    BOOTH,America/Detroit,existing,{},2025-03,{}"""


@pytest.fixture
def in_june(monkeypatch):
    set_clock(monkeypatch, "2025-06-10 12:00Z")


def mass(before, after=None):
    return Mass(Decimal(before), Decimal(after or before))


def named(lines):
    return {substance.name: found for substance, found in lines}


def close(one, other):
    return abs(one - other) <= abs(other) * Decimal("1e-20")


def test_every_operation_counts_before_and_after_control(tmp_path, in_june):
    total = inventory_of(shop(tmp_path)).total([MARCH])

    assert (total.voc.mass, total.hap.mass) == (mass(940, "512.5"), mass(210, "124.5"))
    assert named(total.lines) == {
        "Xylenes": mass(160, "108.7"),
        "Toluene": mass(10),
        "Methanol": mass(30, "4.35"),
        "HAP not named by compound": mass(10, "1.45"),
    }
    assert total.voc.problems == total.hap.problems == ()


@pytest.mark.parametrize("case", sorted(path.name for path in CASES.glob("[234678]-*")))
def test_the_lines_add_up_to_the_total_which_is_the_rates_own_mass(case):
    plant = import_case(case)
    inventory, compared = inventory_of(plant), 0

    for state in filter(lambda state: state.calculation, current_states(plant)):
        outcome = state.calculation.outcome
        whole = inventory.total(outcome.months)
        assert close(sum(each.before for _, each in whole.lines), whole.hap.mass.before)
        assert close(sum(each.after for _, each in whole.lines), whole.hap.mass.after)
        for rate in filter(lambda each: each.emitted_kg is not None, outcome.results):
            is_voc = rate.standard == Standard.VOC_RATE
            months = [rate.month] if is_voc else outcome.months
            total = inventory.total(months, {each.operation for each in rate.working})
            found = total.voc if is_voc else total.hap
            assert found.problems == ()
            assert float(found.mass.before) == pytest.approx(float(rate.before_controls_kg), 1e-12)
            assert float(found.mass.after) == pytest.approx(float(rate.emitted_kg), 1e-12)
            compared += 1
    assert compared


def test_method_311s_truncation_is_a_line_of_its_own(tmp_path, in_june):
    plant = shop(
        tmp_path,
        **plus("formulations", "RED,2025-01-01,method_311,,,,,"),
        **plus(
            "constituents",
            "RED,2025-01-01,method_311,1330-20-7,6.239",
            "RED,2025-01-01,method_311,67-56-1,3.049",
        ),
    )
    total = inventory_of(plant).total([MARCH], ["TOP"])

    # 6.23 % + 3.04 % = 9.27 %, which is truncated to 9.2 %.
    assert named(total.lines) == {
        "Xylenes": mass("62.3", "9.0335"),
        "Methanol": mass("30.4", "4.408"),
        "Method 311 truncation": mass("-0.7", "-0.1015"),
    }
    assert total.hap.mass == mass(92, "13.34")
    assert Decimal(result(plant, "2025-03")["emitted_kg"]) == Decimal("13.34")


def test_what_thresholds_leave_out_is_listed_apart(tmp_path, in_june):
    plant = shop(
        tmp_path,
        plant=PLANT.format("2007-04-26", "thresholds"),
        **plus("constituents", "RED,2025-01-01,supplier,108-10-1,0.4"),
    )
    total = inventory_of(plant).total([MARCH])

    # GOO's 0.5 % of toluene is left out. RED's 0.4 % is inside its stated total of 10 %.
    assert named(total.traces) == {"Toluene": mass(10)}
    assert (total.hap.mass, total.hap_with_traces) == (mass(200, "114.5"), mass(210, "124.5"))
    assert named(total.lines)["HAP not named by compound"] == mass(6, "0.87")
    assert sum((each for _, each in total.lines), Mass()) == total.hap.mass


def test_each_month_of_a_pooled_period_stands_alone_with_its_own_outages(tmp_path, in_june):
    plant = shop(
        tmp_path,
        plant=PLANT.format("2025-03-02", "all"),
        events="kind,device,start,end\nbypass,A,2025-04-03 06:00,2025-04-03 16:00",
        **plus("usage", "2025-04,SEAL,GOO,1000,kg"),
    )
    inventory = inventory_of(plant)

    # A tenth of April is uncontrolled: 50 kg of VOC lose 85.5 %. And 20 kg more from the sealer.
    after = [inventory.total([month]).voc.mass.after for month in (MARCH, APRIL)]
    assert after == [Decimal("512.5"), Decimal("575.25")]


def test_purge_recovered_comes_off_the_inventory_and_off_no_rate(tmp_path, in_june):
    before = results(shop(tmp_path))["results"]
    # 250 L at 80 % and 80 kg are 240 of the 400 kg.
    plant = shop(tmp_path, **purge("2025-03,WASH,FLUSH,250,L,80", "2025-03,WASH,FLUSH,80,kg,"))
    total = inventory_of(plant).total([MARCH], ["WASH"])

    assert (total.voc.mass, total.voc.purge_recovered_kg) == (mass(160), 240)
    assert named(total.lines) == {"Xylenes": mass(40)}
    assert results(plant)["results"] == before


@pytest.mark.parametrize("row", ["2025-03,WASH,FLUSH,501,L,", "2025-03,WASH,RED,1,L,"])
def test_more_recovered_than_used_is_a_fault_and_no_credit(tmp_path, in_june, row):
    total = inventory_of(shop(tmp_path, **purge(row))).total([MARCH], ["WASH"])

    assert total.voc.mass == mass(400)
    assert "was recovered than was used" in total.hap.problems[0].text


def test_a_missing_voc_content_marks_only_the_totals_that_hold_it(tmp_path, in_june):
    plant = shop(tmp_path, formulations=SHOP["formulations"].replace(",,,100", ",,,"))
    inventory = inventory_of(plant)
    page = visit(plant, span="month", month="2025-03", operation="WASH")

    assert inventory.total([MARCH]).hap.problems == ()
    assert inventory.total([MARCH], ["TOP"]).voc.problems == ()
    assert "FLUSH was used, but has no VOC content" in words(page)
    assert "VOC after control Incomplete Not known" in words(page)
    assert "/materials/" in links(page)["Complete the material's data"]
    assert result(plant, "2025-03")["status"] == "compliant"


def test_a_total_with_a_missing_month_says_so(tmp_path, in_june):
    total = inventory_of(shop(tmp_path)).total(months_ending(date(2025, 5, 1)))

    assert total.voc.mass.after == 1025
    assert [problem.text for problem in total.voc.problems] == [
        "The months before March 2025 are not kept here.",
        "The usage for May 2025 is not entered.",
    ]


def visit(plant, page="emissions", client=None, **query):
    client = client or client_for(plant, "staff")
    return client.get(reverse(f"compliance:{page}", args=[plant.pk]), query)


def test_a_stale_figure_is_never_shown_as_current(tmp_path, in_june):
    plant = shop(tmp_path)
    client = client_for(plant, "auditor")

    def text(month):
        return words(visit(plant, client=client, span="month", month=month))

    recalculate(plant.pk)
    # 512.5 kg over 907.18474 kg to the ton.
    assert "VOC after control Complete 0.5649 tons" in text("2025-03")
    Usage.objects.filter(month=MARCH, operation__code="WASH").update(voided=True)
    assert "VOC after control Out of date 0.5649 tons" in text("2025-03")
    assert "VOC after control Complete" in text("2025-04")
    assert (
        b"Complete"
        not in visit(plant, "emissions_csv", client, span="month", month="2025-03").getvalue()
    )
    recalculate(plant.pk)
    assert "VOC after control Incomplete 0.124 tons" in text("2025-03")
    assert "Select a valid choice" in text("never")


def test_the_files_of_a_year(tmp_path):
    plant = shop(tmp_path, haps="cas,name\n67-56-1,=Methanol")
    recalculate(plant.pk)
    client, year = client_for(plant, "auditor"), {"span": "year", "month": "2025-04"}
    text = visit(plant, "emissions_csv", client, **year).getvalue().decode("utf-8-sig")
    rows = {tuple(row[:4]): row[4:] for row in csv.reader(text.splitlines())}
    book = sheets(visit(plant, "emissions_workbook", client, **year).getvalue())

    cas, before, after, _, tons, status = rows["2025-03", "2025-03", "TOP", "'=Methanol"]
    assert (cas, status) == ("67-56-1", "Complete")
    assert [float(before), float(after), float(tons)] == pytest.approx(
        [30 / 0.45359237, 4.35 / 0.45359237, 4.35 / 907.18474]
    )
    assert rows["2025-01", "2025-12", "Whole plant", "VOC"][-1] == "Incomplete"
    assert rows["2025-05", "2025-05", "Whole plant", "VOC"] == ["", "", "", "", "", "Incomplete"]
    assert book["Totals"][-1][8] == pytest.approx(1025 / 907.18474)
    assert ["The usage for December 2025 is not entered."] in book["Missing"]
