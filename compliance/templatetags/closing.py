from typing import Any

from django import template

from compliance.closing.drift import drift_of
from compliance.closing.guard import reopening_url
from compliance.months import MonthState

register = template.Library()


@register.inclusion_tag("compliance/closing/_notice.html", takes_context=True)
def closed_notice(context: template.Context, state: MonthState) -> dict[str, Any]:
    plant = context["plant"]
    return {
        "plant": plant,
        "state": state,
        "drift": drift_of(plant, state),
        "reopening": context["may_manage"] and reopening_url(plant, [state.month]),
    }
