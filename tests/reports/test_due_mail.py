"""Reminders reach the managers through a real SMTP server on this machine."""

import pytest
from django.conf import settings as configured

from paintledger.celery import app
from records.models import User
from reports import tasks
from reports.models import OutsideFiling
from tests.reports.half_year import plant_file
from tests.support import mailing
from tests.support.booth import import_booth
from tests.support.plants import member

pytestmark = pytest.mark.django_db

mail = mailing.mail


@pytest.fixture
def plant(tmp_path, set_day):
    """Its records start with June 2026, which is not entered."""
    usage = "month,operation,material,quantity,unit"
    plant = import_booth(tmp_path, plant=plant_file(first_month="2026-06"), usage=usage)
    for role in ("manager", "staff"):
        User.objects.filter(pk=member(plant, role).pk).update(email=f"{role}@example.com")
    return plant


@pytest.fixture
def beat(monkeypatch):
    """Runs here the task that beat's schedule names."""
    monkeypatch.setattr(tasks.remind, "apply_async", lambda args, **options: tasks.remind(*args))
    return app.tasks[configured.CELERY_BEAT_SCHEDULE["remind"]["task"]]


def test_each_stage_is_sent_once_and_in_one_message(mail, plant, beat, set_day):
    def subjects_on(*day):
        set_day(2026, *day)
        mail.inbox.clear()
        beat()
        beat()
        return [message["Subject"] for _, message in mail.inbox]

    assert subjects_on(6, 30) == []
    # June's entry is wanted by July 15, and the report by July 31.
    assert subjects_on(7, 8) == ["One booth: 1 due now, 1 due soon"]
    ((recipients, message),) = mail.inbox
    assert recipients == ["manager@example.com"]
    for text in ("Semiannual report 2026-H1", "Due soon: Jul 31, 2026", "/semiannual/2026-H1/"):
        assert text in message.get_content()

    assert subjects_on(7, 15) == []
    assert subjects_on(7, 24) == ["One booth: 1 overdue, 1 due now"]
    OutsideFiling.objects.create(plant=plant, item="Semiannual report 2026-H1", day=plant.today())
    assert subjects_on(8, 1) == []


def test_a_reminder_waits_for_a_mail_server_that_takes_it(mail, plant, beat, settings, caplog):
    settings.MAIL_ENABLED = False
    beat()
    tasks.remind(plant.pk)
    settings.MAIL_ENABLED, mail.answer = True, "451 Try later"
    beat()
    assert (mail.inbox, "Emailing reminders failed" in caplog.text) == ([], True)

    mail.answer = "250 OK"
    beat()
    assert len(mail.inbox) == 1
