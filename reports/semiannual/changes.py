"""Proposes the description of changes that 63.3120(a)(6)(xii) and (a)(8)(xi) ask for."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Min

from monitoring.inputs.monitors import equipment, monitors
from monitoring.models import Monitor
from plants.models import CreditChange, Device, Operation, OptionChange, Plant, Route, Zone
from records import history
from records.formatting import exact
from records.models import Change
from reports.periods import Period
from rules.monitoring import limits
from rules.monitoring.wording import measured
from rules.plant import Plant as IndexedPlant

_EQUIPMENT = (Operation, Zone, Device, Monitor)
#: Editing these changes nothing in the plant, or is told by the day on which it takes effect.
_UNTOLD = {"Code", "Name", "Other names", "In service from", "In service through"}

_Dated = Iterator[tuple[date, str]]


def proposed_changes(plant: Plant, period: Period) -> list[str]:
    """A line for each change that took effect in the period, or was recorded in it."""
    changes = sorted(
        [*_dated_rows(plant, period), *_new_limits(plant, period), *_edits(plant, period)]
    )
    return [f"{day:%B %-d, %Y}: {text}" for day, text in changes]


def _dated_rows(plant: Plant, period: Period) -> _Dated:
    days = (period.first_day, period.last_day)
    for operation in Operation.objects.filter(plant=plant):
        for day, verb in ((operation.start, "went into"), (operation.end, "had its last day in")):
            if day and period.first_day <= day <= period.last_day:
                yield day, f"Operation {operation} {verb} service."
    routes = Route.objects.filter(plant=plant, effective__range=days)
    for route in routes.select_related("zone", "device"):
        assert route.effective
        share, destination = exact(route.share_pct), route.device or "the atmosphere"
        yield route.effective, f"{share} % of the exhaust of {route.zone} goes to {destination}."
    credit_changes = CreditChange.objects.filter(plant=plant, effective__range=days)
    for credit in credit_changes.select_related("device"):
        claimed = "claimed" if credit.credited else "no longer claimed"
        yield credit.effective, f"Control credit is {claimed} for {credit.device}."
    options = OptionChange.objects.filter(plant=plant, month__in=period.months)
    for option in options.select_related("group"):
        chosen = filter(
            None, [option.get_option_display(), option.get_electrocoat_option_display()]
        )
        yield option.month, f"Group {option.group} takes another option. {'. '.join(chosen)}."


def _new_limits(plant: Plant, period: Period) -> _Dated:
    set_up = IndexedPlant(equipment(plant))
    for monitor in monitors(plant):
        # Of two limits from one day, the later one is in force.
        by_day = {limit.effective: limit for limit in limits.schedule(set_up, monitor)}
        for day, limit in by_day.items():
            if period.first_day <= day <= period.last_day:
                value = measured(limit.value, monitor.unit)
                yield day, f"The operating limit of {monitor.code} is set at {value}."


def _edits(plant: Plant, period: Period) -> _Dated:
    """Whatever was entered before the plant's first result is its set-up, and no change."""
    set_up_by = plant.calculations.aggregate(first=Min("at"))["first"]
    if set_up_by is None:
        return
    calendar = plant.calendar()
    start, end = calendar.bounds(period.first_day, period.last_day)
    changes = Change.objects.filter(
        plant_id=plant.pk,
        table__in=[model._meta.db_table for model in _EQUIPMENT],
        at__gte=max(start, set_up_by),
        at__lt=end,
    )
    for entry in history.describe(changes, plant):
        told = [
            f"{each.label.lower()} from {each.before or 'blank'} to {each.after or 'blank'}"
            for each in entry.differences
            if entry.is_edit and each.label not in _UNTOLD
        ]
        if entry.is_edit and not told:
            continue
        details = f": {'; '.join(told)}" if told else ""
        reason = f" ({entry.change.reason})" if entry.change.reason else ""
        text = f"{entry.action} {entry.noun} {entry.title}{details}{reason}."
        yield calendar.day_of(entry.change.at), text
