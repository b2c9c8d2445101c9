"""Capture measured in a temporary or a building enclosure: 63.3165(b) to (d)."""

from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO
from rules.equations import Equation, carried, given
from rules.reduction.raw import CaptureRun, RawData, RunMaterial
from rules.reduction.sheet import Place, Sheet, of
from rules.results import Operand, Step
from rules.units import density_kg_per_l, to_metric

SHORTEST_RUN_MINUTES = Decimal(180)
LONGEST_RUN_ASKED_MINUTES = Decimal(480)

IN_MATERIAL = Equation("TVH", "liquid input", "TVH_i × Vol × D", "kg", "63.3165(c)(3)", "1")
USED = Equation("TVH_used", "liquid input", "ΣTVH", "kg", "63.3165(c)(3)", "1")
LIQUID = Equation(
    "CE", "capture", "(TVH_used − TVH_uncaptured) / TVH_used × 100", "%", "63.3165(c)(5)", "2"
)
GAS = Equation(
    "CE",
    "capture",
    "TVH_captured / (TVH_captured + TVH_uncaptured) × 100",
    "%",
    "63.3165(d)(4)",
    "3",
)
LIQUID_MEAN = Equation("CE", "Capture, the runs' mean", "ΣCE / n", "%", "63.3165(c)(6)")
GAS_MEAN = Equation("CE", "Capture, the runs' mean", "ΣCE / n", "%", "63.3165(d)(5)")


def placed(runs: tuple[CaptureRun, ...]) -> list[tuple[CaptureRun, Place]]:
    return [(run, Place("capture_runs", i, f"Run {run.run}")) for i, run in enumerate(runs)]


def liquid_to_gas(sheet: Sheet, raw: RawData) -> Decimal | None:
    _check_runs(sheet, raw)
    materials: dict[str, list[tuple[RunMaterial, Place]]] = {
        run.run.casefold(): [] for run in raw.capture_runs
    }
    for index, row in enumerate(raw.run_materials):
        place = Place("run_materials", index, f"Run {row.run}, {row.material}")
        if row.run.casefold() in materials:
            materials[row.run.casefold()].append((row, place))
        else:
            sheet.lacks("run that it was used in", place, "run")

    captures = []
    for run, place in placed(raw.capture_runs):
        used = _used(sheet, run, place, materials[run.run.casefold()])
        lost = _uncaptured(sheet, run, place)
        if used and not used.value:
            sheet.fault("A run in which nothing was used shows no capture.", place, "used_kg")
        elif used and lost:
            value = (used.value - lost.value) / used.value * HUNDRED
            captures.append(sheet.write(of(LIQUID, place.name).step(value, used, lost), place))
            if value < 0:
                sheet.warnings.append(f"{place.name}: more escaped than was used. Check both.")
    return sheet.mean(LIQUID_MEAN, captures)


def gas_to_gas(sheet: Sheet, raw: RawData) -> Decimal | None:
    _check_runs(sheet, raw)
    captures = []
    for run, place in placed(raw.capture_runs):
        caught = sheet.reading(run, place, "captured_kg", "mass captured")
        lost = _uncaptured(sheet, run, place)
        if caught is None or lost is None:
            continue
        if not caught + lost.value:
            sheet.fault(
                "A run in which nothing was emitted shows no capture.", place, "captured_kg"
            )
            continue
        step = of(GAS, place.name).step(
            caught / (caught + lost.value) * HUNDRED,
            given("TVH_captured", "Captured", caught, "kg"),
            lost,
        )
        captures.append(sheet.write(step, place))
    return sheet.mean(GAS_MEAN, captures)


def _check_runs(sheet: Sheet, raw: RawData) -> None:
    production_run = min(raw.production_run_minutes or ZERO, LONGEST_RUN_ASKED_MINUTES)
    for run, place in placed(raw.capture_runs):
        sheet.check_length(run, place, max(SHORTEST_RUN_MINUTES, production_run), "63.3165(b)")
    sheet.check_run_count(len(raw.capture_runs), "63.3165(b)")


def _uncaptured(sheet: Sheet, run: CaptureRun, place: Place) -> Operand | None:
    mass = sheet.reading(run, place, "uncaptured_kg", "mass not captured")
    return None if mass is None else given("TVH_uncaptured", "Not captured", mass, "kg")


def _used(
    sheet: Sheet, run: CaptureRun, place: Place, materials: list[tuple[RunMaterial, Place]]
) -> Operand | None:
    if not materials:
        mass = sheet.reading(run, place, "used_kg", "mass used")
        return None if mass is None else given("TVH_used", "Liquid input", mass, "kg")
    inputs = [step for row, at in materials if (step := _liquid_input(sheet, row, at))]
    if len(inputs) < len(materials):
        return None
    used = sheet.write(of(USED, place.name).sum_of(map(carried, inputs)), place)
    sheet.compare(f"The liquid input of run {run.run}", run.used_kg, used.value, "kg")
    return carried(used)


def _liquid_input(sheet: Sheet, row: RunMaterial, place: Place) -> Step | None:
    volume = sheet.reading(row, place, "volume", "volume")
    density = sheet.reading(row, place, "density", "density")
    share = sheet.reading(row, place, "tvh_pct", "TVH content")
    if row.unit is None:
        sheet.lacks("volume's unit", place, "unit")
    if row.density_unit is None:
        sheet.lacks("density's unit", place, "density_unit")
    if volume is None or density is None or share is None or not (row.unit and row.density_unit):
        return None
    if share > HUNDRED:
        sheet.fault("The TVH content cannot be over 100 %.", place, "tvh_pct")
        return None
    litres, kg_per_l = to_metric(volume, row.unit), density_kg_per_l(density, row.density_unit)
    step = of(IN_MATERIAL, place.name).step(
        share / HUNDRED * litres * kg_per_l,
        given("TVH_i", "Total volatile hydrocarbon, by weight", share, "%"),
        given("Vol", "Volume used", litres, "L"),
        given("D", "Density", kg_per_l, "kg/L"),
    )
    return sheet.write(step, place)
