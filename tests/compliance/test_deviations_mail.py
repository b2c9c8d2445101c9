"""New deviations reach the managers through a real SMTP server on this machine."""

import pytest
from django.utils import timezone

from compliance import tasks
from compliance.deviations import announcing
from monitoring.models import Event
from records.models import User
from tests.support import mailing
from tests.support.deviations import at, booth_with, log
from tests.support.plants import member

pytestmark = pytest.mark.django_db

mail = mailing.mail


@pytest.fixture
def plant(tmp_path):
    """With two deviations, the first of which is made of three events."""
    plant = booth_with(
        tmp_path,
        *(f"bypass,A,2025-03-04 {hour}:00,2025-03-04 {hour + 1}:00" for hour in (10, 11, 12)),
        "malfunction,A,2025-03-05 08:00,2025-03-05 08:18,process,Fan & belt",
    )
    for role in ("manager", "staff", "auditor"):
        User.objects.filter(pk=member(plant, role).pk).update(email=f"{role}@example.com")
    return plant


@pytest.fixture
def sweep(monkeypatch):
    """Runs the sweep's tasks here, when the time for gathering has passed."""
    for task in (tasks.recalculate, tasks.announce):
        monkeypatch.setattr(task, "apply_async", lambda args, task=task, **options: task(*args))
    now = timezone.now
    monkeypatch.setattr(timezone, "now", lambda: now() + announcing.GATHERING)
    return tasks.sweep


def test_managers_get_one_message_for_all_that_is_new_and_none_again(mail, plant, sweep):
    sweep()
    sweep()

    ((recipients, message),) = mail.inbox
    assert (recipients, message["Subject"]) == (
        ["manager@example.com"],
        "One booth: 2 new deviations",
    )
    for text in ("Mar 5, 2025 08:00 EST, for 18\xa0min", "Fan & belt", log(plant)[0].url):
        assert text in message.get_content()

    # A deviation that splits or grows is no news, but another kind at the same time is.
    Event.objects.filter(start=at("03-04 11:00")).update(kind="operating_limit")
    Event.objects.filter(kind="malfunction").update(end=at("03-05 09:00"))
    sweep()
    assert len(log(plant)) == 4
    assert [message["Subject"] for _, message in mail.inbox[1:]] == ["One booth: 1 new deviation"]


def test_news_is_gathered_for_a_while(plant, monkeypatch):
    found = log(plant)[0].record.found

    monkeypatch.setattr(timezone, "now", lambda: found + announcing.GATHERING / 2)
    assert announcing.plants_with_news() == []
    monkeypatch.setattr(timezone, "now", lambda: found + announcing.GATHERING)
    assert announcing.plants_with_news() == [plant.pk]


def test_a_refused_message_is_sent_again(mail, plant, sweep, caplog):
    mail.answer = "451 Try later"
    sweep()
    assert (mail.inbox, "Emailing new deviations failed" in caplog.text) == ([], True)

    mail.answer = "250 OK"
    sweep()
    assert len(mail.inbox) == 1


def test_nothing_is_sent_unless_mail_is_set_up(mail, plant, sweep, settings):
    settings.MAIL_ENABLED = False

    sweep()
    tasks.announce(plant.pk)

    assert mail.inbox == []
