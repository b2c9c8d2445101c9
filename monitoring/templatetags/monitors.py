from decimal import Decimal

from django import template

from monitoring.models import Monitor
from records.templatetags.display import MISSING
from rules.monitoring import wording
from rules.monitoring.comparing import Comparison

register = template.Library()


@register.filter
def measured(value: Decimal | None, monitor: Monitor) -> str:
    """A figure in the monitor's own unit, which is also that of its limit."""
    return MISSING if value is None else wording.measured(value, monitor.unit)


@register.filter
def told_apart(comparison: Comparison, monitor: Monitor) -> tuple[str, str]:
    if comparison.limit is None:
        return wording.measured(comparison.value, monitor.unit), MISSING
    return wording.told_apart(comparison.value, comparison.limit, monitor.unit)
