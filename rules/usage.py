"""An operation's usage in a month, 63.3151(c), spread evenly over its line's running time."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from functools import cached_property

from rules import routing
from rules.arithmetic import ZERO, net
from rules.equations import Equation, given
from rules.findings import Finding, FindingKind
from rules.inputs import Material, Operation, PerformanceTest, Usage
from rules.performance import effective_day, specificity
from rules.periods import DAY
from rules.plant import Plant
from rules.properties import Properties
from rules.refs import ref
from rules.results import OperationWorking, Portion
from rules.slices import MaterialUse, Part, Slice
from rules.terms import MaterialRole, OperationKind, Pollutant
from rules.timeline import Timeline
from rules.units import to_metric

TIME_SHARE = Equation("f", "Share of the month's undated usage", "t / T", "", "63.3151(c)")


class OperationUse:
    """What one operation used in one month, and what is wrong with those records."""

    def __init__(self, plant: Plant, operation: Operation, month: date) -> None:
        self.plant, self.operation, self.month = plant, operation, month
        self.first_day = plant.calendar.first_judged_day(month)
        self.last_day = plant.calendar.last_day(month)
        self.bounds = plant.calendar.bounds(self.first_day, self.last_day)
        self.running = plant.running_in_service(operation).within(*self.bounds)
        self.controls = routing.controls(plant, operation, self.first_day, self.last_day)
        self.in_service = operation.is_in_service(self.first_day, self.last_day)
        self._where = f"{operation.code} in {month:%B %Y}"
        self.problems: list[Finding] = []
        self.warnings: list[Finding] = []

        self.materials = [self._material_use(*item) for item in self._rows_by_material()]
        self.slices = [piece for use in self.materials for piece in use.slices]
        self.used = bool(self.slices)
        self.warnings += [warning for piece in self.slices for warning in piece.properties.warnings]
        #: What is said of usage on days out of service, if there is any.
        self.out_of_service = self._out_of_service()
        self.warnings += filter(None, [self.out_of_service])

    @property
    def takes_part(self) -> bool:
        """An operation that is out of service and has no entries has no part in the month."""
        return bool(self.in_service or self.materials or self.problems)

    def finding(self, kind: FindingKind, text: str, material: Material | None = None) -> Finding:
        refs = (ref(self.operation), *([ref(material)] if material else []))
        return Finding(kind, text, refs, self.month)

    def excess_returns(self, material: Material, pollutant: Pollutant, than: str) -> Finding:
        text = (
            f"The returns of {material.code} in {self.operation.code} hold more "
            f"{pollutant.label} than was {than}. Check their dates."
        )
        return self.finding(FindingKind.NEGATIVE_USAGE, text, material)

    def working(self, portions: dict[Slice, Portion]) -> OperationWorking:
        return OperationWorking(
            month=self.month,
            operation=self.operation.code,
            name=self.operation.name,
            kind=self.operation.kind,
            ref=ref(self.operation),
            used=self.used,
            materials=tuple(use.working(portions) for use in self.materials),
        )

    def _out_of_service(self) -> Finding | None:
        operation = self.operation
        if not (self.used and (operation.start or operation.end)):
            return None
        days = {part.day for piece in self.slices for part in piece.parts if part.day}
        ran_only_without_it = self.plant.running(operation.line).within(*self.bounds) and (
            not self.running
        )
        is_dated_within = all(operation.is_in_service(day, day) for day in days)
        if self.in_service and is_dated_within and not ran_only_without_it:
            return None
        text = f"{operation.code} has usage in {self.month:%B %Y}, outside its days in service."
        return self.finding(FindingKind.OUT_OF_SERVICE, text)

    def _rows_by_material(self) -> list[tuple[Material, list[Usage]]]:
        code, month = self.operation.code, self.month
        rows = self.plant.usage(self.operation, month)
        if self.in_service and not rows:
            text = f"{code} has no usage for {month:%B %Y}. Enter it, or 0 if it was idle."
            self.problems.append(self.finding(FindingKind.MISSING_USAGE, text))
        by_material: dict[str, list[Usage]] = defaultdict(list)
        for row in sorted(
            rows, key=lambda r: (r.material, r.day or date.min, r.unit, r.quantity, r.record or 0)
        ):
            if row.material in self.plant.materials:
                by_material[row.material].append(row)
            elif row.quantity:
                text = f"{code} has a quantity in {month:%B %Y} that names no known material."
                self.problems.append(self.finding(FindingKind.MISSING_USAGE, text))
        return [(self.plant.materials[name], rows) for name, rows in by_material.items()]

    def _material_use(self, material: Material, rows: list[Usage]) -> MaterialUse:
        slices = self._slices(material, rows)
        amount, where = self._net_amount(rows, slices), self._where
        if amount < 0:
            text = f"The usage of {material.code} in {where} adds up to less than zero."
            self.problems.append(self.finding(FindingKind.NEGATIVE_USAGE, text, material))
        elif (
            amount > 0
            and material.role == MaterialRole.CLEANING
            and self.operation.kind != OperationKind.CLEANING
        ):
            text = (
                f"{material.code} is a cleaning material, but is entered under {where}. "
                "Move it to a cleaning operation, or make it a thinner."
            )
            self.problems.append(self.finding(FindingKind.SET_UP, text, material))
        if amount > 0 and (returned := next((p for p in slices if p.is_return), None)):
            text = (
                f"More {material.code} came back than was used in {self.operation.code} from "
                f"{returned.first_day} to {returned.last_day}, so the return is taken off at those "
                "days' formulation and efficiencies. Date it on the day that it was drawn."
            )
            self.warnings.append(self.finding(FindingKind.NEGATIVE_USAGE, text, material))
        return MaterialUse(material, tuple(rows), tuple(slices) if amount > 0 else ())

    def _net_amount(self, rows: list[Usage], slices: list[Slice]) -> Decimal:
        """Positive if the material was used. Only volume against mass needs a density to tell."""
        litres, kg = _metric(rows)
        if litres * kg >= 0:
            return litres + kg
        terms = []
        for piece in slices:
            if piece.volume_l is None:
                self.problems.append(piece.missing("density"))
                return ZERO
            terms += [piece.litres_entered, piece.volume_l - piece.litres_entered]
        return net(terms)

    def _slices(self, material: Material, rows: list[Usage]) -> list[Slice]:
        by_day: dict[date | None, list[Usage]] = defaultdict(list)
        for row in rows:
            by_day[row.day].append(row)
        amounts = {day: _metric(rows) for day, rows in by_day.items()}
        cuts = self._cuts(material)
        slices = []
        for controls in self.controls:
            for first, last in routing.runs_of_days(controls.first_day, controls.last_day, cuts):
                properties = self.plant.properties(material, first)
                parts = [
                    self._dated(day, *amount) if day else self._undated(first, last, *amount)
                    for day, amount in amounts.items()
                    if day is None or first <= day <= last
                ]
                if parts := [part for part in parts if not _is_nothing(part, properties)]:
                    slices.append(Slice(material, (first, last), properties, controls, parts))
        return slices

    def _cuts(self, material: Material) -> set[date]:
        """The days on which a formulation or a test that bears on the material starts or lapses."""
        cuts = {row.effective for row in material.formulations}
        for test in self._tests_that_change:
            if specificity(test, material) is not None:
                cuts.add(effective_day(test))
                if test.end and test.end < self.last_day:
                    cuts.add(test.end + DAY)
        return cuts

    @cached_property
    def _tests_that_change(self) -> list[PerformanceTest]:
        plant, operation = self.plant, self.operation
        tests = list(plant.transfer_tests(operation))
        for zone in plant.zones_of(operation):
            tests += plant.zone_tests(zone)
        for device in routing.devices_ever_used(plant, operation):
            tests += plant.destruction_tests(device.code) + plant.tests_behind(device)
        return [test for test in tests if test.end or effective_day(test) > self.first_day]

    def _dated(self, day: date, litres: Decimal, kg: Decimal) -> Part:
        return Part(litres, kg, self.running.within(*self.plant.calendar.bounds(day, day)), day)

    def _undated(self, first_day: date, last_day: date, litres: Decimal, kg: Decimal) -> Part:
        if (first_day, last_day) == (self.first_day, self.last_day):
            return Part(litres, kg, self.running)
        bounds = self.plant.calendar.bounds(first_day, last_day)
        whole = self.running or Timeline.of([self.bounds])
        minutes = whole.within(*bounds).minutes
        name = "Running time" if self.running else "Clock time (no running time on record)"
        share = minutes / whole.minutes
        step = TIME_SHARE.step(
            share,
            given("t", f"{name} on these days", minutes, "min"),
            given("T", f"{name} in the month", whole.minutes, "min"),
        )
        return Part(litres * share, kg * share, self.running.within(*bounds), share=step)


def _metric(rows: list[Usage]) -> tuple[Decimal, Decimal]:
    """The litres entered by volume, and the kilograms entered by mass."""
    litres = kg = ZERO
    for row in rows:
        if row.unit.is_mass:
            kg += to_metric(row.quantity, row.unit)
        else:
            litres += to_metric(row.quantity, row.unit)
    return litres, kg


def _is_nothing(part: Part, properties: Properties) -> bool:
    if properties.density:
        return not net([part.litres * properties.density.value, part.kg])
    return not part.litres and not part.kg
