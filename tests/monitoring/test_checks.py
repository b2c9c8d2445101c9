"""The checks of 63.3168, and when each is next due."""

from datetime import date

import pytest
from django.core.management import CommandError
from django.urls import reverse

from monitoring.checks import last_audits, standings
from monitoring.models import Monitor
from tests.support.booth import import_booth
from tests.support.plants import client_for

pytestmark = pytest.mark.django_db

MONITORS = "monitor,device,parameter,unit\nT,A,combustion_temperature,{}"
CHECKS = "kind,date,monitor,device,passed,reading,reference\n"


def due(plant, day):
    return {
        (each.subject.code, each.requirement.kind.value): (each.due, each.is_overdue)
        for each in standings(plant, day)
    }


def test_each_check_falls_due_one_interval_after_it_last_passed(tmp_path):
    checks = CHECKS + (
        "calibration,2024-02-01,T,,yes,,\n"
        "calibration,2024-08-31,T,,yes,,\n"
        "inspection,2025-01-15,T,,yes,,\n"
        "car_seal,2025-02-10,,A,yes,,"
    )
    plant = import_booth(tmp_path, monitors=MONITORS.format("F"), checks=checks)
    assert due(plant, date(2025, 2, 28)) == {
        ("T", "calibration"): (date(2025, 2, 28), False),
        ("T", "validation"): (None, True),
        ("T", "inspection"): (date(2025, 2, 15), True),
        ("A", "car_seal"): (date(2025, 3, 10), False),
    }


def test_a_failed_check_is_due_again_at_once_and_is_no_audit(tmp_path):
    checks = CHECKS + "calibration,2025-01-05,T,,yes,,\ncalibration,2025-02-05,T,,no,,"
    plant = import_booth(tmp_path, monitors=MONITORS.format("F"), checks=checks)
    monitor = Monitor.objects.get()
    assert due(plant, date(2025, 2, 6))["T", "calibration"] == (None, True)
    assert last_audits(plant, date(2025, 2, 6)) == {monitor.pk: date(2025, 1, 5)}
    page = client_for(plant, "auditor").get(
        reverse("monitoring:monitor_checks", args=[plant.pk, monitor.pk])
    )
    assert "Last audit: <strong>Jan 5, 2025" in page.text
    assert "Failed: repeat it" in page.text


# 30 °F is 16.67 °C.
@pytest.mark.parametrize(("unit", "within", "beyond"), [("F", 830, 830.1), ("C", 816.6, 816.7)])
def test_a_validation_cannot_pass_with_readings_over_30_f_apart(tmp_path, unit, within, beyond):
    monitors, row = MONITORS.format(unit), "validation,2025-01-05,T,,yes,800,"
    with pytest.raises(CommandError, match="row 2, column passed: The two readings"):
        import_booth(tmp_path, monitors=monitors, checks=f"{CHECKS}{row}{beyond}")
    plant = import_booth(tmp_path, monitors=monitors, checks=f"{CHECKS}{row}{within}")
    assert due(plant, date(2025, 1, 6))["T", "validation"] == (date(2025, 7, 5), False)
