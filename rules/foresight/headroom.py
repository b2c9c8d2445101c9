"""How much a rate can still take: kilograms, and running minutes of an outage."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from itertools import count
from math import ceil

from rules.arithmetic import exceeds, precise
from rules.findings import Ref
from rules.foresight.scenario import Outage
from rules.foresight.trial import Trial, margin_kg
from rules.inputs import PlantInputs
from rules.monitoring.judging import OUTAGES
from rules.refs import ref
from rules.results import Result
from rules.terms import Standard, Status
from rules.timeline import Timeline

Equipment = tuple[str, str]
"""A device and a zone, as an event names them. One may be blank."""


@dataclass(frozen=True)
class Allowance:
    """The longest unbroken outage from `start` that the rate can take."""

    minutes: int
    """Running minutes that would otherwise have earned credit."""
    start: datetime
    end: datetime
    is_all: bool
    """It could last to the end of the period."""
    by_oven: bool = False
    """The electrocoat oven standard sets it, by allowing no uncontrolled minute."""


@dataclass(frozen=True, kw_only=True)
class Headroom:
    margin_kg: Decimal
    needs_no_credit: bool
    is_metered: bool
    """Metered quantities stand for all uncontrolled time, so an added outage has no price."""
    devices: tuple[tuple[Ref, Allowance], ...] = ()
    open_outage: Allowance | None = None
    """If the equipment that is down now stays down."""


@precise
def headroom(
    inputs: PlantInputs,
    rate: Result,
    as_of: datetime,
    start: datetime | None = None,
    oven: Result | None = None,
) -> Headroom:
    """For a settled rate. Outages begin at `start`, or else with the period.

    `oven` is the electrocoat oven standard, if the rate's limit depends on one (63.3091(b)).
    """
    assert rate.limit
    assert rate.before_controls_kg is not None
    assert rate.solids_deposited_l is not None
    used = {(working.operation, working.month) for working in rate.working}
    is_metered = any((row.operation, row.month) in used for row in inputs.metered)
    needs_credit = exceeds(rate.before_controls_kg, rate.limit.value * rate.solids_deposited_l)
    trials = []
    if rate.status == Status.COMPLIANT:
        at_stake = (rate if needs_credit and not is_metered else None, oven)
        trials = [Trial(inputs, result, as_of) for result in at_stake if result]

    def shortest(equipment: Sequence[Equipment]) -> Allowance | None:
        found = (each for trial in trials if (each := _allowance(trial, equipment, start)))
        return min(found, key=lambda each: (each.is_all, each.end), default=None)

    relied_on = {device.code: device for trial in trials for device in trial.devices()}
    devices = ((ref(relied_on[code]), shortest([(code, "")])) for code in sorted(relied_on))
    return Headroom(
        margin_kg=margin_kg(rate),
        needs_no_credit=not needs_credit,
        is_metered=is_metered,
        devices=tuple((device, allowance) for device, allowance in devices if allowance),
        open_outage=shortest(down_at(inputs, start)) if start else None,
    )


def down_at(inputs: PlantInputs, moment: datetime) -> list[Equipment]:
    """What earns no credit through an event that has no end yet, its monitor's included."""
    watched = {period.monitor: (period.device, period.zone) for period in inputs.monitoring.judged}
    down = []
    for event in inputs.events:
        if event.end is None and event.start <= moment and not event.unimpaired:
            if event.kind.is_control_deviation:
                down.append((event.device, event.zone))
            elif event.kind in OUTAGES and event.monitor in watched:
                down.append(watched[event.monitor])
    return down


def _allowance(
    trial: Trial, equipment: Sequence[Equipment], start: datetime | None
) -> Allowance | None:
    """None if no running time is left in which its outage would cost anything."""
    time = _earning(trial, equipment)
    if start and time:
        time = time.within(start, time.spans[-1][1])
    if not time:
        return None
    first = time.spans[0][0]
    if trial.rate.standard == Standard.ELECTROCOAT_OVEN:
        return Allowance(0, first, first, is_all=False, by_oven=True)

    def tried(minutes: int) -> Result:
        end = time.after(minutes)
        return trial.under(*(Outage(start=first, end=end, device=d, zone=z) for d, z in equipment))

    fits, over = 0, ceil(time.minutes)
    margin, worst = margin_kg(trial.rate), tried(over)
    if worst.status == Status.COMPLIANT:
        return Allowance(over, first, time.after(over), is_all=True)
    shortfall = -margin_kg(worst)
    for step in count(1):
        if over - fits == 1:
            break
        # A minute costs the same all day, so a straight line nearly always lands on the answer.
        share = margin / (margin + shortfall) if step % 3 else Decimal("0.5")
        guess = min(max(fits + int(share * (over - fits)), fits + 1), over - 1)
        result = tried(guess)
        if result.status == Status.COMPLIANT:
            fits, margin = guess, margin_kg(result)
        else:
            over, shortfall = guess, -margin_kg(result)
    return Allowance(fits, first, time.after(fits), is_all=False)


def _earning(trial: Trial, equipment: Sequence[Equipment]) -> Timeline:
    """The running time in which some operation's credit rests on the equipment, and is earned."""
    plant, time = trial.plant, Timeline()
    lost: dict[str, Timeline] = {}
    for working in trial.rate.working:
        spans = (
            ((period.start, period.end) for period in working.time.periods) if working.time else ()
        )
        lost[working.operation] = lost.get(working.operation, Timeline()) | Timeline.of(spans)
    for working, operation, controls in trial.controls():
        if any(controls.rely_on(device=device, zone=zone) for device, zone in equipment):
            days = plant.calendar.bounds(controls.first_day, controls.last_day)
            time |= plant.running_in_service(operation).within(*days) - lost[working.operation]
    return time
