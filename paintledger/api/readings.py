"""A monitor's readings, and the imports that they came in."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response

from monitoring.models import Monitor, Reading, ReadingImport
from paintledger.api.base import FigureField, InstantField, PlantView, Strict
from paintledger.api.protocol import LARGEST_PAGE
from records.lookup import Lookup


class ByTime(CursorPagination):
    """Counting millions of rows for a page number would take too long."""

    ordering, page_size = "time", LARGEST_PAGE


class ReadingFilter(Strict):
    monitor = serializers.CharField()
    time_from = InstantField(required=False)
    time_through = InstantField(required=False)


class StoredReading(serializers.Serializer[Any]):
    time = InstantField()
    value = FigureField(allow_null=True)
    text = serializers.CharField(help_text="What stood there instead of a number.")
    marked_bad = serializers.BooleanField()


class Readings(PlantView):
    serializer_class, pagination_class = StoredReading, ByTime

    @extend_schema(
        operation_id="readings_list",
        tags=["Readings"],
        parameters=[ReadingFilter],
        responses=StoredReading(many=True),
    )
    def get(self, request: Request, code: str) -> Response:
        """One monitor's, oldest first, without those of voided imports."""
        asked = self.asked(ReadingFilter)
        try:
            rows = Reading.objects.of(Lookup(self.plant).find(Monitor, asked["monitor"]))
        except ValueError as error:
            raise exceptions.ValidationError({"monitor": str(error)}) from None
        for name, lookup in (("time_from", "time__gte"), ("time_through", "time__lte")):
            rows = rows.filter(**{lookup: asked[name]}) if name in asked else rows
        return self.page_of(rows)


class ImportOfReadings(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    sha256 = serializers.CharField()
    at = InstantField()
    first = InstantField(allow_null=True)
    last = InstantField(allow_null=True)
    added = serializers.IntegerField()
    repeated = serializers.IntegerField()
    differing = serializers.IntegerField()
    voided = serializers.BooleanField()


class ReadingImports(PlantView):
    serializer_class = ImportOfReadings

    @extend_schema(
        operation_id="readings_imports", tags=["Imports"], responses=ImportOfReadings(many=True)
    )
    def get(self, request: Request, code: str) -> Response:
        """The latest first."""
        self.asked(Strict)
        return self.page_of(ReadingImport.objects.filter(plant=self.plant))
