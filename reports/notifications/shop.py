"""Reads the paint shop's operations and controls, and the HAP in its materials."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

import materials.inputs
from plants.inputs import code_of
from plants.models import Device, Operation, Plant, Zone
from records.formatting import exact
from reports.notifications.content import (
    DeviceDescription,
    HapType,
    OperationDescription,
    Shop,
    ZoneDescription,
)
from rules import inputs
from rules.arithmetic import HUNDRED
from rules.plant import Plant as IndexedPlant
from rules.routing import is_credited, routes_on, runs_of_days
from rules.terms import DeviceKind, OperationKind, ZoneKind

UNNAMED = "HAP that the data do not name, such as that of a solvent blend"


def shop_of(plant: Plant, set_up: IndexedPlant, first_day: date, last_day: date) -> Shop:
    """What was in service on some of these days."""
    operations = Operation.objects.filter(plant=plant).select_related("line")
    operations = operations.exclude(start__gt=last_day).exclude(end__lt=first_day)
    zones = Zone.objects.filter(operation__in=operations).select_related("operation")
    return Shop(
        operations=tuple(
            OperationDescription(
                code=each.code,
                name=each.name,
                kind=OperationKind(each.kind),
                line=code_of(each.line),
                applicator=each.get_applicator_display(),
            )
            for each in operations
        ),
        zones=tuple(
            ZoneDescription(
                code=each.code,
                name=each.name,
                kind=ZoneKind(each.kind),
                operation=each.operation.code,
                ducted_to=_ducting(set_up.zones[each.code], first_day, last_day),
            )
            for each in zones
        ),
        devices=tuple(
            DeviceDescription(
                code=each.code,
                name=each.name,
                kind=DeviceKind(each.kind),
                feeds=set_up.devices[each.code].feeds,
                is_credited=_is_ever_credited(set_up.devices[each.code], first_day, last_day),
            )
            for each in Device.objects.filter(plant=plant)
        ),
    )


def haps_in(
    plant: Plant, set_up: IndexedPlant, uses: Iterable[tuple[str, date]]
) -> tuple[HapType, ...]:
    """`uses` are materials' codes, each with a day. A HAP below its threshold is named too."""
    indexed = IndexedPlant(
        replace(
            set_up.inputs,
            materials=materials.inputs.materials(plant),
            haps=materials.inputs.haps(plant),
        )
    )
    holders: dict[tuple[str, str], set[str]] = defaultdict(set)
    for code, day in uses:
        if content := indexed.properties(indexed.materials[code], day).hap_content:
            for compound in content.compounds:
                if compound.share.high:
                    holders[compound.hap.name, compound.hap.cas].add(code)
            if content.unnamed_pct:
                holders[UNNAMED, ""].add(code)
    return tuple(
        HapType(name=name, cas=cas, materials=tuple(sorted(holders[name, cas])))
        for name, cas in sorted(holders, key=lambda hap: (hap[0] == UNNAMED, hap))
    )


def _ducting(zone: inputs.Zone, first_day: date, last_day: date) -> str:
    changes = [route.effective for route in zone.routes if route.effective]
    texts = []
    for day, _ in runs_of_days(first_day, last_day, changes):
        text = ", ".join(
            (code or "The atmosphere") + ("" if share == HUNDRED else f" ({exact(share)} %)")
            for code, share in routes_on(zone, day).items()
        )
        texts.append(text if day == first_day else f"from {day:%b %-d, %Y}: {text}")
    return "; ".join(texts)


def _is_ever_credited(device: inputs.Device, first_day: date, last_day: date) -> bool:
    runs = runs_of_days(first_day, last_day, (change.effective for change in device.changes))
    return any(is_credited(device, day) for day, _ in runs)
