"""What must hold for any plant. The same plants are drawn on every run."""

from copy import deepcopy
from datetime import timedelta
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.rules.generated import events, hundredths, shops

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
GALLON, POUND = Decimal("3.785411784"), Decimal("0.45359237")
IN_THE_OTHER_UNIT = {
    "gal": ("L", GALLON),
    "L": ("gal", 1 / GALLON),
    "lb": ("kg", POUND),
    "kg": ("lb", 1 / POUND),
}


def assert_same_results(shop, other):
    first, second = shop.outcome(), other.outcome()
    for one, two in zip(first.results, second.results, strict=True):
        assert one.status == two.status != "incomplete"
        assert one.materials == two.materials
        for name in ("value", "emitted_kg", "solids_deposited_l", "mass_used_kg"):
            if (figure := getattr(one, name)) is not None:
                assert abs(getattr(two, name) - figure) <= figure * Decimal("1e-18")
    minutes = [[time.uncontrolled_minutes for time in each.operations] for each in (first, second)]
    assert minutes[0] == minutes[1]


def formulations(shop):
    return [row for material in shop.rows["materials"] for row in material["formulations"]]


@seeded
@given(shops())
def test_us_and_metric_units_give_the_same_results(shop):
    other = deepcopy(shop)
    for row in other.rows["usage"]:
        unit, factor = IN_THE_OTHER_UNIT[row["unit"]]
        row.update(unit=unit, quantity=row["quantity"] * factor)
    for row in formulations(other):
        row.update(density_unit="lb/gal", density=row["density"] * GALLON / POUND)

    assert_same_results(shop, other)


@seeded
@given(shops(), hundredths(0.7, 1.6))
def test_a_volume_and_its_mass_give_the_same_results(shop, density):
    for row in formulations(shop):
        row.update(density=density)
    other = deepcopy(shop)
    for row in other.rows["usage"]:
        if liters_each := {"L": 1, "gal": GALLON}.get(row["unit"]):
            row.update(unit="kg", quantity=row["quantity"] * liters_each * density)

    assert_same_results(shop, other)


@seeded
@given(shops(), st.randoms(use_true_random=True))
def test_the_order_of_the_rows_changes_nothing_not_even_the_working(shop, random):
    other = deepcopy(shop)
    for rows in (*other.rows.values(), *(row["formulations"] for row in other.rows["materials"])):
        random.shuffle(rows)

    assert other.outcome() == shop.outcome()


@seeded
@given(shops(), hundredths(0, 3), st.integers(1, 59))
def test_splitting_rows_changes_no_result(shop, share, minutes):
    """With a share above 1, the second row is a return."""
    other = deepcopy(shop)
    other.rows["usage"] = [
        {**row, "quantity": row["quantity"] * part}
        for row in shop.rows["usage"]
        for part in (share, 1 - share)
    ]
    for table in ("running", "events", "approvals"):
        other.rows[table] = [
            {**row, edge: row["start"] + timedelta(minutes=minutes)}
            for row in shop.rows[table]
            for edge in ("start", "end")
        ]

    assert_same_results(shop, other)


@seeded
@given(shops(), st.lists(events(), min_size=1, max_size=4))
def test_more_uncontrolled_time_outside_approvals_never_lowers_a_rate(shop, more):
    for event in more:
        before = shop.rate()
        for approval in shop.rows["approvals"]:
            if event["start"] < approval["start"]:
                event["end"] = min(event["end"], approval["start"])
            else:
                event["start"] = max(event["start"], approval["end"])
        shop.add("events", **event)

        after = shop.rate()

        assert after.value >= before.value
        assert after.solids_deposited_l == before.solids_deposited_l


@seeded
@given(shops())
def test_a_month_with_every_device_down_is_a_month_without_controls(shop):
    shop.rows["approvals"].clear()
    uncontrolled = deepcopy(shop)
    uncontrolled.rows["zones"].clear()
    for device in ("RTO", "OVEN-RTO"):
        shop.event(device, "2026-03-01 00:00", "2026-04-01 00:00")

    assert abs(shop.rate().value - uncontrolled.rate().value) <= Decimal("1e-18")
