import logging
from datetime import timedelta
from functools import partial
from typing import Any

from celery import shared_task
from django.conf import settings
from django.db.models import Max
from django.dispatch import receiver
from kombu.exceptions import OperationalError

from compliance import recalculation
from compliance.deviations import announcing
from compliance.importing import uploads
from compliance.models.uploads import BUSY, Upload
from compliance.months import OPEN_EVENT_STALE_AFTER
from plants.models import Plant, StaleMark
from records.models import Job
from records.recording import committed
from records.retrying import attempt
from rules.results import ENGINE_VERSION

logger = logging.getLogger(__name__)

# Early enough that a result under an open event is renewed before it would show as stale.
OPEN_EVENT_RENEWED_AFTER = OPEN_EVENT_STALE_AFTER - timedelta(minutes=2)


@shared_task(name="compliance.recalculate")
def recalculate(plant_id: int) -> None:
    # Another edit, or an upgrade, may have mended what made it fail.
    last_mark = StaleMark.objects.filter(plant_id=plant_id).aggregate(last=Max("pk"))["last"]
    work = partial(recalculation.recalculate, plant_id, OPEN_EVENT_RENEWED_AFTER)
    attempt(Job.RECALCULATING, plant_id, work, f"{ENGINE_VERSION} {last_mark}")


@shared_task(name="compliance.sweep")
def sweep() -> None:
    """Finds what a lost message, an open event or an upgrade left stale, and mail to send."""
    for plant_id in Plant.objects.values_list("pk", flat=True):
        recalculate.apply_async((plant_id,), expires=60)
    if settings.MAIL_ENABLED:
        for plant_id in announcing.plants_with_news():
            announce.apply_async((plant_id,), expires=60)


@shared_task(name="compliance.announce")
def announce(plant_id: int) -> None:
    attempt(Job.ANNOUNCING, plant_id, partial(announcing.announce, plant_id))


@shared_task(name="imports.work")
def work_on_upload(upload_id: int) -> None:
    uploads.work(upload_id)


@shared_task(name="compliance.sweep_uploads")
def sweep_uploads() -> None:
    """Finds the uploads that a lost message or a stopped worker left behind."""
    for pk in Upload.objects.filter(state__in=BUSY).order_by("pk").values_list("pk", flat=True):
        work_on_upload.apply_async((pk,), expires=60)
    uploads.discard_old()


@receiver(committed)
def queue_stale_plants(**signal: Any) -> None:
    try:
        for plant_id in StaleMark.objects.values_list("plant_id", flat=True).distinct():
            recalculate.delay(plant_id)
    except OperationalError:
        logger.info("The broker is away, so the stale months wait for the next sweep.")
