import logging

from celery import shared_task
from kombu.exceptions import OperationalError

from monitoring.models.uploads import UNFINISHED, Upload
from monitoring.readings import uploads

logger = logging.getLogger(__name__)


@shared_task(name="monitoring.load_upload")
def load_upload(upload_id: int) -> None:
    uploads.load(upload_id)


@shared_task(name="monitoring.sweep")
def sweep() -> None:
    """Finds the uploads that a lost message or a stopped worker left behind."""
    for upload_id in (
        Upload.objects.filter(state__in=UNFINISHED).order_by("pk").values_list("pk", flat=True)
    ):
        load_upload.apply_async((upload_id,), expires=60)


def queue(upload: Upload) -> None:
    try:
        load_upload.delay(upload.pk)
    except OperationalError:
        logger.info("The broker is away, so the upload waits for the next sweep.")
