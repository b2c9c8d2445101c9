"""Tables load in the order in which they register, so monitors come before what names them."""

from monitoring.tables import monitors, events  # isort: skip

__all__ = ["events", "monitors"]
