from typing import Any

from django import template

from compliance.attesting import standings
from compliance.months import MonthState

register = template.Library()


@register.inclusion_tag("compliance/_attestation.html", takes_context=True)
def attestation_notice(context: template.Context, state: MonthState) -> dict[str, Any]:
    (standing,) = standings(context["plant"], [state])
    return {"standing": standing, "plant": context["plant"], "may_manage": context["may_manage"]}
