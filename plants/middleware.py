from collections.abc import Callable
from typing import Any, cast

from django.db.models import prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone

from plants.access import right_in
from plants.models import Plant
from records.access import Needs, PlantRequest, require
from records.models import User

SAFE_METHODS = {"GET", "HEAD", "OPTIONS"}


class PlantAccessMiddleware:
    """Guards every address that has a `plant` in it, and hands the view that plant.

    To someone who is no member, a plant looks the same as one that does not exist.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with timezone.override(None):
            return self.get_response(request)

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: dict[str, Any]
    ) -> None:
        if "plant" not in kwargs:
            return
        plant = Plant.objects.filter(pk=kwargs["plant"]).first()
        right = right_in(plant, request.user) if plant and isinstance(request.user, User) else None
        if not (plant and right):
            raise Http404
        if request.method in SAFE_METHODS:
            # Most parts of a page ask for the calendar. Other requests may change its months.
            prefetch_related_objects([plant], "accounting_months")
        visit = cast(PlantRequest, request)
        visit.plant, visit.right = plant, right
        kwargs["plant"] = plant
        timezone.activate(plant.tzinfo)
        wanted: Needs = getattr(view, "needs", Needs())
        require(visit, wanted.to_read if request.method in SAFE_METHODS else wanted.to_write)
