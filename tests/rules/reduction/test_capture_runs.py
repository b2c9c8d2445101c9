from decimal import Decimal

import pytest

from rules.reduction.raw import CaptureRun, RunMaterial
from rules.reduction.student import t_value
from tests.rules.reduction.paper import faults, near, reduced, rows, values, warns


def percentages(*captures, minutes=60):
    lines = (f"{run}, {minutes}, , , , {capture}" for run, capture in enumerate(captures, 1))
    return reduced("alternative_capture", capture_runs=rows(CaptureRun, *lines))


def test_equation_1_adds_up_the_materials_of_each_run():
    runs = rows(CaptureRun, "1, 180, , , 12", "2, 180, 50, , 4.5359237", "3, 180, 50, , 10")
    materials = rows(
        RunMaterial,
        "1, PAINT, 100, L, 1.1, kg/L, 40",  # 0.4 × 100 × 1.1 = 44 kg
        "1, THINNER, 20, L, 0.8, kg/L, 100",  # 1 × 20 × 0.8 = 16 kg
        "2, PAINT, 25, gal, 8, lb/gal, 50",  # 0.5 × 25 × 8 = 100 lb = 45.359237 kg
    )
    reduction = reduced("liquid_to_gas", capture_runs=runs, run_materials=materials)

    # Eq. 2: (60 − 12) / 60, (100 lb − 10 lb) / 100 lb, and (50 − 10) / 50 as entered.
    assert [round(value, 20) for value in values(reduction, "CE")[:3]] == [80, 90, 80]
    assert near(reduction.test.result, "83.33333333")
    assert reduction.test.invalid_reasons == ()
    assert warns(reduction, "The liquid input of run 2 is reported as 50 kg")


@pytest.mark.parametrize(
    ("line", "column"),
    [
        ("1, PAINT, 100, L, , kg/L, 40", "density"),
        ("1, PAINT, 100, , 1, kg/L, 40", "unit"),
        ("1, PAINT, 100, L, 1, kg/L, 140", "tvh_pct"),
        ("4, PAINT, 100, L, 1, kg/L, 40", "run"),
    ],
)
def test_a_material_that_cannot_be_counted_voids_the_test(line, column):
    runs = rows(CaptureRun, *(f"{run}, 180, 50, , 10" for run in "123"))
    reduction = reduced("liquid_to_gas", capture_runs=runs, run_materials=rows(RunMaterial, line))
    assert faults(reduction) == [(0, column)]


@pytest.mark.parametrize(
    ("minutes", "production_run", "is_valid"),
    [
        (180, None, True),
        (179, 60, False),
        (239, 240, False),
        (240, 240, True),
        (480, 600, True),
        (479, 600, False),
    ],
)
def test_a_run_lasts_three_hours_or_a_production_run_up_to_eight(minutes, production_run, is_valid):
    runs = rows(CaptureRun, "1, 480, , 9, 1", f"2, {minutes}, , 9, 1", "3, 480, , 9, 1")
    production_run = production_run and Decimal(production_run)
    reduction = reduced("gas_to_gas", capture_runs=runs, production_run_minutes=production_run)

    assert faults(reduction) == ([] if is_valid else [(1, "minutes")])
    assert reduction.test.result == 90  # Eq. 3: 9 / (9 + 1)


@pytest.mark.parametrize(
    ("kind", "column"), [("gas_to_gas", "captured_kg"), ("liquid_to_gas", "used_kg")]
)
def test_two_runs_or_an_empty_one_are_not_enough(kind, column):
    runs = rows(CaptureRun, "1, 180, 10, 9, 1", "2, 180, 0, 0, 0")
    assert set(faults(reduced(kind, capture_runs=runs))) == {(1, column), (None, "")}


@pytest.mark.parametrize(
    ("degrees", "at_975", "at_90"),
    [
        (1, "12.706", "3.078"),
        (2, "4.303", "1.886"),
        (3, "3.182", "1.638"),
        (9, "2.262", "1.383"),
        (11, "2.201", "1.363"),
        (20, "2.086", "1.325"),
        (30, "2.042", "1.310"),
        (120, "1.980", "1.289"),
    ],
)
def test_students_t_is_that_of_the_printed_tables(degrees, at_975, at_90):
    assert t_value(Decimal("0.975"), degrees) == Decimal(at_975)
    assert t_value(Decimal("0.90"), degrees) == Decimal(at_90)


def test_twelve_scattered_runs_give_their_lower_confidence_limit():
    # The mean is 80, and each run is 10 from it: s / √n = √(1200 / 11 / 12) = 3.0151134.
    # 2.201 × 3.0151134 = 6.64 is over 5 % of 80. So 80 − 1.363 × 3.0151134 = 75.890400.
    assert near(percentages(*[70, 90] * 6).test.result, "75.890400")


def test_twelve_close_runs_meet_the_objective_and_give_their_mean():
    # s / √n = √(300 / 11 / 12) = 1.5076, and 2.201 × 1.5076 = 3.32 is within 5 % of 80.
    assert percentages(*[75, 85] * 6).test.result == 80


def test_a_run_over_105_is_left_out_and_one_of_105_is_not():
    assert percentages(90, 90, 90, "105.1").test.result == 90
    assert values(percentages(90, 90, 90, 105), "x") == [Decimal("93.75")]
    assert faults(percentages(90, 90, "105.1")) == [(None, "")]


def test_a_mean_over_100_counts_as_100_only_if_the_objective_is_met():
    assert percentages(101, 102, 103).test.result == 100  # 4.303 × 1 / √3 = 2.48 ≤ 5.1
    assert percentages(95, 104, 105).test.invalid_reasons  # 4.303 × 5.51 / √3 = 13.7 > 5.07


@pytest.mark.parametrize(("minutes", "count"), [(19, 3), (20, 0), (1440, 0), (1441, 3)])
def test_an_alternative_run_lasts_from_20_minutes_to_a_day(minutes, count):
    assert len(faults(percentages(90, 90, 90, minutes=minutes))) == count
