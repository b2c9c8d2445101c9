from typing import Any

from django import template

from compliance.months import month_states
from plants.models import Plant
from reports.due.listing import listed
from reports.mma.obligations import obligations
from reports.mma.scope import Scope

register = template.Library()


@register.inclusion_tag("reports/mma/_periods.html")
def mma_reports(plant: Plant) -> dict[str, Any]:
    """Nothing at a plant without a facility."""
    scope = Scope(plant)
    if not scope.periods:
        return {}
    found = obligations(scope, month_states(plant))[::-1]
    rows = listed(plant, "mma", (each.period for each in found))
    return {"plant": plant, "rows": list(zip(found, rows, strict=True))}
