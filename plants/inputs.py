"""A plant's equipment and running time, as the plain values that `rules` takes."""

from datetime import datetime
from typing import TypeVar

from plants.models import CodedRecord, Device, Facility, Group, Operation, Plant, Running, Zone
from rules import inputs
from rules.terms import (
    Applicator,
    ComplianceOption,
    DeviceKind,
    ElectrocoatOption,
    FacilityKind,
    OperationKind,
    QuantityUnit,
    Specialty,
    Term,
    ZoneKind,
)

T = TypeVar("T", bound=Term)


def term(vocabulary: type[T], value: str) -> T | None:
    return vocabulary(value) if value else None


def code_of(record: CodedRecord | None) -> str:
    return record.code if record else ""


def groups(plant: Plant) -> tuple[inputs.Group, ...]:
    return tuple(
        inputs.Group(
            record=group.pk,
            code=group.code,
            option=ComplianceOption(group.option),
            electrocoat_option=term(ElectrocoatOption, group.electrocoat_option),
            changes=tuple(
                inputs.OptionChange(
                    record=change.pk,
                    month=change.month,
                    option=ComplianceOption(change.option),
                    electrocoat_option=term(ElectrocoatOption, change.electrocoat_option),
                )
                for change in group.changes.all()
            ),
        )
        for group in Group.objects.filter(plant=plant).prefetch_related("changes")
    )


def facilities(plant: Plant) -> tuple[inputs.Facility, ...]:
    return tuple(
        inputs.Facility(
            record=facility.pk,
            code=facility.code,
            kind=FacilityKind(facility.kind),
            tank_volume=facility.tank_volume,
            tank_unit=QuantityUnit(facility.unit or QuantityUnit.L),
            first_month=facility.first_month,
        )
        for facility in Facility.objects.filter(plant=plant)
    )


def operations(plant: Plant) -> tuple[inputs.Operation, ...]:
    rows = Operation.objects.filter(plant=plant).select_related("line", "group", "facility")
    return tuple(
        inputs.Operation(
            record=operation.pk,
            code=operation.code,
            name=operation.name,
            kind=OperationKind(operation.kind),
            line=code_of(operation.line),
            group=code_of(operation.group),
            facility=code_of(operation.facility),
            specialty=term(Specialty, operation.specialty),
            applicator=term(Applicator, operation.applicator),
            start=operation.start,
            end=operation.end,
        )
        for operation in rows
    )


def devices(plant: Plant) -> tuple[inputs.Device, ...]:
    rows = Device.objects.filter(plant=plant).select_related("feeds").prefetch_related("changes")
    return tuple(
        inputs.Device(
            record=device.pk,
            code=device.code,
            name=device.name,
            kind=DeviceKind(device.kind),
            feeds=code_of(device.feeds),
            credited=device.credited,
            changes=tuple(
                inputs.CreditChange(
                    record=change.pk, effective=change.effective, credited=change.credited
                )
                for change in device.changes.all()
            ),
        )
        for device in rows
    )


def zones(plant: Plant) -> tuple[inputs.Zone, ...]:
    rows = Zone.objects.filter(plant=plant).select_related("operation", "device")
    return tuple(
        inputs.Zone(
            record=zone.pk,
            code=zone.code,
            operation=zone.operation.code,
            kind=ZoneKind(zone.kind),
            device=code_of(zone.device),
            routes=tuple(
                inputs.Route(
                    record=route.pk,
                    effective=route.effective,
                    device=code_of(route.device),
                    share_pct=route.share_pct,
                )
                for route in zone.routes.all()
            ),
        )
        for zone in rows.prefetch_related("routes__device")
    )


def running(plant: Plant, start: datetime, end: datetime) -> tuple[inputs.Running, ...]:
    rows = Running.objects.filter(plant=plant, end__gt=start, start__lt=end).order_by("start", "id")
    return tuple(
        inputs.Running(record=pk, line=line, start=first, end=after)
        for pk, line, first, after in rows.values_list("pk", "line__code", "start", "end")
    )
