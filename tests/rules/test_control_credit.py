"""What capture and destruction earn, 63.3161(j), and what solvent recovery earns, 63.3161(k).

In `controlled_shop`, 100 kg of HAP are used; 80 % are captured, and 90 % of that destroyed.
"""

import pytest

from rules.foresight.scenario import Destruction
from rules.month import judge
from tests.rules.shop import (
    MARCH,
    at,
    controlled_shop,
    first_of,
    number,
    plain_shop,
    problems,
    warnings,
)


def needs_attestation(shop):
    return "attestation" in warnings(shop.rate())


def test_the_credit_is_capture_times_destruction():
    rate = controlled_shop().rate()

    assert (rate.before_controls_kg, rate.emitted_kg) == (100, 28)
    assert (rate.value, rate.status) == (number(0.07), "compliant")


def test_zones_add_up_each_with_its_own_device():
    shop = controlled_shop()
    shop.device("OVEN-RTO", destroys=50)
    shop.zone("OVEN", "BOOTH", "OVEN-RTO", "oven", captures=10)

    assert shop.rate().emitted_kg == 23  # 100 − 72 − 100 × 0.1 × 0.5


def test_a_zone_earns_only_for_its_own_operation():
    shop = controlled_shop()
    shop.operation("PRIMER", "primer_surfacer", transfer=80)
    shop.use("PRIMER", "PAINT", 1000)

    assert shop.rate().emitted_kg == 128


def test_a_device_that_is_not_credited_earns_nothing_and_costs_nothing():
    shop = controlled_shop()
    shop.device("OVEN-RTO", destroys=99, credited=False)
    shop.zone("OVEN", "BOOTH", "OVEN-RTO", "oven", captures=30)
    shop.event("OVEN-RTO", "2026-03-01 00:00", "2026-04-01 00:00")

    assert shop.rate().emitted_kg == 28


def test_a_concentrators_test_spans_its_train_so_the_oxidizer_is_not_multiplied_in():
    shop = controlled_shop()
    shop.device("WHEEL", "concentrator", destroys=75, feeds="RTO")
    shop.zone("ZONE", "BOOTH", "WHEEL")

    assert shop.rate().emitted_kg == 40  # 100 − 100 × 0.8 × 0.75


def concentrator_shop(kind="concentrator"):
    shop = controlled_shop()
    shop.device("WHEEL", kind, feeds="RTO")
    shop.test("TRAIN", "destruction", 90, date="2026-01-10", device="WHEEL")
    shop.row("zones", "ZONE").update(device="WHEEL")
    return shop


@pytest.mark.parametrize(
    ("day", "result", "emitted_kg"),
    [
        ("2026-02-01", 20, 84),  # 100 − 100 × 0.8 × 0.2
        ("2026-03-16", 20, 56),  # 100 − 50 × 0.8 × 0.9 − 50 × 0.8 × 0.2
        ("2026-02-01", 95, 28),
        ("2026-01-10", 20, 28),
        ("2026-04-01", 20, 28),
    ],
)
def test_a_newer_lower_test_of_its_oxidizer_bounds_a_concentrator(day, result, emitted_kg):
    shop = concentrator_shop()
    shop.test("RETEST", "destruction", result, date=day, device="RTO")

    rate = shop.rate()

    assert rate.emitted_kg == emitted_kg
    is_bounded = emitted_kg > 28
    assert rate.status == ("deviation" if is_bounded else "compliant")
    assert ("review_test" in warnings(rate)) == (result < 90 and day < "2026-04")


def test_an_oxidizers_test_that_takes_effect_later_is_the_newer():
    shop = concentrator_shop()
    shop.test("RETEST", "destruction", 20, "2026-01-10", device="RTO", effective="2026-02-01")

    assert shop.rate().emitted_kg == 84


def test_ending_the_test_that_bounds_a_concentrator_is_warned_of():
    shop = concentrator_shop()
    shop.test("RETEST", "destruction", 20, "2026-02-01", device="RTO", end="2026-02-02")

    rate = shop.rate()

    assert rate.emitted_kg == 28
    assert any("RETEST ended on 2026-02-02" in warning.text for warning in rate.warnings)


@pytest.mark.parametrize(("result", "is_warned"), [(94, True), (99, False), (99.5, False)])
def test_an_oxidizer_that_fell_since_its_train_was_tested_is_warned_of(result, is_warned):
    shop = concentrator_shop()
    shop.row("tests", "DRE-RTO").update(result=99)
    shop.test("RETEST", "destruction", result, date="2026-02-01", device="RTO")

    rate = shop.rate()

    assert rate.emitted_kg == 28  # The train's 90 % stands.
    assert ("review_test" in warnings(rate)) == is_warned


def test_a_device_that_destroys_something_itself_is_not_bounded_by_the_next():
    shop = concentrator_shop("catalytic_oxidizer")
    shop.test("RETEST", "destruction", 20, date="2026-02-01", device="RTO")

    assert shop.rate().emitted_kg == 28


@pytest.mark.parametrize(("device", "pct", "emitted_kg"), [("RTO", 50, 60), ("WHEEL", 95, 24)])
def test_a_what_if_is_the_newest_test_of_a_train(device, pct, emitted_kg):
    shop = concentrator_shop()
    shop.test("RETEST", "destruction", 20, date="2026-02-01", device="RTO")

    tried = Destruction(device, number(pct)).made_to(shop.inputs())

    rate = judge(tried, first_of(MARCH), at("2027-01-01 00:00")).results[0]
    assert rate.emitted_kg == emitted_kg


@pytest.mark.parametrize(
    ("test", "warning"), [("CE-ZONE", "no_capture_credit"), ("DRE-RTO", "no_destruction_credit")]
)
def test_a_zone_or_device_earns_nothing_on_days_with_no_test_in_force(test, warning):
    shop = controlled_shop()
    shop.row("tests", test).update(date="2026-03-16")

    rate = shop.rate()

    assert (rate.emitted_kg, rate.status) == (64, "deviation")  # 100 − 50 × 0.72
    assert warning in warnings(rate)


def test_one_warning_names_every_coating_converted_without_method_24():
    shop = controlled_shop()
    shop.test("CE-ZONE", "booth_panel", 0.2, zone="ZONE", result_unit="kg/kg")
    for code in ("PAINT", "RED"):
        shop.coating(code, hap_pct=10, weight_solids_pct=60, voc_pct=40)
    shop.use("BOOTH", "RED", 10)

    (warning,) = (each for each in shop.rate().warnings if each.kind == "panel_property")
    assert warning.text.endswith("calls for: PAINT, RED.")


def test_a_panel_result_earns_nothing_for_a_coating_that_lacks_a_property_to_convert_it():
    shop = controlled_shop()
    shop.test("CE-ZONE", "booth_panel", 0.2, zone="ZONE", result_unit="kg/kg")
    assert (shop.rate().emitted_kg, "panel_property" in warnings(shop.rate())) == (100, True)

    shop.coating("PAINT", hap_pct=10, weight_solids_pct=60, voc_pct=40)

    # 0.2 × 60 / 40 = 30 % stays on the panel, so 70 % is captured: 100 − 70 × 0.9.
    assert shop.rate().emitted_kg == 37


def test_a_thinner_takes_the_mean_of_its_operations_coatings_by_volume():
    shop = controlled_shop()
    shop.coating("HEAVY", density=2, hap_pct=0)
    shop.test("CE-HEAVY", "gas_to_gas", 40, zone="ZONE", coatings="HEAVY")
    shop.thinner("REDUCER", hap_pct=100)
    shop.use("BOOTH", "HEAVY", 3000)
    shop.use("BOOTH", "REDUCER", 100)

    # (1,000 L × 72 % + 3,000 L × 36 %) / 4,000 L = 45 %, so the thinner adds 55 kg.
    assert shop.rate().emitted_kg == 28 + 55


def test_that_mean_is_one_figure_for_the_month_as_if_nothing_had_deviated():
    shop = controlled_shop()
    shop.test("RETEST", "gas_to_gas", 40, "2026-03-16", zone="ZONE")
    shop.event("RTO", "2026-03-02 06:00", "2026-03-02 11:00")
    shop.thinner("REDUCER", hap_pct=100)
    shop.use("BOOTH", "REDUCER", 100, when="2026-03-02")

    # The paint: 100 − 45 × 0.72 − 50 × 0.36 = 49.6 kg.
    # The thinner takes (72 + 36) / 2 = 54 %, for the half of its day that was controlled: 73 kg.
    assert shop.rate().emitted_kg == number(49.6) + 73


def test_a_thinner_earns_nothing_in_an_operation_that_used_no_coating():
    shop = controlled_shop()
    shop.operation("PRIMER", "primer_surfacer")
    shop.zone("PRIMER-ZONE", "PRIMER", "RTO", captures=80)
    shop.thinner("REDUCER", hap_pct=100)
    shop.use("PRIMER", "REDUCER", 10)

    assert shop.rate().emitted_kg == 28 + 10


def test_a_device_with_no_monitors_on_record_earns_its_credit_subject_to_an_attestation():
    shop = controlled_shop()
    assert (shop.rate().emitted_kg, needs_attestation(shop)) == (28, True)

    shop.plant["monitoring"] = {"monitored_devices": ["RTO"]}
    assert not needs_attestation(shop)

    shop.row("zones", "ZONE").update(kind="enclosure")
    assert needs_attestation(shop)


def recovering_shop():
    """1,000 L of paint hold 100 kg of HAP among 400 kg of volatile matter."""
    shop = plain_shop()
    shop.coating("PAINT", hap_pct=10, voc_pct=40)
    shop.device("STILL", "solvent_recovery")
    shop.zone("ZONE", "BOOTH", "STILL")
    shop.use("BOOTH", "PAINT", 1000)
    return shop


def test_solvent_recovery_earns_the_share_of_the_volatile_matter_that_it_recovered():
    shop = recovering_shop()
    shop.thinner("REDUCER", hap_pct=20, voc_pct=100)
    shop.use("BOOTH", "REDUCER", 100)
    shop.recover("STILL", 200)
    shop.recover("STILL", 100)

    assert shop.rate().emitted_kg == 48  # 300 / (400 + 100) = 60 % of 120 kg is recovered


@pytest.mark.parametrize("kind", ["primer_surfacer", "sealer_adhesive", "cleaning"])
def test_the_balance_covers_every_operation_that_the_system_serves(kind):
    shop = recovering_shop()
    shop.group("TRUCKS")
    shop.operation("OTHER", kind, transfer=80, group="TRUCKS" if kind == "primer_surfacer" else "")
    shop.zone("OTHER-ZONE", "OTHER", "STILL")
    shop.recover("STILL", 200)
    assert problems(shop.rate()) == {"missing_usage"}

    shop.use("OTHER", "PAINT", 1000)

    assert shop.rate().emitted_kg == 75  # 200 / 800 = 25 %


def test_solvent_recovery_needs_no_running_time_and_loses_nothing_to_an_event():
    shop = recovering_shop()
    shop.recover("STILL", 300)
    assert shop.rate().emitted_kg == 25

    shop.run("2026-03-02")
    shop.event("STILL", "2026-03-02 06:00", "2026-03-02 16:00")

    assert (shop.rate().emitted_kg, shop.outcome().operations) == (25, ())


@pytest.mark.parametrize(
    ("recovered", "emitted", "causes"),
    [
        ([0], 100, set()),
        ([400], 0, set()),
        ([400.001], None, {"recovery_over_100"}),
        ([], None, {"missing_recovery"}),
    ],
)
def test_the_month_needs_a_recovery_from_nothing_to_everything(recovered, emitted, causes):
    shop = recovering_shop()
    for kg in recovered:
        shop.recover("STILL", kg)

    assert (shop.rate().emitted_kg, problems(shop.rate())) == (emitted, causes)


def test_the_balance_needs_each_materials_voc():
    shop = recovering_shop()
    shop.thinner("REDUCER", hap_pct=0)
    shop.use("BOOTH", "REDUCER", 100)
    shop.recover("STILL", 300)

    assert problems(shop.rate()) == {"missing_property"}


def test_an_operation_with_solvent_recovery_may_have_no_other_credited_device():
    shop = recovering_shop()
    shop.run("2026-03-02")
    shop.recover("STILL", 300)
    shop.device("RTO", destroys=90)
    shop.zone("OVEN", "BOOTH", "RTO", "oven", captures=10)

    assert problems(shop.rate()) == {"set_up"}


def test_what_reaches_solvent_recovery_through_another_device_is_in_its_balance():
    shop = recovering_shop()
    shop.group("OTHER")
    shop.operation("SECOND", "topcoat", transfer=80, group="OTHER")
    shop.device("WHEEL", "concentrator", feeds="STILL", credited=False)
    shop.zone("SECOND-ZONE", "SECOND", "WHEEL")
    shop.use("SECOND", "PAINT", 1000)
    shop.recover("STILL", 380)

    assert shop.rate().emitted_kg == number(52.5)  # 380 / (400 + 400) = 47.5 % of 100 kg


def test_an_uncredited_device_takes_its_part_of_an_offline_ones_exhaust():
    shop = controlled_shop()
    shop.device("SECOND", destroys=90)
    shop.device("OLD", credited=False)
    shares = {"RTO": 50, "SECOND": 30, "OLD": 20}
    shop.row("zones", "ZONE")["routes"] = [{"device": d, "share_pct": s} for d, s in shares.items()]
    shop.event("RTO", "2026-03-01 00:00", "2026-04-01 00:00", "offline")

    # SECOND takes 30 / (30 + 20) of it: 100 × (1 − 0.8 × 0.6 × 0.9).
    assert shop.rate().emitted_kg == number(56.8)


@pytest.mark.parametrize(
    ("kind", "subject"), [("destruction", {"device": "RTO"}), ("transfer", {"operation": "BOOTH"})]
)
def test_an_invalid_retest_leaves_the_older_test_in_force_with_a_warning(kind, subject):
    shop = controlled_shop()
    shop.test("RETEST", kind, 101, date="2026-02-02", **subject)

    assert shop.rate().emitted_kg == 28
    assert "Test RETEST is invalid" in " ".join(each.text for each in shop.rate().warnings)
