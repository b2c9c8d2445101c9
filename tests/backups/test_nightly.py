"""The nightly backup: when it is made, how long it is kept, and who hears of a failure."""

from datetime import UTC, date, datetime, timedelta

import pytest
from django.conf import settings
from django.urls import reverse

from paintledger.backups import nightly
from records.models import User
from tests.support.plants import client_for, run
from tests.support.servers import eventually


@pytest.fixture
def at(monkeypatch):
    def set_clock(day, hour, minute=0):
        moment = datetime(2025, 3, day, hour, minute, tzinfo=UTC)
        monkeypatch.setattr("django.utils.timezone.now", lambda: moment)

    return set_clock


def test_one_is_made_at_first_then_each_night_and_a_missed_night_is_made_up(plant, folder, at):
    for moment in [(1, 12), (1, 23), (2, 6, 59), (2, 7), (2, 7, 5), (4, 3)]:
        at(*moment)
        nightly.take_if_due()
    files = sorted(folder.iterdir())
    assert [file.stem[16:] for file in files] == ["01T120000Z", "02T070000Z", "04T030000Z"]
    assert "is sound" in run("restore", files[-1], "--check")


def test_fourteen_nights_and_twelve_months_are_kept_and_other_files_left(plant, folder, at):
    folder.mkdir()
    for back in range(1, 500):
        (folder / f"nightly-{date(2025, 3, 10) - timedelta(back)}T070000Z.zip").touch()
    others = {folder / "before-migration-2020-01-01T070000Z.zip", folder / "nightly-mine.zip"}
    for file in others:
        file.touch()
    at(10, 7)
    nightly.take_if_due()

    nights = [date(2025, 3, 10) - timedelta(back) for back in range(14)]  # From February 25.
    # March and February are among the nights. Ten more months reach back to April 2024.
    firsts = [date(2025, 2, 1), date(2025, 1, 1), *(date(2024, month, 1) for month in range(5, 13))]
    days = nights + [first - timedelta(1) for first in firsts]
    assert set(folder.iterdir()) == others | {folder / f"nightly-{day}T070000Z.zip" for day in days}


def test_a_failure_shows_to_administrators_until_a_later_try_works(plant, folder, at, admin_client):
    def warned(client):
        return "The nightly backup failed" in client.get(reverse("plants:list")).text

    manager = client_for(plant, "manager")
    folder.write_text("a file, where the folder should be")
    at(1, 7)
    nightly.take_if_due()
    assert (warned(admin_client), warned(manager)) == (True, False)
    folder.unlink()
    at(1, 8)
    nightly.take_if_due()
    assert not warned(admin_client)
    listed = admin_client.get(reverse("backups")).text
    assert ("Cannot keep backups" in listed, "nightly-2025-03-01T08" in listed) == (True, True)


def test_a_backup_that_does_not_run_at_all_is_noticed(plant, at, settings):
    User.objects.create_user("manager", date_joined=datetime(2025, 3, 1, tzinfo=UTC))
    at(1, 12)
    assert nightly.trouble() == ""
    at(3, 7)
    assert "not yet made" in nightly.trouble()
    nightly.take_if_due()
    at(4, 18)
    assert nightly.trouble() == ""
    at(4, 20)
    assert "since March 3, 2025" in nightly.trouble()
    settings.BACKUP_NIGHTS = 0
    assert nightly.trouble() == ""


@pytest.mark.slow
def test_the_worker_takes_beats_task_and_no_restore_runs_under_a_server(served):
    entry = settings.CELERY_BEAT_SCHEDULE["backup"]
    served.shell(
        "from paintledger.celery import app; from records.models import User\n"
        "User.objects.create_user('to-be-backed-up')\n"
        f"app.send_task({entry['task']!r}, **{entry['options']!r})"
    )
    eventually(lambda: list(served.home.glob("backups/nightly-*.zip")))
    file = next(served.home.glob("backups/nightly-*.zip"))
    refusal = served.run("restore", file, "--replace", check=False)
    assert (refusal.returncode, "Stop `paintledger serve`" in refusal.stderr) == (1, True)
