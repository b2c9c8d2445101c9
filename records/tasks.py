from celery import shared_task

from records.sealing import seal_now


@shared_task(name="records.seal")
def seal() -> None:
    seal_now()
