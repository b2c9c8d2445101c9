"""A recalculation joins again only the topics that something has changed, and misses none."""

from datetime import timedelta

import pytest
from django.utils import timezone

from compliance.deviations import updating
from compliance.models import Deviation, EnteredDeviation
from monitoring.models import Event
from plants.models import Line, Running
from rules.deviations import pieces
from tests.support.deviations import APRIL, at, booth_with, log

pytestmark = pytest.mark.django_db

BYPASS = "bypass,A,2025-03-04 08:00,2025-03-04 10:00"
MALFUNCTION = "malfunction,A,2025-04-04 08:00,2025-04-04 10:00"


def update(plant, months=None, now=None):
    months = months or list(plant.surveys.values_list("month", flat=True))
    updating.update_log(plant, months, now or timezone.now())


def standing_kinds():
    return list(Deviation.objects.filter(withdrawn=None).values_list("kind", flat=True))


def test_only_a_topic_whose_pieces_changed_is_joined_again(tmp_path, monkeypatch):
    plant, joined, join = booth_with(tmp_path, BYPASS, MALFUNCTION), [], pieces.join

    def watched(found, recorded_through):
        joined.append([piece.kind for piece in found])
        return join(found, recorded_through)

    monkeypatch.setattr(pieces, "join", watched)
    update(plant)
    assert joined == []

    Event.objects.filter(kind="bypass").update(end=at("03-04 11:00"))
    assert [entry.duration_minutes for entry in log(plant)] == [180, 120]
    assert joined == [["bypass"]]


def test_a_topic_goes_with_the_last_month_that_showed_it(tmp_path):
    plant = booth_with(tmp_path, BYPASS, MALFUNCTION)

    update(plant, [APRIL[0]])

    assert standing_kinds() == ["malfunction"]


def test_a_row_that_plain_sql_changed_is_put_right(tmp_path):
    plant = booth_with(tmp_path, BYPASS, MALFUNCTION)
    Deviation.objects.filter(kind="bypass").update(withdrawn=timezone.now())

    update(plant)

    assert standing_kinds() == ["bypass", "malfunction"]


def test_later_running_time_alone_shows_that_the_line_stood(tmp_path):
    plant = booth_with(tmp_path, "malfunction,A,2025-04-20 08:00,2025-04-20 10:00")
    assert standing_kinds() == ["malfunction"]
    Running.objects.create(
        plant=plant, line=Line.objects.get(), start=at("06-02 06:00"), end=at("06-02 16:00")
    )

    update(plant)

    assert standing_kinds() == []


def test_an_entered_deviation_without_an_end_follows_the_clock(tmp_path):
    plant, start = booth_with(tmp_path), at("03-04 08:00")
    EnteredDeviation.objects.create(
        plant=plant, code="E", kind="other", description="Lid", equipment="Drum", start=start
    )

    for now in (start + timedelta(hours=1), start + timedelta(hours=2)):
        update(plant, now=now)
        assert Deviation.objects.get().facts.end == now
