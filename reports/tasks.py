import logging

from celery import shared_task
from kombu.exceptions import OperationalError

from reports import drafts
from reports.models import Rendering

logger = logging.getLogger(__name__)


@shared_task(name="reports.render")
def render(rendering_id: int) -> None:
    drafts.render(rendering_id)


def queue(rendering: Rendering) -> None:
    try:
        render.delay(rendering.pk)
    except OperationalError:
        logger.info("The broker is away. The page that waits for the draft queues it again.")
