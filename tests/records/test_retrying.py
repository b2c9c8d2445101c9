from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from compliance import tasks
from materials.models import Usage
from records.models import Job, Setback
from records.models.setback import EVERY_PLANT
from records.retrying import attempt, failing
from tests.support.booth import import_booth
from tests.support.plants import client_for

pytestmark = pytest.mark.django_db


def fail():
    raise ValueError("It is broken.")


def test_a_failing_job_waits_longer_each_time_and_stops(monkeypatch, caplog):
    start, tried = timezone.now(), []

    def work():
        tried.append((timezone.now() - start) // timedelta(minutes=1))
        fail()

    for minute in [0, *range(100), 10_000]:
        monkeypatch.setattr(timezone, "now", lambda m=minute: start + timedelta(minutes=m))
        attempt(Job.RECALCULATING, 1, work, "the same")

    assert tried == [0, 0, 1, 1 + 5, 6 + 15, 21 + 60]
    assert "It is broken." in caplog.text
    assert (failing(1).get().next_try, failing(2).count()) == (None, 0)


def test_a_stopped_job_gets_one_try_a_day_and_success_clears_it(monkeypatch):
    attempt(Job.SEALING, EVERY_PLANT, fail)
    Setback.objects.update(attempts=6)
    attempt(Job.SEALING, EVERY_PLANT, lambda: None)
    assert failing(1).count() == 1

    tomorrow = timezone.now() + timedelta(days=1)
    monkeypatch.setattr(timezone, "now", lambda: tomorrow)
    attempt(Job.SEALING, EVERY_PLANT, lambda: None)
    assert not Setback.objects.exists()


def test_staff_are_told_too_and_an_edit_earns_a_stopped_recalculation_a_try(tmp_path):
    plant = import_booth(tmp_path)
    with connection.cursor() as cursor:
        connection.check_constraints()
        cursor.execute("ALTER TABLE compliance_calculation ADD CHECK (false) NOT VALID")
    tasks.recalculate(plant.pk)
    Setback.objects.update(attempts=6)
    page = client_for(plant, "staff").get(plant.get_absolute_url()).text
    assert "Working out the results keeps failing" in page
    assert reverse("compliance:try_again", args=[plant.pk]) not in page

    Usage.objects.filter(month__month=3).update(voided=True)
    tasks.recalculate(plant.pk)
    tasks.recalculate(plant.pk)
    assert Setback.objects.get().attempts == 7
