"""Many rows at once. They go through the import, so a repeat adds nothing."""

import csv
from collections.abc import Callable, Iterator
from dataclasses import replace
from io import StringIO
from typing import Any, ClassVar

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.settings import api_settings

from paintledger.api.base import Strict
from paintledger.api.imports import HowToImport, Importing, Outcome
from records.faults import Fault, RefusedError
from records.reading.recipe import Recipe
from records.reading.source import Source
from records.shielding import shield

MOST_ROWS = 50_000
# A program's signs are the API's own, whatever was said of some file's.
_AS_POSTED = Recipe(header_row=1, answers={"negatives": "returns"})


def _cell(**options: Any) -> serializers.CharField:
    return serializers.CharField(allow_blank=True, allow_null=True, required=False, **options)


class PostedUsage(Strict):
    month = _cell(help_text="Such as 2026-03. Give this or the date.")
    date = _cell()
    operation = serializers.CharField()
    material = _cell(help_text="Blank, with a quantity of 0, says that the operation was idle.")
    quantity = serializers.CharField()
    unit = _cell(help_text="L, gal, kg or lb.")


class PostedReading(Strict):
    monitor = serializers.CharField()
    time = serializers.CharField(help_text="On the plant's clock, unless it has an offset.")
    value = _cell(help_text="What is not a number is kept, as an invalid reading.")
    quality = _cell(help_text="good or bad.")


class ManyRows(Importing):
    """A fault's `row` counts the list from 1."""

    table: ClassVar[str]

    def post(self, request: Request, code: str) -> Response:
        rows = self.get_serializer(
            data=request.data, many=True, allow_empty=False, max_length=MOST_ROWS
        )
        name = f"posted {self.table}.csv"
        if not rows.is_valid():
            raise RefusedError(_faults(name, rows.errors))
        columns = sorted({key for row in rows.validated_data for key in row})
        text = StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL)
        writer.writerow(columns)
        writer.writerows(
            [_as_cell(key, row.get(key) or "") for key in columns] for row in rows.validated_data
        )
        source = Source.of(name, text.getvalue().encode())
        try:
            outcome = self.load(self.table, source, _AS_POSTED)
        except RefusedError as error:
            faults = (replace(f, row=f.row and f.row - 1) for f in error.faults)
            raise RefusedError(faults, error.questions) from None
        for notice in outcome["notices"]:
            notice["rows"] = [row - 1 for row in notice["rows"]]
        return Response(outcome)


def _faults(name: str, errors: Any) -> Iterator[Fault]:
    """A list's errors are by place in it, unless the list as a whole is at fault."""
    for place, found in errors.items():
        if isinstance(place, int):
            for key, texts in found.items() if isinstance(found, dict) else [("", found)]:
                column = "" if key == api_settings.NON_FIELD_ERRORS_KEY else key
                yield from (Fault(name, str(text), place + 1, column) for text in texts)
        else:
            yield from (Fault(name, str(text)) for text in found)


def _as_cell(column: str, text: str) -> str:
    return text if column in {"quantity", "value"} else shield(text)


def _described(table: str, row: type[Strict]) -> Callable[[type[ManyRows]], type[ManyRows]]:
    post = extend_schema(
        operation_id=f"{table}_add_many",
        tags=["Imports"],
        parameters=[HowToImport],
        request=row(many=True),
        responses=Outcome,
    )
    return extend_schema_view(post=post)


@_described("usage", PostedUsage)
class ManyUsageRows(ManyRows):
    """Usage, all or nothing. The same rows again add nothing, so it is safe to retry."""

    table, serializer_class, pagination_class = "usage", PostedUsage, None


@_described("readings", PostedReading)
class ManyReadings(ManyRows):
    """Readings, all or nothing. An instant that is on record stays, so it is safe to retry."""

    table, serializer_class, pagination_class = "readings", PostedReading, None
