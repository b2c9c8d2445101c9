"""From the test in force to a coating's capture in a zone: 63.3165."""

from rules.conversion import Capture, Sprayed, convert, gives_nothing, without_converting
from rules.findings import Finding, FindingKind
from rules.inputs import PerformanceTest, Zone
from rules.performance import InForce
from rules.refs import ref
from rules.slices import Slice
from rules.transfer import transfer_efficiency
from rules.usage import OperationUse
from rules.values import changed


class ZoneCapture:
    """Capture in one zone, for the coatings of its operation's month."""

    def __init__(self, use: OperationUse, zone: Zone) -> None:
        self._use, self._zone = use, zone
        tests = use.plant.capture_tests(zone)
        self._in_force = {
            piece: use.plant.in_force(tests, piece.material, piece.first_day)
            for piece in use.slices
            if piece.is_coating
        }
        self._composites: dict[str, Capture] = {}

    def of(self, piece: Slice) -> Capture:
        zone, found = self._zone, self._in_force[piece]
        ignored = self._use.plant.set_aside(zone, piece.material, piece.last_day, found)
        if found is None:
            text = f"Zone {zone.code} earns nothing for a coating with no capture test in force."
            lacking = Finding(FindingKind.NO_CAPTURE_CREDIT, text, (ref(zone),))
            return Capture(None, (), (lacking, *ignored))
        capture = without_converting(found.test, found.result, piece.material)
        capture = capture or self._converted(found, piece)
        return changed(capture, warnings=(*found.warnings, *ignored, *capture.warnings))

    def _converted(self, found: InForce, piece: Slice) -> Capture:
        test = found.test
        if not test.composite:
            return convert(test, found.result, [sprayed(self._use, piece)])
        if test.code not in self._composites:
            self._composites[test.code] = convert(test, found.result, self._covered_by(test))
        return self._composites[test.code]

    def _covered_by(self, test: PerformanceTest) -> list[Sprayed]:
        """The whole month's use of the coatings that take their capture from `test`."""
        codes = {
            piece.material.code
            for piece, found in self._in_force.items()
            if found and found.test is test and not gives_nothing(test, piece.material)
        }
        return [sprayed(self._use, p) for p in self._in_force if p.material.code in codes]


def sprayed(use: OperationUse, piece: Slice) -> Sprayed:
    transfer, _ = transfer_efficiency(use.plant, use.operation, piece.material, piece.first_day)
    return Sprayed(piece.material, piece.properties, transfer, piece.mass_kg, piece.volume_l)
