from typing import Any

from django.conf import settings
from django.http import HttpRequest

from records.access import Right


def site(request: HttpRequest) -> dict[str, Any]:
    """What every page knows: its plant if it has one, and what the visitor may do there."""
    right = getattr(request, "right", Right.READ)
    return {
        "is_demo": settings.DEMO,
        "plant": getattr(request, "plant", None),
        "may_enter": right >= Right.ENTER,
        "may_manage": right >= Right.MANAGE,
    }
