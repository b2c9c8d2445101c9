"""The documents behind a record."""

from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from records.access import AnyPlant, PlantRequest, Right, needs, require
from records.forms import AttachmentForm
from records.models import Attachment
from records.recording import recording_page
from records.services import attach
from records.views.base import find, record_context, table_page


@needs(to_write=Right.ENTER)
def attachments(request: PlantRequest, plant: AnyPlant, name: str, pk: int) -> HttpResponse:
    table, record = find(request, name, pk)
    form = AttachmentForm()
    if request.method == "POST":
        require(request, table.editors)
        form = AttachmentForm(request.POST, request.FILES)
        if form.is_valid():
            with recording_page(request):
                added = attach(
                    record, plant, form.cleaned_data["file"], form.cleaned_data["description"]
                )
            messages.success(request, f"Attached: {added}.")
            return redirect(request.path)
    context = {"form": form, "attachments": Attachment.objects.of(record)}
    return table_page(
        request, table, "attachments.html", record_context(request, table, record) | context
    )


@require_safe
def download(request: PlantRequest, plant: AnyPlant, pk: int) -> FileResponse:
    """Always a download of plain bytes, so that an uploaded page cannot run as one of ours."""
    attachment = get_object_or_404(Attachment, plant_id=plant.pk, pk=pk)
    return FileResponse(
        BytesIO(attachment.content),
        as_attachment=True,
        filename=attachment.name,
        content_type="application/octet-stream",
    )
