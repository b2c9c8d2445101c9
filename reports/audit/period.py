"""What a package covers. Read it inside one `snapshot`."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property

from compliance.deviations.reading import Entry, deviations_in
from compliance.months import MonthState, month_states
from plants.models import Plant
from records.models import Attachment


class Period:
    """The plant's months that touch these days, each of them whole."""

    def __init__(self, plant: Plant, first_day: date, last_day: date) -> None:
        self.plant, self.calendar = plant, plant.calendar()
        self.all_states = month_states(plant)
        self.states = states_in(self.all_states, first_day, last_day)
        if not self.states:
            raise NoMonthsError(f"{plant} has no month from {first_day} through {last_day}.")
        self.first_day, self.last_day = self.states[0].first_day, self.states[-1].last_day

    @cached_property
    def deviations(self) -> list[Entry]:
        return deviations_in(self.plant, self.first_day, self.last_day)

    @cached_property
    def documented(self) -> set[tuple[str, int]]:
        """The records with an attachment, by their table in the database and their id."""
        attachments = Attachment.objects.filter(plant_id=self.plant.pk)
        return set(attachments.values_list("table", "record_id"))

    @cached_property
    def relied_on(self) -> set[tuple[str, int]]:
        """The records that the months' working names, by their table in the files and their id."""
        stored = [state.calculation.pk for state in self.states if state.calculation]
        months = self.plant.calculations.filter(pk__in=stored).iterator(1)
        return {ref for month in months for ref in _refs(month.working)}


class NoMonthsError(Exception):
    pass


def states_in(states: list[MonthState], first_day: date, last_day: date) -> list[MonthState]:
    return [each for each in states if each.first_day <= last_day and first_day <= each.last_day]


def _refs(value: object) -> Iterator[tuple[str, int]]:
    if isinstance(value, dict):
        if value.get("table") and value.get("record"):
            yield value["table"], value["record"]
        value = list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from _refs(each)
