"""The booth's oxidizer read 1,450 °F all through March and April, and 1,400 °F in its test."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from monitoring.models import Monitor, TestReading
from panels.models import PerformanceTest
from tests.panels.shop import FormValues, panel_booth
from tests.support.booth import emitted
from tests.support.pages import words
from tests.support.pdf import pdf_text

READINGS = "\n".join(
    f"HEAT,2025-{month:02}-{day:02} {hour:02}:{minute:02},1450"
    for month in (3, 4)
    for day in range(3, 13)
    for hour in range(6, 16)
    for minute in range(0, 60, 15)
)


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return panel_booth(
        module_path,
        monitors="monitor,device,parameter,unit\nHEAT,A,combustion_temperature,F",
        test_readings="test,monitor,value\nDRE-A,HEAT,1390\nDRE-A,HEAT,1410",
        readings=f"monitor,time,value\n{READINGS}",
    )


def address(name, plant):
    return reverse(name, args=[plant.pk, PerformanceTest.objects.get(code="DRE-A").pk])


def test_the_pdf_derives_the_limit(plant, manager):
    text = pdf_text(manager.get(address("compliance:test_pdf", plant)).getvalue())
    assert "HEAT: at least 1,400" in text
    assert "1,390; 1,410." in text


def test_new_readings_are_previewed_before_they_move_a_month(plant, manager):
    saving, pk = address("monitoring:test_limits", plant), Monitor.objects.get().pk
    typed = FormValues(manager.get(saving)).values | {f"monitor-{pk}-readings": "1500"}
    review = manager.post(address("compliance:review_readings", plant), typed)

    # Under a limit of 1,500 °F nothing is credited: 100 kg / 400 L = 2.086 lb/gal.
    assert words(review).count("Compliant 0.3025 lb/gal Deviation 2.086 lb/gal") == 2
    assert emitted(plant) < 100
    manager.post(saving, FormValues(review).values)
    assert emitted(plant) == 100


def test_a_limit_outlasts_its_test_and_so_does_a_change_to_that_test(plant):
    tests = PerformanceTest.objects
    tests.filter(code="DRE-A").update(end=date(2025, 1, 31))
    tests.filter(code="DRE-B").update(device=tests.get(code="DRE-A").device, result=95)
    TestReading.objects.update(value=1500)
    assert emitted(plant) == 100

    tests.filter(code="DRE-A").update(result=101)  # Invalid, so it sets no limit.
    assert emitted(plant) == Decimal("14.5")
