"""Limits, units, and how close to a limit a month may come."""

from decimal import Decimal, localcontext

import pytest

from rules.units import DSCM_PER_HOUR_PER_DSCFM
from tests.rules.shop import Shop, number, plain_shop, same, warnings

LIMITS = [
    ("existing", "combined", "0.072", "63.3091(a)"),
    ("existing", "separate", "0.132", "63.3091(b)"),
    ("new", "combined", "0.036", "63.3090(a)"),
    ("new", "separate", "0.060", "63.3090(b)"),
    ("reconstructed", "combined", "0.036", "63.3090(a)"),
    ("reconstructed", "separate", "0.060", "63.3090(b)"),
]


def month_at(kg_per_l, source_status="existing", option="combined"):
    """1,000 kg of paint deposit 400 L, so each 0.01 kg/L takes 4 kg, or 0.4 %, of HAP."""
    shop = plain_shop(hap_pct=number(kg_per_l) * 40, source_status=source_status)
    shop.group("BODY", option, "none")
    shop.use("BOOTH", "PAINT", 1000)
    return shop.rate()


@pytest.mark.parametrize(("source", "option", "limit", "paragraph"), LIMITS)
def test_a_rate_equal_to_its_limit_complies(source, option, limit, paragraph):
    rate = month_at(limit, source, option)

    assert (rate.status, rate.value, rate.excess_kg) == ("compliant", Decimal(limit), 0)
    assert (rate.limit.value, rate.limit.citation) == (Decimal(limit), paragraph)


@pytest.mark.parametrize(("source", "option", "limit", "paragraph"), LIMITS)
def test_a_rate_over_its_limit_by_a_hair_is_a_deviation(source, option, limit, paragraph):
    rate = month_at(Decimal(limit) + Decimal("1e-15"), source, option)

    assert (rate.status, rate.citation) == ("deviation", paragraph)


def test_the_excess_is_what_was_emitted_less_what_the_limit_allows():
    rate = month_at(0.1)

    # 40 kg emitted; 0.072 × 400 L = 28.8 kg allowed.
    assert (rate.emitted_kg, rate.excess_kg) == (40, number(11.2))


@pytest.mark.parametrize("density", [7, 8.3, 9.1, 11])
@pytest.mark.parametrize("pounds", [1, 700, 1234.5])
def test_a_conversion_that_never_comes_out_even_cannot_turn_equal_into_over(density, pounds):
    shop = Shop()
    shop.operation("DECK", "sealer_adhesive")
    shop.coating("SEALER", hap_pct=1, density=density, density_unit="lb/gal")
    shop.use("DECK", "SEALER", pounds, "lb")
    shop.use("DECK", "SEALER", 1, "L")

    assert shop.result("sealer_adhesive").status == "compliant"


@pytest.mark.parametrize("day", range(2, 32, 3))
def test_a_share_of_the_month_that_never_comes_out_even_cannot_either(day):
    shop = plain_shop(hap_pct=2.88)  # 28.8 kg / 400 L = 0.072
    shop.reformulate("PAINT", f"2026-03-{day:02}", hap_pct=3.6, volume_solids_pct=62.5)  # 36 / 500
    shop.use("BOOTH", "PAINT", 1000)

    assert (shop.rate().status, shop.rate().value) == ("compliant", number(0.072))


def test_the_callers_decimal_precision_makes_no_difference():
    shop = plain_shop(hap_pct=2.8800001)
    shop.use("BOOTH", "PAINT", 1000)

    with localcontext(prec=3):
        assert shop.rate().status == "deviation"


@pytest.mark.parametrize(
    ("source", "kg_per_l", "status", "is_marginal"),
    [
        # The printed 0.60 lb/gal is 0.071896 kg/L: a little below the metric limit.
        ("existing", 0.0718, "compliant", False),
        ("existing", 0.0719, "compliant", True),
        # Anything under 0.0725 would round to the limit.
        ("existing", 0.0724, "deviation", True),
        ("existing", 0.0725, "deviation", False),
        # The printed 0.30 lb/gal is 0.035948 kg/L.
        ("new", 0.0359, "compliant", False),
        ("new", 0.03595, "compliant", True),
    ],
)
def test_the_metric_limit_governs_and_a_result_that_another_reading_would_turn_is_marginal(
    source, kg_per_l, status, is_marginal
):
    rate = month_at(kg_per_l, source)

    assert (rate.status, rate.marginal) == (status, is_marginal)
    assert ("marginal" in warnings(rate)) == is_marginal


@pytest.mark.parametrize(
    ("unit", "kg", "liters"),
    [
        ("L", 1250, 1000),
        ("gal", 4731.76473, 3785.411784),
        ("kg", 1000, 800),
        ("lb", 453.59237, 362.873896),
    ],
)
def test_a_thousand_of_each_unit_of_a_paint_of_one_and_a_quarter_kg_per_liter(unit, kg, liters):
    shop = plain_shop()
    shop.coating("PAINT", hap_pct=2, density=1.25)
    shop.use("BOOTH", "PAINT", 1000, unit)

    rate = shop.rate()

    assert rate.emitted_kg == number(kg) * number(0.02)
    assert rate.solids_deposited_l == number(liters) * number(0.4)


def test_a_density_in_pounds_per_gallon():
    shop = plain_shop()
    shop.coating("PAINT", hap_pct=2, density=10, density_unit="lb/gal")
    shop.use("BOOTH", "PAINT", 100, "gal")

    # 1,000 lb × 2 % = 20 lb
    assert same(shop.rate().emitted_kg, 20 * number(0.45359237))


def test_a_cubic_foot_a_minute_in_cubic_meters_an_hour():
    assert 60 * number(0.3048) ** 3 == DSCM_PER_HOUR_PER_DSCFM


def test_the_working_keeps_a_quantity_as_it_was_entered():
    shop = plain_shop()
    shop.use("BOOTH", "PAINT", 264.2, "gal")

    [entry] = shop.rate().working[0].materials[0].entries

    assert (entry.quantity, entry.unit) == (number(264.2), "gal")
