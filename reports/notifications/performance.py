"""Reads the summaries of tests, with the operating limits that they set."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property

from monitoring.inputs.monitors import monitors
from panels.layouts import PURPOSES
from panels.presenting import DataTable, data_tables
from panels.working import Working, workings
from plants.inputs import set_up
from plants.models import Plant
from records import formatting
from records.declaration import TABLES
from records.lookup import Lookup
from records.templatetags.display import MISSING
from reports.notifications.summaries import DerivedLimit, RawData, TestSummary
from rules.monitoring import coverage, limits
from rules.monitoring.table_1 import TABLE_1, unit_label
from rules.monitoring.wording import measured
from rules.performance import effective_day, successor
from rules.plant import Plant as IndexedPlant
from rules.terms import TestKind

_FACTS = (
    *("representative", "setting", "contiguous_zones", "zone_volume", "booth_volume"),
    *("composite", "production_run_minutes", "conditions"),
)
_ENCLOSED = "within a temporary total enclosure or a building enclosure"
#: The procedure that each kind of test stands for, 63.3110(c)(11)(i).
PROCEDURES = {
    TestKind.TRANSFER: (
        "The coating solids deposited on the vehicle, as a share of the solids sprayed."
    ),
    TestKind.BOOTH_PANEL: (
        "Panels are weighed blank, as they leave the controlled zone, and after baking. The VOC "
        "that stays on them, with each coating's data, gives the share released in the zone."
    ),
    TestKind.OVEN_PANEL: (
        "Coated panels show the VOC released in the zone for each unit of solids deposited. With "
        "each coating's data and transfer efficiency, that gives the coating's capture."
    ),
    TestKind.ENCLOSURE: (
        "The enclosure's openings, air flow, doors and ducting are held against the criteria of "
        "Method 204 for a permanent total enclosure."
    ),
    TestKind.LIQUID_TO_GAS: (
        "In each run, the total volatile hydrocarbon in the materials used is compared with what "
        f"escapes capture, {_ENCLOSED}. The result is the mean of the runs."
    ),
    TestKind.GAS_TO_GAS: (
        "In each run, the total volatile hydrocarbon that is captured is compared with what "
        f"escapes capture, {_ENCLOSED}. The result is the mean of the runs."
    ),
    TestKind.ALTERNATIVE_CAPTURE: (
        "The runs' capture is judged by the data quality objective or, failing that, by the "
        "lower confidence limit of appendix A to subpart KK."
    ),
    TestKind.DESTRUCTION: (
        "In each run, the mass flow of gaseous organics as carbon is measured at the device's "
        "inlets and outlets. The result is the mean of the runs."
    ),
}


class Tests:
    """A plant's finished tests and its monitors' limits, read once."""

    def __init__(self, plant: Plant) -> None:
        self._lookup, found = Lookup(plant), workings(plant).values()
        self._workings = {each.test.code: each for each in found if not each.test.draft}
        self.set_up = IndexedPlant(set_up(plant, (each.reduction.test for each in found)))
        self._schedules = [(each, limits.schedule(self.set_up, each)) for each in monitors(plant)]

    def in_force(self, first_day: date, last_day: date) -> set[str]:
        """The valid tests in force on some of these days, and the invalid ones run on them."""
        codes = set()
        for code, working in self._workings.items():
            test = working.reduction.test
            if self.set_up.assessments[code].valid:
                overlaps = effective_day(test) <= last_day and first_day <= (test.end or date.max)
                counts = overlaps and not successor(test, working.rivals, first_day)
            else:
                counts = first_day <= test.date <= last_day
            if counts:
                codes.add(code)
        return codes

    def limits_in_force(self, first_day: date, last_day: date) -> tuple[DerivedLimit, ...]:
        """Those that a test set. A limit outlasts its test."""
        wanted = set()
        for monitor, schedule in self._schedules:
            changes = (e.effective for e in schedule if first_day < e.effective <= last_day)
            for day in (first_day, *changes):
                limit = limits.in_force(schedule, day)
                if limit and limit.ref and limit.ref.table == "tests":
                    wanted.add((monitor.code, limit.ref.label))
        return tuple(each for each in self._derived if (each.monitor, each.test) in wanted)

    def with_limits(self, day: date) -> set[str]:
        """The devices and zones that have every limit of Table 1 by this day."""
        firsts = [(monitor, each[0].effective) for monitor, each in self._schedules if each]
        since = (
            *coverage.devices_monitored_since(self.set_up, firsts),
            *coverage.zones_monitored_since(self.set_up, firsts),
        )
        return {code for code, first_day in since if first_day <= day}

    def summary(self, code: str) -> TestSummary:
        working = self._workings[code]
        stored, test = working.test, working.reduction.test
        tables = data_tables(working, self._lookup)
        return TestSummary(
            code=code,
            kind=test.kind,
            citation=PURPOSES[test.kind][1],
            procedure=PROCEDURES[test.kind],
            subject=test.operation or test.zone or test.device,
            coatings=stored.coatings,
            day=test.date,
            effective=effective_day(test),
            end=test.end,
            method=stored.get_method_display(),
            tester=stored.tester,
            facts=tuple(self._facts(working)),
            figure=working.figure,
            from_raw_data=test.from_raw_data,
            faults=(*working.reasons, *working.missing),
            remarks=(*working.notes, *working.warnings),
            data=tuple(map(_raw_data, tables)),
            criteria=tuple(working.sheet.criteria),
            steps=tuple(working.sheet.steps),
            limits=tuple(each for each in self._derived if each.test == code),
        )

    @cached_property
    def _derived(self) -> list[DerivedLimit]:
        return [
            _derived_limit(derivation)
            for monitor, _ in self._schedules
            for derivation in limits.derivations(self.set_up, monitor)
        ]

    def _facts(self, working: Working) -> Iterator[tuple[str, str]]:
        for column in (TABLES["tests"].columns[name] for name in _FACTS):
            text = column.show(working.test, self._lookup)
            if text and column.value_of(working.test) is not False:
                yield column.label, text


def _derived_limit(derivation: limits.Derivation) -> DerivedLimit:
    monitor, limit = derivation.monitor, derivation.limit
    bound = "At most" if TABLE_1[monitor.parameter].is_maximum else "At least"
    return DerivedLimit(
        monitor=monitor.code,
        test=derivation.test.code,
        unit=unit_label(monitor.unit),
        readings=tuple(derivation.readings),
        left_out=derivation.left_out,
        steps=derivation.steps,
        limit="" if limit is None else f"{bound} {measured(limit, monitor.unit)}",
        remark=derivation.remark,
    )


def _raw_data(table: DataTable) -> RawData:
    headings = [*(cell.label for cell in table.rows[0][0]), *table.part.figures.values()]
    rows = [
        [
            *(cell.text for cell in cells),
            *(s and formatting.quantity(s.value, s.unit, metric=True, digits=5) for s in steps),
        ]
        for cells, steps in table.rows
    ]
    filled = [index for index in range(len(headings)) if any(row[index] for row in rows)]
    return RawData(
        title=table.part.title,
        headings=tuple(headings[index] for index in filled),
        rows=tuple(tuple(row[index] or MISSING for index in filled) for row in rows),
        is_single=table.part.is_single,
    )
