"""The deadlines on the dashboard: a few lines, however many there are."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse

from compliance.months import MonthState
from compliance.todo import Task, Urgency
from plants.models import Plant
from reports.due.items import Item, Stage
from reports.due.sources import DEADLINES, items_of

#: More than so many at one stage are summed up in one line.
MOST_NAMED = 2


def tasks(plant: Plant, states: list[MonthState], may_manage: bool) -> Iterator[Task]:
    today = plant.today()
    items = items_of(plant, states, DEADLINES)

    def at(*stages: Stage) -> list[Item]:
        return [item for item in items if item.stage_on(today) in stages]

    for found, urgency, word in (
        (at(Stage.OVERDUE), Urgency.NOW, "have passed"),
        (at(Stage.CLOSE, Stage.SOON), Urgency.SOON, "are coming up"),
        (at(Stage.LATER)[:1], Urgency.ROUTINE, ""),
    ):
        if len(found) > MOST_NAMED:
            detail = f"The first: {found[0].title}. {_when(found[0], today)}"
            calendar = reverse("reports:due", args=[plant.pk])
            yield Task(urgency, f"{len(found)} deadlines {word}", detail, calendar)
        else:
            for item in found:
                yield Task(urgency, item.title, _when(item, today), item.url_for(may_manage))


def _when(item: Item, today: date) -> str:
    if item.due is None:
        return "Due at once."
    return f"{'Was due' if item.due < today else 'Due'} {item.due:%b %-d, %Y}."
