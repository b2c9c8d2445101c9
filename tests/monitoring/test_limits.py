"""The limit that each row of Table 1 takes from a test, and which limit is in force."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from monitoring.models import Monitor, TestReading
from panels.models import PerformanceTest
from rules import inputs
from rules.monitoring import inputs as monitoring
from rules.monitoring.limits import in_force, schedule, unconfirmed_retests
from rules.monitoring.terms import Parameter
from rules.periods import Calendar
from rules.plant import Plant
from rules.terms import SourceStatus, TestKind
from tests.support.pages import words
from tests.support.plants import client_for, results
from tests.support.readings import monitored_booth


def destruction(code, day, result=95, **more):
    return inputs.PerformanceTest(
        code=code, kind=TestKind.DESTRUCTION, date=day, device="A", result=Decimal(result), **more
    )


def plant_with(*tests):
    calendar = Calendar("America/Detroit", date(2007, 4, 26), date(2025, 1, 1))
    return Plant(
        inputs.PlantInputs(
            code="P", calendar=calendar, source_status=SourceStatus.EXISTING, tests=tests
        )
    )


def monitor(parameter="combustion_temperature", unit="F", readings=(), entered=(), **more):
    return monitoring.Monitor(
        code="M",
        device="A",
        parameter=Parameter(parameter),
        unit=unit,
        test_readings={
            test: [Decimal(v) for v in values] for test, values in dict(readings).items()
        },
        entered=tuple(monitoring.EnteredLimit(effective=d, limit=Decimal(v)) for d, v in entered),
        **more,
    )


@pytest.mark.parametrize(
    ("parameter", "unit", "options", "readings", "limit"),
    [
        ("combustion_temperature", "F", {}, [1490, 1510], 1500),
        ("combustion_temperature", "F", {"allowance": True}, [1490, 1510], 1500 - 50),
        ("combustion_temperature", "C", {"allowance": True}, [810, 820], 815 - 28),
        ("combustion_temperature", "F", {}, [1490, 1510, 99999, 3001], 1500),
        ("catalyst_inlet_temperature", "F", {"allowance": True}, [690, 710], 700 - 50),
        ("catalyst_temperature_rise", "F", {"allowance": True}, [90, 110], 80),
        ("desorption_temperature", "F", {}, [350, 370], 360 - 15),
        ("desorption_temperature", "C", {"allowance": True}, [175, 185], 180 - 8),
        ("condenser_outlet_temperature", "C", {}, [-4, -6], -5),
        ("duct_flow", "scfm", {}, [9000, 11000], 10000),
        ("duct_flow", "scfm", {"inward_negative": True}, [-9000, -11000], 10000),
        ("duct_pressure", "inH2O", {}, [-1, -3], 2),
        ("facial_velocity", "fpm", {}, [400], 200),
        ("facial_velocity", "m/h", {}, [7000], 3600),
        ("enclosure_pressure_drop", "inH2O", {}, ["0.02"], "0.007"),
        ("regeneration_flow", "lb", {}, [950, 900], 900),
        ("bed_temperature", "F", {}, [95, 110], 110),
        ("bypass_position", "", {}, [1], 0),
    ],
)
def test_each_row_of_table_1(parameter, unit, options, readings, limit):
    plant = plant_with(destruction("T", date(2025, 1, 1)))
    (found,) = schedule(plant, monitor(parameter, unit, {"T": readings}, **options))
    assert found.value == Decimal(limit)


def test_the_latest_wins_past_its_tests_end_and_on_one_day_the_entered_one():
    plant = plant_with(
        destruction("OLD", date(2025, 1, 1), end=date(2025, 1, 31)),
        destruction("INVALID", date(2025, 3, 1), result=101),
        destruction("NEW", date(2025, 5, 1)),
    )
    readings = {"OLD": [1400], "INVALID": [1000], "NEW": [1500]}
    limits = schedule(plant, monitor(readings=readings, entered=[(date(2025, 5, 1), 1480)]))
    assert in_force(limits, date(2024, 12, 31)) is None
    assert in_force(limits, date(2025, 4, 30)).value == 1400
    assert in_force(limits, date(2025, 5, 1)).value == 1480


def test_a_permit_can_tighten_an_enclosures_limit_but_not_loosen_it():
    entered = [(date(2025, 1, 1), 250), (date(2025, 2, 1), 100)]
    limits = schedule(plant_with(), monitor("facial_velocity", "fpm", entered=entered))
    assert [limit.value for limit in limits] == [200, 250, 200]


def test_a_retest_without_readings_is_flagged_until_the_next_limit():
    plant = plant_with(destruction("OLD", date(2020, 1, 1)), destruction("NEW", date(2025, 1, 1)))

    def flagged(**records):
        found = monitor(**records)
        retests = unconfirmed_retests(plant, found, schedule(plant, found))
        return [(test.code, until) for test, until in retests]

    old = {"OLD": [1400]}
    assert flagged(readings=old) == [("NEW", None)]
    assert flagged(readings=old, entered=[(date(2025, 2, 1), 1400)]) == [("NEW", date(2025, 2, 1))]
    assert flagged(readings=old, entered=[(date(2025, 1, 1), 1400)]) == []
    assert flagged(readings=old | {"NEW": [1410]}) == []


@pytest.mark.django_db
def test_readings_typed_on_a_tests_page_set_the_limit_with_its_derivation(tmp_path):
    plant = monitored_booth(
        tmp_path, devices="device,kind,allowance\nA,thermal_oxidizer,yes\nB,thermal_oxidizer,no"
    )
    test, pk = PerformanceTest.objects.get(code="DRE-A"), Monitor.objects.get().pk
    url, manager = (
        reverse("monitoring:test_limits", args=[plant.pk, test.pk]),
        client_for(plant, "manager"),
    )
    opened_on = manager.get(url).context["parts"][0].form.initial["opened_on"]

    def save(client, text):
        answers = {f"monitor-{pk}-readings": text, f"monitor-{pk}-opened_on": opened_on}
        return client.post(url, {"monitor": pk, **answers})

    assert save(client_for(plant, "staff"), "1500").status_code == 403
    assert "“15O0” is not a number" in words(save(manager, "1490\n15O0"))
    assert not TestReading.objects.exists()

    page = words(save(manager, "1,490\r\n1510, 1510; 1490\n"))
    assert "at least 1,450 °F" in page
    assert "L = M − A = 1,500 °F − 50 °F = 1,450 °F" in page
    assert results(plant)["limits"] == [
        {"test": "DRE-A", "monitor": "M", "limit": "1450", "unit": "F"}
    ]

    assert "Someone changed these readings" in words(save(manager, "1400"))
    assert TestReading.objects.count() == 4
