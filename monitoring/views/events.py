"""Logging an event as it happens, and ending it."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from monitoring import services
from monitoring.forms import EventForm
from monitoring.models import Event
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import TABLES, Section
from records.locks import Purpose, lock
from records.recording import recording_page
from records.services import save_record
from records.views.base import back_or


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
def log_event(request: PlantRequest, plant: Plant) -> HttpResponse:
    form = EventForm(plant, request.POST, request.GET.dict())
    if form.is_valid():
        try:
            with recording_page(request):
                event = save_record(form.table, form.record, plant)
        except ValidationError as error:
            form.show(error)
        else:
            messages.success(request, f"Logged: {event}.")
            for notice in form.lookup.notices:
                messages.warning(request, notice)
            return back_or(request, form.table.url("list", plant))
    context = {"section": Section.MONITORING, "table": form.table, "form": form}
    return render(request, "monitoring/log_event.html", context)


@require_POST
@needs(to_write=Right.ENTER)
def end_event(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    with recording_page(request, "Ended as it happened"):
        lock(Purpose.EDITING, plant.pk)
        event = get_object_or_404(Event, plant=plant, pk=pk)
        was_open = services.end_event(event)
    if was_open:
        messages.success(request, f"Ended: {event}.")
    else:
        messages.warning(request, f"Someone has already ended this: {event}.")
    return back_or(request, TABLES["events"].url("list", plant))
