"""Emails a plant's managers about new deviations: each one once, and many in one message."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.template.defaultfilters import pluralize
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from compliance.deviations.entries import entries
from compliance.mail import MOST_LISTED, mail_managers, manager_addresses
from compliance.models import Announcement, Deviation
from plants.models import Plant
from records.locks import Purpose, lock

#: Time for the rest of an upload to arrive, and for a slip of the hand to be corrected.
GATHERING = timedelta(minutes=2)


def plants_with_news() -> list[int]:
    waiting = _unannounced().filter(found__lte=timezone.now() - GATHERING)
    return list(waiting.order_by().values_list("plant_id", flat=True).distinct())


@transaction.atomic
def announce(plant_id: int) -> None:
    """Raises OSError if the mail server fails, and then nothing counts as announced."""
    if not settings.MAIL_ENABLED:
        return
    lock(Purpose.NOTIFYING, plant_id)
    plant = Plant.objects.get(pk=plant_id)
    rows = list(_unannounced().filter(plant=plant).reverse())
    if not (rows and manager_addresses(plant)):
        return
    context = {
        "plant": plant,
        "count": len(rows),
        "entries": entries(plant, rows[:MOST_LISTED]),
        "unlisted": len(rows[MOST_LISTED:]),
        "site": settings.SITE_URL,
        "log": reverse("compliance:deviations", args=[plant.pk]),
    }
    with timezone.override(plant.tzinfo):
        body = render_to_string("deviations/email.txt", context)
    mail_managers(plant, f"{len(rows)} new deviation{pluralize(len(rows))}", body)
    announced = (Announcement(deviation=row) for row in rows)
    Announcement.objects.bulk_create(announced, ignore_conflicts=True)


def _unannounced() -> QuerySet[Deviation]:
    return Deviation.objects.filter(withdrawn=None, announcement=None)
