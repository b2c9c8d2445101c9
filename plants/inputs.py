"""A plant's equipment and running time, as the plain values that `rules` takes."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from itertools import starmap
from typing import Any, TypeVar

import msgspec
from django.db.models import QuerySet

from plants.models import (
    CodedRecord,
    CreditChange,
    Device,
    Facility,
    Group,
    Operation,
    OptionChange,
    Plant,
    Route,
    Running,
    Zone,
)
from rules import inputs
from rules.terms import (
    Applicator,
    ComplianceOption,
    DeviceKind,
    ElectrocoatOption,
    FacilityKind,
    HapCounting,
    OperationKind,
    QuantityUnit,
    SourceStatus,
    Specialty,
    Term,
    ZoneKind,
)

T = TypeVar("T", bound=Term)


def term(vocabulary: type[T], value: str) -> T | None:
    return vocabulary(value) if value else None


def set_up(plant: Plant, tests: Iterable[inputs.PerformanceTest]) -> inputs.PlantInputs:
    """The plant's equipment with these tests, and nothing that is entered by the month."""
    return inputs.PlantInputs(
        record=plant.pk,
        code=plant.code,
        calendar=plant.calendar(),
        source_status=SourceStatus(plant.source_status),
        hap_counting=HapCounting(plant.hap_counting),
        operations=operations(plant),
        devices=devices(plant),
        zones=zones(plant),
        tests=tuple(tests),
    )


def code_of(record: CodedRecord | None) -> str:
    return record.code if record else ""


def columns(records: QuerySet[Any], names: str) -> Iterable[Any]:
    """Only these columns of each, as attributes. Whole models would take most of a page's time."""
    fields = names.split()
    return starmap(_row_of(*fields), records.values_list(*fields))


@cache
def _row_of(*names: str) -> type:
    """A struct is made in C, and a named tuple in Python."""
    return msgspec.defstruct("Row", names, gc=False)


def groups(plant: Plant) -> tuple[inputs.Group, ...]:
    changes = defaultdict(list)
    for row in OptionChange.objects.filter(plant=plant):
        changes[row.group_id].append(
            inputs.OptionChange(
                record=row.pk,
                month=row.month,
                option=ComplianceOption(row.option),
                electrocoat_option=term(ElectrocoatOption, row.electrocoat_option),
            )
        )
    return tuple(
        inputs.Group(
            record=group.pk,
            code=group.code,
            option=ComplianceOption(group.option),
            electrocoat_option=term(ElectrocoatOption, group.electrocoat_option),
            changes=tuple(changes[group.pk]),
        )
        for group in Group.objects.filter(plant=plant)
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
    rows = columns(
        Operation.objects.filter(plant=plant),
        "id code name kind line__code group__code facility__code specialty applicator start end",
    )
    return tuple(
        inputs.Operation(
            record=row.id,
            code=row.code,
            name=row.name,
            kind=OperationKind(row.kind),
            line=row.line__code or "",
            group=row.group__code or "",
            facility=row.facility__code or "",
            specialty=term(Specialty, row.specialty),
            applicator=term(Applicator, row.applicator),
            start=row.start,
            end=row.end,
        )
        for row in rows
    )


def devices(plant: Plant) -> tuple[inputs.Device, ...]:
    changes = defaultdict(list)
    for row in CreditChange.objects.filter(plant=plant):
        change = inputs.CreditChange(record=row.pk, effective=row.effective, credited=row.credited)
        changes[row.device_id].append(change)
    rows = columns(Device.objects.filter(plant=plant), "id code name kind feeds__code credited")
    return tuple(
        inputs.Device(
            record=row.id,
            code=row.code,
            name=row.name,
            kind=DeviceKind(row.kind),
            feeds=row.feeds__code or "",
            credited=row.credited,
            changes=tuple(changes[row.id]),
        )
        for row in rows
    )


def zones(plant: Plant) -> tuple[inputs.Zone, ...]:
    routes = defaultdict(list)
    newest_first = Route.objects.filter(plant=plant).order_by("-effective", "id")
    for row in columns(newest_first, "id zone effective device__code share_pct"):
        routes[row.zone].append(
            inputs.Route(
                record=row.id,
                effective=row.effective,
                device=row.device__code or "",
                share_pct=row.share_pct,
            )
        )
    rows = columns(Zone.objects.filter(plant=plant), "id code operation__code kind device__code")
    return tuple(
        inputs.Zone(
            record=row.id,
            code=row.code,
            operation=row.operation__code,
            kind=ZoneKind(row.kind),
            device=row.device__code or "",
            routes=tuple(routes[row.id]),
        )
        for row in rows
    )


def running(plant: Plant, start: datetime, end: datetime) -> tuple[inputs.Running, ...]:
    rows = Running.objects.filter(plant=plant, end__gt=start, start__lt=end).order_by("start", "id")
    return tuple(
        inputs.Running(record=pk, line=line, start=first, end=after)
        for pk, line, first, after in rows.values_list("pk", "line__code", "start", "end")
    )
