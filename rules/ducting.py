"""Where all of a zone's exhaust goes on a day, the part that earns nothing included."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from rules import routing
from rules.arithmetic import HUNDRED, kept, total
from rules.inputs import Device, Zone
from rules.plant import Plant


@dataclass(frozen=True, kw_only=True)
class Duct:
    share_pct: Decimal
    """Zero for a standby."""
    train: tuple[Device, ...] = ()
    """The device and those downstream of it. None at all is to the atmosphere."""
    is_credited: bool = False


@dataclass(frozen=True)
class Ducting:
    zone: Zone
    ducts: tuple[Duct, ...]

    @property
    def is_wholly_credited(self) -> bool:
        return all(duct.is_credited for duct in self.ducts if duct.share_pct)


def ducting(plant: Plant, zone: Zone, day: date) -> Ducting:
    ducts = [
        Duct(
            share_pct=kept(share),
            train=tuple(routing.train(plant, device)),
            is_credited=routing.is_credited(device, day),
        )
        for code, share in routing.routes_on(zone, day).items()
        if (device := plant.devices.get(code))
    ]
    if (rest := HUNDRED - total(duct.share_pct for duct in ducts)) > 0:
        ducts.append(Duct(share_pct=kept(rest)))
    return Ducting(zone, tuple(ducts))
