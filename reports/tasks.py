import logging

from celery import shared_task
from kombu.exceptions import OperationalError

from reports import drafts
from reports.models import Rendering
from reports.signing import watching

logger = logging.getLogger(__name__)


@shared_task(name="reports.render")
def render(rendering_id: int) -> None:
    drafts.render(rendering_id)


@shared_task(name="reports.compare")
def compare() -> None:
    """Keeps the flags of signed reports up to date, for the dashboard and the list."""
    for report in watching.out_of_date():
        watching.compare(report)


def queue(rendering: Rendering) -> None:
    try:
        render.delay(rendering.pk)
    except OperationalError:
        logger.info("The broker is away. The page that waits for the draft queues it again.")
