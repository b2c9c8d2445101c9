"""The tags and filters that every template has. A missing value prints as a dash, never as 0."""

from decimal import Decimal

from django import template
from django.db import models
from django.templatetags.static import static
from django.utils.html import format_html

from records import formatting
from records.declaration import TABLES, url_of

register = template.Library()

MISSING = "—"


@register.filter
def figure(value: Decimal | int | None, digits: int = formatting.DIGITS) -> str:
    return MISSING if value is None else formatting.figure(value, digits)


@register.filter
def exact(value: Decimal | None) -> str:
    return MISSING if value is None else formatting.exact(value)


@register.filter
def duration(minutes: Decimal | int | None) -> str:
    return MISSING if minutes is None else formatting.duration(minutes)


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
def icon(name: str) -> str:
    """One of the symbols in the sprite. It decorates a word, and never stands alone."""
    sprite = static("vendor/bootstrap-icons/icons.svg")
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', sprite, name
    )
