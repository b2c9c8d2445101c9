from decimal import Decimal

import msgspec
import pytest

from rules.reduction.raw import Enclosure, Opening
from tests.rules.reduction.paper import faults, near, reduced, rows, values

# Every figure is exactly at its limit. The entrance is 12 × 6 = 72 ft², and its equivalent
# diameter 2 × 72 / 18 = 8 ft; the exit is 28 ft², and 2 × 28 / 11 = 5.09 ft. Together they are
# 100 ft², which is 5 % of 2,000 ft², and 30,000 − 10,000 scfm cross them at 200 fpm.
OPENINGS = ("Entrance, 12, 6, , 32", "Exit, 7, 4, , 21")
CHECKLIST = {
    "measures": "us",
    "surface_area": "2000",
    "exhaust_flow": "30000",
    "makeup_flow": "10000",
    **dict.fromkeys(("openings_listed", "flows_inward", "doors_closed", "all_ducted"), True),
}


def checked(openings=OPENINGS, is_electrocoat_oven=False, **changes):
    return reduced(
        "enclosure",
        enclosures=(msgspec.convert(CHECKLIST | changes, Enclosure),),
        openings=rows(Opening, *openings),
        is_electrocoat_oven=is_electrocoat_oven,
    )


def test_an_enclosure_at_every_limit_meets_the_criteria():
    reduction = checked()

    assert (values(reduction, "NEAR"), values(reduction, "FV")) == ([5], [200])
    assert values(reduction, "N")[0] == 4
    assert (reduction.test.result, reduction.test.invalid_reasons) == (100, ())


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"openings": ("Entrance, 12, 6, , 31.9", OPENINGS[1])}, (0, "distance")),
        ({"openings": (OPENINGS[0], "Exit, 7, 4, ,")}, (1, "distance")),
        ({"openings": (OPENINGS[0], "Exit, 7, , , 21")}, (1, "height")),
        ({"openings": (OPENINGS[0], "Exit, 7, 0, , 21")}, (1, "height")),
        ({"openings": (OPENINGS[0], "Exit, 7, 4, 1, 21")}, (1, "diameter")),
        ({"openings": ()}, (0, "pressure_drop")),
        ({"surface_area": "1999"}, (0, "surface_area")),
        ({"surface_area": "0"}, (0, "surface_area")),
        ({"makeup_flow": "10001"}, (0, "exhaust_flow")),
        ({"makeup_flow": None}, (0, "makeup_flow")),
        ({"exhaust_flow": None, "makeup_flow": None}, (0, "pressure_drop")),
        ({"flows_inward": False}, (0, "flows_inward")),
        ({"doors_closed": False}, (0, "doors_closed")),
        ({"all_ducted": None}, (0, "all_ducted")),
    ],
)
def test_any_one_criterion_that_fails_or_is_unknown_voids_the_test(change, fault):
    reduction = checked(**change)
    assert (reduction.test.result, faults(reduction)) == (None, [fault])


@pytest.mark.parametrize(("drop", "result"), [("0.007", 100), ("0.0069", None), ("-0.01", None)])
def test_a_pressure_drop_stands_in_for_the_velocity(drop, result):
    assert checked(exhaust_flow=None, makeup_flow=None, pressure_drop=drop).test.result == result


def test_a_round_opening_in_metric_units():
    # π × 2² / 4 = 3.14159 m², so 3,600 m/h takes 11,309.7 m³/h.
    metric = {"measures": "metric", "openings": ("Vent, , , 2, 8",), "makeup_flow": "0"}
    reduction = checked(**metric, exhaust_flow="11310")

    assert near(values(reduction, "A")[0], "3.14159")
    assert values(reduction, "D_e") == [Decimal(2)]
    assert reduction.test.result == 100
    assert checked(**metric, exhaust_flow="11309").test.result is None


def test_an_electrocoat_oven_is_spared_the_distances_and_nothing_else():
    close = ("Entrance, 12, 6, , 1", "Exit, 7, 4")
    assert checked(close, is_electrocoat_oven=True).test.result == 100
    assert checked(close, is_electrocoat_oven=True, surface_area="1999").test.result is None
    assert checked(close, is_electrocoat_oven=True, all_ducted=False).test.result is None
