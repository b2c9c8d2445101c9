"""Shows which months a change will move, and from what to what, before it is saved."""

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from compliance.preview import preview
from panels.views import stored_test, worksheet_page
from panels.worksheet import Worksheet
from plants.models import Plant
from records.access import PlantRequest, Right, needs, require
from records.declaration import Section
from records.forms import reason_field
from records.recording import recording_page
from records.services import remove_record
from records.views.base import table_named


class ReviewForm(forms.Form):
    reason = reason_field()


def review_test(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """The only page that finishes a test or changes a finished one: by way of its preview."""
    test = stored_test(plant, pk)
    if request.method != "POST":
        return redirect("panels:detail", plant.pk, pk)
    sheet = Worksheet(plant, test, request.POST)
    if not (test.draft or sheet.has_changed()):
        messages.info(request, f"{test} is already on record like this.")
        return redirect("panels:detail", plant.pk, pk)
    if not sheet.may_finish():
        return worksheet_page(request, sheet)
    reviewed = request.POST.get("reviewed")
    form = ReviewForm(request.POST if reviewed else None)
    try:
        effects = preview(plant, lambda: sheet.save(finish=True))
        if reviewed == effects.fingerprint and form.is_valid():
            with recording_page(request, form.cleaned_data["reason"]):
                sheet.save(finish=True)
            messages.success(request, f"Saved: {sheet.details.record}.")
            return redirect("panels:detail", plant.pk, pk)
    except ValidationError as error:
        sheet.refuse(error)
        return worksheet_page(request, sheet)
    own_fields = {"csrfmiddlewaretoken", "opened_on", "overwrite", "reviewed", *form.fields}
    context = {
        "section": Section.TESTS,
        "sheet": sheet,
        "working": sheet.working,
        "preview": effects,
        "form": form,
        "has_moved": reviewed and reviewed != effects.fingerprint,
        "typed": [(name, text) for name, text in request.POST.items() if name not in own_fields],
    }
    return render(request, "compliance/preview/test.html", context)


@require_safe
@needs(to_read=Right.ENTER)
def removal(request: PlantRequest, plant: Plant, name: str, pk: int) -> HttpResponse:
    """For a table's `remove.html`: what removing the record would do, and then the button."""
    table = table_named(name)
    require(request, table.editors)
    record = get_object_or_404(table.rows(plant), pk=pk)
    if not table.removal:
        raise Http404
    context: dict[str, object] = {"table": table}
    try:
        context["preview"] = preview(plant, lambda: remove_record(table, record, plant))
    except ValidationError as error:
        context["refusals"] = error.messages
    return render(request, "compliance/preview/_removal.html", context)
