"""How an equation is written into the working."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from rules.arithmetic import kept, total
from rules.findings import Ref
from rules.results import Figure, Operand, Step


@dataclass(frozen=True)
class Equation:
    symbol: str
    name: str
    formula: str
    unit: str
    citation: str
    number: str = ""

    def step(self, value: Decimal, *operands: Operand, refs: Iterable[Ref] = ()) -> Step:
        return Step(
            symbol=self.symbol,
            name=self.name,
            citation=self.citation,
            equation=f"Eq. {self.number}" if self.number else "",
            formula=self.formula,
            operands=operands,
            value=kept(value),
            unit=self.unit,
            refs=tuple(refs),
        )

    def sum_of(self, operands: Iterable[Operand]) -> Step:
        terms = tuple(operands)
        return self.step(total(term.value for term in terms), *terms)


def given(symbol: str, name: str, value: Decimal, unit: str, *refs: Ref) -> Operand:
    return Operand(symbol, name, kept(value), unit, refs)


def sourced(symbol: str, name: str, figure: Figure) -> Operand:
    return Operand(symbol, name, figure.value, figure.unit, figure.refs)


def carried(step: Step) -> Operand:
    """An earlier step's result, as an operand of the next."""
    return Operand(step.symbol, step.name, step.value, step.unit)
