"""Each facility's month, from files to the results document. See `tests.support.facility`."""

from datetime import date

import pytest
from django.core.management import CommandError

from compliance.months import month_state
from plants.models import Plant
from tests.support.booth import TABLES, more
from tests.support.deviations import events
from tests.support.facility import (
    ACCOUNTING,
    CLOSING_EARLY,
    FACILITY,
    FORMULATIONS,
    TANK,
    USAGE,
    import_facility,
    tank_using,
)
from tests.support.plants import result, results, run

pytestmark = pytest.mark.django_db
RECOVERY = {
    "devices": "device,kind\nA,solvent_recovery\nB,thermal_oxidizer",
    "recovery": "month,device,quantity,unit\n2025-03,A,240,kg\n2025-04,A,30,kg",
}


def voc(plant, month="2025-03"):
    return result(plant, month, "voc_rate")


def figures(row, *keys):
    return pytest.approx([float(row[key]) for key in keys], rel=1e-12)


@pytest.mark.parametrize(
    ("litres", "limit", "status"),
    [
        (4000, 0.027, "deviation"),
        (3200, 0.027, "deviation"),  # 1,600 L of solids in 10,000 L: 0.160 exactly.
        (3000, 0.027 * 350**0.01, "deviation"),  # 0.0286
        (2000, 0.027 * 350**0.06, "compliant"),  # 0.0384
        (800, 0.027 * 350**0.12, "compliant"),  # 0.040 exactly still has a limit.
        (799, None, "compliant"),
    ],
)
def test_the_electrocoat_limit_follows_the_turnover(tmp_path, litres, limit, status):
    row = voc(import_facility(tmp_path, **tank_using(litres)))
    assert (row["status"], row["value"]) == (status, "0.03")
    assert (row["limit"] and float(row["limit"])) == (limit and pytest.approx(limit, rel=1e-12))


def test_turnover_counts_solids_added_not_deposited_in_a_tank_of_gallons(tmp_path):
    tables = TANK | {
        "nsps": "facility,kind,tank_volume,unit\nNEW,electrocoat,3000,gal",
        "usage": USAGE + "2025-03,,TOP,RED,240,gal",
        "tests": "test,kind,date,operation,result,result_unit\nTE,transfer,2025-01-01,TOP,50,%",
    }
    row = voc(import_facility(tmp_path, **tables))
    assert row["status"] == "deviation"
    assert figures(row, "value", "limit") == [0.06, 0.027 * 350**0.12]


@pytest.mark.parametrize(
    ("tables", "problem"),
    [
        (tank_using(100) | {"nsps": "facility,kind\nNEW,electrocoat"}, "no tank volume"),
        (
            tank_using(100)
            | {"formulations": FORMULATIONS + "RED,2025-01-01,supplier,1,kg/L,,1,0"},
            "solids",
        ),
        ({"formulations": TABLES["formulations"]}, "VOC"),
        ({"operations": TABLES["operations"]}, "No coating operation names NEW"),
        (
            {
                "operations": "operation,line,group,kind,applicator,nsps_facility\n"
                "TOP,L,G,final_repair,hvlp,NEW",
                "tests": "test,kind,date",
            },
            "subpart MMa gives no default",
        ),
    ],
)
def test_what_is_missing_leaves_the_rate_incomplete(tmp_path, tables, problem):
    row = voc(import_facility(tmp_path, **tables))
    assert (row["status"], row["value"]) == ("incomplete", None)
    assert problem in " ".join(row["problems"])


def test_a_facility_takes_its_operations_from_any_group_with_thinner_and_without_cleaning(tmp_path):
    plant = import_facility(
        tmp_path,
        groups="group,option\nG,combined\nH,combined",
        operations=FACILITY["operations"]
        + "\nBASE,L,H,topcoat,NEW\nOLD,L,H,topcoat,\nPURGE,L,,cleaning,NEW",
        materials=more("materials", "THIN,thinner"),
        formulations=FACILITY["formulations"] + "\nTHIN,2025-01-01,supplier,0.8,kg/L,,100,0",
        tests=more("tests", "TE-2,transfer,2025-01-01,BASE,,,60,%"),
        usage=USAGE
        + """2025-03,,TOP,RED,1000,L
            2025-03,,TOP,THIN,125,L
            2025-03,,BASE,RED,100,L
            2025-03,,OLD,RED,5000,L
            2025-03,,PURGE,THIN,5000,L""",
    )
    # (400 + 100) × 0.145 in TOP and 40 in BASE, over 400 + 30 L.
    assert figures(voc(plant), "emitted_kg", "solids_deposited_l") == [112.5, 430]


def test_solvent_recovery_takes_off_what_was_recovered(tmp_path):
    assert figures(voc(import_facility(tmp_path, **RECOVERY)), "emitted_kg") == [400 - 240]


def test_the_months_of_a_pooled_initial_period_are_judged_apart(tmp_path):
    plant = import_facility(
        tmp_path,
        plant=TABLES["plant"].replace("2007-04-26", "2025-03-02"),
        events=events("bypass,A,2025-03-03 06:00,2025-03-06 16:00"),
    )
    rows = [(r["month"], r["standard"], r["status"]) for r in results(plant)["results"]]
    assert rows == [
        ("2025-04", "hap_rate", "compliant"),
        ("2025-03", "voc_rate", "deviation"),
        ("2025-04", "voc_rate", "compliant"),
    ]
    assert figures(voc(plant), "value", "excess_kg") == [194.8 / 400, 26.8]


def test_dated_usage_falls_in_its_calendar_month_whatever_the_books_say(tmp_path):
    bypass = events("bypass,A,2025-04-03 06:00,2025-04-03 11:00")
    plant = import_facility(tmp_path, **ACCOUNTING, events=bypass)
    assert figures(result(plant, "2025-03"), "solids_deposited_l") == [480]
    assert figures(voc(plant), "emitted_kg", "solids_deposited_l") == [58, 400]
    # Half of the 80 kg of April 3 is uncontrolled: 40 + 160 × 0.145.
    april = voc(plant, "2025-04")
    assert figures(april, "emitted_kg", "solids_deposited_l") == [63.2, 200]
    assert (april["first_day"], april["last_day"]) == ("2025-04-01", "2025-04-30")


def test_an_undated_row_leaves_each_calendar_month_that_it_may_be_in_incomplete(tmp_path):
    plant = import_facility(tmp_path, **ACCOUNTING)
    assert voc(plant, "2025-04")["status"] == "compliant"
    file = tmp_path / "more.csv"
    file.write_text(USAGE + "2025-03,,TOP,RED,10,L\n")
    run("import", file, "--plant", plant.code, "--table", "usage", "--add")
    assert month_state(plant, date(2025, 4, 1)).is_stale
    assert [voc(plant, month)["status"] for month in ("2025-03", "2025-04")] == ["incomplete"] * 2
    assert result(plant, "2025-03")["status"] == "compliant"


def test_a_calendar_month_waits_for_the_accounting_month_that_holds_its_last_days(tmp_path):
    plant = import_facility(tmp_path, **CLOSING_EARLY)
    assert voc(plant)["status"] == "incomplete"
    (problem,) = month_state(plant, date(2025, 3, 1)).results[-1].problems
    assert problem.text.startswith(
        "2025-03-29 through 2025-03-31 lie in the accounting month April"
    )
    assert problem.month == date(2025, 4, 1)
    assert result(plant, "2025-03")["status"] == "compliant"

    # Any row of those books ends the wait, also one that is dated in April.
    file = tmp_path / "more.csv"
    file.write_text(USAGE + ",2025-04-10,TOP,RED,300,L\n")
    run("import", file, "--plant", plant.code, "--table", "usage", "--add")
    assert month_state(plant, date(2025, 3, 1)).is_stale
    assert voc(plant)["status"] == "compliant"
    assert figures(voc(plant), "emitted_kg", "solids_deposited_l") == [58, 400]


def test_a_calendar_month_waits_for_the_accounting_month_that_holds_its_first_days(tmp_path):
    plant = import_facility(tmp_path, **ACCOUNTING | {"usage": USAGE + ",2025-04-10,TOP,RED,300,L"})
    assert result(plant, "2025-04")["status"] == "compliant"
    assert voc(plant, "2025-04")["status"] == "incomplete"


def test_a_calendar_month_waits_for_its_own_accounting_month_too(tmp_path):
    plant = import_facility(
        tmp_path, **CLOSING_EARLY | {"usage": USAGE + ",2025-03-30,TOP,RED,50,L"}
    )
    problems = voc(plant)["problems"]
    assert any("through 2025-03-28 lie in the accounting month March" in each for each in problems)
    assert voc(plant)["status"] == "incomplete"


def test_an_operation_that_has_ended_leaves_nothing_to_wait_for(tmp_path):
    ended = "operation,line,group,kind,nsps_facility,end\nTOP,L,G,topcoat,NEW,2025-03-28"
    plant = import_facility(tmp_path, **CLOSING_EARLY, operations=ended)
    assert voc(plant)["status"] == "compliant"


def test_recovery_is_balanced_over_the_accounting_month_that_it_was_recorded_for(tmp_path):
    plant = import_facility(tmp_path, **ACCOUNTING, **RECOVERY)
    # 240 of the 480 kg in March's books, so half of the calendar month's 400 kg.
    assert figures(voc(plant), "emitted_kg") == [200]


def test_a_facility_has_no_result_before_it_is_subject(tmp_path):
    plant = import_facility(tmp_path, nsps="facility,kind,first_month\nNEW,topcoat,2025-04")
    months = [r["month"] for r in results(plant)["results"] if r["standard"] == "voc_rate"]
    assert months == ["2025-04"]


@pytest.mark.parametrize(
    "tables",
    [
        {
            "devices": "device,kind,allowance\nA,thermal_oxidizer,no\nB,thermal_oxidizer,yes",
            "routes": "zone,effective,device,share_pct\nZ,2025-04-01,B,100",
        },
        {"devices": "device,kind,feeds,allowance\nA,concentrator,B,no\nB,thermal_oxidizer,,yes"},
        {
            "devices": "device,kind,allowance\nA,thermal_oxidizer,no\nB,thermal_oxidizer,yes",
            "zones": "zone,operation,kind,device\nZ,TOP,booth,B",
        },
    ],
)
def test_a_device_that_serves_a_facility_cannot_have_the_allowance(tmp_path, tables):
    with pytest.raises(CommandError, match="B serves the subpart MMa facility NEW"):
        import_facility(tmp_path, **tables)
    assert not Plant.objects.exists()


def test_another_device_may_have_it(tmp_path):
    devices = "device,kind,allowance\nA,thermal_oxidizer,no\nB,thermal_oxidizer,yes"
    assert voc(import_facility(tmp_path, devices=devices))["value"] == "0.145"
