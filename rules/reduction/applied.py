"""What a panel test comes to for each coating, as its worksheet shows it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date

from rules.arithmetic import precise
from rules.capture import sprayed
from rules.conversion import Capture, Sprayed, convert, gives_nothing, without_converting
from rules.equations import Equation, sourced
from rules.inputs import Material, PerformanceTest, PlantInputs, Zone
from rules.performance import InForce, effective_day, specificity
from rules.plant import Plant
from rules.results import Operand, Step
from rules.terms import MaterialRole, TestKind
from rules.transfer import transfer_efficiency
from rules.usage import OperationUse

WHOLE_BOOTH = Equation(
    "CE_booth", "Capture of all controlled zones", "ΣCE", "%", "Appendix A to subpart IIII, 4.5"
)


@dataclass(frozen=True)
class CoatingCapture:
    material: Material
    capture: Capture
    note: str = ""
    """Why there is no working, if there is none."""
    whole_booth: Step | None = None
    """With the operation's other booth zones that have a panel test, if there are any."""

    @property
    def steps(self) -> tuple[Step, ...]:
        return (*self.capture.steps, *([self.whole_booth] if self.whole_booth else []))

    @property
    def equations(self) -> list[Step]:
        """The steps that the rule numbers."""
        return [step for step in self.capture.steps if step.equation]


@precise
def captures_by_coating(
    inputs: PlantInputs, test: PerformanceTest, month: date | None, used: Iterable[str]
) -> list[CoatingCapture]:
    """As if the test, with its result so far, were in force.

    `month` is one in which the operation has usage: a composite takes its means from there. A test
    for all coatings is shown for those in `used`.
    """
    test = replace(test, invalid_reasons=())
    others = (other for other in inputs.tests if other.code != test.code)
    plant = Plant(replace(inputs, tests=(*others, test)))
    if not plant.assessments[test.code].valid:
        return []
    booth, codes = _Booth(plant, test, month), set(used)
    return [
        booth.capture_of(material)
        for code, material in sorted(plant.materials.items())
        if material.role == MaterialRole.COATING
        and specificity(test, material) is not None
        and (test.coatings or code in codes)
    ]


class _Booth:
    """The zones of a test's operation, on the day when the test takes effect."""

    def __init__(self, plant: Plant, test: PerformanceTest, month: date | None) -> None:
        self._plant, self._test, self._zone = plant, test, plant.zones[test.zone]
        self._operation = next(o for o in plant.operations if o.code == self._zone.operation)
        self._use = OperationUse(plant, self._operation, month) if month else None
        self._day = effective_day(test)

    def capture_of(self, material: Material) -> CoatingCapture:
        found = self._in_force(self._zone, material)
        if found and found.test is not self._test:
            note = f"Test {found.test.code} counts for this coating instead."
            return CoatingCapture(material, Capture(None), note)
        assert found
        capture = self._capture(found, self._zone, material)
        if gives_nothing(self._test, material):
            return CoatingCapture(
                material, capture, "It is waterborne, so this test gives nothing."
            )
        if capture.figure is None:
            lacking = "A composite needs a month in which these coatings were used."
            return CoatingCapture(
                material, capture, capture.warnings[0].text if capture.warnings else lacking
            )
        zones = self._booth_zones(material) if self._test.kind == TestKind.BOOTH_PANEL else []
        whole = WHOLE_BOOTH.sum_of(zones) if len(zones) > 1 else None
        return CoatingCapture(material, capture, whole_booth=whole)

    def _booth_zones(self, material: Material) -> list[Operand]:
        operands = []
        for zone in self._plant.zones_of(self._operation):
            found = self._in_force(zone, material)
            is_booth = found and found.test.kind == TestKind.BOOTH_PANEL
            if found and is_booth and (figure := self._capture(found, zone, material).figure):
                operands.append(sourced("CE", f"Capture in {zone.code}", figure))
        return operands

    def _in_force(self, zone: Zone, material: Material) -> InForce | None:
        return self._plant.in_force(self._plant.capture_tests(zone), material, self._day)

    def _capture(self, found: InForce, zone: Zone, material: Material) -> Capture:
        test, use = found.test, self._use
        if capture := without_converting(test, found.result, material):
            return capture
        if not test.composite:
            return convert(test, found.result, [self._on_its_own(material)])
        covered = [
            sprayed(use, piece)
            for piece in (use.slices if use else ())
            if use
            and piece.is_coating
            and not gives_nothing(test, piece.material)
            and (own := self._in_force(zone, piece.material))
            and own.test is test
        ]
        return convert(test, found.result, covered) if covered else Capture(None)

    def _on_its_own(self, material: Material) -> Sprayed:
        """A test may be older than the plant's records of the coating."""
        first_known = min((row.effective for row in material.formulations), default=self._day)
        day = max(self._day, first_known, self._use.first_day if self._use else self._day)
        transfer, _ = transfer_efficiency(self._plant, self._operation, material, day)
        return Sprayed(material, self._plant.properties(material, day), transfer)
