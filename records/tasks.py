from celery import shared_task

from records.sealing import seal_now, verifying


@shared_task(name="records.seal")
def seal() -> None:
    seal_now()


@shared_task(name="records.verify")
def verify(verification_id: int) -> None:
    verifying.carry_out(verification_id)
