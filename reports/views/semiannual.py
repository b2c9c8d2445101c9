from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import TABLES
from records.forms import RecordForm
from records.lookup import Lookup
from records.recording import recording_page
from records.services import save_record
from records.views.base import lock_if_posted
from reports.due.listing import listed
from reports.gathering import signatory_of
from reports.models import ChangeStatement
from reports.periods import Half, Period
from reports.schedule import NoSuchPeriodError, period_of, periods_of
from reports.semiannual import layout
from reports.semiannual.changes import proposed_changes
from reports.semiannual.gathering import gather
from reports.views import drafts


@require_safe
def index(request: PlantRequest, plant: Plant) -> HttpResponse:
    today, periods = plant.today(), periods_of(plant)[::-1]
    context = {
        "periods": periods,
        "rows": listed(plant, "semiannual", periods),
        "today": today,
        "signatory": signatory_of(plant, today),
    }
    return render(request, "reports/index.html", {**context, "section": "reports"})


@require_safe
def semiannual(request: PlantRequest, plant: Plant, half: Half) -> HttpResponse:
    context = layout.context_of(gather(plant, _period(plant, half)))
    return render(request, "reports/semiannual.html", {**context, "section": "reports"})


# A draft changes no record, so whoever may read the plant may ask for one.
@needs(to_write=Right.READ)
@require_POST
def draft(request: PlantRequest, plant: Plant, half: Half) -> HttpResponse:
    return drafts.start(request, plant, "semiannual", str(_period(plant, half)))


@needs(to_read=Right.MANAGE)
@transaction.atomic
def changes(request: PlantRequest, plant: Plant, half: Half) -> HttpResponse:
    period, table = _period(plant, half), TABLES["report_changes"]
    lock_if_posted(request)
    stored = ChangeStatement.objects.filter(plant=plant, period=str(half)).first()
    proposed = proposed_changes(plant, period)
    suggested = {"period": str(half), "text": "\n".join(proposed)}
    form = RecordForm(table, Lookup(plant), stored, request.POST, suggested)
    form.fields["period"].disabled = True
    form.fields["period"].widget = forms.HiddenInput()
    form.fields["text"].widget.attrs["rows"] = 10
    if form.is_valid():
        try:
            with recording_page(request, form.cleaned_data.get("reason", "")):
                save_record(table, form.record, plant)
        except ValidationError as error:
            form.show(error)
        else:
            messages.success(request, "Saved. The report now prints your description.")
            return redirect("reports:semiannual", plant.pk, half)
    context = {"form": form, "period": period, "proposed": proposed, "stored": stored}
    return render(request, "reports/changes.html", {**context, "section": "reports"})


def _period(plant: Plant, half: Half) -> Period:
    try:
        return period_of(plant, half)
    except NoSuchPeriodError as error:
        raise Http404(str(error)) from None
