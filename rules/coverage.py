"""What each coating's transfer efficiency and control credit rest on, on one day.

Every figure comes from the code that works out a month, so the two cannot disagree.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from rules import routing
from rules.arithmetic import ONE, precise
from rules.control import ControlEfficiency
from rules.cover import Cover, Covers
from rules.ducting import Ducting, ducting
from rules.findings import Finding, FindingKind, Ref, distinct
from rules.inputs import Material, Operation, PlantInputs, Usage, Zone
from rules.month import options_in
from rules.performance import specificity
from rules.plant import Plant
from rules.refs import ref
from rules.results import ZoneCredit
from rules.slices import Slice
from rules.terms import ComplianceOption, ElectrocoatOption, MaterialRole, OperationKind, ZoneKind
from rules.transfer import transfer_efficiency
from rules.usage import OperationUse

#: Stands in while no coating is known for an operation: only a test of all coatings covers it.
ANY_COATING = Material(code="Any coating", role=MaterialRole.COATING)
_SHOWN_AS_COVERS = {FindingKind.NO_CAPTURE_CREDIT, FindingKind.NO_DESTRUCTION_CREDIT}


@dataclass(frozen=True, kw_only=True)
class CoatingCoverage:
    material: Ref
    name: str
    transfer: Cover | None
    """None for electrocoat that is judged separately."""
    captures: tuple[Cover, ...]
    """One for each credited zone."""
    destructions: tuple[Cover, ...]
    """One for each credited device that a zone is ducted to."""
    control_efficiency_pct: Decimal | None

    @property
    def controls(self) -> tuple[Cover, ...]:
        return (*self.captures, *self.destructions)


@dataclass(frozen=True, kw_only=True)
class OperationCoverage:
    operation: Operation
    judged_apart: ElectrocoatOption | None
    """The standard of 63.3092, if this is electrocoat and no rate includes it."""
    zones: tuple[Ducting, ...]
    recovery: Ref | None
    coatings: tuple[CoatingCoverage, ...]
    faults: tuple[Finding, ...]
    warnings: tuple[Finding, ...]


@precise
def coverage(
    inputs: PlantInputs, day: date, used: Mapping[str, Collection[str]]
) -> tuple[OperationCoverage, ...]:
    """The coating operations in service on a day, which is no earlier than the compliance date.

    `used` names the materials to show, by operation. `inputs` holds the usage of the day's month.
    """
    # What is in force does not depend on what went wrong that month.
    actual = Plant(replace(inputs, events=()))
    operations = [
        operation
        for operation in inputs.operations
        if operation.kind.has_group and (operation.start or day) <= day <= (operation.end or day)
    ]
    coatings = {op.code: _coatings(actual, op, used.get(op.code, ())) for op in operations}
    one_litre_each = tuple(
        Usage(operation=code, material=coating.code, quantity=ONE, day=day)
        for code, listed in coatings.items()
        for coating in listed
    )
    materials = (*inputs.materials, ANY_COATING)
    trial = Plant(replace(actual.inputs, usage=one_litre_each, materials=materials))
    return tuple(_Operation(actual, trial, operation, day).coverage() for operation in operations)


def _coatings(plant: Plant, operation: Operation, used: Collection[str]) -> list[Material]:
    """Those that it used or, failing any, those that its transfer tests are for."""
    coatings = [each for each in plant.materials.values() if each.role == MaterialRole.COATING]
    tests = plant.transfer_tests(operation)
    named = [each for each in coatings if any(specificity(test, each) for test in tests)]
    if not named or not all(test.coatings for test in tests):
        named.append(ANY_COATING)
    return [each for each in coatings if each.code in used] or named


class _Operation:
    """A coating that was used on the day keeps the month's own figures, a composite's included."""

    def __init__(self, actual: Plant, trial: Plant, operation: Operation, day: date) -> None:
        self.plant, self.operation, self.day = actual, operation, day
        self.month = actual.calendar.month_of(day)
        self.covers = Covers(actual, day)
        (self.controls,) = routing.controls(actual, operation, day, day)
        self.findings: list[Finding] = []
        self.pieces: dict[str, tuple[Slice, ControlEfficiency, bool]] = {}
        for plant in (trial, actual):
            use = OperationUse(plant, operation, self.month)
            efficiency = ControlEfficiency(use)
            for piece in use.slices:
                if piece.is_coating and piece.first_day <= day <= piece.last_day:
                    self.pieces[piece.material.code] = piece, efficiency, plant is trial
            if plant is trial:
                self.findings += [*efficiency.problems, *efficiency.warnings]

    def coverage(self) -> OperationCoverage:
        apart = self._judged_apart()
        coatings = [self._coating(code, apart) for code in sorted(self.pieces)]
        faults = [*self.controls.faults, *(self._oven_faults() if apart else ())]
        findings = [] if apart else distinct(self.findings)
        faults += [each for each in findings if each.kind == FindingKind.CAPTURE_OVER_100]
        return OperationCoverage(
            operation=self.operation,
            judged_apart=apart,
            zones=tuple(
                ducting(self.plant, zone, self.day) for zone in self.plant.zones_of(self.operation)
            ),
            recovery=ref(self.controls.recovery) if self.controls.recovery else None,
            coatings=() if apart and apart != ElectrocoatOption.OVEN else tuple(coatings),
            faults=tuple(faults),
            warnings=tuple(
                finding
                for finding in findings
                if finding not in faults
                and finding.kind not in _SHOWN_AS_COVERS
                and ref(ANY_COATING) not in finding.refs
            ),
        )

    def _judged_apart(self) -> ElectrocoatOption | None:
        group = next((g for g in self.plant.groups if g.code == self.operation.group), None)
        if not group or self.operation.kind != OperationKind.ELECTROCOAT:
            return None
        option, standard = options_in(group, self.plant.calendar.filed_under(self.month))
        return (standard or ElectrocoatOption.NONE) if option == ComplianceOption.SEPARATE else None

    def _ovens(self) -> list[Zone]:
        return [zone for zone in self.plant.zones_of(self.operation) if zone.kind == ZoneKind.OVEN]

    def _oven_faults(self) -> list[Finding]:
        ducted = [ducting(self.plant, oven, self.day).is_wholly_credited for oven in self._ovens()]
        if self._judged_apart() != ElectrocoatOption.OVEN or (ducted and all(ducted)):
            return []
        text = (
            f"The electrocoat oven standard needs each bake oven of {self.operation.code} on "
            "record, and wholly ducted to a credited device."
        )
        return [Finding(FindingKind.OVEN_NOT_SHOWN, text, (ref(self.operation),))]

    def _coating(self, code: str, apart: ElectrocoatOption | None) -> CoatingCoverage:
        piece, efficiencies, is_trial = self.pieces[code]
        material, efficiency = piece.material, efficiencies.by_slice.get(piece)
        zones: tuple[ZoneCredit, ...] = efficiency.zones if efficiency else ()
        transfer = None
        if apart:
            zones = tuple(zone for zone in zones if zone.kind == ZoneKind.OVEN)
            captures = [self.covers.enclosure(oven, material) for oven in self._ovens()]
        else:
            figure, warnings = transfer_efficiency(self.plant, self.operation, material, self.day)
            self.findings += warnings
            transfer = self.covers.transfer(self.operation, material, figure)
            captures = [self.covers.capture(zone, material, is_trial=is_trial) for zone in zones]
        devices = {device.device: device for zone in zones for device in zone.devices}
        return CoatingCoverage(
            material=ref(material),
            name=material.name,
            transfer=transfer,
            captures=tuple(captures),
            destructions=tuple(self.covers.destruction(d, material) for d in devices.values()),
            control_efficiency_pct=efficiency.step.value
            if efficiency and zones and not apart
            else None,
        )
