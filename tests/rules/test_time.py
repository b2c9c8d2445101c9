"""Months, the initial compliance period, and how usage is spread over time."""

from datetime import date

import pytest

from rules.periods import check_accounting_months
from tests.rules.shop import WORKDAYS, Shop, at, controlled_shop, number, plain_shop, same


def reformulated_on(day):
    """PAINT has 2 % of HAP before that day, and 6 % from it."""
    shop = plain_shop()
    shop.reformulate("PAINT", day, hap_pct=6)
    return shop


def test_a_month_runs_from_midnight_to_midnight_at_the_plant():
    shop = controlled_shop()
    shop.add("running", line="LINE", start=at("2026-02-28 22:00"), end=at("2026-03-01 01:00"))
    shop.add("running", line="LINE", start=at("2026-03-31 22:00"), end=at("2026-04-01 06:00"))

    assert shop.outcome().operations[0].running_minutes == (100 + 1 + 2) * 60


def test_the_night_on_which_the_clocks_go_forward_is_an_hour_short():
    shop = controlled_shop()
    shop.run("2026-03-08", start="00:00", end="06:00")

    assert shop.outcome().operations[0].running_minutes == (100 + 5) * 60


def test_a_month_has_ended_once_its_last_day_has_at_the_plant():
    calendar, march = Shop().calendar(), date(2026, 3, 1)

    assert not calendar.has_ended(march, at("2026-03-31 23:59"))
    assert calendar.has_ended(march, at("2026-04-01 00:00"))


def test_dated_usage_falls_in_the_accounting_month_that_holds_its_day():
    shop = plain_shop()
    shop.accounting_month("2026-03", "2026-03-02", "2026-04-05")
    shop.accounting_month("2026-04", "2026-04-06", "2026-05-03")
    for day, liters in {"03-01": 1, "03-02": 100, "04-05": 200, "04-06": 4000}.items():
        shop.use("BOOTH", "PAINT", liters, when=f"2026-{day}")

    march = shop.rate(month="2026-03")

    assert (march.first_day, march.last_day) == (date(2026, 3, 2), date(2026, 4, 5))
    assert march.emitted_kg == 6  # 300 L × 2 %
    assert shop.rate(month="2026-04").emitted_kg == 80


def test_undated_usage_is_spread_over_the_accounting_months_own_days():
    shop = reformulated_on("2026-04-01")
    shop.accounting_month("2026-03", "2026-03-02", "2026-04-05")
    shop.run("2026-03-01", "2026-03-02", "2026-04-03", "2026-04-06")
    shop.use("BOOTH", "PAINT", 1000)

    assert shop.rate().emitted_kg == 40  # 500 L × 2 % on March 2, and 500 L × 6 % on April 3


@pytest.mark.parametrize(
    ("months", "refusal"),
    [
        ([("03", "03-01", "03-27")], "has 27 days"),
        ([("03", "03-01", "04-05")], "has 36 days"),
        ([("03", "04-01", "04-30")], "include no day of that month"),
        ([("03", "03-01", "03-28"), ("04", "03-30", "04-30")], "must start on 2026-03-29"),
        ([("03", "03-01", "03-28"), ("04", "03-28", "04-30")], "must start on 2026-03-29"),
        ([("03", "03-02", "04-05"), ("05", "04-27", "05-31")], "leave 21 days for April 2026"),
    ],
)
def test_accounting_months_have_28_to_35_days_with_no_gap_and_no_overlap(months, refusal):
    shop = Shop()
    for month in months:
        shop.accounting_month(*(f"2026-{text}" for text in month))

    with pytest.raises(ValueError, match=refusal):
        check_accounting_months(shop.calendar().accounting_months)


def new_shop(compliance_date):
    """March alone would be 0.075 kg/L, and April alone 0.01: the limit is 0.036."""
    shop = plain_shop(hap_pct=3, source_status="new", compliance_date=compliance_date)
    shop.coating("LEAN", hap_pct=0.4)
    shop.use("BOOTH", "PAINT", 1000, when="2026-03")  # 30 kg of HAP, 400 L of solids
    shop.use("BOOTH", "LEAN", 4000, when="2026-04")  # 16 kg, 1,600 L
    return shop


def test_an_initial_period_from_the_first_of_a_month_is_that_month():
    march, april = (outcome.results[0] for outcome in new_shop("2026-03-01").outcomes())

    assert (march.value, march.status) == (number(0.075), "deviation")
    assert (april.value, april.status) == (number(0.01), "compliant")


def test_from_any_other_day_it_takes_in_the_next_month_and_is_filed_under_that():
    [outcome] = new_shop("2026-03-02").outcomes()
    [rate] = outcome.results

    assert rate.month == date(2026, 4, 1)
    assert (rate.first_day, rate.last_day) == (date(2026, 3, 2), date(2026, 4, 30))
    assert (rate.value, rate.status) == (number(0.023), "compliant")  # 46 kg / 2,000 L


def test_the_first_of_a_month_is_any_other_day_if_the_accounting_month_starts_earlier():
    shop = new_shop("2026-03-01")
    shop.accounting_month("2026-03", "2026-02-23", "2026-03-29")

    assert [outcome.month for outcome in shop.outcomes()] == [date(2026, 4, 1)]


def test_a_sealer_is_pooled_over_the_initial_period_too():
    shop = new_shop("2026-03-16")
    shop.operation("DECK", "sealer_adhesive")
    shop.use("DECK", "PAINT", 1000, when="2026-03")
    shop.use("DECK", "LEAN", 4000, when="2026-04")

    assert shop.result("sealer_adhesive").value == number(0.0092)  # 46 kg / 5,000 kg


@pytest.mark.parametrize("entered", ["2026-03", "2026-04"])
def test_the_initial_period_needs_the_usage_of_both_its_months(entered):
    shop = plain_shop(compliance_date="2026-03-16")
    shop.use("BOOTH", "PAINT", 1000, when=entered)

    assert shop.rate().status == "incomplete"


def test_the_first_months_undated_usage_all_falls_from_the_compliance_date_on():
    shop = new_shop("2026-03-16")
    shop.reformulate("PAINT", "2026-03-16", hap_pct=5)
    shop.use("BOOTH", "PAINT", 7000, when="2026-03-15")

    assert shop.rate().emitted_kg == 66  # 1,000 L × 5 % and April's 16 kg; nothing of March 15


def test_each_month_of_the_initial_period_bears_its_own_uncontrolled_time():
    shop = controlled_shop()
    shop.compliance_date = "2026-03-16"
    shop.event("RTO", "2026-03-16 06:00", "2026-03-16 16:00")
    shop.run("2026-04-01")
    shop.use("BOOTH", "PAINT", 1000, when="2026-04")

    # March lost 10 of its last 50 hours: 100 − 80 × 0.72 = 42.4 kg. April lost none: 28 kg.
    assert shop.rate().emitted_kg == number(70.4)


def test_a_reformulation_splits_the_month_by_running_time():
    shop = reformulated_on("2026-03-04")
    shop.run(*WORKDAYS)
    shop.use("BOOTH", "PAINT", 1000)

    assert shop.rate().emitted_kg == 52  # 2 days of 10: 200 L × 2 % + 800 L × 6 %


def test_it_is_in_force_from_local_midnight_and_overlapping_shifts_count_once():
    shop = reformulated_on("2026-03-04")
    shop.add("running", line="LINE", start=at("2026-03-03 21:00"), end=at("2026-03-04 01:00"))
    shop.run("2026-03-03", start="22:00", end="23:00")
    shop.use("BOOTH", "PAINT", 1000)

    assert shop.rate().emitted_kg == 30  # 3 hours of 4: 750 L × 2 % + 250 L × 6 %


def test_with_no_running_time_it_splits_the_month_by_the_clock():
    shop = reformulated_on("2026-03-08")
    shop.use("BOOTH", "PAINT", 743)  # A liter an hour: the clocks go forward on March 8.

    assert same(shop.rate().emitted_kg, 37.86)  # 168 L × 2 % + 575 L × 6 %


def test_dated_usage_takes_the_formulation_of_its_day():
    shop = reformulated_on("2026-03-16")
    shop.use("BOOTH", "PAINT", 900, when="2026-03-15")
    shop.use("BOOTH", "PAINT", 100, when="2026-03-16")

    assert shop.rate().emitted_kg == 24  # 900 L × 2 % + 100 L × 6 %


def test_mass_converts_through_the_density_in_force():
    shop = plain_shop()
    shop.reformulate("PAINT", "2026-03-16", hap_pct=2, density=2)
    shop.run(*WORKDAYS)
    shop.use("BOOTH", "PAINT", 1000, "kg")

    assert shop.rate().solids_deposited_l == 300  # (500 + 250) L × 0.5 × 0.8


def test_a_first_formulation_covers_the_earlier_days_of_its_month_but_no_earlier_month():
    shop = plain_shop()
    shop.coating("PAINT", effective="2026-04-20", hap_pct=2)
    shop.use("BOOTH", "PAINT", 1000, when="2026-03-31")
    shop.use("BOOTH", "PAINT", 1000, when="2026-04-01")

    assert shop.rate(month="2026-03").status == "incomplete"
    assert shop.rate(month="2026-04").emitted_kg == 20
