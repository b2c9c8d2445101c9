"""The deviation log, and what people write in it."""

from datetime import date
from typing import Any

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.deviations import writing
from compliance.deviations.entries import Entry, entries
from compliance.models import Deviation
from compliance.recalculation import current_states
from paintledger.api.base import DayField, FigureField, InstantField, PlantView, Reason, Strict
from records.access import Right
from records.locks import Purpose, lock
from rules.deviations.terms import DeviationKind
from rules.terms import CauseCategory


def _text() -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True)


class Account(Strict):
    cause_category = serializers.ChoiceField(
        list(CauseCategory), required=False, allow_blank=True, allow_null=True
    )
    cause = _text()
    minimizing_action = _text()
    corrective_action = _text()


class LogEntry(Account):
    id = serializers.IntegerField(source="record.pk")
    kind = serializers.ChoiceField(list(DeviationKind))
    subject = serializers.CharField(source="subject.label")
    start = InstantField()
    end = InstantField(help_text="While it is open, the time up to which it is counted.")
    is_open = serializers.BooleanField()
    withdrawn = InstantField(source="record.withdrawn", allow_null=True)
    duration_minutes = FigureField()
    running_minutes = FigureField(allow_null=True)
    details = serializers.ListField(child=serializers.CharField())
    is_explained = serializers.BooleanField()
    over_limit_kg = FigureField(source="estimate.over_limit_kg", allow_null=True)
    credit_lost_kg = FigureField(source="estimate.credit_lost_kg", allow_null=True)
    estimate_method = serializers.CharField(source="estimate.method")


class LogFilter(Strict):
    day_from = DayField(required=False, help_text="Those that touch these days, each one whole.")
    day_through = DayField(required=False)
    kind = serializers.ChoiceField(list(DeviationKind), required=False)
    is_explained = serializers.BooleanField(required=False)
    withdrawn = serializers.BooleanField(
        default=False, help_text="Instead, those that corrected data no longer supports."
    )


class Log(PlantView):
    serializer_class = LogEntry

    @extend_schema(
        operation_id="deviations_list",
        tags=["Deviations"],
        parameters=[LogFilter],
        responses=LogEntry(many=True),
    )
    def get(self, request: Request, code: str) -> Response:
        """Oldest first. An incomplete month may hold deviations that do not show yet."""
        asked = self.asked(LogFilter)
        current_states(self.plant)
        rows = Deviation.objects.filter(plant=self.plant, withdrawn__isnull=not asked["withdrawn"])
        first, last = asked.get("day_from", date.min), asked.get("day_through", date.max)
        return self.page_of(
            [
                entry
                for entry in entries(self.plant, rows)
                if entry.first_day <= last and first <= entry.last_day
                if asked.get("kind") in {None, entry.kind}
                if asked.get("is_explained") in {None, entry.is_explained}
            ]
        )


class OneEntry(PlantView):
    serializer_class, to_write = LogEntry, Right.ENTER

    @extend_schema(operation_id="deviations_read", tags=["Deviations"])
    def get(self, request: Request, code: str, pk: int) -> Response:
        current_states(self.plant)
        return Response(self.get_serializer(self._entry(pk)).data)

    @extend_schema(
        operation_id="deviations_explain", tags=["Deviations"], parameters=[Reason], request=Account
    )
    def patch(self, request: Request, code: str, pk: int) -> Response:
        """Records its cause and what was done. A key that is left out stays as it is."""
        texts: dict[str, Any] = self.checked(Account, request.data)
        with transaction.atomic():
            lock(Purpose.EDITING, self.plant.pk)
            with self.recording(self.asked(Reason)["reason"]):
                writing.explain(self._entry(pk), {key: text or "" for key, text in texts.items()})
        return Response(self.get_serializer(self._entry(pk)).data)

    def _entry(self, pk: int) -> Entry:
        for entry in entries(self.plant, Deviation.objects.filter(plant=self.plant, pk=pk)):
            return entry
        raise exceptions.NotFound("No deviation has this id.")
