from decimal import Decimal

import pytest

from rules.inputs import Material
from rules.performance import UNFINISHED
from rules.reduction.raw import GunTime, Panel
from rules.terms import MaterialRole
from tests.rules.reduction.paper import faults, reduced, rows, values, warns

# Solids 4 g and 2 g; VOC left 1 g and 0.7 g; ratios 0.25 and 0.35.
PANELS = rows(Panel, "1, 100, 105, 104", "2, 100, 102.7, 102")


def test_the_result_is_the_mean_of_the_ratios_and_not_the_ratio_of_the_sums():
    reduction = reduced("booth_panel", panels=PANELS)

    assert values(reduction, "W_sdep") == [4, 2]
    assert values(reduction, "W_rem") == [1, Decimal("0.7")]
    assert reduction.test.result == Decimal("0.3")  # The sums would give 1.7 / 6 = 0.283.
    assert (reduction.test.result_unit, reduction.test.invalid_reasons) == ("kg/kg", ())


@pytest.mark.parametrize(
    ("weights", "column"),
    [
        ("100, 104, 105", "baked_g"),
        ("100, 105, 100", "baked_g"),
        ("100, 99,", "wet_g"),
        ("-1, 105, 104", "blank_g"),
    ],
)
def test_an_impossible_weight_is_explained_at_its_field(weights, column):
    reduction = reduced("booth_panel", panels=PANELS + rows(Panel, f"3, {weights}"))

    assert [(f.place.index, f.column) for f in reduction.sheet.faults if not f.is_missing] == [
        (2, column)
    ]
    assert reduction.test.invalid_reasons


def test_a_panel_that_lost_nothing_in_the_oven_is_valid():
    test = reduced("booth_panel", panels=rows(Panel, "1, 100, 104, 104")).test
    assert (test.result, test.invalid_reasons) == (0, ())


def test_a_weight_still_to_come_voids_the_test_whatever_the_report_says():
    reported = {"result": "0.3", "result_unit": "kg/kg"}
    reduction = reduced("booth_panel", reported, panels=PANELS + rows(Panel, "3, 100, 105,"))

    assert reduction.test.invalid_reasons == ("Panel 3: The baked weight is missing.",)


def test_a_complete_worksheet_is_invalid_until_it_is_finished():
    reduction = reduced("booth_panel", panels=PANELS, is_draft=True)
    assert reduction.test.invalid_reasons == (UNFINISHED,)


@pytest.mark.parametrize(("reported", "flagged"), [("0.3", False), ("0.28", False), ("0.29", True)])
def test_a_reported_figure_is_flagged_only_beyond_its_own_rounding(reported, flagged):
    # 1.136 g over 4 g is 0.284.
    test = {"result": reported, "result_unit": "kg/kg"}
    reduction = reduced("booth_panel", test, panels=rows(Panel, "1, 100, 105.136, 104"))

    assert warns(reduction, "raw data give") == flagged
    assert reduction.test.result == Decimal("0.284")


def test_gun_on_times_and_flow_rates_give_the_volumes():
    guns = rows(
        GunTime,
        "Bells, true, 6, 40, 300",  # 6 × 40 s × 300 mL/min / 60 = 1,200 mL
        "Robots, true, 2, 30, 400",  # 2 × 30 × 400 / 60 = 400 mL
        "Hand guns, false, 2, 24, 500",  # 2 × 24 × 500 / 60 = 400 mL
    )
    entered = {"zone_volume": "9", "booth_volume": "10"}
    reduction = reduced("booth_panel", entered, panels=PANELS, gun_times=guns)

    assert (reduction.test.zone_volume, reduction.test.booth_volume) == (1600, 2000)
    assert warns(reduction, "put 90.0 % of the booth's coating in the zone, but the gun-on times")


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("Bells, true, 6, , 300", (0, "seconds")),
        ("Bells, , 6, 40, 300", (0, "in_zone")),
        ("Bells, true, 6, 0, 300", (None, "")),
    ],
)
def test_unusable_gun_on_times_never_stand_for_the_whole_booth(line, fault):
    reduction = reduced("booth_panel", panels=PANELS, gun_times=rows(GunTime, line))
    assert faults(reduction) == [fault]


def test_panels_painted_with_a_waterborne_coating_represent_nothing():
    coating = Material(code="WB", role=MaterialRole.COATING, waterborne=True)
    reduction = reduced("booth_panel", panels=PANELS, representative=coating)
    assert faults(reduction) == [(None, "representative")]


def test_a_representative_from_another_group_is_flagged():
    coating = Material(code="RED", role=MaterialRole.COATING, coating_group="SOLID")
    for group, flagged in (("SOLID", False), ("CLEAR", True)):
        test = {"coatings": group}
        reduction = reduced("booth_panel", test, panels=PANELS, representative=coating)
        assert warns(reduction, "not among the coatings") == flagged
