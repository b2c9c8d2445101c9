from typing import Any

from django import template

from compliance.months import month_states
from plants.models import Plant
from reports.mma.obligations import obligations
from reports.mma.scope import Scope
from reports.signing.reading import filings

register = template.Library()


@register.inclusion_tag("reports/mma/_periods.html")
def mma_reports(plant: Plant) -> dict[str, Any]:
    """Nothing at a plant without a facility."""
    scope = Scope(plant)
    if not scope.periods:
        return {}
    signed = {each.subject: each for each in filings(plant) if each.kind == "mma"}
    found = obligations(scope, month_states(plant))
    return {"plant": plant, "rows": [(each, signed.get(str(each.period))) for each in found[::-1]]}
