"""Emails a plant's managers about what is due: once at each stage, and many in one message."""

from collections import Counter

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse

from compliance.mail import MOST_LISTED, mail_managers, manager_addresses
from compliance.models import Reminder
from plants.models import Plant
from records.locks import Purpose, lock
from reports.due.items import Stage
from reports.due.sources import items_of

_PRESSING = (Stage.OVERDUE, Stage.CLOSE, Stage.SOON)


@transaction.atomic
def remind(plant_id: int) -> None:
    """Raises OSError if the mail server fails, and then nothing counts as sent."""
    lock(Purpose.NOTIFYING, plant_id)
    plant = Plant.objects.get(pk=plant_id)
    if not (settings.MAIL_ENABLED and manager_addresses(plant)):
        return
    today = plant.today()
    sent = set(Reminder.objects.filter(plant=plant).values_list("item", "due", "stage"))
    news = [
        (item, stage)
        for item in items_of(plant)
        if (stage := item.stage_on(today)) in _PRESSING
        if (item.key, item.due, stage) not in sent
    ]
    if not news:
        return
    counts = Counter(stage for _, stage in news)
    context = {
        "plant": plant,
        # Routine work goes last, so that it never crowds a deadline out of a long message.
        "news": sorted(news, key=lambda each: each[0].is_routine)[:MOST_LISTED],
        "unlisted": len(news[MOST_LISTED:]),
        "site": settings.SITE_URL,
        "calendar": reverse("reports:due", args=[plant.pk]),
    }
    subject = ", ".join(f"{counts[s]} {s.label.lower()}" for s in _PRESSING if counts[s])
    mail_managers(plant, subject, render_to_string("due/email.txt", context))
    Reminder.objects.bulk_create(
        Reminder(plant=plant, item=item.key, due=item.due, stage=stage) for item, stage in news
    )
