"""What a deviation of the controls costs, 63.3161(j), and what an approval gives back, (p).

In `controlled_shop`, 28 kg are emitted, and each uncontrolled hour of running adds 0.72 kg.
The line runs from 06:00 to 16:00 on March 2 to 6 and 16 to 20.
"""

import pytest

from tests.rules.shop import at, controlled_shop, number, same, warnings


def after_losing(hours):
    return 28 + number(hours) * number(0.72)


@pytest.mark.parametrize("kind", ["bypass", "malfunction", "operating_limit"])
def test_an_operation_earns_nothing_during_a_deviation(kind):
    shop = controlled_shop()
    shop.event("RTO", "2026-03-02 08:00", "2026-03-02 13:00", kind)

    rate, [time] = shop.rate(), shop.outcome().operations

    assert (rate.emitted_kg, rate.status) == (number(31.6), "deviation")  # 28 + 5 × 0.72
    assert (time.running_minutes, time.uncontrolled_minutes) == (6000, 300)


def test_low_production_is_no_deviation():
    shop = controlled_shop()
    shop.event("RTO", "2026-03-02 08:00", "2026-03-02 13:00", "low_production")

    assert shop.rate().emitted_kg == 28


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [
        ("03-02 16:00", "03-03 06:00", 0),
        ("03-02 15:00", "03-03 08:00", 3),
        ("03-02 08:00:00", "03-02 08:00:36", 0.01),
        ("02-20 00:00", "03-02 07:00", 1),
        ("03-20 15:00", "04-10 00:00", 1),
        ("02-20 00:00", "04-10 00:00", 100),
    ],
)
def test_only_the_months_running_time_counts_and_an_event_of_any_length_does(start, end, hours):
    shop = controlled_shop()
    shop.event("RTO", f"2026-{start}", f"2026-{end}")

    assert shop.rate().emitted_kg == after_losing(hours)


def test_overlapping_events_and_what_a_monitor_found_count_once():
    shop = controlled_shop()
    shop.event("RTO", "2026-03-02 08:00", "2026-03-02 11:00")
    shop.event("RTO", "2026-03-02 10:00", "2026-03-02 13:00", "bypass")
    cold = {"start": at("2026-03-02 12:00"), "end": at("2026-03-02 15:00")}
    found = {"monitor": "TEMPERATURE", "device": "RTO", "fault": "operating_limit", **cold}
    shop.plant["monitoring"] = {"deviations": [found]}

    assert shop.rate().emitted_kg == after_losing(7)


def test_one_zones_deviation_stops_the_credit_of_the_whole_operation():
    shop = controlled_shop()
    shop.device("OVEN-RTO", destroys=50)
    shop.zone("OVEN", "BOOTH", "OVEN-RTO", "oven", captures=10)
    shop.event("OVEN-RTO", "2026-03-02 06:00", "2026-03-02 16:00")

    assert shop.rate().emitted_kg == number(30.7)  # 100 − 90 × (0.72 + 0.05)


@pytest.mark.parametrize(
    ("zone_on", "stopped", "hours"), [("WHEEL", "RTO", 10), ("RTO", "WHEEL", 0)]
)
def test_a_device_downstream_stops_the_credit_and_one_upstream_does_not(zone_on, stopped, hours):
    shop = controlled_shop()
    shop.device("WHEEL", "concentrator", destroys=90, feeds="RTO")
    shop.zone("ZONE", "BOOTH", zone_on)
    shop.event(stopped, "2026-03-02 06:00", "2026-03-02 16:00")

    assert shop.rate().emitted_kg == after_losing(hours)


def test_dated_usage_loses_its_share_of_its_own_day():
    shop = controlled_shop()
    shop.rows["usage"].clear()
    shop.use("BOOTH", "PAINT", 800, when="2026-03-02")
    shop.use("BOOTH", "PAINT", 200, when="2026-03-03")
    shop.event("RTO", "2026-03-02 06:00", "2026-03-02 11:00")

    assert shop.rate().emitted_kg == number(56.8)  # Half of 80 kg is uncontrolled: 28 + 40 × 0.72


def test_the_hours_lost_are_charged_at_the_formulation_then_in_force():
    shop = controlled_shop()
    shop.reformulate("PAINT", "2026-03-16", hap_pct=30)
    shop.event("RTO", "2026-03-16 06:00", "2026-03-16 16:00")

    assert shop.rate().emitted_kg == number(77.6)  # 50 + 150 kg used, 30 lost: 200 − 170 × 0.72


@pytest.mark.parametrize(
    ("now", "hours"), [("03-20 09:00", 1), ("03-20 12:00", 4), ("05-01 00:00", 8)]
)
def test_an_event_with_no_end_runs_until_now(now, hours):
    shop = controlled_shop()
    shop.event("RTO", "2026-03-20 08:00", None)

    outcome = shop.outcome(as_of=f"2026-{now}")

    assert outcome.results[0].emitted_kg == after_losing(hours)
    assert "open_event" in warnings(outcome.results[0])
    # Once the month is over, the clock can no longer change it.
    assert outcome.as_of == (at(f"2026-{now}") if now < "04" else None)


def test_an_event_after_the_last_running_time_on_record_is_pointed_out():
    shop = controlled_shop()
    shop.event("RTO", "2026-03-24 08:00", "2026-03-24 12:00")

    assert "event_after_running" in warnings(shop.rate())


@pytest.mark.parametrize(("resumes", "is_pointed_out"), [("11", False), ("12", True)])
def test_so_is_one_in_more_than_a_long_weekend_without_running_time(resumes, is_pointed_out):
    shop = controlled_shop()
    shop.run(f"2026-03-{resumes}")  # The shift before ends on March 6 at 16:00.
    shop.event("RTO", "2026-03-09 08:00", "2026-03-09 12:00")

    assert ("event_after_running" in warnings(shop.rate())) == is_pointed_out


def shop_with_ten_hours_lost():
    shop = controlled_shop()
    shop.event("RTO", "2026-03-02 06:00", "2026-03-02 16:00")
    return shop


def test_uncontrolled_time_inside_an_approval_earns_the_approved_efficiencies():
    shop = shop_with_ten_hours_lost()
    shop.approval("BOOTH", "2026-03-02 12:00", "2026-03-31 00:00", capture=50, destruction=60)

    [time] = shop.outcome().operations

    assert shop.rate().emitted_kg == after_losing(10) - number(1.2)  # 4 kg × 0.5 × 0.6
    assert (time.uncontrolled_minutes, time.approved_minutes) == (600, 240)


def test_an_approval_is_for_one_operation():
    shop = shop_with_ten_hours_lost()
    shop.operation("PURGE", "cleaning")
    shop.approval("PURGE", "2026-03-01 00:00", "2026-03-31 00:00", capture=50, destruction=60)

    assert shop.rate().emitted_kg == after_losing(10)


def test_where_approvals_overlap_each_hour_earns_once_at_the_lowest():
    shop = shop_with_ten_hours_lost()
    shop.approval("BOOTH", "2026-03-02 06:00", "2026-03-02 16:00", capture=50, destruction=60)
    shop.approval("BOOTH", "2026-03-02 12:00", "2026-03-02 16:00", capture=50, destruction=20)

    assert shop.rate().emitted_kg == after_losing(10) - number(2.2)  # 6 × 0.3 + 4 × 0.1


@pytest.mark.parametrize(
    ("returned", "emitted"),
    [
        # The day used 100 L less 40: 6 kg of the month's 96 are uncontrolled. 6 + 90 × 0.28
        (40, "31.2"),
        # More came back than the day used, so none is uncontrolled, and not −20 kg. 70 × 0.28
        (300, "19.6"),
    ],
)
def test_a_return_dated_in_an_outage_earns_no_credit(returned, emitted):
    shop = controlled_shop()
    shop.use("BOOTH", "PAINT", -returned, when="2026-03-20")
    shop.event("RTO", "2026-03-20 00:00", "2026-03-21 00:00")

    assert same(shop.rate().emitted_kg, emitted)


def test_an_undated_return_earns_no_credit_in_an_outage_on_a_day_without_usage():
    shop = controlled_shop()
    shop.rows["usage"].clear()
    shop.use("BOOTH", "PAINT", 1000, when="2026-03-02")
    shop.use("BOOTH", "PAINT", -300)
    shop.event("RTO", "2026-03-20 00:00", "2026-03-21 00:00")

    assert same(shop.rate().emitted_kg, "19.6")  # 70 kg × 0.28, as without the outage


@pytest.mark.parametrize(("day", "emitted"), [(17, 29.44), (3, 28)])
def test_usage_is_spread_only_over_the_days_in_service(day, emitted):
    shop = controlled_shop()
    shop.row("operations", "BOOTH")["start"] = "2026-03-16"
    shop.event("RTO", f"2026-03-{day:02} 08:00", f"2026-03-{day:02} 09:00")

    # Each of its 50 hours uses 2 kg, and loses 1.44 kg of credit in an outage.
    assert shop.rate().emitted_kg == number(emitted)
