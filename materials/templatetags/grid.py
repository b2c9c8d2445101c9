"""The parts of a cell that the grid repeats hundreds of times, which a template is too slow for."""

from functools import lru_cache
from html import escape

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from materials.grid.cells import Section
from materials.grid.forms import Entry

register = template.Library()


@register.filter
def subject_and_previous(entry: Entry) -> str:
    """The first two columns."""
    cell, subject = entry.cell, entry.cell.subject
    name, code = escape(subject.name), escape(subject.code)
    link = f'<a href="{escape(cell.subject_url)}" tabindex="-1">{name or code}</a>'
    beside = f' <span class="code">{code}</span>' if name else ""
    previous = "—" if cell.previous is None else escape(str(cell.previous))
    return SafeString(
        f'<th scope="row">{link}{beside}</th>\n<td class="number previous">{previous}</td>'
    )


@register.filter
def figure_box(entry: Entry, section: Section) -> str:
    """The quantity, its unit, and what was on record when they were shown."""
    cell, key = entry.cell, escape(entry.cell.key)
    label = escape(f"{cell.subject} {section.place}")
    unit_label = escape(f"Unit of {cell.subject.code} {section.short_place}")
    marks = f' aria-describedby="notes-{key}"' if entry.has_notes or cell.is_left_blank else ""
    if entry.error:
        marks += ' aria-invalid="true"'
    if entry.needs_answer if entry.has_notes else entry.is_added:
        marks += " data-attention"
    if entry.is_added:
        marks += " data-added"
    sent = f'<input type="hidden" name="sent-{key}" value="1">' if entry.is_in_doubt else ""
    return SafeString(
        f'<div class="figure"><input id="quantity-{key}" name="quantity-{key}" '
        f'value="{escape(entry.text)}" inputmode="decimal" enterkeyhint="next" '
        f'aria-label="{label}" data-slot '
        f'class="form-control number{" is-invalid" if entry.error else ""}"{marks}>'
        f'<select class="form-select" id="unit-{key}" name="unit-{key}" aria-label="{unit_label}">'
        f"{_options(tuple(cell.units), entry.unit)}</select>"
        f'<input type="hidden" name="seen-{key}" value="{escape(entry.seen)}">{sent}</div>'
    )


@lru_cache
def _options(units: tuple[str, ...], chosen: str) -> str:
    options = ((unit, " selected" if unit == chosen else "", unit) for unit in units)
    return format_html_join("", '<option value="{}"{}>{}</option>', options)
