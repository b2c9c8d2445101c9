"""Prints the rule's equations with their numbers, and links to the records behind them."""

import re
from decimal import Decimal
from functools import lru_cache

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from records import formatting
from records.declaration import TABLES
from rules.findings import Ref
from rules.results import Operand, Step

register = template.Library()

#: Enough that a pocket calculator gives the printed result from the printed operands.
DIGITS = 6
MOST_TERMS = 8
_SYMBOL = re.compile(r"([A-Za-z]\w*(?:,[a-z]+)?)")
_PLAIN_SUM = re.compile(r"Σ\w+")


@register.filter
@lru_cache(maxsize=1024)
def symbols(formula: str) -> SafeString:
    """`H_BC` as H with a subscript."""
    parts = re.split(r"_([A-Za-z0-9]+(?:,[a-z]+)?)", formula)
    pairs = zip(parts[:-1:2], parts[1::2], strict=True)
    return format_html("{}{}", format_html_join("", "{}<sub>{}</sub>", pairs), parts[-1])


@register.filter
def in_full(figure: Step | Operand) -> str:
    """In the rule's own metric units, as the equations take it."""
    return formatting.quantity(figure.value, figure.unit, metric=True, digits=DIGITS)


@register.filter
def with_numbers(step: Step) -> str:
    """The formula with its operands' values; nothing where only the list of them is readable."""
    values = {operand.symbol: in_full(operand) for operand in step.operands}
    if _PLAIN_SUM.fullmatch(step.formula):
        terms = [formatting.figure(operand.value, DIGITS) for operand in step.operands]
        return " + ".join(terms) if 1 < len(terms) <= MOST_TERMS else ""
    if "Σ" in step.formula or not values or len(values) < len(step.operands):
        return ""
    return _SYMBOL.sub(lambda symbol: values.get(symbol[0], symbol[0]), step.formula)


@register.simple_tag(takes_context=True)
def in_plant_units(context: template.Context, step: Step) -> str:
    """The result in the plant's own units, if they are other ones."""
    metric = context["plant"].is_metric
    if formatting.in_units(Decimal(1), step.unit, metric=metric)[0] == 1:
        return ""
    return formatting.quantity(step.value, step.unit, metric=metric)


@register.simple_tag(takes_context=True)
def ref_link(context: template.Context, ref: Ref, label: str = "") -> str:
    """A link to the record, or its name alone if the context says `unlinked`, as in a PDF."""
    if context.get("unlinked") or not ref.record or ref.table not in TABLES:
        return label or ref.label
    url = TABLES[ref.table].url("detail", context["plant"], ref.record)
    return format_html('<a href="{}">{}</a>', url, label or ref.label)
