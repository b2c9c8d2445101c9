"""Reads a stored working in parts. Nearly all of it is materials, which a page may not show."""

from dataclasses import replace
from itertools import accumulate

import msgspec

from compliance.models import Calculation
from rules.results import MonthOutcome, OperationWorking, Step

_Fields = dict[str, msgspec.Raw]


class _Result(msgspec.Struct):
    steps: tuple[Step, ...] = ()
    working: tuple[_Fields, ...] = ()


class _Outcome(msgspec.Struct):
    results: tuple[_Result, ...]


class Outline:
    """Of a calculation that has results."""

    def __init__(self, calculation: Calculation) -> None:
        self._summary = calculation.summary
        self._results = msgspec.json.decode(calculation.unpacked, type=_Outcome).results

    def has_more_materials_than(self, most: int) -> bool:
        operations = (each for result in self._results for each in result.working)
        counts = (
            len(msgspec.json.decode(each["materials"], type=list[msgspec.Raw]))
            for each in operations
        )
        return any(so_far > most for so_far in accumulate(counts))

    def operation(self, result: int, operation: int) -> OperationWorking:
        """By their places in the working."""
        return _decoded(self._results[result].working[operation])

    def folded(self) -> MonthOutcome:
        """The operations of a result that has a limit come without their materials."""
        results = []
        for verdict, rest in zip(self._summary.results, self._results, strict=True):
            left_out = {"materials": msgspec.Raw(b"[]")} if verdict.limit else {}
            working = tuple(_decoded(each | left_out) for each in rest.working)
            results.append(replace(verdict, steps=rest.steps, working=working))
        return replace(self._summary, results=tuple(results))


def _decoded(operation: _Fields) -> OperationWorking:
    return msgspec.json.decode(msgspec.json.encode(operation), type=OperationWorking)
