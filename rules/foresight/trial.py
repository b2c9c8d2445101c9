"""One emission rate, to be judged again and again under changes."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from rules import routing
from rules.arithmetic import precise
from rules.foresight.scenario import Change, changed
from rules.inputs import Device, Operation, PlantInputs
from rules.month import judge
from rules.plant import Plant
from rules.results import OperationWorking, Result
from rules.terms import DeviceKind, Standard, Status

RATES = (Standard.HAP_RATE, Standard.VOC_RATE)


def is_settled_rate(result: Result) -> bool:
    """Whether it is a rate with a figure and a limit. An incomplete one has no margin."""
    return result.standard in RATES and result.value is not None and result.limit is not None


@precise
def margin_kg(rate: Result) -> Decimal:
    """How much more could be emitted. Below zero, it is the excess."""
    assert rate.limit
    assert rate.solids_deposited_l is not None
    assert rate.emitted_kg is not None
    return rate.limit.value * rate.solids_deposited_l - rate.emitted_kg


class Trial:
    def __init__(self, inputs: PlantInputs, rate: Result, as_of: datetime) -> None:
        self.rate, self.plant = rate, Plant(inputs)
        self._inputs, self._as_of = _only_what_bears_on(rate, inputs), as_of

    def under(self, *changes: Change) -> Result:
        rate = self.rate
        outcome = judge(changed(self._inputs, changes), rate.month, self._as_of)
        wanted = (rate.standard, rate.subject, rate.month)
        return next(r for r in outcome.results if (r.standard, r.subject, r.month) == wanted)

    def controls(self) -> Iterator[tuple[OperationWorking, Operation, routing.Controls]]:
        """For each operation that was used: its working, itself, and its credited controls.

        In an incomplete result, any operation may have been.
        """
        operations = {operation.code: operation for operation in self.plant.operations}
        for working in self.rate.working:
            if working.used or self.rate.status == Status.INCOMPLETE:
                operation = operations[working.operation]
                days = self.rate.first_day, self.rate.last_day
                for controls in routing.controls(self.plant, operation, *days):
                    yield working, operation, controls

    def devices(self) -> list[Device]:
        """Those whose outage would cost the rate credit."""
        found = {each.code: each for *_, controls in self.controls() for each in controls.devices}
        return [found[code] for code in sorted(found)]


def _only_what_bears_on(rate: Result, inputs: PlantInputs) -> PlantInputs:
    """Quicker to judge. A solvent recovery balance spans other rates' operations, so they stay."""
    is_voc = rate.standard == Standard.VOC_RATE
    inputs = replace(
        inputs, facilities=tuple(f for f in inputs.facilities if is_voc and f.code == rate.subject)
    )
    if any(device.kind == DeviceKind.SOLVENT_RECOVERY for device in inputs.devices):
        return inputs
    codes = {working.operation for working in rate.working}
    return replace(
        inputs,
        groups=tuple(g for g in inputs.groups if not is_voc and g.code == rate.subject),
        operations=tuple(operation for operation in inputs.operations if operation.code in codes),
        usage=tuple(row for row in inputs.usage if row.operation in codes),
    )
