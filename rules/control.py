"""The control efficiency of each material in an operation: CE × DRE of 63.3161(j), Eq. 2."""

from rules.arithmetic import HUNDRED, ZERO, exceeds, kept, total
from rules.capture import ZoneCapture
from rules.equations import Equation, given, sourced
from rules.findings import Finding, FindingKind
from rules.offline import shares_in_use
from rules.refs import ref
from rules.results import DeviceCredit, Figure, Operand, Step, ZoneCredit
from rules.routing import CreditedZone
from rules.slices import Slice
from rules.timeline import Timeline
from rules.usage import OperationUse
from rules.values import Value

NEVER = Timeline()
COATING = Equation("E", "Control efficiency", "Σ(CE × share × DRE)", "%", "63.3161(j)")
THINNER = Equation(
    "E", "Control efficiency, as the coatings' mean", "Σ(Vol × E_c) / ΣVol", "%", "63.3161(j)"
)


class Efficiency(Value, frozen=True):
    step: Step
    zones: tuple[ZoneCredit, ...] = ()


class ControlEfficiency:
    """An operation's month as if nothing had deviated. Solvent recovery is worked out apart."""

    def __init__(self, use: OperationUse, uncontrolled: Timeline = NEVER) -> None:
        self._use, self._controlled = use, use.running - uncontrolled
        self._captures: dict[str, ZoneCapture] = {}
        self.problems: list[Finding] = []
        self.warnings: list[Finding] = []
        self.by_slice: dict[Slice, Efficiency] = {}
        if not any(controls.zones for controls in use.controls):
            return
        pieces = [piece for piece in use.slices if not piece.controls.recovery]
        self.by_slice = {piece: self._coating(piece) for piece in pieces if piece.is_coating}
        thinner = self._thinner()
        self.by_slice |= {piece: thinner for piece in pieces if not piece.is_coating}

    def _coating(self, piece: Slice) -> Efficiency:
        zones = tuple(self._zone(piece, credited) for credited in piece.controls.zones)
        captures = [zone.capture for zone in zones if zone.capture]
        captured = total(capture.value for capture in captures)
        if exceeds(captured, HUNDRED):
            text = (
                f"The capture of {piece.material.code} in {self._use.operation.code} adds up to "
                f"{captured:.2f} %. It cannot be over 100 %."
            )
            refs = tuple(link for capture in captures for link in capture.refs)
            self.problems.append(Finding(FindingKind.CAPTURE_OVER_100, text, refs))
            return Efficiency(COATING.step(ZERO), zones)
        operands = [operand for zone in zones for operand in _operands(zone)]
        efficiency = total(zone.control_efficiency_pct for zone in zones)
        return Efficiency(COATING.step(efficiency, *operands), zones)

    def _zone(self, piece: Slice, credited: CreditedZone) -> ZoneCredit:
        zone = credited.zone
        if zone.code not in self._captures:
            self._captures[zone.code] = ZoneCapture(self._use, zone)
        capture = self._captures[zone.code].of(piece)
        devices, warnings = device_credits(self._use, piece, credited, self._controlled)
        self.warnings += [*capture.warnings, *warnings]
        destroyed = total(
            device.share_pct / HUNDRED * device.destruction.value / HUNDRED
            for device in devices
            if device.destruction
        )
        return ZoneCredit(
            zone=ref(zone),
            kind=zone.kind,
            capture=capture.figure,
            devices=devices,
            control_efficiency_pct=kept(
                capture.figure.value * destroyed if capture.figure else ZERO
            ),
            steps=capture.steps,
        )

    def _thinner(self) -> Efficiency:
        """A thinner goes wherever the coatings go, so it takes their mean by volume."""
        operands: list[Operand] = []
        volume = weighted = ZERO
        for piece, efficiency in self.by_slice.items():
            if piece.volume_l is not None:
                volume += piece.volume_l
                weighted += piece.volume_l * efficiency.step.value
                operands += [
                    given("Vol", piece.material.code, piece.volume_l, "L"),
                    given("E_c", piece.material.code, efficiency.step.value, "%"),
                ]
        return Efficiency(THINNER.step(weighted / volume if volume > 0 else ZERO, *operands))


def device_credits(
    use: OperationUse, piece: Slice, credited: CreditedZone, controlled: Timeline
) -> tuple[tuple[DeviceCredit, ...], list[Finding]]:
    """The DRE of each of a zone's devices over the `controlled` running time, and any warnings.

    A concentrator's test spans its whole train (63.3166(c)), so what it feeds adds no factor.
    """
    plant = use.plant
    devices: list[DeviceCredit] = []
    warnings: list[Finding] = []
    # The oven standard needs no density, and then goes by time alone.
    used_in = piece.minutes_during if piece.mass_kg is None else piece.mass_during
    for device, share in shares_in_use(plant, credited, controlled, used_in):
        found = plant.destruction(device, piece.material, piece.first_day)
        figure = None
        warnings += plant.set_aside(device, piece.material, piece.last_day, found)
        if found:
            source = f"Test {found.test.code}"
            figure = Figure(kept(max(ZERO, found.result)), "%", source, (ref(found.test),))
            warnings += found.warnings
        else:
            text = f"{device.code} earns nothing on days with no valid destruction test in force."
            warnings.append(Finding(FindingKind.NO_DESTRUCTION_CREDIT, text, (ref(device),)))
        devices.append(DeviceCredit(device=ref(device), share_pct=kept(share), destruction=figure))
    return tuple(devices), warnings


def _operands(zone: ZoneCredit) -> list[Operand]:
    operands = []
    for device in zone.devices:
        if zone.capture and device.destruction:
            name = device.device.label
            operands += [
                sourced("CE", f"Capture in {zone.zone.label}", zone.capture),
                given("share", f"Its exhaust sent to {name}", device.share_pct, "%", zone.zone),
                sourced("DRE", f"Destruction or removal by {name}", device.destruction),
            ]
    return operands
