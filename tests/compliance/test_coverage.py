"""The coverage page, on the one booth of `tests.support.booth`."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from compliance.recalculation import current_states
from compliance.setup.coverage import plant_coverage
from rules.cover import Basis
from rules.retests import Exemption, RetestStatus, next_test_due, retests
from tests.support.booth import BOUNDED_CONCENTRATOR, import_booth, more
from tests.support.plants import client_for, import_case

pytestmark = pytest.mark.django_db

DAY = date(2025, 3, 10)
TESTS = "test,kind,date,end,operation,zone,device,coatings,result,result_unit,composite\n"


def booth_on(plant, day=DAY):
    (operation,) = plant_coverage(plant, day).operations
    return operation


def told(cover):
    return cover.basis, cover.value_pct, cover.test and cover.test.label


def test_each_figure_names_its_test(tmp_path):
    (red,) = booth_on(import_booth(tmp_path)).coatings
    assert [told(cover) for cover in (red.transfer, *red.controls)] == [
        (Basis.TESTED, 80, "TE"),
        (Basis.TESTED, 90, "CE"),
        (Basis.TESTED, 95, "DRE-A"),
    ]
    assert red.control_efficiency_pct == Decimal("85.5")  # 90 % × 95 %


@pytest.mark.parametrize("case", ["3-control-credit", "riverside"])
def test_the_figures_are_those_of_the_months_result(case):
    plant, compared = import_case(case), 0
    for state in current_states(plant)[:3]:
        shown = {
            (each.operation.code, coating.material.label): coating
            for each in plant_coverage(plant, state.last_day).operations
            for coating in each.coatings
        }
        rates = [r for r in state.calculation.outcome.results if r.standard == "hap_rate"]
        for operation in (operation for rate in rates for operation in rate.working):
            for material in operation.materials:
                last = material.portions[-1] if material.portions else None
                if last and last.transfer and last.last_day == state.last_day:
                    coating = shown[operation.operation, material.material]
                    assert coating.transfer.value_pct == last.transfer.value
                    if last.zones:
                        assert coating.control_efficiency_pct == last.control_efficiency_pct
                        compared += 1
    assert compared >= 6


def test_what_is_missing_ended_invalid_or_still_to_come_says_so(tmp_path):
    plant = import_booth(
        tmp_path,
        tests=TESTS
        + """TE,transfer,2025-01-01,2025-03-10,TOP,,,,80,%,
        CE,gas_to_gas,2025-03-11,,,Z,,,90,%,
        DRE,destruction,2025-03-11,,,,A,,101,%,""",
    )

    def bases(day):
        (red,) = booth_on(plant, day).coatings
        return [cover.basis for cover in (red.transfer, *red.controls)], red.control_efficiency_pct

    assert bases(DAY) == ([Basis.TESTED, Basis.NOT_YET, Basis.MISSING], 0)
    assert bases(date(2025, 3, 11)) == ([Basis.ENDED, Basis.TESTED, Basis.INVALID], 0)


def test_an_invalid_retest_is_flagged_beside_the_test_that_stays(tmp_path):
    plant = import_booth(tmp_path, tests=more("tests", "BAD,destruction,2025-02-01,,,A,101,%"))
    (cover,) = booth_on(plant).coatings[0].destructions
    assert (*told(cover), cover.ignored.label) == (Basis.TESTED, 95, "DRE-A", "BAD")


@pytest.mark.parametrize(
    ("composite", "captures"),
    [
        # Eq. A-4, A-5: RED 100 − 0.1 × 60 × 100 / 40 = 85, and BLUE 100 − 0.1 × 40 × 100 / 50 = 92.
        ("no", [92, 85]),
        # 1,000 kg of RED and 3,000 of BLUE: 45 % solids and 47.5 % VOC, so 100 − 450 / 47.5.
        ("yes", [Decimal("90.5263")] * 2),
    ],
)
def test_a_panel_result_converts_as_the_month_converts_it(tmp_path, composite, captures):
    plant = import_booth(
        tmp_path,
        materials=more("materials", "BLUE,coating"),
        formulations="""material,effective,source,density,density_unit,weight_solids_pct,voc_pct
            RED,2025-01-01,supplier,1,kg/L,60,40
            BLUE,2025-01-01,supplier,1,kg/L,40,50""",
        usage=more("usage", "2025-03,TOP,BLUE,3000,L"),
        tests=f"{TESTS}P,booth_panel,2025-01-01,,,Z,,,0.1,kg/kg,{composite}",
    )
    shown = [round(coating.captures[0].value_pct, 4) for coating in booth_on(plant).coatings]
    assert shown == captures
    unused = booth_on(plant, date(2025, 6, 1)).coatings[0].captures[0]
    assert ("equal volumes" in unused.note) == (composite == "yes")


def test_before_any_usage_the_coatings_are_those_that_the_tests_name(tmp_path):
    plant = import_booth(
        tmp_path,
        materials="material,role,coating_group\nRED,coating,SOLID\nCLEAR,coating,",
        usage="month",
        tests=f"{TESTS}TE,transfer,2025-01-01,,TOP,,,SOLID,70,%,",
    )
    (red,) = booth_on(plant).coatings
    assert (red.material.label, red.transfer.value_pct) == ("RED", 70)


def test_the_diagram_accounts_for_all_the_exhaust(tmp_path):
    plant = import_booth(
        tmp_path,
        devices="""device,kind,feeds,credited
            A,thermal_oxidizer,,
            B,thermal_oxidizer,,no
            WHEEL,concentrator,A,""",
        routes="""zone,effective,device,share_pct
            Z,2025-03-10,WHEEL,50
            Z,2025-03-10,B,30""",
    )

    def ducts(day):
        (zone,) = booth_on(plant, day).zones
        return [(d.share_pct, [each.code for each in d.train], d.is_credited) for d in zone.ducts]

    assert ducts(date(2025, 3, 9)) == [(100, ["A"], True)]
    assert ducts(DAY) == [(30, ["B"], False), (50, ["WHEEL", "A"], True), (20, [], False)]
    page = client_for(plant, "auditor").get(
        reverse("compliance:coverage", args=[plant.pk]), {"day": DAY}
    )
    for words in ("Not credited", "Not ducted", "No test", "Needs attention"):
        assert words in page.text
    assert "Add a test" not in page.text


def test_electrocoat_on_the_oven_standard_shows_its_enclosure_and_no_transfer():
    found = plant_coverage(import_case("3-control-credit"), date(2026, 1, 15))
    by_code = {each.operation.code: each for each in found.operations}
    (resin,) = by_code["ECOAT"].coatings
    assert resin.transfer is None
    assert [cover.test.label for cover in resin.controls] == ["PTE", "DRE-1"]
    assert by_code["PARTS"].recovery.label == "SRS"
    assert {retest.device.label: retest.due for retest in found.retests} == {
        "RTO-1": date(2030, 6, 12),
        "RTO-2": date(2030, 6, 12),
        "WHEEL": date(2030, 6, 12),
        "SRS": None,
    }


@pytest.mark.parametrize(
    ("tested", "due"),
    [
        (date(2025, 1, 1), date(2030, 1, 1)),
        (date(2024, 2, 29), date(2029, 2, 28)),
        (date(2020, 7, 8), date(2025, 7, 8)),
        # Before the amendment, so the first periodic test is due "before July 8, 2023".
        (date(2020, 7, 7), date(2023, 7, 7)),
    ],
)
def test_a_retest_is_due_within_five_years(tested, due):
    assert next_test_due(tested) == due


@pytest.mark.parametrize(
    ("day", "status"),
    [
        (date(2024, 12, 31), RetestStatus.UNTESTED),
        (date(2029, 7, 4), RetestStatus.CURRENT),
        (date(2029, 7, 5), RetestStatus.DUE_SOON),  # 180 days before January 1, 2030
        (date(2030, 1, 1), RetestStatus.DUE_SOON),
        (date(2030, 1, 2), RetestStatus.OVERDUE),
    ],
)
def test_only_a_valid_test_of_a_device_in_use_starts_the_five_years(tmp_path, day, status):
    plant = import_booth(tmp_path, tests=more("tests", "BAD,destruction,2028-01-01,,,A,101,%"))
    assert [(r.device.label, r.status) for r in plant_coverage(plant, day).retests] == [
        ("A", status)
    ]


@pytest.mark.parametrize(
    ("kind", "claim", "status"),
    [
        ("catalytic_oxidizer", Exemption.CATALYST_PLAN, RetestStatus.EXEMPT),
        ("catalytic_oxidizer", None, RetestStatus.OVERDUE),
        ("thermal_oxidizer", Exemption.CATALYST_PLAN, RetestStatus.OVERDUE),
        ("thermal_oxidizer", Exemption.MATERIAL_BALANCE, RetestStatus.OVERDUE),
        ("thermal_oxidizer", Exemption.CONTINUOUS_MONITOR, RetestStatus.EXEMPT),
        ("solvent_recovery", None, RetestStatus.EXEMPT),
    ],
)
def test_an_exemption_holds_only_for_its_kind_of_device(tmp_path, kind, claim, status):
    plant = import_booth(tmp_path, devices=f"device,kind\nA,{kind}\nB,thermal_oxidizer")
    day = date(2031, 1, 1)
    (retest,) = retests(plant_coverage(plant, day).index, day, {"A": claim})
    assert retest.status == status


def test_a_claimed_exemption_outlasts_a_file_without_its_column(tmp_path):
    def status(devices):
        plant = import_booth(tmp_path, devices=devices)
        return plant_coverage(plant, date(2031, 1, 1)).retests[0].status

    claims = "device,kind,retest_exemption\nB,thermal_oxidizer,\nA,"
    assert status(claims + "catalytic_oxidizer,catalyst_plan") == RetestStatus.EXEMPT
    assert status("device,kind\nA,catalytic_oxidizer\nB,thermal_oxidizer") == RetestStatus.EXEMPT
    assert status(claims + "catalytic_oxidizer,") == RetestStatus.OVERDUE
    with pytest.raises(CommandError, match="Only a catalytic oxidizer"):
        status(claims + "thermal_oxidizer,catalyst_plan")


@pytest.mark.parametrize(
    ("day", "words"),
    [
        ("2030-01-02", "Retest overdue"),
        ("March", "is not a date"),
        ("2001-01-01", "Coverage on April 26, 2007"),
    ],
)
def test_the_page_takes_any_day(tmp_path, day, words):
    plant = import_booth(tmp_path)
    url = reverse("compliance:coverage", args=[plant.pk])
    assert words in client_for(plant, "staff").get(url, {"day": day}).text


def test_more_coatings_take_no_more_queries(tmp_path):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get(reverse("compliance:coverage", args=[plant.pk]), {"day": DAY})
        return len(captured)

    plant = import_booth(tmp_path)
    client = client_for(plant, "manager")
    few = queries()
    import_booth(
        tmp_path,
        materials=more("materials", *(f"M{n},coating" for n in range(9))),
        usage=more("usage", *(f"2025-03,TOP,M{n},1,L" for n in range(9))),
    )
    assert queries() == few


@pytest.mark.parametrize(("ducted_to", "status"), [("W", "current"), ("A", "overdue")])
def test_a_concentrators_test_answers_only_for_what_passes_through_it(tmp_path, ducted_to, status):
    plant = import_booth(
        tmp_path,
        devices="device,kind,feeds\nA,thermal_oxidizer,\nB,thermal_oxidizer,\nW,concentrator,A",
        zones=f"zone,operation,kind,device\nZ,TOP,booth,W\nOVEN,TOP,oven,{ducted_to}",
        tests=more("tests", "DRE-W,destruction,2030-06-01,,,W,90,%"),
    )
    retest = plant_coverage(plant, date(2031, 1, 1)).retests[0]
    assert (retest.device.label, retest.status) == ("A", status)


def test_a_concentrator_that_its_oxidizer_bounds_names_that_test(tmp_path):
    plant = import_booth(tmp_path, **BOUNDED_CONCENTRATOR)
    (red,) = booth_on(plant).coatings
    assert told(red.controls[-1]) == (Basis.TESTED, 70, "LOW")
    page = client_for(plant, "auditor").get(
        reverse("compliance:coverage", args=[plant.pk]), {"day": DAY}
    )
    assert "A newer, lower test of the device behind it" in page.text
