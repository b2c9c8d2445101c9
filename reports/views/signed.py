"""A signed version: its files, its submissions, and how the records differ from it now."""

from io import BytesIO
from typing import cast

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from plants.models import Plant
from records import xlsx
from records.access import PlantRequest, Right, needs
from records.forms import ReasonForm
from records.history import describe
from records.models import Attachment, User
from records.recording import recording_page
from records.services import attach
from reports.documents import DOCUMENTS
from reports.models import SignedReport, Submission
from reports.signing import frozen, reading, services, watching
from reports.signing.forms import ReceiptForm, SubmissionForm, WaiverForm
from reports.signing.panel import document_url

EDITS_SHOWN = 10


def signed(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """A POST is a manager's decision that the differences call for no amendment."""
    report = _report(plant, pk)
    latest = reading.versions(plant, report.kind, report.subject).latest("version")
    watch = watching.compare(report) if report == latest else None
    shown = {"reviewed": watch.fingerprint if watch else ""}
    form = WaiverForm(request.POST or None, initial=shown)
    if form.is_valid():
        reason = form.cleaned_data["reason"]
        if watch and watch.is_current and form.cleaned_data["reviewed"] == watch.fingerprint:
            with recording_page(request, reason):
                watching.waive(watch, cast(User, request.user), reason)
            messages.success(request, "Recorded. A further difference will raise the flag again.")
            return redirect(request.path)
        messages.error(request, "The differences changed while you had them open. Look again.")
        form = WaiverForm(initial={**shown, "reason": reason})
    edits = watching.edits_since(report)[:EDITS_SHOWN] if watch and watch.differences else []
    context = {
        "report": report,
        "latest": latest,
        "page": DOCUMENTS[report.kind].page(plant, report.subject),
        "sign_url": document_url("reports:sign", plant, report.kind, report.subject),
        "signature": frozen.thaw(report).signature,
        "submissions": [(s, Attachment.objects.of(s)) for s in report.submissions.all()],
        "watch": watch,
        "entries": describe(edits, plant),
        "form": form,
    }
    return render(request, "reports/signing/signed.html", {**context, "section": "reports"})


@require_safe
def standing(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """A list's cell, which asks for itself until the comparison is current."""
    context = {"watch": watching.compare(_report(plant, pk)), "is_repeat": True}
    return render(request, "reports/signing/_standing.html", context)


@require_safe
def pdf(request: PlantRequest, plant: Plant, pk: int) -> FileResponse:
    report = _report(plant, pk)
    return FileResponse(BytesIO(report.pdf), as_attachment=True, filename=f"{report.stem}.pdf")


@require_safe
def data(request: PlantRequest, plant: Plant, pk: int) -> FileResponse:
    report = _report(plant, pk)
    return FileResponse(BytesIO(report.data), as_attachment=True, filename=f"{report.stem}.json")


@require_safe
def tables(request: PlantRequest, plant: Plant, pk: int) -> FileResponse:
    report = _report(plant, pk)
    if report.tables is None:
        raise Http404
    return xlsx.download(bytes(report.tables), f"{report.stem}-tables.xlsx")


@needs(to_read=Right.MANAGE)
def submit(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    report = _report(plant, pk)
    submission = Submission(plant=plant, report=report, day=plant.today())
    form = SubmissionForm(request.POST or None, instance=submission)
    receipt = ReceiptForm(request.POST, request.FILES) if request.FILES else ReceiptForm()
    receipt.use_required_attribute = receipt.fields["file"].required = False
    if form.is_valid() and not receipt.errors:
        upload = receipt.cleaned_data["file"] if receipt.is_bound else None
        with recording_page(request):
            services.record_submission(form.instance, upload)
        messages.success(request, "The submission is on record.")
        return redirect("reports:signed", plant.pk, report.pk)
    context = {"report": report, "form": form, "receipt": receipt, "section": "reports"}
    return render(request, "reports/signing/submit.html", context)


@require_POST
def add_receipt(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    submission = get_object_or_404(Submission, plant=plant, pk=pk)
    form = ReceiptForm(request.POST, request.FILES)
    if form.is_valid():
        with recording_page(request):
            added = attach(submission, plant, form.cleaned_data["file"], "Receipt")
        messages.success(request, f"Attached: {added}.")
    else:
        messages.error(request, f"The receipt was not attached. {form.errors['file'][0]}")
    return redirect("reports:signed", plant.pk, submission.report_id)


@needs(to_read=Right.MANAGE)
def remove_submission(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    submission = get_object_or_404(Submission, plant=plant, pk=pk)
    form = ReasonForm(request.POST or None)
    if form.is_valid():
        with recording_page(request, form.cleaned_data["reason"]):
            submission.delete()
        messages.success(request, "The submission is removed. It stays in the history.")
        return redirect("reports:signed", plant.pk, submission.report_id)
    context = {"submission": submission, "form": form, "section": "reports"}
    return render(request, "reports/signing/remove_submission.html", context)


def _report(plant: Plant, pk: int) -> SignedReport:
    return get_object_or_404(SignedReport.objects.light(), plant=plant, pk=pk)
