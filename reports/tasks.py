import logging

from celery import shared_task
from django.conf import settings
from kombu.exceptions import OperationalError

from plants.models import Plant
from reports import drafts
from reports.audit import jobs
from reports.due import reminding
from reports.models import AuditPackage, Rendering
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


@shared_task(name="reports.remind_all")
def remind_all() -> None:
    if settings.MAIL_ENABLED:
        for plant_id in Plant.objects.values_list("pk", flat=True):
            remind.apply_async((plant_id,), expires=3600)


@shared_task(name="reports.remind")
def remind(plant_id: int) -> None:
    try:
        reminding.remind(plant_id)
    except OSError as error:
        logger.warning("Reminders could not be emailed, and wait for the next try: %s", error)


@shared_task(name="reports.make_package")
def make_package(package_id: int) -> None:
    jobs.make(package_id)


@shared_task(name="reports.sweep_packages")
def sweep_packages() -> None:
    for package_id in jobs.sweep():
        make_package.apply_async((package_id,), expires=60)


def queue_package(package: AuditPackage) -> None:
    try:
        make_package.delay(package.pk)
    except OperationalError:
        logger.info("The broker is away, so the audit package waits for the next sweep.")
