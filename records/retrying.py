"""A recurring job that keeps failing waits longer each time, then stops, and a manager is told."""

import logging
from collections.abc import Callable

from django.db.models import QuerySet
from django.utils import timezone

from records.locks import Purpose, holding
from records.models import Job, Setback
from records.models.setback import EVERY_PLANT

logger = logging.getLogger(__name__)

#: A restart can cost an attempt or two, which is nothing to tell anybody.
SHOWN_FROM_ATTEMPT = 3
_LOCKS = {
    Job.RECALCULATING: Purpose.CALCULATING,
    Job.COMPARING: Purpose.COMPARING,
    Job.ANNOUNCING: Purpose.NOTIFYING,
    Job.REMINDING: Purpose.NOTIFYING,
    Job.SEALING: Purpose.SEALING,
}


def attempt(job: Job, plant_id: int, work: Callable[[], object], circumstances: str = "") -> None:
    """Does the work, unless the job is waiting or has stopped.

    New circumstances earn one attempt even then. If none are given, each day is new.
    """
    row = Setback.objects.filter(job=job, plant_id=plant_id)
    with holding(_LOCKS[job], plant_id):
        now = timezone.now()
        circumstances = circumstances or str(now.date())
        setback = row.first() or Setback(job=job, plant_id=plant_id, attempts=0)
        is_as_before = setback.circumstances == circumstances
        if is_as_before and (setback.next_try is None or now < setback.next_try):
            return
        # Counted first, so that work which kills its worker is counted too.
        setback.attempts += 1
        setback.tried_at, setback.circumstances = now, circumstances
        setback.save()
        try:
            work()
        except Exception:
            logger.exception(
                "%s failed (plant %s, attempt %s).", setback, plant_id, setback.attempts
            )
        else:
            row.delete()


def failing(plant_id: int) -> QuerySet[Setback]:
    return Setback.objects.filter(
        plant_id__in=(plant_id, EVERY_PLANT), attempts__gte=SHOWN_FROM_ATTEMPT
    ).order_by("pk")


def try_again(plant_id: int) -> None:
    """Each failing job runs at its next turn. If that fails, it is shown again at once."""
    failing(plant_id).update(attempts=SHOWN_FROM_ATTEMPT - 1, circumstances="")
