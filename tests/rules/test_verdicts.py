"""Which standards a month is held to, and what counts in each."""

import pytest

from tests.rules.shop import Shop, first_of, number, plain_shop, problems, same, warnings


def standards(shop, **when):
    return [(result.standard, result.subject) for result in shop.outcome(**when).results]


def shop_with_electrocoat(option, electrocoat_option=None):
    """The booth emits 40 kg for 400 L of solids, and the tank 5 kg for 500 L."""
    shop = plain_shop(hap_pct=4)
    shop.group("BODY", option, electrocoat_option)
    shop.operation("TANK", "electrocoat")
    shop.coating("RESIN", holds=[("108-88-3", "Toluene", 0.5)])
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("TANK", "RESIN", 1000)
    return shop


def test_the_rate_is_the_hap_emitted_for_each_liter_of_solids_deposited():
    shop = plain_shop()
    shop.coating("PAINT", density=1.2, hap_pct=1.5, volume_solids_pct=45)
    shop.use("BOOTH", "PAINT", 1000)

    rate = shop.rate()

    assert rate.before_controls_kg == rate.emitted_kg == 18  # 1,000 × 1.2 × 0.015
    assert rate.solids_deposited_l == 360  # 1,000 × 0.45 × 0.8
    assert (rate.value, rate.status) == (number(0.05), "compliant")


@pytest.mark.parametrize(
    "kind", ["electrocoat", "primer_surfacer", "topcoat", "final_repair", "glass_bonding", "added"]
)
def test_each_of_these_operations_counts_in_the_rate(kind):
    shop = plain_shop()
    shop.operation("OTHER", kind, transfer=20)
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("OTHER", "PAINT", 1000)

    assert shop.rate().value == number(0.08)  # (20 + 20) kg / (400 + 100) L


@pytest.mark.parametrize("kind", ["sealer_adhesive", "deadener", "cleaning"])
def test_these_operations_do_not(kind):
    shop = plain_shop()
    shop.operation("OTHER", kind)
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("OTHER", "PAINT", 1000)

    assert shop.rate().value == number(0.05)  # 20 kg / 400 L


def test_a_thinner_adds_hap_and_no_solids_whatever_its_data_sheet_says():
    shop = plain_shop()
    shop.thinner("REDUCER", density=0.8, hap_pct=25, volume_solids_pct=10)
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("BOOTH", "REDUCER", 50)

    assert shop.rate().value == number(0.075)  # (20 + 50 × 0.8 × 0.25) kg / 400 L


def test_rows_add_up_and_a_return_comes_off():
    shop = plain_shop()
    for liters in (700, 700, -400):
        shop.use("BOOTH", "PAINT", liters)

    assert shop.rate().emitted_kg == 20  # 1,000 L × 2 %


def test_each_group_has_its_own_rate_and_its_own_option():
    shop = plain_shop(hap_pct=4)
    shop.group("TRUCKS", "separate", "none")
    shop.operation("TRUCK-BOOTH", "topcoat", transfer=64, group="TRUCKS")
    shop.use("BOOTH", "PAINT", 1000)
    shop.use("TRUCK-BOOTH", "PAINT", 1000)

    body, trucks = shop.outcome().results

    assert (body.value, body.status) == (number(0.1), "deviation")  # 40 / 400, against 0.072
    assert (trucks.value, trucks.status) == (number(0.125), "compliant")  # 40 / 320, against 0.132


def test_the_combined_option_counts_electrocoat_and_has_no_electrocoat_standard():
    shop = shop_with_electrocoat("combined", "content")

    assert shop.rate().value == number(0.05)  # (40 + 5) kg / (400 + 500) L
    assert standards(shop) == [("hap_rate", "BODY")]


def test_the_separate_option_leaves_electrocoat_out_of_both_the_mass_and_the_solids():
    shop = shop_with_electrocoat("separate", "content")

    rate = shop.rate()

    assert (rate.emitted_kg, rate.solids_deposited_l, rate.status) == (40, 400, "compliant")
    assert (rate.combined_alternative, rate.warnings) == (None, ())
    assert standards(shop) == [("hap_rate", "BODY"), ("electrocoat_content", "BODY")]


@pytest.mark.parametrize("electrocoat_option", ["none", None])
def test_the_separate_option_is_not_open_to_electrocoat_with_no_standard(electrocoat_option):
    rate = shop_with_electrocoat("separate", electrocoat_option).rate()

    assert (rate.status, problems(rate)) == ("incomplete", {"set_up"})


def test_when_the_electrocoat_standard_fails_the_rate_says_so_and_shows_the_combined_option():
    shop = shop_with_electrocoat("separate", "content")
    shop.coating("RESIN", holds=[("108-88-3", "Toluene", 3.2)])

    rate = shop.rate()

    assert "electrocoat_condition" in warnings(rate)
    combined = rate.combined_alternative
    assert combined.value == number(0.08)  # (40 + 32) kg / 900 L
    assert (combined.status, combined.limit.value) == ("deviation", number(0.072))


def test_the_rate_also_says_when_the_electrocoat_standard_is_not_yet_shown():
    shop = shop_with_electrocoat("separate", "oven")

    assert shop.result("electrocoat_oven").status == "incomplete"
    assert "electrocoat_condition" in warnings(shop.rate())


def test_a_change_of_option_leaves_earlier_months_as_they_were():
    shop = plain_shop(hap_pct=4)
    shop.group("BODY", changes=[{"month": first_of("2026-04"), "option": "separate"}])
    shop.use("BOOTH", "PAINT", 1000, when="2026-03")
    shop.use("BOOTH", "PAINT", 1000, when="2026-04")

    # 0.1 kg/L in both months: over 0.072, and under 0.132.
    assert shop.rate(month="2026-03").status == "deviation"
    assert shop.rate(month="2026-04").status == "compliant"


@pytest.mark.parametrize("source", ["existing", "new"])
@pytest.mark.parametrize("kind", ["sealer_adhesive", "deadener"])
def test_sealers_and_deadeners_are_averaged_by_mass_over_the_plant_with_thinners(kind, source):
    shop = Shop(source)
    shop.operation("DECK-1", kind)
    shop.operation("DECK-2", kind, line="OTHER")
    shop.coating("HEAVY", density=1.5, hap_pct=0.2)
    shop.coating("RICH", hap_pct=1.5)
    shop.thinner("REDUCER", hap_pct=11)
    shop.use("DECK-1", "HEAVY", 1000)  # 1,500 kg, with 3 kg of HAP
    shop.use("DECK-2", "RICH", 400)  # 400 kg, with 6 kg
    shop.use("DECK-2", "REDUCER", 100)  # 100 kg, with 11 kg

    at_the_limit = shop.result(kind, "SHOP")
    shop.use("DECK-2", "RICH", 500)  # 500 kg, with 7.5 kg
    over = shop.result(kind, "SHOP")

    assert (at_the_limit.value, at_the_limit.status) == (number(0.01), "compliant")  # 20 / 2,000
    assert (over.value, over.status) == (number(0.011), "deviation")  # 27.5 / 2,500
    assert over.excess_kg == number(2.5)  # 27.5 − 0.010 × 2,500


def test_sealer_and_deadener_cannot_offset_each_other():
    shop = Shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.operation("FLOOR", "deadener")
    shop.coating("CLEAN", hap_pct=0)
    shop.coating("RICH", hap_pct=1.04)
    shop.use("DECK", "CLEAN", 9000)
    shop.use("FLOOR", "RICH", 10)

    assert shop.result("sealer_adhesive").status == "compliant"
    # 0.0104 would round to the limit.
    assert (shop.result("deadener").status, shop.result("deadener").marginal) == ("deviation", True)


def test_controls_earn_a_sealer_nothing_and_their_records_are_not_needed():
    shop = Shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.device("RTO", destroys=90)
    shop.zone("OVEN", "DECK", "RTO", captures=80)
    shop.coating("SEALER", hap_pct=2)
    shop.use("DECK", "SEALER", 1000)

    result = shop.result("sealer_adhesive")

    assert (result.value, result.status) == (number(0.02), "deviation")


def test_a_plant_with_no_sealer_or_deadener_has_no_such_result():
    assert standards(plain_shop()) == [("hap_rate", "BODY")]


@pytest.mark.parametrize("rows", [[("", 0)], [("PAINT", 0)], [("PAINT", 55), ("PAINT", -55)]])
def test_a_month_in_which_everything_nets_to_zero_had_no_production(rows):
    shop = plain_shop()
    for material, liters in rows:
        shop.use("BOOTH", material, liters)

    assert (shop.rate().status, shop.rate().value) == ("no_production", None)


def test_results_run_from_the_first_month_to_the_last_with_usage():
    shop = plain_shop()
    shop.use("BOOTH", "PAINT", 1000, when="2026-02")
    shop.use("BOOTH", "PAINT", 1000, when="2026-05-31")

    found = [(outcome.month.month, outcome.results[0].status) for outcome in shop.outcomes()]

    assert found == [(3, "incomplete"), (4, "incomplete"), (5, "compliant")]


def test_each_month_stands_alone():
    shop = plain_shop()
    shop.coating("RICH", hap_pct=3)
    shop.use("BOOTH", "PAINT", 90_000, when="2026-03")
    shop.use("BOOTH", "RICH", 10, when="2026-04")

    assert same(shop.rate(month="2026-04").value, 0.075)  # 0.3 kg / 4 L
