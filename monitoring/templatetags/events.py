from django import template

from monitoring.models import Event
from plants.models import Plant
from records.declaration import TABLES
from rules.terms import EventKind

register = template.Library()


@register.simple_tag
def open_events(plant: Plant, *, standbys: bool) -> list[Event]:
    """The events that have no end yet. A standby may be offline for years."""
    events = TABLES["events"].rows(plant).filter(end=None)
    return list(events if standbys else events.exclude(kind=EventKind.OFFLINE))
