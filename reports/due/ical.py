"""What is due, as an iCalendar file (RFC 5545)."""

from uuid import NAMESPACE_URL, uuid5

from django.conf import settings
from django.utils import timezone
from icalendar import Calendar, Event

from plants.models import Plant
from reports.due.items import Item
from reports.due.sources import items_of
from rules.periods import DAY


def calendar_file(plant: Plant) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Paintledger//What is due//EN")
    calendar.add("version", "2.0")
    for item in items_of(plant):
        calendar.add_component(_event(plant, item))
    return bytes(calendar.to_ical())


def _event(plant: Plant, item: Item) -> Event:
    """Its UID stays and its sequence grows, so that a later download updates the same event."""
    event, now, day = Event(), timezone.now(), item.due or plant.today()
    url = settings.SITE_URL + item.url
    event.add("uid", str(uuid5(NAMESPACE_URL, f"paintledger:{plant.code}:{item.key}")))
    event.add("dtstamp", now)
    event.add("sequence", int(now.timestamp()) // 60)
    event.add("dtstart", day)
    event.add("dtend", day + DAY)
    event.add("transp", "TRANSPARENT")
    event.add("summary", _line(f"{'Done: ' if item.done else ''}{item.title} ({plant})"))
    lines = filter(None, (item.detail, item.citation, url))
    event.add("description", "\n".join(map(_line, lines)))
    event.add("url", url)
    return event


def _line(text: str) -> str:
    """The format allows no control characters."""
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())
