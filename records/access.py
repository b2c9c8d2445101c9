"""What a view asks of its visitor. `plants.middleware` enforces it for every plant's page."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import Any, Protocol, TypeVar
from zoneinfo import ZoneInfo

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from rules.periods import Calendar

View = TypeVar("View", bound=Callable[..., Any])


class Right(IntEnum):
    """Each right includes those before it."""

    READ = 1
    ENTER = 2
    MANAGE = 3


class AnyPlant(Protocol):
    """As much of a plant as this package needs to know."""

    @property
    def code(self) -> str: ...

    @property
    def pk(self) -> int: ...

    @property
    def tzinfo(self) -> ZoneInfo: ...

    @property
    def is_metric(self) -> bool: ...

    def today(self) -> date: ...

    def calendar(self) -> Calendar: ...


class PlantRequest(HttpRequest):
    """A request for one of a plant's pages."""

    plant: AnyPlant
    right: Right
    htmx: HtmxDetails


@dataclass(frozen=True)
class Needs:
    """The defaults hold for a view that says nothing, so a forgotten mark opens nothing."""

    to_read: Right = Right.READ
    to_write: Right = Right.MANAGE


def needs(*, to_read: Right = Right.READ, to_write: Right = Right.MANAGE) -> Callable[[View], View]:
    def mark(view: View) -> View:
        view.needs = Needs(to_read, to_write)  # type: ignore[attr-defined]
        return view

    return mark


def require(request: PlantRequest, right: Right) -> None:
    if request.right < right:
        who = "managers" if right is Right.MANAGE else "staff and managers"
        raise PermissionDenied(f"Only this plant's {who} can do that.")
