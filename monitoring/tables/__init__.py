"""Tables load in the order in which they register, so monitors come before what names them."""

from monitoring.tables import monitors, events, checks, readings  # isort: skip

__all__ = ["checks", "events", "monitors", "readings"]
