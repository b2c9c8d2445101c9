"""Arranges a result's stored working as the tables of a notification. It reads no records."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from reports.content import StandardResult
from reports.notifications.content import Working
from rules.arithmetic import total
from rules.results import (
    MaterialWorking,
    OperationWorking,
    Portion,
    Step,
    ZoneCredit,
)
from rules.terms import MaterialRole, QuantityUnit, Standard

#: The steps that a row of the tables shows in full. Any other is printed as an equation.
_IN_THE_TABLES = {"Vol", "M", "H", "V_sdep", "E", "H_unc", "H_Cn", "H_CSR"}
#: The part of the PDF that has each standard's calculation.
_PARTS = {
    Standard.HAP_RATE: 4,
    **dict.fromkeys((Standard.ELECTROCOAT_CONTENT, Standard.ELECTROCOAT_OVEN), 5),
    **dict.fromkeys((Standard.SEALER_ADHESIVE, Standard.DEADENER), 6),
}


@dataclass(frozen=True)
class Use:
    """A row of the tables. `portion` is None for a material that nets to nothing."""

    material: MaterialWorking
    portion: Portion | None

    @property
    def is_first(self) -> bool:
        return self.portion is None or self.portion is self.material.portions[0]

    @property
    def is_split(self) -> bool:
        return len(self.material.portions) > 1

    @property
    def is_thinner(self) -> bool:
        return self.material.role == MaterialRole.THINNER

    @property
    def entered(self) -> list[tuple[Decimal, QuantityUnit]]:
        """The month's rows, added up in each unit that they were entered in."""
        entries = self.material.entries
        units = dict.fromkeys(entry.unit for entry in entries)
        return [(total(e.quantity for e in entries if e.unit == unit), unit) for unit in units]

    @property
    def label(self) -> str:
        days = self.portion if self.is_split else None
        return self.material.material + (f" from {days.first_day:%b %-d}" if days else "")


@dataclass(frozen=True)
class Credit:
    """What one zone and one device earn for the coatings that share these figures."""

    zone: ZoneCredit
    coatings: list[str]


@dataclass(frozen=True)
class OperationTables:
    working: OperationWorking
    #: With its month, in a pooled period.
    title: str

    @cached_property
    def uses(self) -> list[Use]:
        materials = self.working.materials
        return [Use(each, portion) for each in materials for portion in each.portions or (None,)]

    @property
    def credits(self) -> list[Credit]:
        alike: dict[ZoneCredit, Credit] = {}
        for use in self.uses:
            for zone in use.portion.zones if use.portion else ():
                alike.setdefault(zone, Credit(zone, [])).coatings.append(use.label)
        return sorted(alike.values(), key=lambda credit: credit.zone.zone.label)

    @property
    def further_steps(self) -> list[tuple[str, list[Step]]]:
        """By the materials that share them: a split of the month, a recovery, an approval."""
        users: dict[Step, list[str]] = {}
        for use in self.uses:
            for step in use.portion.steps if use.portion else ():
                if step.symbol not in _IN_THE_TABLES:
                    users.setdefault(step, []).append(use.label)
        steps: dict[str, list[Step]] = {}
        for step, labels in users.items():
            steps.setdefault(", ".join(labels), []).append(step)
        return list(steps.items())


@dataclass(frozen=True)
class Calculation:
    verdict: StandardResult
    working: Working

    @property
    def part(self) -> int:
        return _PARTS[self.verdict.standard]

    @property
    def operation_codes(self) -> list[str]:
        return list(dict.fromkeys(each.operation for each in self.working.operations))

    @property
    def emitted_kg(self) -> Decimal:
        """For a result with a value. A mass average states it only as its first step."""
        emitted = self.verdict.emitted_kg
        return self.verdict.steps[0].value if emitted is None else emitted

    @cached_property
    def operations(self) -> list[OperationTables]:
        is_pooled = len({each.month for each in self.working.operations}) > 1
        return [
            OperationTables(each, each.operation + (f", {each.month:%B}" if is_pooled else ""))
            for each in self.working.operations
        ]

    @property
    def equations(self) -> list[Step]:
        """One step for each formula behind the tables' columns."""
        steps = (
            step
            for operation in self.operations
            for use in operation.uses
            for step in (use.portion.steps if use.portion else ())
            if step.symbol in _IN_THE_TABLES
        )
        return list({(step.symbol, step.formula): step for step in steps}.values())

    @property
    def has_controls(self) -> bool:
        return any(each.time or each.reduction_kg for each in self.working.operations)

    @property
    def has_zones(self) -> bool:
        return any(each.time for each in self.working.operations)


@dataclass(frozen=True)
class Transfer:
    operation: str
    coatings: list[str]
    portion: Portion


def transfers_in(calculations: Iterable[Calculation]) -> list[Transfer]:
    """The transfer efficiency of each coating, with those that share one in a row."""
    alike: dict[object, Transfer] = {}
    for operation in (each for calculation in calculations for each in calculation.operations):
        for use in operation.uses:
            if use.portion and not use.is_thinner:
                code = operation.working.operation
                row = alike.setdefault(
                    (code, use.portion.transfer), Transfer(code, [], use.portion)
                )
                is_steady = len({each.transfer for each in use.material.portions}) == 1
                label = use.material.material if is_steady else use.label
                if label not in row.coatings:
                    row.coatings.append(label)
    return sorted(alike.values(), key=lambda row: row.operation)


def uses_in(workings: Iterable[Working]) -> Iterator[tuple[str, date]]:
    """Each material that was used, with the first day of each of its formulations."""
    for operation in (each for working in workings for each in working.operations):
        for material in operation.materials:
            yield from ((material.material, portion.first_day) for portion in material.portions)
