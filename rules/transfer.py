"""Transfer efficiency, 63.3161(g) and 60.393a(h)."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from rules.arithmetic import HUNDRED, kept
from rules.findings import Finding
from rules.inputs import Material, Operation
from rules.plant import Plant
from rules.refs import ref
from rules.results import Figure
from rules.terms import Applicator, OperationKind

_FINAL_REPAIR_PCT = {
    Applicator.AIR_ATOMIZED: Decimal(40),
    Applicator.ELECTROSTATIC: Decimal(55),
    Applicator.HVLP: Decimal(55),
}
_SPECIALTY_PCT = _FINAL_REPAIR_PCT | {Applicator.AIRLESS: Decimal(80)}


def default_transfer_pct(operation: Operation) -> Decimal | None:
    """What may be assumed without a test."""
    if operation.kind in {OperationKind.ELECTROCOAT, OperationKind.GLASS_BONDING}:
        return HUNDRED
    if not operation.applicator:
        return None
    if operation.specialty:
        return _SPECIALTY_PCT[operation.applicator]
    if operation.kind == OperationKind.FINAL_REPAIR:
        return _FINAL_REPAIR_PCT.get(operation.applicator)
    return None


def iiii_default(operation: Operation) -> Figure | None:
    pct = default_transfer_pct(operation)
    return Figure(pct, "%", "Default of 63.3161(g)", (ref(operation),)) if pct else None


def mma_default(operation: Operation) -> Figure | None:
    if operation.kind != OperationKind.ELECTROCOAT:
        return None
    return Figure(HUNDRED, "%", "Default of 60.393a(h)", (ref(operation),))


Default = Callable[[Operation], Figure | None]


def transfer_efficiency(
    plant: Plant,
    operation: Operation,
    material: Material,
    day: date,
    default: Default = iiii_default,
) -> tuple[Figure | None, tuple[Finding, ...]]:
    """The test in force, else the default; and any warnings about that test."""
    found = plant.in_force(plant.transfer_tests(operation), material, day)
    ignored = plant.set_aside(operation, material, day, found)
    if found:
        figure = Figure(kept(found.result), "%", f"Test {found.test.code}", (ref(found.test),))
        return figure, found.warnings + ignored
    return default(operation), ignored
