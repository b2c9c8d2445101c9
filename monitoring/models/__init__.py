from monitoring.models.events import Approval, Event

__all__ = ["Approval", "Event"]
