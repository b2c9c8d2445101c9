"""Which data sheet or test gives each of a material's properties on a day."""

from datetime import date

import pytest

from rules.plant import Plant
from tests.rules.shop import Shop, number, plain_shop, warnings

TOLUENE = ("108-88-3", "Toluene")


def paint_on(day, *rows):
    """Each row is the day from which it is in force, its source, and what it says."""
    shop = Shop()
    shop.material("PAINT")
    for effective, source, properties in rows:
        shop.formulation("PAINT", f"2026-{effective}", source, **properties)
    plant = Plant(shop.inputs())
    return plant.properties(plant.materials["PAINT"], date.fromisoformat(f"2026-{day}"))


def test_a_suppliers_new_row_carries_nothing_over():
    paint = paint_on(
        "03-16",
        ("01-01", "supplier", {"density": 1, "volume_solids_pct": 50, "hap_pct": 2}),
        ("02-01", "method_24", {"density": 1.1, "voc_pct": 40}),
        ("03-16", "supplier", {"hap_pct": 3}),
    )

    assert paint.hap.value == 3
    assert (paint.density, paint.volume_solids, paint.voc) == (None, None, None)


@pytest.mark.parametrize(("hap_pct", "warns"), [(1.9, True), (2, False)])
def test_it_warns_if_it_lowers_a_tested_value(hap_pct, warns):
    shop = plain_shop(hap_pct=1)
    shop.formulation("PAINT", "2026-02-01", "method_311", hap_pct=2)
    shop.reformulate("PAINT", "2026-03-01", hap_pct=hap_pct)
    shop.use("BOOTH", "PAINT", 1000)

    assert ("review_material" in warnings(shop.rate())) == warns


@pytest.mark.parametrize(("day", "density"), [("03-15", 1), ("03-16", 0.9)])
def test_a_test_is_laid_over_the_formulation_from_its_own_day_even_when_lower(day, density):
    paint = paint_on(
        day,
        ("01-01", "supplier", {"density": 1, "volume_solids_pct": 50}),
        ("03-16", "method_24", {"density": 0.9}),
    )

    assert (paint.density.value, paint.volume_solids.value) == (number(density), 50)


def test_a_test_is_laid_over_a_formulation_that_starts_the_same_day():
    paint = paint_on(
        "03-16",
        ("03-16", "method_311", {"hap_pct": 4}),
        ("03-16", "supplier", {"density": 1, "hap_pct": 2}),
    )

    assert (paint.hap.value, paint.density.value) == (4, 1)


def test_a_first_formulation_reaches_back_without_the_test_of_its_first_day():
    paint = paint_on(
        "03-15", ("03-16", "method_311", {"hap_pct": 1}), ("03-16", "supplier", {"hap_pct": 2})
    )

    assert paint.hap.value == 2


def test_of_two_tests_by_one_method_the_later_replaces_the_earlier_whole():
    paint = paint_on(
        "03-16",
        ("01-01", "supplier", {"density": 1, "voc_pct": 30}),
        ("02-01", "method_24", {"density": 1.1, "voc_pct": 35}),
        ("03-01", "method_24", {"voc_pct": 40}),
    )

    assert (paint.density.value, paint.voc.value) == (1, 40)


@pytest.mark.parametrize("best", range(4))
def test_the_order_is_method_311_then_an_alternative_then_method_24_then_the_supplier(best):
    rows = [
        ("01-02", "method_311", {"weight_solids_pct": 60}),
        ("01-03", "alternative", {"weight_solids_pct": 61}),
        ("01-04", "method_24", {"weight_solids_pct": 62}),
        ("01-01", "supplier", {"weight_solids_pct": 63}),
    ]

    assert paint_on("03-01", *rows[best:]).weight_solids.value == 60 + best


@pytest.mark.parametrize("best", range(4))
def test_for_hap_the_voc_by_method_24_comes_last_as_a_substitute(best):
    rows = [
        ("01-02", "method_311", {"hap_pct": 1}),
        ("01-03", "alternative", {"hap_pct": 2}),
        ("01-01", "supplier", {"hap_pct": 3}),
        ("01-04", "method_24", {"voc_pct": 4}),
    ]

    assert paint_on("03-01", *rows[best:]).hap.value == 1 + best


def test_a_source_that_says_nothing_of_hap_passes_it_on_to_the_next():
    paint = paint_on(
        "03-01",
        ("01-01", "supplier", {"holds": [(*TOLUENE, 3)]}),
        ("02-01", "method_311", {"density": 1}),
    )

    assert paint.hap.value == 3


def test_with_no_source_left_the_hap_is_missing_and_the_suppliers_voc_is_no_substitute():
    assert paint_on("03-01", ("01-01", "supplier", {"voc_pct": 40})).hap is None


def test_a_test_that_cannot_be_read_does_not_fall_back_on_the_supplier():
    paint = paint_on(
        "03-01",
        ("01-01", "supplier", {"hap_pct": 0}),
        ("02-01", "method_311", {"holds": [(*TOLUENE, "some")]}),
    )

    assert paint.hap is None
