"""Missing is never zero: every cause of an incomplete result, and what is no cause."""

import pytest

from tests.rules.shop import (
    Shop,
    at,
    controlled_shop,
    number,
    plain_shop,
    problems,
    warnings,
)


def assert_incomplete(result, cause, mended_at):
    """`mended_at` is the record that the cause links to."""
    assert (result.status, result.value, result.excess_kg) == ("incomplete", None, None)
    assert {(found.kind, found.refs[0].label) for found in result.problems} == {(cause, mended_at)}


def shop_with_repair(**days_in_service):
    shop = plain_shop()
    shop.operation("REPAIR", "final_repair", applicator="hvlp", **days_in_service)
    shop.use("BOOTH", "PAINT", 1000)
    return shop


@pytest.mark.parametrize("days", [{}, {"start": "2026-03-31"}, {"end": "2026-03-01"}])
def test_an_operation_in_service_on_any_day_needs_a_usage_row(days):
    assert_incomplete(shop_with_repair(**days).rate(), "missing_usage", "REPAIR")


@pytest.mark.parametrize("days", [{"start": "2026-04-01"}, {"end": "2026-02-28"}])
def test_one_that_is_out_of_service_all_month_needs_none(days):
    assert shop_with_repair(**days).rate().status == "compliant"


def test_what_it_used_all_the_same_counts_with_a_warning():
    shop = shop_with_repair(end="2026-02-28")
    shop.use("REPAIR", "PAINT", 100)

    assert shop.rate().emitted_kg == 22  # 1,100 L × 2 %
    assert "out_of_service" in warnings(shop.rate())


def test_a_row_of_zero_says_that_the_operation_was_idle():
    shop = shop_with_repair()
    shop.use("REPAIR", "", 0)

    assert shop.rate().status == "compliant"


def test_a_quantity_of_no_material_is_not_a_row_of_zero():
    shop = shop_with_repair()
    shop.use("REPAIR", "", 5)

    assert_incomplete(shop.rate(), "missing_usage", "REPAIR")


def test_a_missing_row_touches_only_the_result_that_covers_its_operation():
    shop = plain_shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.operation("PURGE", "cleaning")
    shop.use("BOOTH", "PAINT", 1000)

    assert shop.rate().status == "compliant"
    assert_incomplete(shop.result("sealer_adhesive"), "missing_usage", "DECK")


def test_an_operation_in_no_group_cannot_slip_out_of_the_rate():
    shop = shop_with_repair(group="")
    shop.use("REPAIR", "PAINT", 100)

    assert_incomplete(shop.rate(), "set_up", "REPAIR")


def test_a_material_may_not_net_below_zero_in_an_operation_though_another_used_plenty():
    shop = shop_with_repair()
    shop.use("REPAIR", "PAINT", 10)
    shop.use("REPAIR", "PAINT", -11)

    assert_incomplete(shop.rate(), "negative_usage", "REPAIR")


def test_volume_and_mass_net_through_the_density():
    shop = shop_with_repair()
    shop.coating("HEAVY", density=2, hap_pct=2)
    shop.use("REPAIR", "HEAVY", 15, "kg")
    shop.use("REPAIR", "HEAVY", -10, "L")  # 20 kg

    assert_incomplete(shop.rate(), "negative_usage", "REPAIR")


def test_a_return_may_not_take_back_more_hap_than_was_used():
    shop = plain_shop()
    shop.reformulate("PAINT", "2026-03-16", hap_pct=5)
    shop.use("BOOTH", "PAINT", 1000, when="2026-03-02")  # 20 kg of HAP
    shop.use("BOOTH", "PAINT", -500, when="2026-03-20")  # 25 kg

    assert_incomplete(shop.rate(), "negative_usage", "BOOTH")


def test_a_return_may_not_take_back_more_hap_than_was_emitted():
    shop = controlled_shop()
    shop.rows["usage"].clear()
    shop.row("tests", "DRE-RTO")["end"] = "2026-03-15"
    shop.use("BOOTH", "PAINT", 1000, when="2026-03-02")  # 100 kg, of which 28 are emitted
    shop.use("BOOTH", "PAINT", -300, when="2026-03-20")  # 30 kg, with no control

    assert_incomplete(shop.rate(), "negative_usage", "BOOTH")


@pytest.mark.parametrize(("day", "emitted", "warns"), [("15", 18, False), ("16", 15, True)])
def test_a_return_that_is_dated_after_a_reformulation_is_pointed_out(day, emitted, warns):
    shop = plain_shop()
    shop.reformulate("PAINT", "2026-03-16", hap_pct=5)
    shop.use("BOOTH", "PAINT", 1000, when="2026-03-02")  # 20 kg of HAP
    shop.use("BOOTH", "PAINT", -100, when=f"2026-03-{day}")  # 2 kg, or 5 kg

    assert (shop.rate().emitted_kg, "negative_usage" in warnings(shop.rate())) == (emitted, warns)


def test_a_material_that_nets_to_zero_was_not_used_and_needs_no_properties():
    shop = shop_with_repair()
    shop.material("SAMPLE")
    shop.use("REPAIR", "SAMPLE", 1, "gal")
    shop.use("REPAIR", "SAMPLE", -3.785411784, "L")

    assert shop.rate().status == "compliant"


@pytest.mark.parametrize("unit", ["L", "kg"])
@pytest.mark.parametrize("lacking", ["hap_pct", "density", "volume_solids_pct"])
def test_a_coating_needs_its_hap_its_density_and_its_volume_solids(lacking, unit):
    shop = plain_shop()
    shop.coating("PAINT", **{"hap_pct": 2, lacking: None})
    shop.use("BOOTH", "PAINT", 1000, unit)

    assert_incomplete(shop.rate(), "missing_property", "PAINT")


def test_a_thinner_or_a_sealer_needs_a_density_only_if_it_is_entered_by_volume():
    shop = plain_shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.thinner("REDUCER", hap_pct=1, density=None)
    shop.coating("SEALER", hap_pct=1, density=None, volume_solids_pct=None)
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("BOOTH", "REDUCER", 10, "kg")
    shop.use("DECK", "SEALER", 10, "kg")
    assert [result.status for result in shop.outcome().results] == ["compliant", "compliant"]

    shop.use("BOOTH", "REDUCER", 10, "L")
    shop.use("DECK", "SEALER", 10, "L")

    assert_incomplete(shop.rate(), "missing_property", "REDUCER")
    assert_incomplete(shop.result("sealer_adhesive"), "missing_property", "SEALER")


def test_a_sealer_needs_its_hap():
    shop = Shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.coating("SEALER")
    shop.use("DECK", "SEALER", 10)

    assert_incomplete(shop.result("sealer_adhesive"), "missing_property", "SEALER")


def test_a_coating_needs_a_transfer_efficiency():
    shop = plain_shop()
    shop.operation("PRIMER", "primer_surfacer")
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("PRIMER", "PAINT", 1000)

    assert_incomplete(shop.rate(), "missing_transfer", "PRIMER")


def test_usage_with_no_solids_has_no_rate():
    shop = plain_shop()
    shop.thinner("REDUCER", hap_pct=0)
    shop.use("BOOTH", "REDUCER", 10)

    assert_incomplete(shop.rate(), "no_solids", "BODY")


def test_a_cleaning_material_may_be_used_only_in_a_cleaning_operation():
    shop = plain_shop()
    shop.operation("PURGE", "cleaning")
    shop.material("SOLVENT", "cleaning")
    shop.formulation("SOLVENT", density=1, hap_pct=50)
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("PURGE", "SOLVENT", 500)
    assert shop.rate().value == number(0.05)  # 20 kg / 400 L

    shop.use("BOOTH", "SOLVENT", 1)

    assert_incomplete(shop.rate(), "set_up", "BOOTH")


def test_control_credit_needs_running_time_of_the_operations_own_line():
    shop = controlled_shop()
    shop.operation("BOOTH", "topcoat", line="OTHER")

    assert_incomplete(shop.rate(), "missing_running_time", "BOOTH")


def test_it_needs_running_time_on_each_day_of_dated_usage():
    shop = controlled_shop()
    shop.use("BOOTH", "PAINT", 10, when="2026-03-07")

    assert_incomplete(shop.rate(), "missing_running_time", "BOOTH")


def test_an_idle_operation_needs_no_running_time():
    shop = shop_with_repair()
    shop.device("RTO", destroys=90)
    shop.zone("ROOM", "REPAIR", "RTO", captures=80)
    shop.use("REPAIR", "", 0)

    assert shop.rate().status == "compliant"


def test_capture_may_add_up_to_100_per_cent_and_no_more():
    shop = controlled_shop()
    shop.zone("OVEN", "BOOTH", "RTO", "oven", captures=20)
    assert shop.rate().emitted_kg == 10  # 100 kg × (1 − 100 % × 90 %)

    shop.zone("OVEN", "BOOTH", "RTO", "oven", captures=20.01)

    assert_incomplete(shop.rate(), "capture_over_100", "CE-OVEN")


@pytest.mark.parametrize(("day", "status"), [(20, "incomplete"), (21, "compliant")])
def test_readings_may_not_be_awaited_for_time_in_which_the_line_ran(day, status):
    shop = controlled_shop()
    since, until = at(f"2026-03-{day} 15:45"), at("2026-04-01 00:00")
    awaited = {"monitor": "TEMPERATURE", "device": "RTO", "start": since, "end": until}
    shop.plant["monitoring"] = {"awaited": [awaited]}

    rate = shop.rate()

    assert rate.status == status
    assert problems(rate) == ({"readings_awaited"} if status == "incomplete" else set())


def test_every_cause_is_named_at_once():
    shop = shop_with_repair()
    shop.material("UNKNOWN")
    shop.use("BOOTH", "UNKNOWN", 10)

    # No row for the repair; and no HAP, density or volume solids.
    assert len(shop.rate().problems) == 4


@pytest.mark.parametrize(("hap_pct", "so_far", "is_over"), [(2, 0.05, False), (4, 0.1, True)])
def test_an_incomplete_result_shows_its_figure_so_far_and_warns_if_that_is_over(
    hap_pct, so_far, is_over
):
    shop = shop_with_repair()
    shop.coating("PAINT", hap_pct=hap_pct)

    rate = shop.rate()

    assert (rate.status, rate.value, rate.provisional) == ("incomplete", None, number(so_far))
    assert rate.provisional_over == ("provisional_over" in warnings(rate)) == is_over


@pytest.mark.parametrize(
    ("end", "when"),
    [("2026-02-28", "2026-03"), ("2026-03-01", "2026-03"), ("2026-03-10", "2026-03-17")],
)
def test_credit_cannot_be_claimed_outside_the_days_in_service(end, when):
    shop = controlled_shop()
    shop.row("operations", "BOOTH")["end"] = end
    shop.rows["usage"].clear()
    shop.use("BOOTH", "PAINT", 1000, when=when)

    assert_incomplete(shop.rate(), "out_of_service", "BOOTH")
    assert "out_of_service" not in warnings(shop.rate())


def test_a_return_of_a_richer_sealer_does_not_cancel_another_sealers_hap():
    shop = plain_shop()
    shop.operation("SEAL", "sealer_adhesive")
    shop.coating("A", hap_pct=0)
    shop.reformulate("A", "2026-03-16", hap_pct=5)
    shop.coating("B", hap_pct=2.5)
    shop.use("SEAL", "A", 1000, "kg", "2026-03-03")
    shop.use("SEAL", "A", -200, "kg", "2026-03-20")
    shop.use("SEAL", "B", 1000, "kg")

    assert_incomplete(shop.result("sealer_adhesive"), "negative_usage", "SEAL")
