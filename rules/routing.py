"""Where an operation's exhaust goes on a day, and which of those devices are credited (63.3169)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules.arithmetic import HUNDRED, ZERO, total
from rules.findings import Finding, FindingKind
from rules.inputs import Device, Operation, Zone
from rules.periods import DAY
from rules.plant import Plant
from rules.refs import ref
from rules.terms import DeviceKind


@dataclass(frozen=True)
class CreditedZone:
    zone: Zone
    shares: tuple[tuple[Device, Decimal], ...]
    """Each credited device, with the per cent of the zone's exhaust that it takes."""
    uncredited_pct: Decimal = ZERO
    """What goes to devices in parallel that are not credited."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Controls:
    """An operation's credited controls over days on which they stay the same."""

    first_day: date
    last_day: date
    zones: tuple[CreditedZone, ...]
    """Solvent recovery aside."""
    devices: tuple[Device, ...]
    """The devices of `zones`, and every device downstream of them."""
    recovery: Device | None
    recovery_zones: frozenset[str]
    faults: tuple[Finding, ...]

    def rely_on(self, *, device: str, zone: str) -> bool:
        """Whether a deviation of this zone or, if none is named, this device costs the credit."""
        if zone:
            return any(credited.zone.code == zone for credited in self.zones)
        return any(watched.code == device for watched in self.devices)


def is_credited(device: Device, day: date) -> bool:
    changes = [(c.effective, not c.credited) for c in device.changes if c.effective <= day]
    return not max(changes)[1] if changes else device.credited


def routes_on(zone: Zone, day: date) -> dict[str, Decimal]:
    """The per cent of the zone's exhaust that goes to each device; a blank code is the air.

    A device with a share of zero is a standby.
    """
    routes = [route for route in zone.routes if (route.effective or date.min) <= day]
    if not routes:
        return {zone.device: HUNDRED}
    latest = max(route.effective or date.min for route in routes)
    shares: dict[str, Decimal] = defaultdict(Decimal)
    for route in routes:
        if (route.effective or date.min) == latest and (route.share_pct or route.device):
            shares[route.device] += route.share_pct
    return dict(sorted(shares.items()))


def train(plant: Plant, device: Device) -> list[Device]:
    """The device and those downstream of it, each once even if they feed in a circle."""
    devices = [device]
    while (fed := plant.devices.get(devices[-1].feeds)) and fed not in devices:
        devices.append(fed)
    return devices


def runs_of_days(first_day: date, last_day: date, cuts: Iterable[date]) -> list[tuple[date, date]]:
    """The days from first to last, in runs that each start at a cut."""
    starts = sorted({first_day} | {cut for cut in cuts if first_day < cut <= last_day})
    if len(starts) == 1:
        return [(first_day, last_day)] if first_day <= last_day else []
    ends = [*(start - DAY for start in starts[1:]), last_day]
    return [(start, end) for start, end in zip(starts, ends, strict=True) if start <= end]


def devices_ever_used(plant: Plant, operation: Operation) -> list[Device]:
    zones = plant.zones_of(operation)
    codes = {zone.device for zone in zones} | {r.device for zone in zones for r in zone.routes}
    return [plant.devices[code] for code in sorted(codes) if code in plant.devices]


def controls(plant: Plant, operation: Operation, first_day: date, last_day: date) -> list[Controls]:
    """The operation's controls, split wherever a route or a device's credit changes."""
    cuts = [r.effective for zone in plant.zones_of(operation) for r in zone.routes if r.effective]
    cuts += [c.effective for device in devices_ever_used(plant, operation) for c in device.changes]
    return [_controls(plant, operation, *run) for run in runs_of_days(first_day, last_day, cuts)]


def _controls(plant: Plant, operation: Operation, day: date, last_day: date) -> Controls:
    zones, faults = [], []
    recovery: dict[str, Device] = {}
    for zone in plant.zones_of(operation):
        routes = routes_on(zone, day)
        if total(routes.values()) > HUNDRED:
            text = f"The shares of zone {zone.code}'s exhaust add up to over 100 %."
            faults.append(Finding(FindingKind.SET_UP, text, (ref(zone),)))
        shares, uncredited = [], ZERO
        for code, share in routes.items():
            device = plant.devices.get(code)
            if device is None:
                continue
            if not is_credited(device, day):
                uncredited += share
                continue
            if device.kind == DeviceKind.SOLVENT_RECOVERY:
                recovery[zone.code] = device
            shares.append((device, share))
        if shares:
            zones.append(CreditedZone(zone, tuple(shares), uncredited))

    credited = {device.code: device for zone in zones for device, _ in zone.shares}
    if recovery and len(credited) > 1:
        text = (
            f"{operation.code} is credited with solvent recovery and with another device "
            f"({', '.join(sorted(credited))}). Solvent recovery must be its only credited device."
        )
        faults.append(Finding(FindingKind.SET_UP, text, (ref(operation),)))
    for device in credited.values():
        if train(plant, device)[-1].feeds:
            text = f"The devices downstream of {device.code} never reach a stack. Check each feed."
            faults.append(Finding(FindingKind.SET_UP, text, (ref(device),)))

    zones = [zone for zone in zones if zone.zone.code not in recovery]
    watched = {d.code: d for zone in zones for first, _ in zone.shares for d in train(plant, first)}
    return Controls(
        first_day=day,
        last_day=last_day,
        zones=tuple(zones),
        devices=tuple(watched.values()),
        recovery=next(iter(recovery.values()), None),
        recovery_zones=frozenset(recovery),
        faults=tuple(faults),
    )
