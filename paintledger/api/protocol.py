"""What every request and answer has in common: its JSON, its pages and its errors."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import IO, Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import NON_FIELD_ERRORS
from django.core.exceptions import ValidationError as DjangoValidationError
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, status, views
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import JSONParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error

from records.faults import MOST_LISTED, Fault, RefusedError
from records.importing import CLASH_FLAGS

LARGEST_BODY = 20_000_000
LARGEST_PAGE = 1000


class TooLarge(exceptions.APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE
    default_detail = f"The request is over the limit of {LARGEST_BODY:,} bytes."


class ExactJSONParser(JSONParser):
    """Hands numbers on as they were written, since a binary float would change their digits."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            return json.load(stream, parse_float=str, parse_int=str, parse_constant=str)
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(f"This is not JSON: {error}") from None


class AnyAccept(DefaultContentNegotiation):
    """Each address has one form of answer, so a client that asks for a PDF is not turned away."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        (renderer,) = renderers
        return renderer, renderer.media_type


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = LARGEST_PAGE


@csrf_exempt
@login_not_required
def lacks_its_slash(request: HttpRequest) -> HttpResponse:
    """Clients follow a redirect with a GET, so that a write would seem done and store nothing."""
    if request.method in {"GET", "HEAD"}:
        return HttpResponsePermanentRedirect(request.get_full_path(force_append_slash=True))
    detail = "Nothing was stored. Every address ends with a slash."
    return JsonResponse({"detail": detail}, status=status.HTTP_404_NOT_FOUND)


def _described(fault: Fault) -> dict[str, Any]:
    if fault.flags != CLASH_FLAGS:
        return asdict(fault)
    advice = "Use ?existing=add to keep both, or ?existing=replace to put these in their place."
    return asdict(fault) | {"flags": advice}


def exception_handler(error: Exception, context: dict[str, Any]) -> Response | None:
    """Every error has a `detail` in words. A 400 also says where the faults are."""
    if isinstance(error, RefusedError):
        body = {
            "detail": "Nothing was stored.",
            "faults": [_described(fault) for fault in error.faults[:MOST_LISTED]],
            "questions": [asdict(question) for question in error.questions],
        }
        return Response(body, status.HTTP_400_BAD_REQUEST)
    if isinstance(error, DjangoValidationError | exceptions.ValidationError):
        errors = as_serializer_error(error)
        general = [*errors.pop(NON_FIELD_ERRORS, ()), *errors.pop("non_field_errors", ())]
        detail = " ".join(map(str, general)) or f"Check: {', '.join(errors)}."
        return Response({"detail": detail, "errors": errors}, status.HTTP_400_BAD_REQUEST)
    return views.exception_handler(error, context)
