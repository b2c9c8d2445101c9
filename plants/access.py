"""Who may do what: in a plant, and in the installation."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import user_passes_test
from django.core.exceptions import PermissionDenied

from plants.models import Plant
from records.access import Right
from records.models import User


def right_in(plant: Plant, user: User) -> Right | None:
    """What the user may do in the plant today, on a page or through the API."""
    if not user.is_active:
        return None
    if user.is_superuser:
        return Right.MANAGE
    membership = plant.memberships.filter(user=user).first()
    return membership.right if membership and not membership.has_ended else None


def _is_administrator(user: Any) -> bool:
    if not user.is_superuser:
        raise PermissionDenied("Only an administrator can do that.")
    return True


administrators_only: Callable[..., Any] = user_passes_test(_is_administrator)
