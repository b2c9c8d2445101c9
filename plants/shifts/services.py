"""Stores a usual week or a month, changing only what differs. Call these inside a `recording`."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from plants.models import Line, RunningCheck
from plants.shifts.forms import MonthForm, WeekForm
from records.declaration import TABLES, Table
from records.lookup import Lookup


def save_week(line: Line, form: WeekForm) -> None:
    table, lookup = TABLES["shifts"], Lookup(line.plant)
    shifts = [
        table.draft({"line": line, "weekday": weekday.value, **hours._asdict()}, lookup)
        for weekday, day in form.week.items()
        for hours in day
    ]
    _replace(table, line.shifts.all(), shifts, by=lambda shift: (shift.weekday, shift.start))


def save_month(form: MonthForm) -> None:
    month = form.month
    stored = [row for day, _ in form.changes for row in day.rows]
    wanted = [row for _, rows in form.changes for row in rows]
    _replace(TABLES["running"], stored, wanted, by=lambda row: row.start)
    through = form.entered_through
    if through and not (month.check and month.check.through >= through):
        RunningCheck.objects.update_or_create(
            plant=month.plant, line=month.line, month=month.month, defaults={"through": through}
        )


def _replace(
    table: Table[Any], stored: Iterable[Any], wanted: Iterable[Any], by: Callable[[Any], Hashable]
) -> None:
    """A row that keeps its start stays the same record, with its history."""
    left, new = {by(row): row for row in stored}, []
    for row in wanted:
        if (old := left.pop(by(row), None)) is None:
            new.append(row)
        elif old.end != row.end:
            old.end = row.end
            table.change(old)
    for row in left.values():
        table.remove(row)
    table.add(new)
