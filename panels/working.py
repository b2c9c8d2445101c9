"""A test's figure, validity and working, for its pages and its PDF."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from django.db.models import Q
from django.db.models.functions import Coalesce
from django.utils import timezone

import materials.inputs
import plants.inputs
from materials.models import Usage
from panels import inputs
from panels.models import PerformanceTest
from plants.models import Plant
from records import formatting
from rules import performance
from rules.findings import Finding, distinct
from rules.inputs import Material as PlainMaterial
from rules.inputs import PerformanceTest as PlainTest
from rules.periods import DAY
from rules.plant import Plant as IndexedPlant
from rules.reduction.applied import CoatingCapture, captures_by_coating
from rules.reduction.reduce import PANEL_KINDS, Reduction
from rules.reduction.sheet import Sheet
from rules.refs import ref
from rules.results import Step
from rules.terms import MaterialRole, ResultUnit, TestKind, ZoneKind


@dataclass(frozen=True)
class Standing:
    word: str
    tone: str
    icon: str


UNFINISHED = Standing("Unfinished", "warn", "pencil")
INVALID = Standing("Invalid", "bad", "x-octagon-fill")
IN_FORCE = Standing("In force", "good", "check-circle-fill")
AHEAD = Standing("Not yet in force", "plain", "hourglass-split")
ENDED = Standing("Ended", "plain", "dash-circle")
REPLACED = Standing("Replaced", "plain", "dash-circle")


@dataclass(frozen=True)
class Conversion:
    #: The month whose usage weights a composite.
    month: date | None
    coatings: list[CoatingCapture]

    @property
    def warnings(self) -> list[str]:
        """A conversion that succeeds warns of one thing only, so one sentence serves them all."""
        worked = (coating.capture for coating in self.coatings if coating.capture.figure)
        codes = sorted({w.refs[0].label for capture in worked for w in capture.warnings})
        text = (
            "The rule calls for VOC and weight solids from Method 24, and these coatings have "
            f"them from another source: {', '.join(codes)}."
        )
        return [text] if codes else []

    @property
    def headings(self) -> list[Step]:
        """Every coating that is converted goes through the same equations."""
        return max((coating.equations for coating in self.coatings), key=len, default=[])

    @property
    def adds_zones(self) -> bool:
        return any(coating.whole_booth for coating in self.coatings)


@dataclass(frozen=True)
class Working:
    plant: Plant
    test: PerformanceTest
    rows: inputs.RawRows
    reduction: Reduction
    #: The plant's set-up, with this test as it is here in place of the stored one.
    among: IndexedPlant

    @property
    def sheet(self) -> Sheet:
        return self.reduction.sheet

    @property
    def missing(self) -> list[str]:
        return [str(fault) for fault in self.sheet.faults if fault.is_missing]

    @property
    def reasons(self) -> list[str]:
        """Why the test is invalid, or will be if it is finished like this."""
        awaited = {performance.UNFINISHED, *self.missing}
        return [reason for reason in self._assessment.reasons if reason not in awaited]

    @property
    def warnings(self) -> list[str]:
        findings = distinct([*self._assessment.warnings, *self._against_other_tests()])
        return [*self.sheet.warnings, *(finding.text for finding in findings)]

    @property
    def notes(self) -> list[str]:
        if self.test.kind != TestKind.ENCLOSURE or self._is_capture_test:
            return self.sheet.notes
        only = (
            "This zone does not enclose all of application, flash-off and cure, so the test sets "
            "no capture (63.3165(a)(2)). It serves the electrocoat oven standard only."
        )
        return [*self.sheet.notes, only]

    @property
    def figure(self) -> str:
        """The result with its unit. An invalid test has none, and an unfinished one has so far."""
        test = self.reduction.test
        if test.result is None or self.reasons or (self.missing and not self.test.draft):
            return ""
        if test.kind == TestKind.ENCLOSURE:
            return "Criteria met"
        if not test.from_raw_data:
            return f"{formatting.exact(test.result)}\N{NO-BREAK SPACE}{test.result_unit}"
        unit = "%" if test.result_unit == ResultUnit.PERCENT else "g/g"
        return formatting.quantity(test.result, unit, metric=True, digits=5)

    @property
    def standing(self) -> Standing:
        test, today = self.reduction.test, self.among.calendar.day_of(timezone.now())
        if self.test.draft:
            return UNFINISHED
        if not self._assessment.valid:
            return INVALID
        if performance.effective_day(test) > today:
            return AHEAD
        if test.end and test.end < today:
            return ENDED
        return REPLACED if performance.successor(test, self.rivals, today) else IN_FORCE

    @cached_property
    def conversion(self) -> Conversion | None:
        """For a panel test: what it gives each coating."""
        plant, test, zone = self.plant, self.reduction.test, self.test.zone
        if test.kind not in PANEL_KINDS or not self.figure or zone is None:
            return None
        calendar = self.among.calendar
        usage = Usage.objects.filter(operation=zone.operation_id, quantity__gt=0).counting()
        rows = usage.order_by(Coalesce("date", "month"))
        since = performance.effective_day(test)
        later = rows.filter(Q(date__gte=since) | Q(date=None, month__gte=calendar.month_of(since)))
        nearest = later.first() or rows.last()
        month = nearest.month_in(calendar) if nearest else None
        used = set(usage.order_by().values_list("material__code", flat=True).distinct())
        set_up = replace(
            self.among.inputs,
            materials=materials.inputs.materials(plant),
            usage=materials.inputs.usage(plant, calendar, month, month) if month else (),
        )
        if month:
            bounds = calendar.month_bounds(month)
            set_up = replace(set_up, running=plants.inputs.running(plant, *bounds))
        used.add(plants.inputs.code_of(self.test.representative))
        return Conversion(month, captures_by_coating(set_up, test, month, used))

    @property
    def _assessment(self) -> performance.Assessment:
        return self.among.assessments[self.test.code]

    def _against_other_tests(self) -> Iterator[Finding]:
        """What the months will say of it when it takes effect, and once it has ended."""
        plant, test = self.among, self.reduction.test
        if not self._assessment.valid:
            return
        coating = PlainMaterial(code=test.coatings, role=MaterialRole.COATING)
        trains = [plant.devices[test.device], *plant.feeding(test.device)] if test.device else []
        found = [plant.destruction(d, coating, performance.effective_day(test)) for d in trains]
        if test.end and test.end < date.max:
            found.append(plant.in_force(self.rivals, coating, test.end + DAY))
        for each in filter(None, found):
            yield from (warning for warning in each.warnings if ref(test) in warning.refs)

    @property
    def _is_capture_test(self) -> bool:
        zone = self.test.zone
        is_checklist = self.test.kind == TestKind.ENCLOSURE
        return zone is not None and (zone.kind == ZoneKind.ENCLOSURE or not is_checklist)

    @property
    def rivals(self) -> list[PlainTest]:
        """The valid tests of its subject that could replace it."""
        test, plant = self.reduction.test, self.among
        if test.device:
            return plant.destruction_tests(test.device)
        if test.operation:
            return plant.transfer_tests(
                next(o for o in plant.operations if o.code == test.operation)
            )
        zone = plant.zones[test.zone]
        return plant.capture_tests(zone) if self._is_capture_test else plant.enclosure_tests(zone)


def workings(plant: Plant) -> dict[int, Working]:
    """Every stored test's, by its id."""
    rows = inputs.all_raw_rows(plant)
    found = inputs.reductions(plant, rows)
    among = IndexedPlant(plants.inputs.set_up(plant, (each.test for each in found.values())))
    return {test.pk: Working(plant, test, rows[test], found[test], among) for test in rows}


def work_out(plant: Plant, test: PerformanceTest, rows: inputs.RawRows) -> Working:
    """The test and its rows need not be stored."""
    reduction = inputs.reduced(test, rows, inputs.material_codes(plant))
    others = [t for t in inputs.tests(plant) if t.record != test.pk and t.code != test.code]
    among = IndexedPlant(plants.inputs.set_up(plant, [*others, reduction.test]))
    return Working(plant, test, rows, reduction, among)
