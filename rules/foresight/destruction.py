"""The lowest destruction efficiency with which a month would still have complied."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_CEILING, Decimal

from rules.arithmetic import HUNDRED, ZERO, precise
from rules.foresight.scenario import Destruction
from rules.foresight.trial import RATES, Trial, is_settled_rate, margin_kg
from rules.inputs import PlantInputs
from rules.limits import OVEN_MINIMUM_DRE_PCT
from rules.plant import Plant
from rules.results import MonthOutcome, Result
from rules.terms import Standard, Status

PLACES = Decimal("0.01")


@dataclass(frozen=True)
class Needed:
    """What one result needs of the device."""

    result: Result
    pct: Decimal | None
    """Rounded up. None if the result is incomplete, or would fail even at 100 %."""


@precise
def needed_of(
    device: str, inputs: PlantInputs, outcome: MonthOutcome, as_of: datetime
) -> list[Needed]:
    """For each of the month's results that the device serves, everything else as it was."""
    plant, found = Plant(inputs), []
    trains = [each.code for each in plant.feeding(device)]
    served = {device, *trains}
    tests = (test for code in trains for test in plant.destruction_tests(code))
    ceilings = [test.result for test in tests if test.result and test.result > 0]
    for result in outcome.results:
        if result.standard not in {*RATES, Standard.ELECTROCOAT_OVEN}:
            continue
        trial = Trial(inputs, result, as_of)
        zones = (zone for *_, controls in trial.controls() for zone in controls.zones)
        if not any(each.code in served for zone in zones for each, _ in zone.shares):
            continue
        if result.status == Status.INCOMPLETE:
            found.append(Needed(result, None))
        elif result.standard == Standard.ELECTROCOAT_OVEN:
            ovens = (oven for working in result.working for oven in working.ovens)
            if any(each.device.label in served for oven in ovens for each in oven.devices):
                tried = trial.under(Destruction(device, OVEN_MINIMUM_DRE_PCT))
                is_enough = tried.status == Status.COMPLIANT
                found.append(Needed(result, OVEN_MINIMUM_DRE_PCT if is_enough else None))
        elif is_settled_rate(result):
            found.append(Needed(result, _lowest(trial, device, ceilings)))
    return found


def _lowest(trial: Trial, device: str, ceilings: Iterable[Decimal]) -> Decimal | None:
    """The credit is proportional to the efficiency (63.3161 Eq. 2), so two points settle it.

    That line bends at each of the `ceilings`, past which a concentrator earns no more.
    """
    low, failing = ZERO, trial.under(Destruction(device, ZERO))
    if failing.status == Status.COMPLIANT:
        return ZERO
    for high in sorted({*ceilings, HUNDRED}):
        tried = trial.under(Destruction(device, high))
        if tried.status == Status.COMPLIANT:
            shortfall = -margin_kg(failing)
            pct = low + (high - low) * shortfall / (shortfall + margin_kg(tried))
            # The last of a result's 20 digits must not round an exact figure up.
            return round(pct, 12).quantize(PLACES, ROUND_CEILING)
        low, failing = high, tried
    return None
