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
from rules.terms import Status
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
    inputs: PlantInputs, rate: Result, as_of: datetime, start: datetime | None = None
) -> Headroom:
    """For a settled rate. Outages begin at `start`, or else with the period."""
    assert rate.limit
    assert rate.before_controls_kg is not None
    assert rate.solids_deposited_l is not None
    trial = Trial(inputs, rate, as_of)
    used = {(working.operation, working.month) for working in rate.working}
    is_metered = any((row.operation, row.month) in used for row in inputs.metered)
    needs_credit = exceeds(rate.before_controls_kg, rate.limit.value * rate.solids_deposited_l)
    devices, open_outage = [], None
    if needs_credit and rate.status == Status.COMPLIANT and not is_metered:
        found = ((d, _allowance(trial, [(d.code, "")], start)) for d in trial.devices())
        devices = [(ref(device), allowance) for device, allowance in found if allowance]
        if start:
            open_outage = _allowance(trial, down_at(inputs, start), start)
    return Headroom(
        margin_kg=margin_kg(rate),
        needs_no_credit=not needs_credit,
        is_metered=is_metered,
        devices=tuple(devices),
        open_outage=open_outage,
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
    for working, line, controls in trial.controls():
        if any(controls.rely_on(device=device, zone=zone) for device, zone in equipment):
            days = plant.calendar.bounds(controls.first_day, controls.last_day)
            time |= plant.running(line).within(*days) - lost[working.operation]
    return time
