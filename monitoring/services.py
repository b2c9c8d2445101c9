"""Writes a test's readings, and ends events. Call these inside a `recording`."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from monitoring.models import Event, Monitor, TestReading
from panels.models import PerformanceTest
from records.declaration import TABLES
from records.services import save_record


@transaction.atomic
def set_test_readings(test: PerformanceTest, monitor: Monitor, values: Sequence[Decimal]) -> None:
    """Writes only what differs, so that the history shows the reading that was corrected."""
    wanted, gone = Counter(values), []
    for reading in TestReading.objects.filter(test=test, monitor=monitor):
        if wanted[reading.value]:
            wanted[reading.value] -= 1
        else:
            gone.append(reading.pk)
    TestReading.objects.filter(pk__in=gone).delete()
    added = []
    for value in values:
        if wanted[value]:
            wanted[value] -= 1
            added.append(
                TestReading(plant_id=test.plant_id, test=test, monitor=monitor, value=value)
            )
    TestReading.objects.bulk_create(added)


def end_event(event: Event) -> bool:
    """Ends it now. False if it had ended already. Read it under the editing lock."""
    if event.end:
        return False
    event.end = max(timezone.now().replace(microsecond=0), event.start)
    save_record(TABLES["events"], event, event.plant)
    return True
