"""Drafts, which a worker makes, and what has been signed. Signing takes a person and a password."""

from io import BytesIO
from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.text import slugify
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from paintledger.api.base import DayField, InstantField, PlantView, Strict
from records.background import queue
from reports import drafts, tasks
from reports.documents import DOCUMENTS
from reports.models import Rendering, SignedReport, Stage

PDF = {(200, "application/pdf"): OpenApiTypes.BINARY}


class Submission(serializers.Serializer[Any]):
    day = DayField()
    method = serializers.CharField()
    recipient = serializers.CharField()
    reference = serializers.CharField()


class Signed(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    subject = serializers.CharField()
    version = serializers.IntegerField(help_text="From 2 on, it is an amendment.")
    first_day = DayField(allow_null=True)
    last_day = DayField(allow_null=True)
    signer_name = serializers.CharField()
    signed_at = InstantField()
    reason = serializers.CharField()
    gap_count = serializers.IntegerField()
    pdf_sha256 = serializers.CharField()
    submissions = Submission(many=True)


class SignedFilter(Strict):
    kind = serializers.ChoiceField(list(DOCUMENTS), required=False)
    subject = serializers.CharField(required=False)


class SignedReports(PlantView):
    serializer_class = Signed

    @extend_schema(
        operation_id="reports_list",
        tags=["Reports"],
        parameters=[SignedFilter],
        responses=Signed(many=True),
    )
    def get(self, request: Request, code: str) -> Response:
        """Every signed version."""
        signed = SignedReport.objects.light().filter(plant=self.plant, **self.asked(SignedFilter))
        return self.page_of(signed.prefetch_related("submissions"))


class SignedPdf(PlantView):
    @extend_schema(operation_id="reports_pdf", tags=["Reports"], responses=PDF)
    def get(self, request: Request, code: str, pk: int) -> FileResponse:
        """Byte for byte as it was signed."""
        report = get_object_or_404(SignedReport, plant=self.plant, pk=pk)
        return FileResponse(BytesIO(report.pdf), as_attachment=True, filename=f"{report.stem}.pdf")


class Draft(Strict):
    id = serializers.IntegerField(read_only=True)
    kind = serializers.ChoiceField(list(DOCUMENTS))
    subject = serializers.CharField(
        default="", allow_blank=True, help_text="A period such as 2026-H1, or a test's id."
    )
    stage = serializers.CharField(read_only=True, help_text="It ends as ready or failed.")
    error = serializers.CharField(read_only=True)


class Drafts(PlantView):
    serializer_class, stores_nothing = Draft, True

    @extend_schema(operation_id="drafts_add", tags=["Reports"], responses={202: Draft})
    def post(self, request: Request, code: str) -> Response:
        """Asks for a draft. It is kept for a day."""
        sent = self.checked(Draft, request.data)
        try:
            subject = DOCUMENTS[sent["kind"]].gather(self.plant, sent["subject"]).subject
        except ValueError as error:
            raise exceptions.ValidationError({"subject": str(error)}) from None
        rendering = drafts.ask_for(self.plant, sent["kind"], subject)
        queue(tasks.render, rendering.pk)
        return Response(self.get_serializer(rendering).data, status.HTTP_202_ACCEPTED)


class OneDraft(PlantView):
    serializer_class = Draft

    @extend_schema(operation_id="drafts_read", tags=["Reports"])
    def get(self, request: Request, code: str, pk: int) -> Response:
        """How far it has come."""
        found = Rendering.objects.defer("content").filter(plant=self.plant, order__isnull=True)
        return Response(self.get_serializer(get_object_or_404(found, pk=pk)).data)


class DraftPdf(PlantView):
    @extend_schema(operation_id="drafts_pdf", tags=["Reports"], responses=PDF)
    def get(self, request: Request, code: str, pk: int) -> FileResponse:
        """Once it is ready."""
        draft = get_object_or_404(
            Rendering, plant=self.plant, pk=pk, stage=Stage.READY, signed=None
        )
        name = slugify(f"{self.plant.code} {draft.kind} {draft.subject} draft")
        return FileResponse(
            BytesIO(draft.content or b""), as_attachment=True, filename=f"{name}.pdf"
        )
