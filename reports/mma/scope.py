"""Which of a plant's days, equipment and deviations fall under subpart MMa."""

from datetime import date
from functools import cached_property

from compliance.deviations import reading
from compliance.deviations.reading import Entry
from materials.models import Usage
from plants.models import Facility, Operation, Plant
from reports.mma.periods import MmaPeriod, periods, read_name
from reports.schedule import NoSuchPeriodError
from reports.semiannual.controls import equipment_of
from rules.deviations.terms import DeviationKind
from rules.findings import Ref
from rules.terms import OperationKind

_OF_THE_CONTROLS = {
    DeviationKind.OPERATING_LIMIT,
    DeviationKind.BYPASS,
    DeviationKind.MALFUNCTION,
    DeviationKind.GAP,
}


class Scope:
    def __init__(self, plant: Plant) -> None:
        self.plant = plant
        self.facilities = list(Facility.objects.filter(plant=plant))

    @cached_property
    def periods(self) -> list[MmaPeriod]:
        """Through the current ones, or those with the last usage if that is later."""
        if not self.facilities:
            return []
        plant = self.plant
        since = min(facility.first_month or date.min for facility in self.facilities)
        last_used = Usage.objects.filter(plant=plant).counting().last_month(plant.calendar())
        start = max(since, plant.first_month, plant.compliance_date)
        return periods(start, max(plant.today(), last_used or date.min))

    def period(self, text: str) -> MmaPeriod:
        """Raises ValueError, with the reason, if the plant has none of this name."""
        name, code = read_name(text), self.plant.code
        if found := next((period for period in self.periods if str(period) == name), None):
            return found
        if not self.periods:
            raise NoSuchPeriodError(f"{code} has no facility that is subject to subpart MMa.")
        raise NoSuchPeriodError(
            f"{code} has no subpart MMa report for {name}. "
            f"Its reports run from {self.periods[0]} to {self.periods[-1]}."
        )

    def subject_by(self, day: date) -> list[Facility]:
        return [each for each in self.facilities if (each.first_month or day) <= day]

    def operations_of(self, facility: Facility) -> list[str]:
        return [code for owner, code in self._operations if owner == facility.pk]

    def equipment(self, day: date) -> tuple[Ref, ...]:
        """The zones, devices and monitors of the facilities that are subject by that day."""
        codes = [code for each in self.subject_by(day) for code in self.operations_of(each)]
        return equipment_of(self.plant, codes)

    def touched_by(self, entry: Entry) -> list[Facility]:
        """Those with an operation whose credit rested on what deviated."""
        codes = {each.label for each in entry.equipment if each.table == "operations"}
        facilities = self.subject_by(entry.last_day)
        return [each for each in facilities if codes.intersection(self.operations_of(each))]

    def deviations(self, first_day: date, last_day: date) -> list[Entry]:
        """From the emission limits, the operating limits and the work practices, 60.395a(d)."""
        entries = (
            entry
            for entry in reading.deviations_in(self.plant, first_day, last_day)
            if entry.kind in {DeviationKind.VOC_RATE, DeviationKind.WORK_PRACTICE}
            or (entry.kind in _OF_THE_CONTROLS and self.touched_by(entry))
        )
        return sorted(entries, key=lambda entry: (entry.start, entry.kind, entry.subject.label))

    @cached_property
    def _operations(self) -> list[tuple[int | None, str]]:
        rows = Operation.objects.filter(facility__in=self.facilities)
        return list(rows.exclude(kind=OperationKind.CLEANING).values_list("facility", "code"))
