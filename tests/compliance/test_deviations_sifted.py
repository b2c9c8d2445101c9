"""SQL spares the pages most of the log, and never hides a deviation that they should show."""

import pytest
from django.urls import reverse
from django.utils import timezone

from compliance.deviations import reading, sifting
from compliance.models import EnteredDeviation, Explanation
from plants.models import Device, Zone
from tests.support.deviations import at, booth_with, log
from tests.support.plants import client_for

pytestmark = pytest.mark.django_db


def bypass(day, words=""):
    return f"bypass,A,2025-03-{day:02} 08:00,2025-03-{day:02} 08:10{words}"


def write(plant, day, start="08:00", **values):
    values = {"device": Device.objects.get(code="A"), "cause_category": "process"} | values
    start, end = at(f"03-{day:02} {start}"), at(f"03-{day:02} 08:10")
    Explanation.objects.create(plant=plant, kind="bypass", start=start, end=end, **values)


def test_only_a_cause_that_is_beyond_doubt_is_taken_as_given(tmp_path):
    from_events = bypass(3, ",process,Purge"), bypass(4, ",process,"), bypass(5, ",unknown,")
    plant = booth_with(tmp_path, *from_events, *map(bypass, range(6, 10)))
    write(plant, 6, cause="Damper stuck")
    write(plant, 7, cause="Of another subject", device=None, zone=Zone.objects.first())
    write(plant, 8, cause="Since taken back")
    write(plant, 8, "07:00")
    write(plant, 9, "07:00", cause="For a longer time")

    in_doubt = reading.standing(plant).filter(sifting.perhaps_unexplained())

    assert [row.start.day for row in in_doubt] == [4, 5, 7, 8, 9]
    assert [entry.first_day.day for entry in reading.unexplained(plant)] == [4, 7, 8]


def test_the_log_is_narrowed_by_the_plants_days(tmp_path, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: at("05-06 09:00"))
    plant = booth_with(tmp_path, "bypass,A,2025-03-04 23:00,2025-03-05 00:00")
    EnteredDeviation.objects.create(
        plant=plant, code="E", kind="other", description="Lid", start=at("03-06 00:00")
    )
    log(plant)
    client, url = client_for(plant, "staff"), reverse("compliance:deviations", args=[plant.pk])

    def kinds(**query):
        return [entry.kind for entry in client.get(url, query).context["rows"]]

    assert kinds(first_day="2025-03-04") == ["other", "bypass"]
    assert kinds(last_day="2025-03-05") == kinds(kind="bypass") == ["bypass"]
    assert kinds(first_day="2025-03-05") == kinds(first_day="2025-05-06") == ["other"]
    assert kinds(first_day="2025-05-07") == kinds(last_day="2025-03-03") == []
