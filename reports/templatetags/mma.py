from decimal import Decimal
from typing import Any

from django import template

from compliance.months import month_states
from plants.models import Plant
from records import formatting
from reports.due.listing import listed
from reports.mma.obligations import obligations
from reports.mma.scope import Scope
from rules.mma.limits import LEAST_TURNOVER

register = template.Library()


@register.filter
def turnover(ratio: Decimal) -> str:
    """One just short of having a limit must not print as the 0.04 that has one."""
    return formatting.figure(ratio, formatting.digits_to_tell_apart(ratio, LEAST_TURNOVER))


@register.inclusion_tag("reports/mma/_periods.html")
def mma_reports(plant: Plant) -> dict[str, Any]:
    """Nothing at a plant without a facility."""
    scope = Scope(plant)
    if not scope.periods:
        return {}
    found = obligations(scope, month_states(plant))[::-1]
    rows = listed(plant, "mma", (each.period for each in found))
    return {"plant": plant, "rows": list(zip(found, rows, strict=True))}
