from django import template
from django.utils.html import format_html

from compliance import verdicts
from compliance.mending import mending_url
from compliance.months import MonthState
from records.templatetags.display import icon
from rules.findings import Finding
from rules.terms import Status

register = template.Library()


@register.simple_tag
def badge(of: verdicts.Badge | MonthState | Status) -> str:
    if isinstance(of, MonthState):
        of = verdicts.month_badge(of)
    elif isinstance(of, Status):
        of = verdicts.status_badge(of)
    return format_html(
        '<span class="status status-{}">{}{}</span>', of.tone, icon(of.icon), of.word
    )


@register.simple_tag(takes_context=True)
def mending_link(context: template.Context, finding: Finding) -> str:
    url = mending_url(finding, context["plant"], may_manage=context["may_manage"])
    label = finding.kind.label if context["may_enter"] else "See the record"
    return url and format_html('<a href="{}">{}</a>', url, label)
