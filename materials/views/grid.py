"""The monthly grid. Every answer to a POST is the grid again, with all that was typed."""

from datetime import date

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import FileResponse, Http404, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from materials.grid import services, template
from materials.grid.forms import GridForm
from materials.grid.layout import month_to_enter
from plants.credit import lines_with_credit
from plants.models import ClosedMonth, Plant
from plants.shifts.unfinished import unfinished_running
from plants.switcher import MonthSwitcher
from records import xlsx
from records.access import PlantRequest, Right, needs
from records.declaration import Section
from records.locks import Purpose, lock
from records.recording import recording_page
from records.vetoes import VetoError


@require_safe
def this_month(request: PlantRequest, plant: Plant) -> HttpResponse:
    return redirect("materials:grid", plant.pk, month_to_enter(plant))


@needs(to_write=Right.ENTER)
@never_cache
def grid(request: PlantRequest, plant: Plant, month: date) -> HttpResponse:
    switcher = MonthSwitcher.nearest(plant, month)
    if switcher.shown != month:
        messages.info(request, switcher.limits)
        return redirect("materials:grid", plant.pk, switcher.shown)
    kept, done = None, ""
    if request.method == "POST":
        kept, done = _act(request, plant, month)
    # After a save it is read afresh, and by then the worker has started on the verdict.
    form = kept or GridForm(plant, month, QueryDict())
    sections = form.grid.sections
    lines, unfinished = lines_with_credit(plant, month), unfinished_running(plant, month)
    stop_short = {each.line for each in unfinished if each.month == month}
    context = {
        "plant": plant,
        "section": Section.MONTH,
        "month": month,
        "switcher": switcher,
        "closed": ClosedMonth.objects.filter(
            plant=plant, month=plant.calendar().filed_under(month)
        ).first(),
        "form": form,
        "grid": form.grid,
        "done": done,
        "shown": set(filter(None, request.POST.getlist("shown"))),
        "is_refused": "save" in request.POST and not done,
        "not_entered": [each for each in sections if not each.is_entered and each.is_in_service],
        "left_blank": [cell for each in sections for cell in each.left_blank],
        "lines": {line: has_run for line, has_run in lines.items() if line not in stop_short},
        "unfinished_running": unfinished,
        "may_edit": request.right >= Right.ENTER,
    }
    page = "materials/_grid.html" if request.htmx else "materials/grid.html"
    return render(request, page, context)


@require_safe
def month_template(request: PlantRequest, plant: Plant, month: date) -> FileResponse:
    if MonthSwitcher.nearest(plant, month).shown != month:
        raise Http404
    return xlsx.download(template.month_template(plant, month), template.filename(plant, month))


@transaction.atomic
def _act(request: PlantRequest, plant: Plant, month: date) -> tuple[GridForm | None, str]:
    """Does what the button asks. Gives the form, unless it is saved, and what was done."""
    # The grid is read under the lock, so that nobody changes it between check and save.
    lock(Purpose.EDITING, plant.pk)
    data = request.POST
    if "save" in data:
        return _save(request, plant, month)
    form = GridForm(plant, month, data)
    if part := form.part(data.get("idle") or data.get("not_idle", "")):
        try:
            with recording_page(request):
                if "idle" in data:
                    services.mark_idle(form.grid, part)
                else:
                    services.undo_idle(part.section)
        except VetoError as error:
            form.errors += error.messages
            return form, ""
        except ValidationError as error:
            part.error = " ".join(error.messages)
            return form, ""
        state = "idle" if "idle" in data else "no longer idle"
        return GridForm(plant, month, data), f"{part.section.operation} is {state}."
    return form, ""


def _save(request: PlantRequest, plant: Plant, month: date) -> tuple[GridForm | None, str]:
    edits, refusals = GridForm(plant, month, request.POST, only_edited=True), []
    if edits.is_valid():
        try:
            with recording_page(request, edits.note.cleaned_data["reason"]):
                services.save_grid(edits)
        except ValidationError as error:
            refusals = error.messages
        else:
            return None, "Saved." if edits.changed else "Everything is saved."
    form = GridForm(plant, month, request.POST)
    form.is_valid()
    form.errors += refusals
    return form, ""
