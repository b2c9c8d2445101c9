"""The test behind one efficiency on one day, or the reason why there is none."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from rules.findings import Ref
from rules.inputs import Material, Operation, PerformanceTest, Zone
from rules.performance import effective_day, specificity
from rules.plant import Plant
from rules.refs import ref
from rules.results import DeviceCredit, Figure, ZoneCredit
from rules.terms import ResultUnit, Term, TestKind, ZoneKind


class Basis(Term):
    TESTED = "tested", "Tested"
    DEFAULT = "default", "Default of 63.3161(g)"
    PER_COATING = "per_coating", "Needs its data"
    MISSING = "missing", "No test"
    ENDED = "ended", "Test ended"
    INVALID = "invalid", "Test invalid"
    NOT_YET = "not_yet", "Not yet in force"


@dataclass(frozen=True, kw_only=True)
class Cover:
    subject: Ref
    """The operation, zone or device."""
    basis: Basis
    value_pct: Decimal | None = None
    test: Ref | None = None
    """The test in force, or else the one that comes nearest."""
    note: str = ""
    ignored: Ref | None = None
    """An invalid test that would otherwise have taken over."""

    @property
    def lacks_test(self) -> bool:
        return self.basis not in {Basis.TESTED, Basis.DEFAULT, Basis.PER_COATING}


class Covers:
    """Explains the figures that the calculation found for a day."""

    def __init__(self, plant: Plant, day: date) -> None:
        self._plant, self._day = plant, day

    def transfer(self, operation: Operation, material: Material, figure: Figure | None) -> Cover:
        tests = [test for test in self._plant.inputs.tests if test.operation == operation.code]
        cover = self._cover(ref(operation), tests, material, figure)
        if figure and cover.lacks_test:
            ignored = cover.test if cover.basis == Basis.INVALID else None
            return replace(cover, basis=Basis.DEFAULT, test=None, note="", ignored=ignored)
        return cover

    def capture(self, credit: ZoneCredit, material: Material, *, is_trial: bool) -> Cover:
        tests = [
            test
            for test in self._plant.inputs.tests
            if test.zone == credit.zone.label
            and (test.kind != TestKind.ENCLOSURE or credit.kind == ZoneKind.ENCLOSURE)
        ]
        cover = self._cover(credit.zone, tests, material, credit.capture)
        if cover.lacks_test:
            return cover
        if credit.capture is None:
            return replace(cover, basis=Basis.PER_COATING)
        (test,) = (test for test in tests if ref(test) == cover.test)
        if material.waterborne and not credit.capture.value:
            return replace(cover, note=credit.capture.source)
        if is_trial and test.composite and test.result_unit != ResultUnit.PERCENT:
            return replace(cover, note="At equal volumes. A month uses its own mix of coatings.")
        return cover

    def enclosure(self, oven: Zone, material: Material) -> Cover:
        tests = [
            test
            for test in self._plant.inputs.tests
            if test.zone == oven.code and test.kind == TestKind.ENCLOSURE
        ]
        return self._cover(ref(oven), tests, material, None)

    def destruction(self, credit: DeviceCredit, material: Material) -> Cover:
        tests = [test for test in self._plant.inputs.tests if test.device == credit.device.label]
        cover = self._cover(credit.device, tests, material, credit.destruction)
        if credit.destruction and (used := credit.destruction.refs[0]) != cover.test:
            return replace(cover, test=used, note="A newer, lower test of the device behind it")
        return cover

    def _cover(
        self,
        subject: Ref,
        tests: Iterable[PerformanceTest],
        material: Material,
        figure: Figure | None,
    ) -> Cover:
        day, assessments = self._day, self._plant.assessments
        fitting = sorted(
            (test for test in tests if specificity(test, material) is not None),
            key=lambda test: (effective_day(test), test.date, test.code),
        )
        valid = [test for test in fitting if assessments[test.code].valid]
        begun = [test for test in fitting if effective_day(test) <= day]
        last = begun[-1] if begun else None
        value = figure.value if figure else None
        cover = Cover(subject=subject, basis=Basis.MISSING, value_pct=value)
        if found := self._plant.in_force(valid, material, day):
            ignored = ref(last) if last and last not in valid else None
            return replace(cover, basis=Basis.TESTED, test=ref(found.test), ignored=ignored)
        if last and last not in valid:
            reason = assessments[last.code].reasons[0]
            return replace(cover, basis=Basis.INVALID, test=ref(last), note=reason)
        if last and last.end:
            return replace(
                cover, basis=Basis.ENDED, test=ref(last), note=f"Through {_day(last.end)}"
            )
        if valid:
            note = f"From {_day(effective_day(valid[0]))}"
            return replace(cover, basis=Basis.NOT_YET, test=ref(valid[0]), note=note)
        return cover


def _day(day: date) -> str:
    return f"{day:%b} {day.day}, {day.year}"
