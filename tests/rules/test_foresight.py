"""Headroom, the estimate, why a rate moved, and the lowest efficiency, on `shop.py`'s plant."""

from datetime import timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.foresight import movement as moving
from rules.foresight.destruction import needed_of
from rules.foresight.headroom import headroom
from rules.foresight.movement import movement
from rules.foresight.projection import repeated, with_usage_estimated
from rules.month import judge
from rules.timeline import Timeline
from tests.rules.shop import MARCH, WORKDAYS, at, controlled_shop, first_of, plain_shop, same

LATER = at("2027-01-01 00:00")
APRIL = "2026-04"
APRIL_DAYS = [f"2026-04-{day:02}" for day in (6, 7, 8, 9, 10, 20, 21, 22, 23, 24)]


def shop_with_room():
    """At 8 % HAP: 80 kg used and 22.4 emitted, against 0.072 × 400 = 28.8 allowed.

    That leaves 6.4 kg. An uncontrolled hour adds 0.8 × 0.72 = 0.576 kg, or 0.0096 kg a minute.
    """
    shop = controlled_shop()
    shop.reformulate("PAINT", "2025-06-01", hap_pct=8)
    return shop


def room(shop, start=None):
    as_of = at(start) if start else LATER
    rate = shop.rate(as_of=start) if start else shop.rate()
    return headroom(shop.inputs(), rate, as_of, start and as_of)


def status_with_outage(shop, start, end):
    shop.add("events", kind="malfunction", device="RTO", start=start, end=end)
    status = shop.rate().status
    shop.rows["events"].pop()
    return status


class TestHeadroom:
    def test_an_outage_of_the_headroom_complies_and_one_minute_more_does_not(self):
        shop = shop_with_room()
        found = room(shop)
        [(device, allowance)] = found.devices

        # 6.4 / 0.0096 = 666.7 minutes: the first day's 600, and 66 of the second.
        assert (found.margin_kg, device.label, allowance.minutes) == (Decimal("6.4"), "RTO", 666)
        assert (allowance.start, allowance.end) == (at("2026-03-02 06:00"), at("2026-03-03 07:06"))
        assert status_with_outage(shop, allowance.start, allowance.end) == "compliant"
        one_more = allowance.end + timedelta(minutes=1)
        assert status_with_outage(shop, allowance.start, one_more) == "deviation"

    def test_time_that_is_already_uncontrolled_is_not_counted_again(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-03-02 08:00", "2026-03-02 10:00")
        [(_, allowance)] = room(shop).devices

        assert (allowance.minutes, allowance.end) == (666 - 120, at("2026-03-03 07:06"))

    def test_a_day_of_heavy_use_costs_more(self):
        shop = shop_with_room()
        shop.use("BOOTH", "PAINT", 1000, when="2026-03-03")
        [(_, allowance)] = room(shop).devices

        # Twice the paint leaves 12.8 kg. March 2 takes 5.76, and a minute of March 3 takes
        # 0.0096 + 80 × 0.72 / 600 = 0.1056, so 7.04 / 0.1056 = 66.7 of those fit.
        assert allowance.minutes == 666

    def test_a_clean_paint_needs_no_credit(self):
        shop = controlled_shop()
        shop.reformulate("PAINT", "2025-06-01", hap_pct="2.88")  # 28.8 kg, the limit itself
        found = room(shop)

        assert (found.needs_no_credit, found.devices) == (True, ())

    def test_a_month_that_is_over_has_no_time_to_spare(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-03-02 00:00", "2026-03-04 00:00")  # 20 h × 0.576 = 11.52 kg
        found = room(shop)

        assert (found.margin_kg, found.devices) == (Decimal("-5.12"), ())

    def test_an_open_outage_says_when_the_month_goes_over(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-03-06 14:00", None)
        outage = room(shop, "2026-03-06 15:00").open_outage

        # 120 of the 666 minutes fall on the 6th, and the line next runs on the 16th.
        assert (outage.minutes, outage.end, outage.is_all) == (606, at("2026-03-16 15:06"), False)

    def test_on_the_last_day_an_outage_can_last_out_the_month(self):
        [(_, allowance)] = room(shop_with_room(), "2026-03-20 09:00").devices

        assert (allowance.minutes, allowance.is_all) == (420, True)

    def test_metered_quantities_leave_an_outage_without_a_price(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-03-02 08:00", "2026-03-02 10:00")
        row = {"operation": "BOOTH", "material": "PAINT", "quantity": 5, "unit": "L"}
        shop.add("metered", month=first_of(MARCH), **row)
        found = room(shop)

        assert (found.is_metered, found.devices) == (True, ())


def with_ducted_tank(shop):
    """Electrocoat is judged on its oven, which shares the booth's oxidizer."""
    shop.row("groups", "BODY").update(option="separate", electrocoat_option="oven")
    shop.row("tests", "DRE-RTO").update(result=96)
    shop.operation("TANK", "electrocoat")
    shop.use("TANK", "PAINT", 1000)
    shop.zone("OVEN", "TANK", "RTO", "oven")
    shop.test("METHOD-204", "enclosure", 100, zone="OVEN")
    return shop


@pytest.mark.parametrize("hap_pct", [1, 10])  # Only the second needs any control credit.
def test_an_electrocoat_ovens_device_has_no_time_to_spare(hap_pct):
    shop = with_ducted_tank(controlled_shop())
    shop.reformulate("PAINT", "2025-06-01", hap_pct=hap_pct)
    shop.event("RTO", "2026-03-01 12:00", None)
    now = "2026-03-01 13:00"
    oven = shop.result("electrocoat_oven", as_of=now)
    found = headroom(shop.inputs(), shop.rate(as_of=now), at(now), at(now), oven)
    [(_, allowance)] = found.devices

    assert allowance == found.open_outage
    assert (allowance.minutes, allowance.end, allowance.by_oven) == (
        0,
        at("2026-03-02 06:00"),
        True,
    )
    statuses = [
        shop.result("electrocoat_oven", as_of=f"2026-03-02 {time}").status
        for time in ("06:00", "06:01")
    ]
    assert statuses == ["compliant", "deviation"]


class TestLowestDestruction:
    def lowest(self, shop):
        return [need.pct for need in needed_of("RTO", shop.inputs(), shop.outcome(), LATER)]

    def test_it_is_rounded_up(self):
        shop = shop_with_room()
        assert self.lowest(shop) == [80]  # 80 × (1 − 0.8 × 0.80) = 28.8

        shop.event("RTO", "2026-03-02 06:00", "2026-03-02 13:00")
        assert self.lowest(shop) == [Decimal("86.03")]  # 80 / 0.93 = 86.0215

    @pytest.mark.parametrize(
        ("oven_pct", "train_pct", "lowest"),
        [
            (None, 90, 80),  # 80 % × 80 % is the 64 % that the month needs.
            (10, 90, Decimal("71.12")),  # 64 / (0.8 + 0.1), below the train's own result.
            (10, 70, 80),  # The train gives at most 56 %, and the oven must give the other 8 %.
            (None, 70, None),
        ],
    )
    def test_it_bounds_a_concentrator_ahead_of_it(self, oven_pct, train_pct, lowest):
        shop = shop_with_room()
        shop.device("WHEEL", "concentrator", destroys=train_pct, feeds="RTO")
        shop.row("zones", "ZONE").update(device="WHEEL")
        if oven_pct:
            shop.zone("OVEN", "BOOTH", "RTO", "oven", captures=oven_pct)
        assert self.lowest(shop) == [lowest]

    def test_no_efficiency_saves_a_long_outage(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-03-02 00:00", "2026-03-05 00:00")  # It would take 80 / 0.7.
        assert self.lowest(shop) == [None]

    def test_an_oven_needs_95_per_cent_and_none_makes_up_for_an_outage(self):
        shop = with_ducted_tank(shop_with_room())
        assert self.lowest(shop) == [Decimal("42.5"), 95]  # 80 × (1 − 0.8 × 0.425) = 0.132 × 400

        shop.event("RTO", "2026-03-02 06:00", "2026-03-02 06:01")
        assert self.lowest(shop)[1] is None

    def test_missing_usage_is_not_taken_for_none(self):
        shop = shop_with_room()
        shop.rows["usage"].clear()
        assert self.lowest(shop) == [None]

    def test_an_incomplete_month_gives_no_figure(self):
        shop = shop_with_room()
        shop.material("UNKNOWN")
        shop.use("BOOTH", "UNKNOWN", 1)
        assert self.lowest(shop) == [None]


class TestEstimate:
    """March used 10 L a running hour. April runs 50 hours by the 15th, and 30 after."""

    def april(self, shop):
        shop.run(*APRIL_DAYS[:8])
        now = at("2026-04-15 12:00")
        inputs, bases = with_usage_estimated(shop.inputs(), first_of(APRIL), [first_of(MARCH)], now)
        return judge(inputs, first_of(APRIL), now).results[0], bases

    def test_with_nothing_entered_it_follows_recent_usage_and_this_months_outage(self):
        shop = shop_with_room()
        shop.event("RTO", "2026-04-06 06:00", "2026-04-06 10:00")
        rate, [basis] = self.april(shop)

        # 800 L hold 64 kg, of which 28 % is emitted, and four hours add 0.576 each.
        assert (rate.solids_deposited_l, rate.emitted_kg) == (320, Decimal("20.224"))
        assert basis.month == first_of(MARCH)

    @pytest.mark.parametrize(("when", "litres"), [(APRIL, 700 + 300), ("2026-04-07", 700 + 600)])
    def test_what_is_entered_stands_and_only_the_rest_is_estimated(self, when, litres):
        shop = shop_with_room()
        shop.use("BOOTH", "PAINT", 700, when=when)

        assert same(self.april(shop)[0].solids_deposited_l, litres * 0.4)

    def test_an_idle_operation_stays_idle(self):
        shop = shop_with_room()
        shop.use("BOOTH", "", 0, when=APRIL)

        assert self.april(shop)[0].status == "no_production"

    def test_an_operation_that_has_been_idle_does_not_stop_the_estimate(self):
        shop = shop_with_room()
        shop.operation("REPAIR", "final_repair", applicator="hvlp")
        shop.use("REPAIR", "", 0)
        rate, _ = self.april(shop)

        assert (rate.problems, rate.solids_deposited_l) == ((), 320)

    def test_with_nothing_to_go_by_there_is_no_figure(self):
        shop = shop_with_room()
        shop.rows["usage"].clear()
        rate, [basis] = self.april(shop)

        assert (rate.status, rate.provisional, basis.month) == ("incomplete", None, None)

    def test_without_a_usual_week_the_last_four_repeat(self):
        ran = Timeline.of((at(f"{day} 06:00"), at(f"{day} 16:00")) for day in WORKDAYS[5:])
        rows = repeated("LINE", ran, at("2026-04-01 00:00"), at("2026-04-15 12:00"))

        assert [(row.start, row.end) for row in rows] == [
            (at("2026-04-13 06:00"), at("2026-04-13 16:00")),
            (at("2026-04-14 06:00"), at("2026-04-14 16:00")),
            (at("2026-04-15 06:00"), at("2026-04-15 12:00")),
        ]


class TestMovement:
    """March's rate is 28 / 400 = 0.07 kg/L."""

    def moved(self, shop, litres=1000):
        shop.run(*APRIL_DAYS)
        shop.use("BOOTH", "PAINT", litres, when=APRIL)
        return movement(shop.rate(), shop.rate(month=APRIL))

    def causes(self, found):
        return {cause.value: part for cause, part in found.causes if part}

    def test_more_of_the_same_moves_nothing(self):
        found = self.moved(controlled_shop(), 3000)
        assert not any(part for _, part in (*found.causes, *found.materials))

    @pytest.mark.parametrize(
        ("cause", "change", "part"),
        [
            ("formulation", lambda s: s.reformulate("PAINT", "2026-04-01", hap_pct=5), "-0.035"),
            # 28 / 350
            (
                "transfer",
                lambda s: s.test("T", "transfer", 70, "2026-04-01", operation="BOOTH"),
                "0.01",
            ),
            # 100 × (1 − 0.8 × 0.95) = 24 kg
            (
                "tests",
                lambda s: s.test("T", "destruction", 95, "2026-04-01", device="RTO"),
                "-0.01",
            ),
            # Ten hours add 7.2 kg.
            (
                "uncontrolled",
                lambda s: s.event("RTO", "2026-04-06 00:00", "2026-04-07 00:00"),
                "0.018",
            ),
        ],
    )
    def test_one_change_is_put_down_to_its_own_cause(self, cause, change, part):
        shop = controlled_shop()
        change(shop)
        assert self.causes(self.moved(shop)) == {cause: Decimal(part)}

    def test_a_new_material_is_part_of_the_mix(self):
        shop = controlled_shop()
        shop.thinner("SOLVENT", hap_pct=100)
        shop.use("BOOTH", "SOLVENT", 10, when=APRIL)  # 2.8 kg more is emitted.
        found = self.moved(shop)

        assert self.causes(found) == {"usage": Decimal("0.007")}
        assert found.materials[0][0].label == "SOLVENT"

    def test_two_changes_share_what_they_do_together(self):
        shop = controlled_shop()
        shop.reformulate("PAINT", "2026-04-01", hap_pct=5)
        shop.event("RTO", "2026-04-06 00:00", "2026-04-07 00:00")

        # The outage adds 0.018 to the old paint and 0.009 to the new. Each order counts half.
        assert self.causes(self.moved(shop)) == {
            "formulation": Decimal("-0.0395"),
            "uncontrolled": Decimal("0.0135"),
        }

    @settings(derandomize=True, max_examples=25, deadline=None)
    @given(st.lists(st.integers(0, 900), min_size=8, max_size=8), st.integers(0, 23))
    def test_the_factors_give_back_each_rate_and_the_parts_add_up(self, litres, hour):
        shop = controlled_shop()
        shop.operation("REPAIR", "final_repair", applicator="hvlp")
        shop.coating("CLEAN", hap_pct=0)
        shop.thinner("SOLVENT", hap_pct=37, density="0.87")
        shop.reformulate("PAINT", "2026-04-09", hap_pct=7, volume_solids_pct=43)
        shop.test("T", "gas_to_gas", 33, zone="ZONE", coatings="CLEAN")
        shop.event("RTO", f"2026-04-07 {hour:02}:00", "2026-04-21 09:00")
        shop.approval("BOOTH", "2026-04-08 00:00", "2026-04-09 00:00", 30, 90)
        uses = [("BOOTH", "CLEAN"), ("BOOTH", "SOLVENT"), ("REPAIR", "PAINT"), ("REPAIR", "CLEAN")]
        for amount, (use, month) in zip(
            litres, ((use, month) for use in uses for month in (MARCH, APRIL)), strict=True
        ):
            shop.use(*use, amount, when=month)
        found = self.moved(shop)

        for rate in (shop.rate(), shop.rate(month=APRIL)):
            assert same(moving._rate(moving._factors(rate)), rate.value)
        for parts in (found.causes, found.operations, found.materials):
            assert sum(part for _, part in parts) == found.change


def test_a_rate_without_controls_has_a_margin_and_no_devices():
    shop = plain_shop()
    shop.use("BOOTH", "PAINT", 1000)
    found = room(shop)

    assert (found.margin_kg, found.needs_no_credit) == (Decimal("8.8"), True)  # 28.8 − 20
