"""What control credit asks of a month's records, besides usage."""

from datetime import date

from plants import inputs
from plants.models import Line, Plant, Running
from rules import routing
from rules.plant import Plant as Equipment


def lines_with_credit(plant: Plant, month: date) -> dict[Line, bool]:
    """The lines that need running time in this month, and whether each has some on record."""
    equipment = Equipment(inputs.set_up(plant, tests=()))
    calendar = equipment.calendar
    first, last = calendar.first_day(month), calendar.last_day(month)
    codes = {
        operation.line
        for operation in equipment.operations
        if operation.is_in_service(first, last)
        if any(controls.zones for controls in routing.controls(equipment, operation, first, last))
    }
    start, end = calendar.bounds(first, last)
    rows = Running.objects.filter(plant=plant, end__gt=start, start__lt=end)
    ran = set(rows.order_by().values_list("line", flat=True).distinct())
    return {line: line.pk in ran for line in Line.objects.filter(plant=plant, code__in=codes)}
