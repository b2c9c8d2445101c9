from monitoring.models.events import Approval, Event
from monitoring.models.monitors import Monitor

__all__ = ["Approval", "Event", "Monitor"]
