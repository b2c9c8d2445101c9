from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe

from compliance.models import Deviation, EnteredDeviation
from compliance.models.practices import Inspection, Outcome, PracticePlan
from compliance.practices import reading
from compliance.practices.inspecting import Walk
from compliance.practices.planning import PlanEditor, next_version
from plants.models import Plant
from records.access import PlantRequest, Right, needs
from records.declaration import Section, url_of
from records.forms import ReasonForm
from records.listing import page_of
from records.recording import recording_page
from records.views.base import lock_if_posted
from rules.deviations.pieces import ENTERED
from rules.practices.elements import PlanKind

RECENT_INSPECTIONS = 5


@require_safe
def overview(request: PlantRequest, plant: Plant) -> HttpResponse:
    today, stored = plant.today(), list(reading.versions(plant))
    first_day = plant.calendar().first_day(plant.first_month)
    plans = [
        {
            "kind": so_far.kind,
            "current": so_far.versions[-1] if so_far.versions else None,
            "gaps": so_far.gaps,
            "versions": [plan for plan in stored if plan.kind == so_far.kind],
        }
        for so_far in reading.plans_in_force(plant, min(first_day, today), today)
    ]
    context = {
        "plans": plans,
        "today": today,
        "has_plan": any(plan["current"] for plan in plans),
        "inspections": reading.inspections(plant)[:RECENT_INSPECTIONS],
    }
    return _page(request, "overview", context)


@require_safe
def inspections(request: PlantRequest, plant: Plant) -> HttpResponse:
    return _page(request, "inspections", {"page": page_of(request, reading.inspections(plant))})


@needs(to_read=Right.MANAGE)
@transaction.atomic
def write_plan(request: PlantRequest, plant: Plant, pk: int | None = None) -> HttpResponse:
    lock_if_posted(request)
    if pk is not None:
        plan = get_object_or_404(PracticePlan, plant=plant, pk=pk)
    elif (kind := request.GET.get("kind", PlanKind.STORAGE)) in set(PlanKind):
        plan = next_version(plant, PlanKind(kind))
    else:
        raise Http404
    editor, reason = PlanEditor(plan, request.POST or None), _reason_form(request, pk)
    if saved := _save(request, editor, reason):
        return redirect(url_of(saved, plant))
    return _page(request, "plan_form", {"plan": plan, "editor": editor, "reason": reason})


@needs(to_read=Right.ENTER, to_write=Right.ENTER)
@transaction.atomic
def inspect(request: PlantRequest, plant: Plant, pk: int | None = None) -> HttpResponse:
    lock_if_posted(request)
    inspection = Inspection(plant=plant)
    if pk is not None:
        inspection = get_object_or_404(Inspection, plant=plant, pk=pk)
    walk = Walk(inspection, request.POST or None, inspector=str(request.user))
    reason = _reason_form(request, pk)
    if saved := _save(request, walk, reason):
        if failed := sum(step.outcome == Outcome.FAILED for step in walk.steps):
            text = f"{failed} failed {pluralize(failed, 'item is,items are')} logged as"
            messages.warning(request, f"{text} {pluralize(failed, 'a deviation,deviations')}.")
        return redirect(url_of(saved, plant))
    context = {"inspection": inspection, "editor": walk, "reason": reason}
    return _page(request, "inspection_form", context)


@require_safe
def failure(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    """Goes to a failed item's entry in the log or, until the log has it, to what was entered."""
    entered = get_object_or_404(EnteredDeviation, plant=plant, pk=pk)
    subject = [{"subject": {"table": ENTERED, "record": entered.pk}}]
    logged = Deviation.objects.filter(plant=plant, pieces__contains=subject).first()
    return redirect(logged or url_of(entered, plant))


def _reason_form(request: PlantRequest, pk: int | None) -> forms.Form:
    """A correction needs a reason, and a new record none."""
    return (forms.Form if pk is None else ReasonForm)(request.POST or None)


def _save(
    request: PlantRequest, editor: PlanEditor | Walk, reason: forms.Form
) -> PracticePlan | Inspection | None:
    if not (editor.is_valid() and reason.is_valid()):
        return None
    try:
        with recording_page(request, reason.cleaned_data.get("reason", "")):
            saved = editor.save()
    except ValidationError as error:
        editor.head.show(error)
        return None
    messages.success(request, f"Saved: {saved}.")
    for notice in editor.lookup.notices:
        messages.warning(request, notice)
    return saved


def _page(request: PlantRequest, name: str, context: dict[str, Any]) -> HttpResponse:
    return render(request, f"practices/{name}.html", {"section": Section.PRACTICES} | context)
