"""The view that every address of a plant builds on, and the parts of its serializers."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from datetime import date, datetime
from typing import Any, ClassVar, cast

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, serializers
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from paintledger.api.protocol import LARGEST_BODY, TooLarge
from plants.access import right_in
from plants.models import ApiToken, Plant
from records import spellings
from records.access import Right
from records.models import User, Way
from records.recording import recording

_PAGING = {"page", "page_size", "cursor"}


class Strict(serializers.Serializer[Any]):
    """Refuses a name that it does not know: a misspelt filter or column must not pass unseen."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys() - _PAGING):
            known = f"Unknown. The names here are: {', '.join(self.fields) or 'none'}."
            raise serializers.ValidationError({ascii(name)[1:-1]: [known] for name in unknown})
        return super().to_internal_value(data)


class Spelled(serializers.CharField):
    """Text that one of the product's own readers makes a value of."""

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def run_validation(self, data: Any = serializers.empty) -> Any:
        text = super().run_validation(data)
        try:
            return self.read(text or "")
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None


@extend_schema_field({"type": "string", "example": "2026-03"})
class MonthField(Spelled):
    def read(self, text: str) -> date:
        return spellings.read_month(text)

    def to_representation(self, value: Any) -> str:
        return f"{value:%Y-%m}"


@extend_schema_field(OpenApiTypes.DATE)
class DayField(Spelled):
    def read(self, text: str) -> date:
        return spellings.read_date(text)


@extend_schema_field(OpenApiTypes.DATETIME)
class InstantField(Spelled):
    """On the plant's clock unless it has an offset. It is written with its offset."""

    def read(self, text: str) -> datetime:
        return spellings.read_time(text, self.context["plant"].tzinfo)

    def to_representation(self, value: Any) -> str:
        return cast(datetime, value).astimezone(self.context["plant"].tzinfo).isoformat()


@extend_schema_field(OpenApiTypes.DECIMAL)
class FigureField(serializers.ReadOnlyField):
    def to_representation(self, value: Any) -> str:
        return f"{value:f}"


class Reason(Strict):
    reason = serializers.CharField(max_length=500, default="", help_text="Kept in the history.")


class PlantView(GenericAPIView[Any]):
    """To someone who is no member, a plant looks the same as one that does not exist."""

    to_write: ClassVar[Right] = Right.MANAGE
    #: Whether a POST changes no record, so that a token for reading may send it.
    stores_nothing: ClassVar[bool] = False
    plant: Plant

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        code = kwargs["code"].replace("\0", "")
        plant = Plant.objects.filter(code__iexact=code).first()
        right = right_in(plant, self.user) if plant else None
        if not (plant and right):
            raise exceptions.NotFound("You are a member of no plant with this code.")
        self.plant, self.right = plant, right
        if request.method not in SAFE_METHODS and not self.stores_nothing:
            self.require(self.to_write)
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > LARGEST_BODY:
            raise TooLarge

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def require(self, right: Right) -> None:
        if cast(ApiToken, self.request.auth).read_only:
            raise exceptions.PermissionDenied("This token may only read.")
        if self.right < right:
            who = "managers" if right is Right.MANAGE else "staff and managers"
            raise exceptions.PermissionDenied(f"Only this plant's {who} can do that.")

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "plant": getattr(self, "plant", None)}

    def checked(self, kind: type[serializers.Serializer[Any]], data: Any) -> dict[str, Any]:
        serializer = kind(data=data, context=self.get_serializer_context())
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def asked(self, kind: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        """The query's parameters."""
        return self.checked(kind, self.request.query_params.dict())

    def recording(self, reason: str) -> AbstractContextManager[None]:
        return recording(Way.API, self.user, reason)

    def page_of(self, rows: Any, shown: Callable[[Any], Iterable[Any]] = list) -> Response:
        """`shown` turns one page of rows into what the serializer takes."""
        page = shown(self.paginate_queryset(rows))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
