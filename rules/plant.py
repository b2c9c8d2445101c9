"""One plant's inputs, indexed for the questions that the calculation asks again and again."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property, lru_cache
from typing import TypeVar

from rules import performance, trains
from rules.findings import Finding
from rules.hap_list import HapList
from rules.inputs import (
    Device,
    Event,
    Material,
    Operation,
    PerformanceTest,
    PlantHap,
    PlantInputs,
    Usage,
    Zone,
)
from rules.performance import Assessment, InForce
from rules.periods import Calendar
from rules.properties import Properties, properties_on
from rules.terms import DeviceKind, EventKind, HapCounting, TestKind, ZoneKind
from rules.timeline import Timeline
from rules.values import changed

K = TypeVar("K")
V = TypeVar("V")
_SUBJECTS = {Operation: "operation", Device: "device", Zone: "zone"}


class Plant:
    def __init__(self, inputs: PlantInputs) -> None:
        self.inputs = inputs
        self.calendar = inputs.calendar
        self.groups = sorted(inputs.groups, key=lambda group: group.code)
        self.operations = sorted(inputs.operations, key=lambda operation: operation.code)
        self.materials = {material.code: material for material in inputs.materials}
        self.devices = {device.code: device for device in inputs.devices}
        self.zones = {zone.code: zone for zone in sorted(inputs.zones, key=lambda z: z.code)}
        self._zones_of = _grouped(self.zones.values(), lambda zone: zone.operation)

    def zones_of(self, operation: Operation) -> list[Zone]:
        return self._zones_of.get(operation.code, [])

    def usage(self, operation: Operation, month: date) -> list[Usage]:
        """The month's rows, but for any that are dated before the compliance date."""
        first_day = self.calendar.first_judged_day(month)
        rows = self._usage.get((operation.code, month), [])
        return [row for row in rows if row.day is None or row.day >= first_day]

    def running(self, line: str) -> Timeline:
        return self._running.get(line, Timeline())

    def running_in_service(self, operation: Operation) -> Timeline:
        """When its line ran, on its own days in service."""
        running = self.running(operation.line)
        if not (running and (operation.start or operation.end)):
            return running
        first, last = (self.calendar.day_of(running.spans[n][n]) for n in (0, -1))
        first, last = max(first, operation.start or first), min(last, operation.end or last)
        return running.within(*self.calendar.bounds(first, last)) if first <= last else Timeline()

    def properties(self, material: Material, day: date) -> Properties:
        """What is in force on `day`, with each property's source and any warnings."""
        since = max((f.effective for f in material.formulations if f.effective <= day), default=day)
        inputs = self.inputs
        return _properties(material, since, self.calendar, inputs.haps, inputs.hap_counting)

    @cached_property
    def events(self) -> list[Event]:
        """Those on record, and the bypasses that follow from a device being offline."""
        from rules.offline import events_with_bypasses  # noqa: PLC0415 - it reads this index

        return events_with_bypasses(self)

    @cached_property
    def offline(self) -> list[Event]:
        return [event for event in self.inputs.events if event.kind == EventKind.OFFLINE]

    @cached_property
    def haps(self) -> HapList:
        return _hap_list(self.inputs.haps)

    @cached_property
    def assessments(self) -> dict[str, Assessment]:
        """Every test's validity and warnings, by its code."""
        return {
            test.code: performance.assess(
                test,
                source_status=self.inputs.source_status,
                compliance_date=self.calendar.compliance_date,
                zone_kind=zone.kind if (zone := self.zones.get(test.zone)) else None,
            )
            for test in sorted(self.inputs.tests, key=lambda test: test.code)
        }

    def transfer_tests(self, operation: Operation) -> list[PerformanceTest]:
        return self._valid_tests.get(("operation", operation.code), [])

    def destruction_tests(self, device: str) -> list[PerformanceTest]:
        return self._valid_tests.get(("device", device), [])

    def zone_tests(self, zone: Zone) -> list[PerformanceTest]:
        return self._valid_tests.get(("zone", zone.code), [])

    def capture_tests(self, zone: Zone) -> list[PerformanceTest]:
        """Method 204 shows total capture only where all of the coating is inside, 63.3165(a)."""
        whole = zone.kind == ZoneKind.ENCLOSURE
        return [test for test in self.zone_tests(zone) if whole or test.kind != TestKind.ENCLOSURE]

    def enclosure_tests(self, zone: Zone) -> list[PerformanceTest]:
        return [test for test in self.zone_tests(zone) if test.kind == TestKind.ENCLOSURE]

    def in_force(
        self, tests: list[PerformanceTest], material: Material, day: date
    ) -> InForce | None:
        found = performance.in_force(tests, material, day)
        if found is None:
            return None
        warnings = self.assessments[found.test.code].warnings
        if len(tests) > 1:
            warnings += performance.revived(tests, material, day, found)
        return changed(found, warnings=found.warnings + warnings) if warnings else found

    def set_aside(
        self,
        subject: Operation | Device | Zone,
        material: Material,
        day: date,
        found: InForce | None,
    ) -> tuple[Finding, ...]:
        """Warns of the subject's invalid tests that would otherwise have displaced `found`."""
        invalid = self._invalid_tests.get((_SUBJECTS[type(subject)], subject.code))
        return performance.set_aside(invalid, material, day, found) if invalid else ()

    def destruction(self, device: Device, material: Material, day: date) -> InForce | None:
        """The test that a device's credit rests on."""
        found = self.in_force(self.destruction_tests(device.code), material, day)
        others = self.tests_behind(device)
        behind = self.in_force(others, material, day)
        if not (found and behind):
            return found
        back_then = performance.in_force(others, material, found.test.date)
        return trains.bounded_by(found, behind, back_then)

    def feeding(self, device: str) -> list[Device]:
        """The concentrators whose credit this device's test can bound."""
        concentrators = (d for d in self.devices.values() if d.kind == DeviceKind.CONCENTRATOR)
        return [each for each in concentrators if each.feeds == device]

    def tests_behind(self, device: Device) -> list[PerformanceTest]:
        """Of the device that a concentrator feeds. Any other kind destroys something itself."""
        is_concentrator = device.kind == DeviceKind.CONCENTRATOR
        return self.destruction_tests(device.feeds) if is_concentrator and device.feeds else []

    @cached_property
    def _valid_tests(self) -> dict[tuple[str, str], list[PerformanceTest]]:
        valid = (test for test in self.inputs.tests if self.assessments[test.code].valid)
        return _grouped(valid, _subject)

    @cached_property
    def _invalid_tests(self) -> dict[tuple[str, str], list[PerformanceTest]]:
        invalid = (test for test in self.inputs.tests if not self.assessments[test.code].valid)
        return _grouped(invalid, _subject)

    @cached_property
    def _usage(self) -> dict[tuple[str, date], list[Usage]]:
        known = {operation.code for operation in self.operations}

        def key(row: Usage) -> tuple[str, date]:
            month = self.calendar.month_of(row.day) if row.day else row.month
            if month is None or row.operation not in known:
                raise ValueError(f"Usage needs a known operation, and a month or a day: {row}")
            return row.operation, month.replace(day=1)

        return _grouped(self.inputs.usage, key)

    @cached_property
    def _running(self) -> dict[str, Timeline]:
        return {
            line: Timeline.of((row.start, row.end) for row in rows)
            for line, rows in _grouped(self.inputs.running, lambda row: row.line).items()
        }


_hap_list = lru_cache(maxsize=8)(HapList)


@lru_cache(maxsize=2048)
def _properties(
    material: Material,
    day: date,
    calendar: Calendar,
    haps: tuple[PlantHap, ...],
    counting: HapCounting,
) -> Properties:
    """Data sheets outlast months. The arguments are values, so an edited sheet is another key."""
    return properties_on(material, day, calendar, _hap_list(haps), counting)


def _subject(test: PerformanceTest) -> tuple[str, str]:
    if test.kind == TestKind.TRANSFER:
        return "operation", test.operation
    if test.kind == TestKind.DESTRUCTION:
        return "device", test.device
    return "zone", test.zone


def _grouped(rows: Iterable[V], key: Callable[[V], K]) -> dict[K, list[V]]:
    groups: dict[K, list[V]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(groups)
