"""From a panel result to capture: in a month, and as the worksheet shows it."""

from decimal import Decimal

import pytest

from rules.performance import UNFINISHED
from rules.reduction.applied import captures_by_coating
from tests.rules.reduction.paper import near
from tests.rules.shop import MARCH, WORKDAYS, Shop, first_of


def two_clears(kind, result, unit, zone_kind="booth", **test):
    """1,000 L (1,000 kg) of THIN and 2,000 L (3,000 kg) of THICK, with 100 and 300 kg of HAP.

    By mass, their solids are (50 × 1 + 70 × 3) / 4 = 65 %, and their VOC 35 %. By volume, their
    solids are (40 + 2 × 55) / 3 = 50 %, their transfer (60 + 2 × 75) / 3 = 70 %, and their density
    4 / 3 kg/L. The oxidizer destroys everything.
    """
    shop = Shop()
    shop.operation("BOOTH", "topcoat", transfer=60)
    shop.test("TE-THICK", "transfer", 75, operation="BOOTH", coatings="THICK")
    for code, density, by_volume, by_mass in (("THIN", 1, 40, 50), ("THICK", "1.5", 55, 70)):
        solids = {"volume_solids_pct": by_volume, "weight_solids_pct": by_mass}
        shop.coating(code, "CLEAR", density=density, voc_pct=100 - by_mass, hap_pct=10, **solids)
    shop.use("BOOTH", "THIN", 1000)
    shop.use("BOOTH", "THICK", 2000)
    shop.run(*WORKDAYS)
    shop.device("RTO", destroys=100)
    shop.zone("ZONE", "BOOTH", "RTO", zone_kind)
    shop.test("PANEL", kind, result, result_unit=unit, zone="ZONE", coatings="CLEAR", **test)
    return shop


def on_the_worksheet(shop):
    inputs = shop.inputs()
    test = next(test for test in inputs.tests if test.code == "PANEL")
    found = captures_by_coating(inputs, test, first_of(MARCH), ())
    return {coating.material.code: coating for coating in found}


def in_the_month(shop):
    (operation,) = shop.rate().working
    return {use.material: use.portions[0].zones[0].capture.value for use in operation.materials}


@pytest.mark.parametrize(
    ("kind", "result", "unit", "composite", "thin", "thick"),
    [
        # 100 − 0.21 × 50 × 100 / 50, and 100 − 0.21 × 70 × 100 / 30.
        ("booth_panel", "0.21", "kg/kg", False, "79.0000", "51.0000"),
        # 100 − 0.21 × 65 × 100 / 35.
        ("booth_panel", "0.21", "kg/kg", True, "61.0000", "61.0000"),
        # Eq. 7 and 8: 0.2 × (0.5 × 0.6) × 100 / 0.5, and 0.2 × (0.7 × 0.75) × 100 / 0.3.
        ("oven_panel", "0.2", "kg/kg", False, "12.0000", "35.0000"),
        # 0.2 × (0.65 × 0.7) × 100 / 0.35.
        ("oven_panel", "0.2", "kg/kg", True, "26.0000", "26.0000"),
        # Eq. 4 to 6: 0.3 × (0.4 × 0.6) × 100 / (1 × 0.5), and 0.3 × (0.55 × 0.75) × 100 / 0.45.
        ("oven_panel", "0.3", "kg/L", False, "14.4000", "27.5000"),
        # 0.3 × (0.5 × 0.7) × 100 / (4 / 3 × 0.35).
        ("oven_panel", "0.3", "kg/L", True, "22.5000", "22.5000"),
    ],
)
def test_a_panel_result_converts_by_coating_or_once(kind, result, unit, composite, thin, thick):
    shop = two_clears(kind, result, unit, composite=composite)
    shown = {code: found.capture.figure.value for code, found in on_the_worksheet(shop).items()}

    for captures in (in_the_month(shop), shown):
        assert near(captures["THIN"], thin)
        assert near(captures["THICK"], thick)


def test_a_composite_leaves_out_a_waterborne_coating_and_one_with_its_own_test():
    shop = two_clears("booth_panel", "0.21", "kg/kg", composite=True)
    properties = {"weight_solids_pct": 20, "voc_pct": 10, "hap_pct": 1}
    shop.coating("WATER", "CLEAR", waterborne=True, **properties)
    shop.coating("OWN", "CLEAR", **properties)
    shop.test("OTHER", "booth_panel", 33, zone="ZONE", coatings="OWN")
    shop.use("BOOTH", "WATER", 5000)
    shop.use("BOOTH", "OWN", 5000)

    assert in_the_month(shop) == {"THIN": 61, "THICK": 61, "WATER": 0, "OWN": 33}
    shown = on_the_worksheet(shop)
    assert shown["THIN"].capture.figure.value == 61
    assert "OTHER counts" in shown["OWN"].note


def test_zones_that_do_not_touch_add_up():
    shop = two_clears("booth_panel", "0.21", "kg/kg", zone_volume=600, booth_volume=1000)
    shop.zone("LATER", "BOOTH", "RTO")
    share = {"zone_volume": 200, "booth_volume": 1000}
    shop.test("SECOND", "booth_panel", "0.3", result_unit="kg/kg", zone="LATER", **share)

    # A-6 and 4.5. THIN: 79 × 0.6 + 70 × 0.2 = 61.4. THICK: 51 × 0.6 + 30 × 0.2 = 36.6.
    shown = on_the_worksheet(shop)
    assert shown["THIN"].whole_booth.value == Decimal("61.4")
    assert shown["THICK"].whole_booth.value == Decimal("36.6")
    assert shop.rate().emitted_kg == Decimal("228.8")  # 100 × 0.386 + 300 × 0.634


@pytest.mark.parametrize(("reason", "is_told"), [("Swapped.", True), (UNFINISHED, False)])
def test_a_month_says_when_a_newer_test_is_ignored_for_its_raw_data(reason, is_told):
    shop = two_clears("booth_panel", "0.21", "kg/kg")
    faulty = {"from_raw_data": True, "invalid_reasons": [reason]}
    shop.test("NEWER", "booth_panel", None, "2026-02-01", zone="ZONE", **faulty)

    assert in_the_month(shop)["THIN"] == 79
    assert any("NEWER is invalid" in warning.text for warning in shop.rate().warnings) == is_told
