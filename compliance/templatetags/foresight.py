from decimal import Decimal
from typing import Any

from django import template

from records import formatting

register = template.Library()


@register.inclusion_tag("foresight/_part.html", takes_context=True)
def moved(context: template.Context, part: Decimal, widest: Decimal) -> dict[str, Any]:
    """A part of a rate's change, as a signed figure and a bar to one side of the middle."""
    width = abs(part) / widest * 50 if widest else Decimal(0)
    is_nothing = width < Decimal("1e-9")
    size = Decimal(0) if is_nothing else abs(part)
    shown = formatting.quantity(size, "kg/L", metric=context["plant"].is_metric, digits=3)
    return {
        "figure": ("" if is_nothing else "+" if part > 0 else "−") + shown,
        "rose": part > 0,
        "x": f"{50 if part > 0 else 50 - width:.2f}",
        "width": f"{width:.2f}",
    }
