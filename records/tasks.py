from celery import shared_task

from records.models import Job
from records.models.setback import EVERY_PLANT
from records.retrying import attempt
from records.sealing import seal_now, verifying


@shared_task(name="records.seal")
def seal() -> None:
    attempt(Job.SEALING, EVERY_PLANT, seal_now)


@shared_task(name="records.verify")
def verify(verification_id: int) -> None:
    verifying.carry_out(verification_id)


@shared_task(name="records.sweep_verifications")
def sweep_verifications() -> None:
    """Finds the checks that a lost message or a dead worker left behind."""
    for pk in verifying.unfinished().order_by("pk").values_list("pk", flat=True):
        verify.apply_async((pk,), expires=60)
