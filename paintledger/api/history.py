"""Who changed what, as the page History tells it."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from paintledger.api.base import DayField, InstantField, MonthField, PlantView, Strict
from records.declaration import TABLES
from records.history import changes_in, describe
from records.history.entries import Entry
from records.history.filters import bearing_on
from records.models import Way

_NAMES = {table.model._meta.db_table: name for name, table in TABLES.items()}


class Difference(serializers.Serializer[Any]):
    field = serializers.CharField(source="label")
    before = serializers.CharField()
    after = serializers.CharField()


class Change(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="change.pk")
    at = InstantField(source="change.at")
    user = serializers.CharField(source="change.user_name", help_text="The name at the time.")
    way = serializers.ChoiceField(Way.values, source="change.way")
    reason = serializers.CharField(source="change.reason")
    action = serializers.CharField(help_text="Such as Added, Changed, Corrected or Voided.")
    kind = serializers.CharField(source="noun", help_text="The kind of record, in words.")
    table = serializers.SerializerMethodField(help_text="Null for a record that is in no table.")
    record = serializers.IntegerField(source="change.record_id")
    title = serializers.CharField()
    differences = Difference(many=True)

    def get_table(self, entry: Entry) -> str | None:
        return _NAMES.get(entry.change.table)


class ChangeFilter(Strict):
    day_from = DayField(required=False)
    day_through = DayField(required=False)
    username = serializers.CharField(required=False)
    table = serializers.ChoiceField(list(TABLES), required=False)
    record = serializers.IntegerField(required=False)
    month = MonthField(required=False, help_text="The month affected.")


class History(PlantView):
    serializer_class = Change

    @extend_schema(
        operation_id="history_list",
        tags=["History"],
        parameters=[ChangeFilter],
        responses=Change(many=True),
    )
    def get(self, request: Request, code: str) -> Response:
        """The latest first."""
        asked, calendar = self.asked(ChangeFilter), self.plant.calendar()
        changes = changes_in(self.plant)
        if day := asked.get("day_from"):
            changes = changes.filter(at__gte=calendar.midnight(day))
        if day := asked.get("day_through"):
            changes = changes.filter(at__lt=calendar.bounds(day, day)[1])
        if name := asked.get("username"):
            changes = changes.filter(user__username__iexact=name)
        if name := asked.get("table"):
            changes = changes.filter(table=TABLES[name].model._meta.db_table)
        if "record" in asked:
            changes = changes.filter(record_id=asked["record"])
        if month := asked.get("month"):
            changes = changes.filter(bearing_on(month, calendar))
        return self.page_of(changes, lambda page: describe(page, self.plant))
