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
