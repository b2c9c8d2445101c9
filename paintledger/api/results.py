"""Plants, and their months' results. A stale month is worked out before it is answered."""

from datetime import date
from typing import Any, cast

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import exceptions, serializers
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.months import MonthState
from compliance.recalculation import current_states
from compliance.results_document import month_row, result_row
from compliance.verdicts import verdicts_of
from paintledger.api.base import DayField, MonthField, PlantView, Strict
from plants.access import right_in
from plants.models import Plant
from records.models import User
from rules.terms import Standard, Status

MONTH = OpenApiParameter("month", OpenApiTypes.STR, "path", pattern=r"^20[0-9]{2}-(0[1-9]|1[0-2])$")


class PlantSummary(serializers.Serializer[Any]):
    plant = serializers.CharField(source="code")
    name = serializers.CharField()
    time_zone = serializers.CharField()
    may = serializers.SerializerMethodField(help_text="read, enter or manage.")

    def get_may(self, plant: Plant) -> str:
        right = right_in(plant, self.context["request"].user)
        return right.name.lower() if right else ""


@extend_schema_view(get=extend_schema(operation_id="plants_list", tags=["Results"]))
class Plants(ListAPIView[Plant]):
    """Those that the token's user is a member of."""

    serializer_class = PlantSummary
    queryset = Plant.objects.none()

    def get_queryset(self) -> Any:
        return Plant.objects.visible_to(cast(User, self.request.user))


def _figure(about: str) -> serializers.CharField:
    return serializers.CharField(allow_null=True, help_text=about)


class Result(serializers.Serializer[Any]):
    """A row of `results --json`, with all of its keys. These are the main ones."""

    standard = serializers.ChoiceField(list(Standard))
    subject = serializers.CharField(help_text="The group's, plant's or facility's code.")
    status = serializers.ChoiceField(list(Status))
    value = _figure("Metric. Null if the result is incomplete.")
    provisional = _figure("What an incomplete result comes to so far.")
    limit = _figure("Metric.")
    excess_kg = _figure("Emitted over the limit.")
    problems = serializers.ListField(child=serializers.CharField())


class Month(serializers.Serializer[Any]):
    month = MonthField()
    first_day = DayField()
    last_day = DayField()
    has_ended = serializers.BooleanField(help_text="Until then, each status is the one so far.")
    is_entered = serializers.BooleanField(help_text="A month that is not has no results.")
    is_closed = serializers.BooleanField(help_text="A manager has reviewed and closed it.")
    changed_since_closing = serializers.BooleanField(
        help_text="Plain SQL or an upgrade has moved it. The results are the present ones."
    )
    results = Result(many=True)

    def to_representation(self, instance: MonthState) -> dict[str, Any]:
        verdicts = verdicts_of(self.context["plant"], instance)
        return {**month_row(instance), "results": list(map(result_row, verdicts))}


class MonthFilter(Strict):
    month_from = MonthField(required=False)
    month_through = MonthField(required=False)


class Months(PlantView):
    serializer_class = Month

    @extend_schema(
        operation_id="results_list",
        tags=["Results"],
        parameters=[MonthFilter],
        responses=Month(many=True),
    )
    def get(self, request: Request, code: str) -> Response:
        """From the plant's first month through the current one."""
        asked = self.asked(MonthFilter)
        first, last = asked.get("month_from", date.min), asked.get("month_through", date.max)
        return self.page_of([s for s in current_states(self.plant) if first <= s.month <= last])


class OneMonth(PlantView):
    serializer_class = Month

    @extend_schema(operation_id="results_read", tags=["Results"], parameters=[MONTH])
    def get(self, request: Request, code: str, month: date) -> Response:
        """Either month of a pooled initial period gives that period."""
        return Response(self.get_serializer(self.state_of(month)).data)

    def state_of(self, month: date) -> MonthState:
        filed_under = self.plant.calendar().filed_under(month)
        for state in current_states(self.plant):
            if state.month == filed_under:
                return state
        raise exceptions.NotFound(f"{month:%Y-%m} is not one of this plant's months.")


class Working(OneMonth):
    @extend_schema(
        operation_id="results_working",
        tags=["Results"],
        parameters=[MONTH],
        responses=OpenApiTypes.OBJECT,
    )
    def get(self, request: Request, code: str, month: date) -> Response:
        """The stored result whole: each equation with its numbers, and the records behind them."""
        if not (calculation := self.state_of(month).calculation):
            raise exceptions.NotFound(f"{month:%Y-%m} has no usage yet.")
        return Response(calculation.working)
