"""One month of a plant: what several standards share, each worked out once."""

from datetime import date, datetime

from rules import recovery
from rules.control import ControlEfficiency
from rules.findings import Finding
from rules.inputs import Device
from rules.plant import Plant
from rules.uncontrolled import UncontrolledTime
from rules.usage import OperationUse


class Ledger:
    def __init__(
        self, plant: Plant, month: date, as_of: datetime, balanced_in: "Ledger | None" = None
    ) -> None:
        """`balanced_in` is the month that recovered solvent is recorded for, if not this one."""
        self.plant, self.month, self._balanced_in = plant, month, balanced_in
        self.uses = [OperationUse(plant, operation, month) for operation in plant.operations]
        self.uncontrolled = {use: UncontrolledTime(use, as_of) for use in self.uses}
        self._efficiencies: dict[OperationUse, ControlEfficiency] = {}
        self._balances: dict[str, recovery.Balance] = {}

    def efficiency(self, use: OperationUse) -> ControlEfficiency:
        if use not in self._efficiencies:
            self._efficiencies[use] = ControlEfficiency(use, self.uncontrolled[use].time)
        return self._efficiencies[use]

    def balance(self, device: Device) -> recovery.Balance:
        if self._balanced_in:
            return self._balanced_in.balance(device)
        if device.code not in self._balances:
            found = recovery.balance(self.plant, device, self.month, self.uses)
            self._balances[device.code] = found
        return self._balances[device.code]

    def control_problems(self, use: OperationUse) -> list[Finding]:
        """What keeps the operation's control credit from being known."""
        problems = self.uncontrolled[use].problems() + self.efficiency(use).problems
        for controls in dict.fromkeys(piece.controls for piece in use.slices):
            problems += controls.faults
            if controls.recovery:
                problems += self.balance(controls.recovery).problems
        return problems

    def control_notices(self, use: OperationUse) -> list[Finding]:
        """Warnings about the events and monitors of an operation that was used."""
        time = self.uncontrolled[use]
        return time.warnings + time.attestations() if use.used else []
