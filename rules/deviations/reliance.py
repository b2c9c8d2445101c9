"""Which operations rest on a device or a zone, and on which days: 63.3163(c), (d) and 63.3169."""

from datetime import date

from rules import routing
from rules.inputs import Operation
from rules.plant import Plant
from rules.timeline import Timeline


class Reliance:
    """For one run of days. Where a zone is named, the device beside it does not matter."""

    def __init__(self, plant: Plant, first_day: date, last_day: date) -> None:
        self._plant, self._days = plant, (first_day, last_day)
        self._controls = {
            operation: routing.controls(plant, operation, first_day, last_day)
            for operation in plant.operations
            if (operation.start or date.min) <= last_day
            and first_day <= (operation.end or date.max)
        }

    def operations(self, *, device: str = "", zone: str = "") -> dict[Operation, Timeline]:
        """Each operation whose credit rests on it, with the days on which it does."""

        def relies(controls: routing.Controls) -> bool:
            if zone:
                recovers = zone in controls.recovery_zones
            else:
                recovers = controls.recovery is not None and controls.recovery.code == device
            return recovers or controls.rely_on(device=device, zone=zone)

        bounds = self._plant.calendar.bounds
        return {
            operation: Timeline.of(bounds(each.first_day, each.last_day) for each in relying)
            for operation, runs in self._controls.items()
            if (relying := list(filter(relies, runs)))
        }

    def credited(self, *, device: str = "", zone: str = "") -> Timeline:
        """The days on which it is credited, or lies downstream of a device that is."""
        plant = self._plant
        relied_on = self.operations(device=device, zone=zone).values()
        spans = [span for days in relied_on for span in days.spans]
        for upstream in () if zone else plant.devices.values():
            if any(each.code == device for each in routing.train(plant, upstream)):
                changes = (change.effective for change in upstream.changes)
                spans += [
                    plant.calendar.bounds(first, last)
                    for first, last in routing.runs_of_days(*self._days, changes)
                    if routing.is_credited(upstream, first)
                ]
        return Timeline.of(spans)

    def running(self, *, device: str = "", zone: str = "") -> Timeline:
        """When the line of any operation that rests on it ran."""
        return Timeline.of(
            span
            for operation, days in self.operations(device=device, zone=zone).items()
            for span in (self._plant.running(operation.line) & days).spans
        )
