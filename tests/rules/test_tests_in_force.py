"""Which performance test applies to a coating on a day, and what applies without one."""

import pytest

from tests.rules.shop import (
    WORKDAYS,
    Shop,
    controlled_shop,
    number,
    plain_shop,
    problems,
    warnings,
)


def booth():
    """1,000 L of a METALLIC paint. Since January 2025 all coatings there transfer at 80 %."""
    shop = plain_shop()
    shop.coating("PAINT", "METALLIC", hap_pct=2)
    shop.run(*WORKDAYS)
    shop.use("BOOTH", "PAINT", 1000)
    return shop


def transfer_pct(shop):
    """The month's mean: 500 L of solids are sprayed, so each 5 L deposited are 1 %."""
    solids = shop.rate().solids_deposited_l
    return solids and solids / 5


def retest(shop, code, result, date, **more):
    shop.test(code, "transfer", result, date, operation="BOOTH", **more)


@pytest.mark.parametrize(
    ("kind", "specialty", "applicator", "assumed"),
    [
        ("electrocoat", None, None, 100),
        ("glass_bonding", None, None, 100),
        ("final_repair", None, "air_atomized", 40),
        ("final_repair", None, "electrostatic", 55),
        ("final_repair", None, "hvlp", 55),
        ("final_repair", None, "airless", None),
        ("final_repair", None, None, None),
        ("topcoat", "blackout", "air_atomized", 40),
        ("primer_surfacer", "edge_primer", "electrostatic", 55),
        ("topcoat", "interior_color", "hvlp", 55),
        ("topcoat", "inline_repair", "hvlp", 55),
        ("primer_surfacer", "lower_body_antichip", "airless", 80),
        ("added", "underbody_antichip", "airless", 80),
        ("topcoat", "blackout", None, None),
        ("topcoat", None, "electrostatic", None),
        ("primer_surfacer", None, "hvlp", None),
        ("added", None, "airless", None),
    ],
)
def test_without_a_test_only_these_transfer_efficiencies_may_be_assumed(
    kind, specialty, applicator, assumed
):
    shop = Shop()
    shop.operation("SPRAY", kind, specialty=specialty, applicator=applicator)
    shop.coating("PAINT", hap_pct=2)
    shop.use("SPRAY", "PAINT", 1000)

    assert transfer_pct(shop) == assumed


def test_a_test_outranks_a_default_even_when_lower():
    shop = booth()
    shop.operation("BOOTH", "final_repair", transfer=35, applicator="hvlp")

    assert transfer_pct(shop) == 35


def test_a_valid_retest_takes_over_from_its_day_however_poor():
    shop = booth()
    retest(shop, "NEW", 30, "2026-03-04")

    assert transfer_pct(shop) == 40  # 2 days at 80 % and 8 at 30 %


@pytest.mark.parametrize(
    "fault",
    [
        {"result": 0},
        {"result": 100.1},
        {"result": None},
        {"result_unit": "kg/L"},
        {"invalid_reasons": ["The balance was out of calibration."]},
    ],
)
def test_an_invalid_retest_is_ignored_and_the_one_before_it_stays_in_force(fault):
    shop = booth()
    retest(shop, "NEW", 90, "2026-01-01")
    shop.row("tests", "NEW").update(fault)

    assert transfer_pct(shop) == 80


def test_a_test_is_in_force_through_its_last_day_and_then_an_earlier_one_is_again():
    shop = booth()
    retest(shop, "TRIAL", 30, "2026-01-01", end="2026-03-03")

    assert transfer_pct(shop) == 70  # 2 days at 30 % and 8 at 80 %


@pytest.mark.parametrize(
    ("result", "date", "more", "warns"),
    [
        (30, "2026-01-01", {}, True),
        (30, "2026-01-01", {"coatings": "METALLIC"}, True),
        (80, "2026-01-01", {}, False),
        (30, "2026-01-01", {"coatings": "SOLID"}, False),
        (30, "2024-01-01", {}, False),
    ],
)
def test_it_warns_when_an_end_brings_back_a_better_test(result, date, more, warns):
    shop = booth()
    retest(shop, "POOR", result, date, end="2026-02-01", **more)

    assert transfer_pct(shop) == 80
    assert ("review_test" in warnings(shop.rate())) == warns


def test_when_the_only_test_has_ended_there_is_no_transfer_efficiency():
    shop = booth()
    shop.row("tests", "TE-BOOTH").update(end="2026-03-19")

    assert problems(shop.rate()) == {"missing_transfer"}


def test_a_test_of_the_material_beats_one_of_its_group_which_beats_one_of_all_coatings():
    shop = booth()
    retest(shop, "OTHERS", 10, "2026-01-01", coatings="SOLID")
    assert (transfer_pct(shop), warnings(shop.rate())) == (80, set())

    retest(shop, "GROUP", 70, "2024-01-01", coatings="metallic")
    assert transfer_pct(shop) == 70

    retest(shop, "MATERIAL", 60, "2023-01-01", coatings="paint")
    assert transfer_pct(shop) == 60


@pytest.mark.parametrize(("date", "warns"), [("2024-01-01", True), ("2026-01-01", False)])
def test_it_warns_when_that_keeps_an_older_test_over_a_newer_one(date, warns):
    shop = booth()
    retest(shop, "GROUP", 70, date, coatings="METALLIC")

    assert ("review_test" in warnings(shop.rate())) == warns


def test_of_two_tests_of_one_day_the_lower_counts():
    shop = booth()
    retest(shop, "A", 60, "2026-01-01")
    retest(shop, "B", 70, "2026-01-01")

    assert transfer_pct(shop) == 60


@pytest.mark.parametrize(
    ("source", "run_on", "warns"),
    [("new", "2026-08-28", False), ("new", "2026-08-29", True), ("existing", "2026-04-01", True)],
)
def test_a_test_may_reach_back_with_a_warning_outside_a_new_sources_180_days(source, run_on, warns):
    shop = booth()
    shop.plant["source_status"], shop.compliance_date = source, "2026-03-01"
    retest(shop, "LATE", 70, run_on, effective="2026-03-01")

    assert transfer_pct(shop) == 70
    assert ("review_test" in warnings(shop.rate())) == warns


def test_the_latest_capture_test_of_a_zone_counts_whatever_its_kind():
    shop = controlled_shop()
    shop.test("PANELS", "booth_panel", 50, "2026-03-16", zone="ZONE")

    assert shop.rate().emitted_kg == number(41.5)  # 100 − 50 × 0.8 × 0.9 − 50 × 0.5 × 0.9


def test_a_destruction_retest_splits_the_month_too():
    shop = controlled_shop()
    shop.test("RETEST", "destruction", 50, "2026-03-16", device="RTO")

    assert shop.rate().emitted_kg == 44  # 100 − 50 × 0.8 × 0.9 − 50 × 0.8 × 0.5


@pytest.mark.parametrize(("kind", "emitted"), [("enclosure", 10), ("oven", 28), ("booth", 28)])
def test_method_204_gives_total_capture_only_to_a_zone_that_holds_the_whole_process(kind, emitted):
    shop = controlled_shop()
    shop.row("zones", "ZONE").update(kind=kind)
    shop.test("METHOD-204", "enclosure", 100, "2026-01-01", zone="ZONE")

    assert shop.rate().emitted_kg == emitted  # 100 % × 90 %, or still 80 % × 90 %


def test_an_enclosure_that_fails_its_retest_is_pointed_out():
    shop = plain_shop()
    shop.run(*WORKDAYS)
    shop.device("RTO", destroys=90)
    shop.zone("ROOM", "BOOTH", "RTO", kind="enclosure")
    shop.test("FIRST", "enclosure", 100, zone="ROOM")
    shop.test("RETEST", "enclosure", 0, date="2026-02-01", zone="ROOM")
    shop.use("BOOTH", "PAINT", 1000)

    assert any("RETEST is invalid" in warning.text for warning in shop.rate().warnings)
