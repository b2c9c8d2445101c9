from celery import shared_task

from paintledger.backups import nightly


@shared_task(name="paintledger.back_up")
def back_up() -> None:
    nightly.take_if_due()
