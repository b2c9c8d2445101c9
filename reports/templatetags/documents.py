"""How documents print dates and quantities: metric, which governs, with US units beside."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from django import template

from records import formatting
from records.templatetags.display import MISSING
from reports.semiannual.content import Outage
from reports.series import beside_limit
from rules.results import Limit

register = template.Library()

_LIMIT_DIGITS = 6
_LONG_ROW = 400


@register.simple_tag
def may_split(*texts: str) -> str:
    """A row's class. A short row stays on one page; a long one would leave too much empty."""
    return "may-split" if sum(map(len, texts)) > _LONG_ROW else ""


@register.filter
def metric(value: Decimal | None, unit: str) -> str:
    return MISSING if value is None else formatting.quantity(value, unit, metric=True)


@register.filter
def both(value: Decimal | None, unit: str) -> str:
    if not value:
        return metric(value, unit)
    return f"{metric(value, unit)} ({formatting.quantity(value, unit, metric=False)})"


@register.filter
def against(value: Decimal, limit: Limit) -> str:
    figure = beside_limit(value, limit, metric=True)
    if limit.printed_lb_per_gal:
        figure += f" ({beside_limit(value, limit, metric=False)})"
    return f"{figure}, against the limit of {as_printed(limit)} in {limit.citation}"


@register.filter
def as_printed(limit: Limit | None) -> str:
    """A limit with the rule's own digits, and the rule's own US figure."""
    if not limit:
        return MISSING
    is_worked_out = len(limit.value.as_tuple().digits) > _LIMIT_DIGITS
    value = formatting.figure(limit.value, _LIMIT_DIGITS) if is_worked_out else limit.value
    text = f"{value}\N{NO-BREAK SPACE}{limit.unit}"
    printed = limit.printed_lb_per_gal
    return f"{text} ({printed}\N{NO-BREAK SPACE}lb/gal)" if printed else text


@register.filter
def through(first: date, last: date) -> str:
    year = "" if first.year == last.year else f", {first.year}"
    return f"{first:%b %-d}{year} – {last:%b %-d, %Y}"


@register.filter
def days_through(first: date, last: date) -> str:
    """Where the year is plain from what stands beside it."""
    return f"{first:%b %-d} – {last:%b %-d}"


@register.filter
def has_unnumbered(rows: Iterable[object]) -> bool:
    return any(isinstance(row, Outage) for row in rows)
