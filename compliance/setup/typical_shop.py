"""A typical paint shop to start from. It is equipment only: no test, property or quantity."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction

from plants.models import Device, Group, Line, Operation, Plant, Zone
from records.locks import Purpose, lock
from rules.terms import (
    ComplianceOption,
    DeviceKind,
    ElectrocoatOption,
    OperationKind,
    Specialty,
    ZoneKind,
)


@dataclass(frozen=True)
class TypicalOperation:
    name: str
    kind: OperationKind
    specialty: Specialty | None = None

    @property
    def takes_default_transfer(self) -> bool:
        """Whether its applicator gives it a transfer efficiency without a test, 63.3161(g)."""
        return bool(self.specialty) or self.kind == OperationKind.FINAL_REPAIR


@dataclass(frozen=True)
class TypicalZone:
    name: str
    kind: ZoneKind
    #: A zone belongs to one operation, so an oven that bakes two coats is a zone of each.
    operations: tuple[str, ...]


#: In the order in which a body passes through them.
OPERATIONS = {
    "ECOAT": TypicalOperation("Electrocoat", OperationKind.ELECTROCOAT),
    "SEALER": TypicalOperation("Sealer and adhesive", OperationKind.SEALER_ADHESIVE),
    "DEADENER": TypicalOperation("Deadener", OperationKind.DEADENER),
    "ANTICHIP": TypicalOperation(
        "Lower-body anti-chip", OperationKind.PRIMER_SURFACER, Specialty.LOWER_BODY_ANTICHIP
    ),
    "PRIMER": TypicalOperation("Primer-surfacer", OperationKind.PRIMER_SURFACER),
    "BASE": TypicalOperation("Basecoat", OperationKind.TOPCOAT),
    "CLEAR": TypicalOperation("Clearcoat", OperationKind.TOPCOAT),
    "BLACKOUT": TypicalOperation("Blackout", OperationKind.TOPCOAT, Specialty.BLACKOUT),
    "REPAIR": TypicalOperation("Final repair", OperationKind.FINAL_REPAIR),
    "GLASS": TypicalOperation("Glass bonding", OperationKind.GLASS_BONDING),
    "PURGE": TypicalOperation("Purge and cleaning", OperationKind.CLEANING),
}
ZONES = {
    "electrocoat_oven": TypicalZone("Electrocoat oven", ZoneKind.OVEN, ("ECOAT",)),
    "primer_booth": TypicalZone("Primer booth", ZoneKind.BOOTH, ("PRIMER",)),
    "primer_oven": TypicalZone("Primer oven", ZoneKind.OVEN, ("PRIMER",)),
    "basecoat_booth": TypicalZone("Basecoat booth", ZoneKind.BOOTH, ("BASE",)),
    "basecoat_flash": TypicalZone("Basecoat flash-off", ZoneKind.FLASH, ("BASE",)),
    "clearcoat_booth": TypicalZone("Clearcoat booth", ZoneKind.BOOTH, ("CLEAR",)),
    "topcoat_oven": TypicalZone("Topcoat oven", ZoneKind.OVEN, ("BASE", "CLEAR")),
}
OXIDIZERS = {"OX-1": "Oxidizer 1", "OX-2": "Oxidizer 2", "OX-3": "Oxidizer 3"}
CONCENTRATOR = "CONC-1"
LINE = "LINE-1"


@dataclass(frozen=True, kw_only=True)
class Shop:
    """What the manager picked, by the keys above."""

    operations: Collection[str]
    applicators: Mapping[str, str]
    option: ComplianceOption
    electrocoat_option: ElectrocoatOption | None
    #: The device that each ducted zone goes to.
    ducts: Mapping[str, str]
    oxidizers: Mapping[str, DeviceKind]
    concentrator_feeds: str


def has_equipment(plant: Plant) -> bool:
    return any(model.objects.filter(plant=plant).exists() for model in (Operation, Group, Device))


@transaction.atomic
def build_shop(plant: Plant, shop: Shop) -> None:
    """Call it inside a `recording`."""
    lock(Purpose.EDITING, plant.pk)
    if has_equipment(plant):
        raise ValidationError("This plant has equipment by now. Add the rest under Set-up.")
    line, _ = Line.objects.get_or_create(
        plant=plant, code__iexact=LINE, defaults={"code": LINE, "name": "Paint line 1"}
    )
    group = Group.objects.create(
        plant=plant,
        code="MAIN",
        name="Paint shop",
        option=shop.option,
        electrocoat_option=shop.electrocoat_option or "",
    )
    operations = {
        code: Operation.objects.create(
            plant=plant,
            code=code,
            name=typical.name,
            kind=typical.kind,
            specialty=typical.specialty or "",
            applicator=shop.applicators.get(code, ""),
            line=line,
            group=group if typical.kind.has_group else None,
        )
        for code, typical in OPERATIONS.items()
        if code in shop.operations
    }
    devices = _devices(plant, shop)
    for key, device in shop.ducts.items():
        zone = ZONES[key]
        for code in filter(operations.__contains__, zone.operations):
            Zone.objects.create(
                plant=plant,
                code=f"{code}-{zone.kind.upper()}",
                name=zone.name,
                kind=zone.kind,
                operation=operations[code],
                device=devices[device],
            )


def _devices(plant: Plant, shop: Shop) -> dict[str, Device]:
    devices = {
        code: Device.objects.create(plant=plant, code=code, name=OXIDIZERS[code], kind=kind)
        for code, kind in shop.oxidizers.items()
    }
    if shop.concentrator_feeds:
        devices[CONCENTRATOR] = Device.objects.create(
            plant=plant,
            code=CONCENTRATOR,
            name="Concentrator",
            kind=DeviceKind.CONCENTRATOR,
            feeds=devices[shop.concentrator_feeds],
        )
    return devices
