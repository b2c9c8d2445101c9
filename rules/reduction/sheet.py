"""The working of one test, as its reduction writes it."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from rules.arithmetic import total
from rules.equations import Equation, given
from rules.results import Step

LEAST_RUNS = 3


@dataclass(frozen=True)
class Place:
    """A row of the raw data: its table, its position there, and what people call it."""

    table: str
    index: int
    name: str


@dataclass(frozen=True)
class Fault:
    """Why a test is invalid, with the reading at fault if there is one."""

    text: str
    place: Place | None = None
    column: str = ""
    is_missing: bool = False
    """Nothing is wrong yet: the reading has still to be entered."""

    def __str__(self) -> str:
        return f"{self.place.name}: {self.text}" if self.place else self.text


@dataclass(frozen=True)
class Criterion:
    text: str
    citation: str
    is_met: bool | None
    """None until it can be told."""


@dataclass
class Sheet:
    steps: list[Step] = field(default_factory=list)
    by_row: dict[tuple[str, int], dict[str, Step]] = field(default_factory=dict)
    """The steps that belong to one row, by its table and position, then by symbol."""
    criteria: list[Criterion] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def write(self, step: Step, place: Place | None = None) -> Step:
        self.steps.append(step)
        if place:
            self.by_row.setdefault((place.table, place.index), {})[step.symbol] = step
        return step

    def fault(self, text: str, place: Place | None = None, column: str = "") -> None:
        self.faults.append(Fault(text, place, column))

    def lacks(self, name: str, place: Place | None = None, column: str = "") -> None:
        self.faults.append(Fault(f"The {name} is missing.", place, column, is_missing=True))

    def reading(self, row: object, place: Place, column: str, name: str) -> Decimal | None:
        """A measurement that must be there, and cannot be below zero. None after a fault."""
        value: Decimal | None = getattr(row, column)
        if value is None:
            self.lacks(name, place, column)
        elif value < 0:
            self.fault(f"The {name} cannot be below zero.", place, column)
            return None
        return value

    def check_length(self, row: object, place: Place, least: Decimal, citation: str) -> None:
        minutes = self.reading(row, place, "minutes", "run's length")
        if minutes is not None and minutes < least:
            unit = "minute" if minutes == 1 else "minutes"
            text = f"It lasted {minutes:f} {unit}, and {citation} asks for {least:f} or more."
            self.fault(text, place, "minutes")

    def check_run_count(self, count: int, citation: str) -> None:
        if count < LEAST_RUNS:
            self.fault(f"{citation} asks for three runs, and this test has {count} that count.")

    def mean(self, equation: Equation, steps: list[Step]) -> Decimal | None:
        if not steps:
            return None
        operands = (given(step.symbol, step.name, step.value, step.unit) for step in steps)
        value = total(step.value for step in steps) / len(steps)
        return self.write(equation.step(value, *operands)).value

    def compare(self, name: str, reported: Decimal | None, calculated: Decimal, unit: str) -> None:
        """Flags a difference of more than half of the reported figure's last digit."""
        if reported is None:
            return
        last_digit = Decimal(1).scaleb(int(reported.as_tuple().exponent))
        if abs(calculated - reported) > last_digit / 2:
            shown = calculated.quantize(last_digit / 100).normalize()
            self.warnings.append(
                f"{name} is reported as {reported:f} {unit}, but the raw data give {shown:f} "
                f"{unit}. The calculated figure is used."
            )


def of(equation: Equation, name: str) -> Equation:
    """The equation, named for the one panel, run or opening that it is applied to."""
    return replace(equation, name=f"{name}: {equation.name}")
