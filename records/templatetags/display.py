"""The tags and filters that every template has. A missing value prints as a dash, never as 0."""

from datetime import datetime
from decimal import Decimal
from functools import cache

from django import template
from django.db import models
from django.templatetags.static import static
from django.utils import dateformat, timezone
from django.utils.html import format_html

from records import formatting
from records.declaration import TABLES, address, url_of
from records.spellings import is_unclear

register = template.Library()

MISSING = "—"

# As `url`, for a link that a page repeats.
register.simple_tag(address, name="address")


@register.filter
def figure(value: Decimal | int | None, digits: int = formatting.DIGITS) -> str:
    return MISSING if value is None else formatting.figure(value, digits)


@register.filter
def exact(value: Decimal | None) -> str:
    return MISSING if value is None else formatting.exact(value)


@register.filter
def unit_may_wrap(quantity: str) -> str:
    """For a narrow place, where the browser would otherwise break "lb/lb" after "lb/l"."""
    return format_html("{}{}<wbr>{}", *quantity.partition("\N{NO-BREAK SPACE}"))


@register.filter
def duration(minutes: Decimal | int | None) -> str:
    return MISSING if minutes is None else formatting.duration(minutes)


@register.filter
def moment(time: datetime | None, pattern: str = "M j, Y H:i") -> str:
    """On the plant's clock, with the zone's name where a clock change repeats the time."""
    if time is None:
        return MISSING
    local = timezone.localtime(time)
    return dateformat.format(local, pattern) + (f" {local.tzname()}" if is_unclear(local) else "")


@register.simple_tag(takes_context=True)
def quantity(
    context: template.Context, value: Decimal | None, unit: str, digits: int = formatting.DIGITS
) -> str:
    """A metric quantity, with its unit, in the units of the context's `plant`."""
    if value is None:
        return MISSING
    return formatting.quantity(value, unit, metric=context["plant"].is_metric, digits=digits)


@register.simple_tag(takes_context=True)
def table_url(context: template.Context, table: str, view: str, record: int | None = None) -> str:
    """The address of one of a table's pages, in the context's `plant`."""
    return TABLES[table].url(view, context["plant"], record)


@register.simple_tag(takes_context=True)
def record_link(context: template.Context, record: models.Model) -> str:
    return format_html('<a href="{}">{}</a>', url_of(record, context["plant"]), record)


@register.simple_tag
@cache
def icon(name: str) -> str:
    """One of the symbols in the sprite. It decorates a word, and never stands alone."""
    sprite = static("vendor/bootstrap-icons/icons.svg")
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', sprite, name
    )
