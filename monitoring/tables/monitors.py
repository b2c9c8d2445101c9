from collections.abc import Callable, Sequence

from django.core.exceptions import ValidationError

from monitoring.models import Limit, Monitor, Reading, TestReading
from records.columns import Declared
from records.declaration import ROW_ID_ROLE, Section, Table, register
from records.lookup import Lookup
from rules.monitoring.terms import Basis


@register
class MonitorTable(Table[Monitor]):
    name = "monitors"
    model = Monitor
    layout = (
        Declared("monitor", "code"),
        "name",
        "device",
        "zone",
        "parameter",
        "unit",
        "low",
        "high",
        "aliases",
        Declared("inward_negative", kept=True),
        Declared("hold_minutes", kept=True),
    )
    key = ("monitor",)
    section = Section.MONITORING
    about = "The instruments that show each device and enclosure within its operating limit."
    listed = ("monitor", "name", "device", "zone", "parameter", "unit")
    own_pages = {"list": "monitoring:monitors", "detail": "monitoring:monitor"}

    def remove(self, record: Monitor) -> None:
        if Reading.objects.filter(monitor_id=record.pk).exists():
            raise ValidationError("This monitor has readings, which stay on record.")
        super().remove(record)


@register
class TestReadingTable(Table[TestReading]):
    name = "test_readings"
    model = TestReading
    layout = ("test", "monitor", "value")
    key = ("test", "monitor")
    unique = False
    owner = "test"
    section = Section.TESTS
    about = "What each monitor read during a test. Its operating limit is worked out from these."
    extra_roles = ROW_ID_ROLE

    def implied_units(self, record: TestReading) -> dict[str, str]:
        return {"value": record.monitor.unit_label}

    def already_there(
        self, stored: Sequence[TestReading], lookup: Lookup
    ) -> Callable[[TestReading], bool]:
        """A steady monitor reads the same again and again, and each reading weighs in the mean."""
        return lambda record: False


@register
class LimitTable(Table[Limit]):
    name = "limits"
    model = Limit
    layout = ("monitor", "effective", "limit", "reference")
    key = ("monitor", "effective")
    owner = "monitor"
    section = Section.MONITORING
    about = (
        "Operating limits from a permit, an agency's letter or a test that is kept elsewhere. "
        "The latest limit counts, whether it was entered here or set by a test."
    )

    def implied_units(self, record: Limit) -> dict[str, str]:
        return {"limit": record.monitor.unit_label}

    def check_on_page(self, record: Limit, stored: Limit | None) -> None:
        super().check_on_page(record, stored)
        if record.monitor.requirement.basis == Basis.POSITION:
            raise ValidationError({"limit": "A bypass position's limit is always zero."})
        if not record.reference:
            raise ValidationError({"reference": "Name the document that states this limit."})
