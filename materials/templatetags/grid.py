from functools import lru_cache

from django import template
from django.utils.html import format_html_join

from materials.grid.forms import Entry

register = template.Library()


@register.filter
def unit_options(entry: Entry) -> str:
    return _options(tuple(entry.cell.units), entry.unit)


@lru_cache
def _options(units: tuple[str, ...], chosen: str) -> str:
    options = ((unit, " selected" if unit == chosen else "", unit) for unit in units)
    return format_html_join("", '<option value="{}"{}>{}</option>', options)
