"""Destruction or removal efficiency from a device's inlets and outlets: 63.3166."""

from collections import defaultdict
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO, total
from rules.equations import Equation, carried, given
from rules.reduction.raw import RawData, StackRun
from rules.reduction.sheet import Place, Sheet, of
from rules.reduction.terms import Basis, FlowUnit, Location, Method
from rules.results import Step
from rules.terms import DeviceKind
from rules.units import DSCM_PER_HOUR_PER_DSCFM

SHORTEST_RUN_MINUTES = Decimal(60)
METHOD_25_ABOVE_PPMV = Decimal(50)
#: Our own margin for the error of two flow traverses.
LEAST_SHARE_LEAVING = Decimal("0.7")
CARBON_ATOMS = {Basis.CARBON: Decimal(1), Basis.PROPANE: Decimal(3)}
KG_PER_DSCM_PER_PPMV = Decimal(12) * Decimal("0.0416") * Decimal("1e-6")
OXIDIZERS = {DeviceKind.THERMAL_OXIDIZER, DeviceKind.CATALYTIC_OXIDIZER}

AS_CARBON = Equation("C_c", "organics as carbon", "C × atoms − CH4", "ppmv", "63.3166(b)")
MASS_FLOW = Equation(
    "M_f", "mass flow", "Q_sd × C_c × 12 × 0.0416 / 1,000,000", "kg/h", "63.3166(d)", "1"
)
TOTALS = {
    Location.INLET: Equation("M_fi", "all inlets", "ΣM_f", "kg/h", "63.3166(d)"),
    Location.OUTLET: Equation("M_fo", "all outlets", "ΣM_f", "kg/h", "63.3166(d)"),
}
EFFICIENCY = Equation("DRE", "efficiency", "(M_fi − M_fo) / M_fi × 100", "%", "63.3166(e)", "2")
MEAN = Equation("DRE", "Destruction or removal, the runs' mean", "ΣDRE / n", "%", "63.3166(f)")

_Run = list[tuple[StackRun, Place]]


def destruction(sheet: Sheet, raw: RawData) -> Decimal | None:
    runs: dict[str, _Run] = defaultdict(list)
    for index, row in enumerate(raw.stack_runs):
        name = f"Run {row.run}, {row.location} {row.duct}".strip()
        runs[row.run.casefold()].append((row, Place("stack_runs", index, name)))
    efficiencies = [step for run in runs.values() if (step := _efficiency(sheet, run))]
    sheet.check_run_count(len(runs), "63.3166")
    if len(efficiencies) == len(runs):
        _check_ducts(sheet, raw, list(runs.values()))
        _check_method(sheet, raw)
    return sheet.mean(MEAN, efficiencies)


def _efficiency(sheet: Sheet, run: _Run) -> Step | None:
    name, last = f"Run {run[0][0].run}", run[-1][1]
    flows = [(row.location, _mass_flow(sheet, row, place)) for row, place in run]
    totals = {}
    for location, equation in TOTALS.items():
        ducts = [step for at, step in flows if at == location]
        if not ducts:
            sheet.lacks(f"run's {location}", last, "location")
        elif all(ducts):
            summed = of(equation, name).sum_of(carried(step) for step in ducts if step)
            totals[location] = sheet.write(summed)
    if len(totals) < len(TOTALS):
        return None
    inlet, outlet = totals[Location.INLET], totals[Location.OUTLET]
    if not inlet.value:
        sheet.fault(f"{name}: nothing entered the device, so the run shows no efficiency.")
        return None
    if not _air_balances(sheet, run, name):
        return None
    value = (inlet.value - outlet.value) / inlet.value * HUNDRED
    if value < 0:
        sheet.warnings.append(f"{name}: more left the device than entered it. Check the ducts.")
    return sheet.write(of(EFFICIENCY, name).step(value, carried(inlet), carried(outlet)), last)


def _air_balances(sheet: Sheet, run: _Run, name: str) -> bool:
    """The air that enters must leave. Too little at the outlets overstates the efficiency."""
    entering, leaving = (
        total(_dscm_per_hour(row) for row, _ in run if row.location == location)
        for location in (Location.INLET, Location.OUTLET)
    )
    if not leaving:
        place = next(place for row, place in run if row.location == Location.OUTLET)
        sheet.fault("No air left the device, which cannot be. Check the flow.", place, "flow")
    elif leaving < entering * LEAST_SHARE_LEAVING:
        sheet.warnings.append(
            f"{name}: the outlets carry only {leaving / entering:.0%} of the air that entered. "
            "A wrong flow or a missing outlet overstates the efficiency."
        )
    return bool(leaving)


def _mass_flow(sheet: Sheet, row: StackRun, place: Place) -> Step | None:
    sheet.check_length(row, place, SHORTEST_RUN_MINUTES, "63.3166")
    flow = sheet.reading(row, place, "flow", "flow")
    if row.flow_unit is None:
        sheet.lacks("flow's unit", place, "flow_unit")
    carbon = _as_carbon(sheet, row, place)
    if flow is None or row.flow_unit is None or carbon is None:
        return None
    step = of(MASS_FLOW, place.name).step(
        _dscm_per_hour(row) * carbon.value * KG_PER_DSCM_PER_PPMV,
        given("Q_sd", "Dry standard flow", _dscm_per_hour(row), "dscm/h"),
        carried(carbon),
    )
    return sheet.write(step, place)


def _as_carbon(sheet: Sheet, row: StackRun, place: Place) -> Step | None:
    ppmv = sheet.reading(row, place, "ppmv", "concentration")
    if row.ppmv_as is None:
        sheet.lacks("concentration's basis, carbon or propane,", place, "ppmv_as")
    if ppmv is None or row.ppmv_as is None:
        return None
    atoms, methane = CARBON_ATOMS[row.ppmv_as], row.methane_ppmv or ZERO
    if not 0 <= methane <= ppmv * atoms:
        text = f"Methane must lie between zero and all organics, {ppmv * atoms:f} ppmv as carbon."
        sheet.fault(text, place, "methane_ppmv")
        return None
    step = of(AS_CARBON, place.name).step(
        ppmv * atoms - methane,
        given("C", f"Organics as {row.ppmv_as}", ppmv, "ppmv"),
        given("atoms", "Carbon atoms in a molecule", atoms, ""),
        given("CH4", "Methane subtracted", methane, "ppmv"),
    )
    return sheet.write(step, place)


def _dscm_per_hour(row: StackRun) -> Decimal:
    assert row.flow is not None
    return row.flow * DSCM_PER_HOUR_PER_DSCFM if row.flow_unit == FlowUnit.DSCFM else row.flow


def _check_ducts(sheet: Sheet, raw: RawData, runs: list[_Run]) -> None:
    layouts = {frozenset((row.location, row.duct.casefold()) for row, _ in run) for run in runs}
    if len(layouts) > 1:
        sheet.warnings.append(
            "The runs do not all list the same ducts. An outlet that is left out of a run "
            "overstates its efficiency."
        )
    outlets = min(sum(row.location == Location.OUTLET for row, _ in run) for run in runs)
    if raw.feeds_another_device and outlets == 1:
        sheet.warnings.append(
            "This device feeds another, so 63.3166(c) calls for the outlet of each. A run here "
            "has only one outlet."
        )


def _check_method(sheet: Sheet, raw: RawData) -> None:
    """63.3166(b)(1) to (3). An oxidizer's outlets count together, before methane is taken off."""
    wanted, reason = Method.METHOD_25A, "the device is not an oxidizer"
    if raw.device_kind in OXIDIZERS:
        outlets = [
            (_dscm_per_hour(row), row.ppmv * CARBON_ATOMS[row.ppmv_as])
            for row in raw.stack_runs
            if row.location == Location.OUTLET and row.ppmv is not None and row.ppmv_as
        ]
        flow = total(flow for flow, _ in outlets)
        ppmv = total(flow * ppmv for flow, ppmv in outlets) / flow if flow else ZERO
        is_high = ppmv > METHOD_25_ABOVE_PPMV
        wanted = Method.METHOD_25 if is_high else Method.METHOD_25A
        side = "over 50" if is_high else "50 or less"
        reason = f"the oxidizer's outlet held {ppmv:.1f} ppmv as carbon, which is {side}"
    if raw.method in {Method.METHOD_25, Method.METHOD_25A} - {wanted}:
        assert raw.method
        sheet.warnings.append(
            f"{raw.method.label} was used, but 63.3166(b) calls for {wanted.label}: {reason}."
        )
    elif raw.method is None:
        sheet.notes.append(f"63.3166(b) calls for {wanted.label}: {reason}.")
