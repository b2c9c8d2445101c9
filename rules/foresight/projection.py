"""A month that has not ended, filled in with estimates so that it can be judged as if it had."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal

from rules.arithmetic import ZERO, precise
from rules.inputs import Operation, PlantInputs, Recovery, Running, Usage
from rules.periods import DAY
from rules.plant import Plant
from rules.terms import QuantityUnit
from rules.timeline import Timeline
from rules.values import changed

FOUR_WEEKS = timedelta(weeks=4)


@dataclass(frozen=True)
class Basis:
    """What one operation's estimate rests on."""

    operation: str
    month: date | None
    """Whose usage per running hour fills the rest. None if there is nothing to go by."""


def repeated(line: str, running: Timeline, since: datetime, until: datetime) -> list[Running]:
    """The line's last four weeks before `since`, again and again."""
    pattern = running.within(since - FOUR_WEEKS, since).spans
    shifts = (FOUR_WEEKS * times for times in range(1, (until - since) // FOUR_WEEKS + 2))
    again = Timeline.of((start + by, end + by) for by in shifts for start, end in pattern)
    return [Running(line=line, start=a, end=b) for a, b in again.within(since, until).spans]


@precise
def with_usage_estimated(
    inputs: PlantInputs, month: date, recent: Sequence[date], as_of: datetime
) -> tuple[PlantInputs, list[Basis]]:
    """`inputs` hold running time to the month's end. `recent` months are tried in their order.

    An operation is taken to stay idle only if it was in all of them.
    """
    plant = Plant(inputs)
    usage, recovery, bases = list(inputs.usage), list(inputs.recovery), []
    recovering: set[str] = set()
    for operation in plant.operations:
        rest = _Rest(plant, operation, month, as_of)
        if not rest.is_expected:
            continue
        usable = [each for each in (*recent, month) if rest.can_go_by(each)]
        basis = min(usable, key=rest.was_idle_in, default=None)
        bases.append(Basis(operation.code, basis))
        if basis is None:
            continue
        usage += rest.usage_like(basis)
        if rest.was_idle_in(basis):
            continue
        for device in {zone.device for zone in plant.zones_of(operation)} - recovering:
            recovering.add(device)
            recovery += rest.recovery_like(basis, device)
    # Readings that are yet to come are taken to be within their limits.
    monitoring = replace(inputs.monitoring, awaited=())
    estimated = replace(inputs, usage=tuple(usage), recovery=tuple(recovery), monitoring=monitoring)
    return estimated, bases


class _Rest:
    """The part of an operation's month that its entries do not cover yet."""

    def __init__(self, plant: Plant, operation: Operation, month: date, as_of: datetime) -> None:
        self._plant, self._operation, self._month = plant, operation, month
        self.entered = plant.usage(operation, month)
        self._whole = self._time_in(month)
        self._time = self._whole
        if self.entered and self._whole:
            # Undated entries are taken to be up to date.
            days = [row.day for row in self.entered if row.day]
            is_dated = len(days) == len(self.entered)
            since = plant.calendar.midnight(max(days) + DAY) if is_dated else as_of
            self._time = self._whole.within(since, self._whole.spans[-1][1])

    @property
    def is_expected(self) -> bool:
        """An undated 0, and nothing else, says that it is idle this month."""
        is_idle = self.entered and not any(row.quantity or row.day for row in self.entered)
        return bool(self._time) and not is_idle

    def can_go_by(self, month: date) -> bool:
        return self.was_idle_in(month) or bool(
            self._plant.usage(self._operation, month) and self._covered_in(month)
        )

    def was_idle_in(self, month: date) -> bool:
        rows = self._plant.usage(self._operation, month)
        return bool(rows) and not any(row.quantity for row in rows)

    def usage_like(self, basis: date) -> Iterator[Usage]:
        rows = self._plant.usage(self._operation, basis)
        if self.was_idle_in(basis):
            yield changed(rows[0], record=None, month=self._month, day=None)
            return
        amounts: dict[tuple[str, QuantityUnit], Decimal] = defaultdict(Decimal)
        for row in rows:
            amounts[row.material, row.unit] += row.quantity
        # Beside dated rows, an undated one would also fall on the days that they cover.
        is_dated = any(row.day for row in self.entered or rows)
        for day, minutes in self._by_day() if is_dated else [(None, self._time.minutes)]:
            for (material, unit), amount in amounts.items():
                if amount:
                    yield Usage(
                        operation=self._operation.code,
                        material=material,
                        quantity=amount * minutes / self._covered_in(basis).minutes,
                        unit=unit,
                        month=None if day else self._month,
                        day=day,
                    )

    def recovery_like(self, basis: date, device: str) -> Iterator[Recovery]:
        rows = [row for row in self._plant.inputs.recovery if row.device == device]
        time = self._time if any(row.month == self._month for row in rows) else self._whole
        share = time.minutes / self._covered_in(basis).minutes
        for row in rows:
            if row.month == basis:
                yield replace(row, record=None, month=self._month, quantity=row.quantity * share)

    def _by_day(self) -> list[tuple[date | None, Decimal]]:
        calendar = self._plant.calendar
        first, last = calendar.first_day(self._month), calendar.last_day(self._month)
        days = (first + DAY * count for count in range((last - first).days + 1))
        minutes = ((day, self._time.within(*calendar.bounds(day, day)).minutes) for day in days)
        return [(day, each) for day, each in minutes if each > ZERO]

    def _covered_in(self, month: date) -> Timeline:
        return self._whole - self._time if month == self._month else self._time_in(month)

    def _time_in(self, month: date) -> Timeline:
        """Running time in service. A line that has none on record goes by the clock."""
        calendar, operation = self._plant.calendar, self._operation
        first = max(calendar.first_judged_day(month), operation.start or date.min)
        last = min(calendar.last_day(month), operation.end or date.max)
        if last < first:
            return Timeline()
        bounds, running = calendar.bounds(first, last), self._plant.running(operation.line)
        return running.within(*bounds) if running else Timeline.of([bounds])
