from monitoring.models.checks import Check
from monitoring.models.events import Approval, Event, MeteredUse
from monitoring.models.monitors import Limit, Monitor, TestReading
from monitoring.models.readings import MonitoredStaleMark, Quarter, Reading, ReadingImport

__all__ = [
    "Approval",
    "Check",
    "Event",
    "Limit",
    "MeteredUse",
    "Monitor",
    "MonitoredStaleMark",
    "Quarter",
    "Reading",
    "ReadingImport",
    "TestReading",
]
