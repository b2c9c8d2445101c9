"""Changes to try on a month. Each gives the inputs that really making it would give."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Protocol

from rules import values
from rules.inputs import Event, Formulation, Material, PerformanceTest, PlantInputs
from rules.terms import (
    ComplianceOption,
    DataSource,
    DensityUnit,
    ElectrocoatOption,
    EventKind,
    ResultUnit,
    TestKind,
    ZoneKind,
)

_ALWAYS = date(1900, 1, 1)


class Change(Protocol):
    def made_to(self, inputs: PlantInputs) -> PlantInputs: ...


def changed(inputs: PlantInputs, changes: Iterable[Change]) -> PlantInputs:
    for change in changes:
        inputs = change.made_to(inputs)
    return inputs


@dataclass(frozen=True)
class Swap:
    """The same quantities, of another material."""

    material: str
    replacement: str

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        def swapped(rows: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(
                values.changed(row, material=self.replacement)
                if row.material == self.material
                else row
                for row in rows
            )

        return replace(inputs, usage=swapped(inputs.usage), metered=swapped(inputs.metered))


@dataclass(frozen=True, kw_only=True)
class Reformulation:
    """Each figure that is given takes the place of what every data sheet and test says."""

    material: str
    hap_pct: Decimal | None = None
    voc_pct: Decimal | None = None
    volume_solids_pct: Decimal | None = None
    density: Decimal | None = None
    density_unit: DensityUnit = DensityUnit.KG_PER_L

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        materials = (self._of(m) if m.code == self.material else m for m in inputs.materials)
        return replace(inputs, materials=tuple(materials))

    def _of(self, material: Material) -> Material:
        rows = material.formulations or (
            Formulation(effective=_ALWAYS, source=DataSource.SUPPLIER),
        )
        supplied = [row.effective for row in rows if row.source == DataSource.SUPPLIER]
        since = min(supplied, default=date.max)
        return values.changed(material, formulations=tuple(self._row(row, since) for row in rows))

    def _row(self, row: Formulation, supplied_since: date) -> Formulation:
        if self.hap_pct is not None:
            # Method 311 would truncate the figure, so the supplier's row carries it if it can.
            is_overlay = row.source != DataSource.SUPPLIER and row.effective >= supplied_since
            row = values.changed(row, constituents=(), hap_pct=None if is_overlay else self.hap_pct)
        if self.voc_pct is not None:
            row = values.changed(row, voc_pct=self.voc_pct)
        if self.volume_solids_pct is not None:
            row = values.changed(row, volume_solids_pct=self.volume_solids_pct)
        if self.density is not None:
            row = values.changed(row, density=self.density, density_unit=self.density_unit)
        return row


@dataclass(frozen=True)
class Transfer:
    operation: str
    pct: Decimal

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        others = (test for test in inputs.tests if test.operation != self.operation)
        test = _test(TestKind.TRANSFER, self.pct, operation=self.operation)
        return replace(inputs, tests=(*others, test))


@dataclass(frozen=True)
class Capture:
    zone: str
    pct: Decimal

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        own = [test for test in inputs.tests if test.zone == self.zone]
        # A booth panel test earns a waterborne coating nothing, and neither does its stand-in.
        by_panels = bool(own) and all(test.kind == TestKind.BOOTH_PANEL for test in own)
        kind = TestKind.BOOTH_PANEL if by_panels else TestKind.GAS_TO_GAS
        is_enclosure = (self.zone, ZoneKind.ENCLOSURE) in {(z.code, z.kind) for z in inputs.zones}
        # On an oven, Method 204 is no capture test. It serves the electrocoat standard.
        kept = (
            test
            for test in inputs.tests
            if test not in own or (test.kind == TestKind.ENCLOSURE and not is_enclosure)
        )
        return replace(inputs, tests=(*kept, _test(kind, self.pct, zone=self.zone)))


@dataclass(frozen=True)
class Destruction:
    device: str
    pct: Decimal

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        others = (test for test in inputs.tests if test.device != self.device)
        test = _test(TestKind.DESTRUCTION, self.pct, device=self.device)
        return replace(inputs, tests=(*others, test))


@dataclass(frozen=True, kw_only=True)
class Outage:
    start: datetime
    end: datetime
    device: str = ""
    zone: str = ""

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        event = Event(
            kind=EventKind.MALFUNCTION,
            start=self.start,
            end=self.end,
            device=self.device,
            zone=self.zone,
        )
        return replace(inputs, events=(*inputs.events, event))


@dataclass(frozen=True)
class Option:
    group: str
    option: ComplianceOption
    electrocoat_option: ElectrocoatOption | None = None

    def made_to(self, inputs: PlantInputs) -> PlantInputs:
        groups = (
            replace(
                group, option=self.option, electrocoat_option=self.electrocoat_option, changes=()
            )
            if group.code == self.group
            else group
            for group in inputs.groups
        )
        return replace(inputs, groups=tuple(groups))


def _test(
    kind: TestKind, pct: Decimal, *, operation: str = "", zone: str = "", device: str = ""
) -> PerformanceTest:
    """One figure for all coatings, on every day."""
    return PerformanceTest(
        code=f"what-if {kind.label.lower()} of {operation or zone or device}",
        kind=kind,
        date=_ALWAYS,
        operation=operation,
        zone=zone,
        device=device,
        result=pct,
        result_unit=ResultUnit.PERCENT,
        is_assumed=True,
    )
