"""The reports that the demo plant has already sent, so that its calendar starts in order."""

from datetime import timedelta

from plants.models import Plant
from records.models import Way
from records.recording import recording
from reports.due.sources import items_of
from reports.models import OutsideFiling

EARLY = timedelta(days=5)
NOTE = "Uploaded to CEDRI by the corporate office."


def record_earlier_filings(plant: Plant) -> None:
    """Once the results are there, since they decide which reports were called for."""
    if OutsideFiling.objects.filter(plant=plant).exists():
        return
    with recording(Way.COMMAND, reason="Loaded the demo"):
        OutsideFiling.objects.bulk_create(
            OutsideFiling(plant=plant, item=item.key, day=item.due - EARLY, note=NOTE)
            for item in items_of(plant)
            if item.is_filing and item.due and item.due < plant.today()
        )
