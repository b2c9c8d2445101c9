from decimal import Decimal

import pytest

from rules.reduction.raw import StackRun
from rules.reduction.terms import Method
from rules.terms import DeviceKind
from tests.rules.reduction.paper import faults, near, reduced, rows, values, warns

INLET = "inlet, , 60, 1000, dscm/h, 1000, carbon"


def three_runs(*ducts, **raw):
    lines = (f"{run}, {duct}" for run in "123" for duct in ducts)
    return reduced("destruction", stack_runs=rows(StackRun, *lines), **raw)


def test_ducts_add_up_in_either_unit_as_carbon_and_without_methane():
    reduction = three_runs(
        "inlet, east, 60, 10000, dscm/h, 1000, carbon",
        "inlet, west, 60, 10000, dscfm, 100, propane",
        "outlet, wheel, 60, 20000, dscm/h, 10, propane, 5",
        "outlet, stack, 60, 5000, dscm/h, 20, carbon",
    )
    # Eq. 1 multiplies flow × ppmv by 12 × 0.0416 / 1,000,000 = 0.0000004992.
    # In: 10,000 × 1,000 + 16,990.1079552 × 300 = 15,097,032.38656, or 7.536438567 kg/h.
    # Out: 20,000 × (30 − 5) + 5,000 × 20 = 600,000, or 0.29952 kg/h.
    assert near(values(reduction, "M_fi")[0], "7.536438567")
    assert values(reduction, "M_fo")[0] == Decimal("0.29952")
    assert near(reduction.test.result, "96.025709")  # 100 − 60,000,000 / 15,097,032.38656
    assert reduction.test.invalid_reasons == ()


@pytest.mark.parametrize(
    ("outlet", "column"),
    [
        ("outlet, , 59, 1000, dscm/h, 10, carbon", "minutes"),
        ("outlet, , 60, 0, dscm/h, 900, carbon", "flow"),
        ("outlet, , 60, 1000, dscm/h, , carbon", "ppmv"),
        ("outlet, , 60, 1000, , 10, carbon", "flow_unit"),
        ("outlet, , 60, 1000, dscm/h, 10,", "ppmv_as"),
        ("outlet, , 60, -1000, dscm/h, 10, carbon", "flow"),
        ("outlet, , 60, 1000, dscm/h, 10, carbon, 11", "methane_ppmv"),
        ("inlet, second, 60, 1000, dscm/h, 10, carbon", "location"),
    ],
)
def test_an_outlet_that_is_short_impossible_or_absent_is_never_taken_as_clean(outlet, column):
    assert faults(three_runs(INLET, outlet)) == [(1, column), (3, column), (5, column)]


@pytest.mark.parametrize(
    ("device", "outlet", "method", "wanted"),
    [
        ("thermal_oxidizer", "50, carbon", "method_25a", None),
        ("thermal_oxidizer", "50, carbon", "method_25", "Method 25A"),
        ("catalytic_oxidizer", "17, propane", "method_25a", "Method 25"),  # 51 as carbon
        ("thermal_oxidizer", "60, carbon, 20", "method_25", None),
        ("concentrator", "80, carbon", "method_25", "Method 25A"),
        ("concentrator", "80, carbon", "method_25a", None),
    ],
)
def test_the_other_method_is_called_for_without_voiding_the_test(device, outlet, method, wanted):
    outlet = f"outlet, , 60, 1000, dscm/h, {outlet}"
    reduction = three_runs(INLET, outlet, device_kind=DeviceKind(device), method=Method(method))

    assert warns(reduction, f"calls for {wanted}:" if wanted else "calls for") == bool(wanted)
    assert reduction.test.invalid_reasons == ()


def test_an_outlet_that_seems_to_be_left_out_is_flagged():
    outlet = "outlet, , 60, 1000, dscm/h, 10, carbon"
    assert warns(three_runs(INLET, outlet, feeds_another_device=True), "63.3166(c)")

    lines = [f"{run}, {duct}" for run in "123" for duct in (INLET, outlet)]
    extra = "1, outlet, second, 60, 1000, dscm/h, 10, carbon"
    assert warns(reduced("destruction", stack_runs=rows(StackRun, *lines, extra)), "same ducts")


@pytest.mark.parametrize(("flow", "is_doubted"), [(10, True), (699, True), (700, False)])
def test_far_less_air_out_than_in_is_pointed_out(flow, is_doubted):
    reduction = three_runs(INLET, f"outlet, , 60, {flow}, dscm/h, 10, carbon")
    assert warns(reduction, "of the air that entered") == is_doubted
