"""Who gave or took whose access, read from the history."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import F, Q, QuerySet
from django.utils.dateformat import format as format_date

from plants.models import Membership, Plant, Role
from records.models import Change, User

ROLES, USERS = Membership._meta.db_table, User._meta.db_table


@dataclass(frozen=True)
class RoleChange:
    change: Change
    user: User | None
    plant: Plant | None
    before: str
    after: str


def changes_of_access() -> QuerySet[Change]:
    """Every change of a role, and those of an account that bear on what it may do."""
    same_access = Q(
        before__isnull=False,
        after__isnull=False,
        before__is_superuser=F("after__is_superuser"),
        before__is_active=F("after__is_active"),
    )
    return Change.objects.filter(Q(table=ROLES) | (Q(table=USERS) & ~same_access))


def described(changes: Iterable[Change]) -> list[RoleChange]:
    users, plants = User.objects.in_bulk(), Plant.objects.in_bulk()

    def describe(change: Change) -> RoleChange:
        row = change.after or change.before or {}
        whose, words = ("user_id", _role) if change.table == ROLES else ("id", _standing)
        user, plant = users.get(row[whose]), plants.get(change.plant_id)
        return RoleChange(change, user, plant, words(change.before), words(change.after))

    return [describe(change) for change in changes]


def _role(row: dict[str, Any] | None) -> str:
    if not row:
        return "No role"
    role = str(Role(row["role"]).label)
    if last_day := row.get("last_day"):
        return f"{role} through {format_date(date.fromisoformat(last_day), 'M j, Y')}"
    return role


def _standing(row: dict[str, Any] | None) -> str:
    if not row:
        return "No account"
    kind = "Administrator" if row["is_superuser"] else "User"
    return kind if row["is_active"] else f"{kind} who may not sign in"
