from monitoring.models.checks import Check
from monitoring.models.events import Approval, Event, MeteredUse
from monitoring.models.monitors import Monitor

__all__ = ["Approval", "Check", "Event", "MeteredUse", "Monitor"]
