"""A solvent recovery system's liquid-liquid material balance, 63.3161(k)."""

from dataclasses import dataclass
from datetime import date

from rules.arithmetic import HUNDRED, ZERO, exceeds, total
from rules.equations import Equation, given
from rules.findings import Finding, FindingKind
from rules.inputs import Device, Zone
from rules.plant import Plant
from rules.refs import recovery_ref, ref
from rules.results import Operand, Step
from rules.routing import routes_on, train
from rules.units import to_metric
from rules.usage import OperationUse

EFFICIENCY = Equation(
    "R_v", "Collection and recovery efficiency", "100 × M_VR / ΣM_V", "%", "63.3161(k)(6)", "3"
)


@dataclass(frozen=True)
class Balance:
    efficiency: Step | None
    """None while there are problems."""
    problems: tuple[Finding, ...] = ()


def balance(plant: Plant, device: Device, month: date, uses: list[OperationUse]) -> Balance:
    """Eq. 3, over every operation that the system serves, in whatever group."""
    volatile, problems = _volatile_matter(device, uses)
    rows = sorted(
        (row for row in plant.inputs.recovery if (row.device, row.month) == (device.code, month)),
        key=lambda row: (row.unit, row.quantity, row.record or 0),
    )
    used = total(operand.value for operand in volatile)
    recovered = total(to_metric(row.quantity, row.unit) for row in rows)
    refs = tuple(recovery_ref(row) for row in rows)
    if not rows or recovered < 0 or not all(row.unit.is_mass for row in rows):
        text = f"{device.code} has no mass of recovered solvent on record for {month:%B %Y}."
        problems.append(Finding(FindingKind.MISSING_RECOVERY, text, (ref(device), *refs), month))
    elif not problems and exceeds(recovered, used):
        text = (
            f"{device.code} recovered {recovered:,.1f} kg in {month:%B %Y}, more than the "
            f"{used:,.1f} kg of volatile matter in the materials that it served."
        )
        problems.append(Finding(FindingKind.RECOVERY_OVER_100, text, (ref(device), *refs), month))
    if problems:
        return Balance(None, tuple(problems))
    return Balance(
        EFFICIENCY.step(
            HUNDRED * recovered / used if used else ZERO,
            given("M_VR", f"Recovered by {device.code}", recovered, "kg", *refs),
            *volatile,
            refs=[ref(device)],
        )
    )


def _reaches(plant: Plant, zone: Zone, day: date, device: Device) -> bool:
    """Straight, or through a device that feeds it."""
    firsts = (plant.devices[code] for code in routes_on(zone, day) if code in plant.devices)
    return any(device in train(plant, first) for first in firsts)


def _volatile_matter(
    device: Device, uses: list[OperationUse]
) -> tuple[list[Operand], list[Finding]]:
    operands: list[Operand] = []
    problems: list[Finding] = []
    for use in uses:
        zones = use.plant.zones_of(use.operation)
        served = [
            controls
            for controls in use.controls
            if any(_reaches(use.plant, zone, controls.first_day, device) for zone in zones)
        ]
        if served:
            # Usage that is left out would make the recovery look better for all the others.
            problems += use.problems
        for piece in (piece for piece in use.slices if piece.controls in served):
            voc = piece.properties.voc
            if voc is None or piece.mass_kg is None:
                problems.append(piece.missing("density" if voc else "voc"))
                continue
            name = f"Volatile matter in {piece.material.code}, {use.operation.code}"
            operands.append(
                given("M_V", name, piece.mass_kg * voc.value / HUNDRED, "kg", *voc.refs)
            )
    return operands, problems
