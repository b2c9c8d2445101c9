"""Closing and reopening. Call these inside a `recording`."""

from collections.abc import Collection
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction

from compliance import attesting
from plants.models import ClosedMonth, Plant
from plants.shifts.unfinished import Unfinished, unfinished_running
from records.forms import fingerprint
from records.locks import Purpose, lock
from records.models import User
from rules.terms import Status

STATEMENT = (
    "I reviewed this month's results, warnings and deviations, and its records are complete."
)


def obstacle(standing: attesting.Standing, unfinished: Collection[Unfinished] = ()) -> str:
    """Why the month cannot be closed now, if it cannot.

    Finding `unfinished` takes queries for each month, so a list of months goes without it.
    """
    state = standing.state
    if state.closed:
        return f"{state.month:%B %Y} is closed already."
    reasons = (
        (not state.has_ended, "has not ended"),
        (not state.is_entered, "has no usage yet"),
        (state.log_is_stale, "is waiting for recalculation"),
        (not state.results, "has no result, since no operation falls under a limit"),
        (any(each.status == Status.INCOMPLETE for each in state.results), "is incomplete"),
        (
            state.calculation and state.calculation.as_of,
            "still moves with the clock, because of an event that has no end",
        ),
        (standing.missing, "lacks a manager's attestation of the records that are kept elsewhere"),
        (unfinished, "has running time for only part of it"),
    )
    return next((f"{state.month:%B %Y} {why}." for holds, why in reasons if holds), "")


def under_review(standing: attesting.Standing) -> str:
    """Tells whether the month is still as its reviewer saw it."""
    return fingerprint(sorted(standing.state.figures.items()))


@transaction.atomic
def close(
    plant: Plant, month: date, user: User, note: str = "", reviewed: str | None = None
) -> ClosedMonth:
    # Every writer holds this from its guard to its commit, so no edit can slip in between.
    lock(Purpose.EDITING, plant.pk)
    if not (standing := attesting.standing_of(Plant.objects.get(pk=plant.pk), month)):
        raise ValidationError(f"{month:%B %Y} is not one of this plant's months.")
    if why := obstacle(standing, unfinished_running(plant, standing.state.month)):
        raise ValidationError(why)
    if reviewed not in {None, under_review(standing)}:
        raise ValidationError("The month changed while you were reviewing it. Review it again.")
    state = standing.state
    assert state.calculation
    return ClosedMonth.objects.create(
        plant=plant,
        month=state.month,
        first_day=state.first_day,
        last_day=state.last_day,
        calculation_id=state.calculation.pk,
        figures=state.figures,
        user=user,
        user_name=str(user),
        note=note,
    )


@transaction.atomic
def reopen(plant: Plant, months: Collection[date]) -> None:
    """The recording gives the reason."""
    lock(Purpose.EDITING, plant.pk)
    ClosedMonth.objects.filter(plant=plant, month__in=months).delete()
