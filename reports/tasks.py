from functools import partial

from celery import shared_task
from django.conf import settings

from plants.models import Plant
from records.models import Job
from records.retrying import attempt
from reports import drafts
from reports.audit import jobs
from reports.due import reminding
from reports.models import SignedReport
from reports.signing import watching


@shared_task(name="reports.render")
def render(rendering_id: int) -> None:
    drafts.render(rendering_id)


@shared_task(name="reports.sweep_drafts")
def sweep_drafts() -> None:
    """Finds the drafts and signings that a lost message or a dead worker left behind."""
    for rendering_id in drafts.unfinished().order_by("pk").values_list("pk", flat=True):
        render.apply_async((rendering_id,), expires=60)


@shared_task(name="reports.compare")
def compare() -> None:
    """Keeps the flags of signed reports up to date, for the dashboard and the list."""
    for plant in Plant.objects.filter(pk__in=SignedReport.objects.values("plant")):
        attempt(Job.COMPARING, plant.pk, partial(watching.bring_up_to_date, plant))


@shared_task(name="reports.remind_all")
def remind_all() -> None:
    if settings.MAIL_ENABLED:
        for plant_id in Plant.objects.values_list("pk", flat=True):
            remind.apply_async((plant_id,), expires=3600)


@shared_task(name="reports.remind")
def remind(plant_id: int) -> None:
    attempt(Job.REMINDING, plant_id, partial(reminding.remind, plant_id))


@shared_task(name="reports.make_package")
def make_package(package_id: int) -> None:
    jobs.make(package_id)


@shared_task(name="reports.sweep_packages")
def sweep_packages() -> None:
    for package_id in jobs.sweep():
        make_package.apply_async((package_id,), expires=60)
