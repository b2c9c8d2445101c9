"""A line's running time in a month, filled in from its usual week."""

from datetime import date

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from plants.credit import lines_with_credit
from plants.models import Line, Plant
from plants.shifts.forms import MonthForm, WeekForm
from plants.shifts.month import LineMonth
from plants.shifts.services import save_month, save_week
from plants.shifts.unfinished import confirming_url, not_entered_through
from plants.switcher import MonthSwitcher
from records.access import PlantRequest, Right, needs
from records.declaration import TABLES, Section
from records.recording import recording_page
from records.views import exports
from records.views.base import lock_if_posted
from rules.periods import DAY, add_months


@require_safe
def running_now(request: PlantRequest, plant: Plant) -> HttpResponse:
    """Last month while a line with credit has no running time in it, and otherwise this month."""
    month = MonthSwitcher.nearest(plant, date.max).shown
    previous = add_months(month, -1)
    if previous >= plant.first_month and not all(lines_with_credit(plant, previous).values()):
        month = previous
    return redirect("plants:running", plant.pk, month)


@needs(to_write=Right.ENTER)
@transaction.atomic
def running(request: PlantRequest, plant: Plant, month: date) -> HttpResponseBase:
    switcher = MonthSwitcher.nearest(plant, month)
    if switcher.shown != month:
        messages.info(request, switcher.limits)
        return redirect("plants:running", plant.pk, switcher.shown)
    lines, credited = list(Line.objects.filter(plant=plant)), lines_with_credit(plant, month)
    context = {"plant": plant, "section": Section.MONTH, "month": month, "switcher": switcher}
    if not lines:
        return render(request, "plants/running.html", context)

    lock_if_posted(request)
    line = _chosen(request, lines, credited)
    if exports.is_wanted(request):
        table, calendar = TABLES["running"], plant.calendar()
        start, end = calendar.month_bounds(month)
        shown = table.rows(plant).filter(line=line, start__lt=end, end__gt=start)
        return exports.download_records(request, table, shown.order_by("start"))
    query = f"?line={line.pk}"
    week = WeekForm(line, request.POST if "save_week" in request.POST else None)
    days = LineMonth(plant, line, month)
    form = MonthForm(days, request.POST if "save_month" in request.POST else None)
    if week.is_valid():
        with recording_page(request):
            save_week(line, week)
        messages.success(request, f"Saved the usual week of {line}. No day on record changed.")
        return redirect(request.path + query)
    if form.is_valid():
        try:
            with recording_page(request, form.cleaned_data["reason"]):
                save_month(form)
        except ValidationError as error:
            form.add_error(None, error.messages)
        else:
            messages.success(request, f"Saved the running time of {line}.")
            for notice in form.lookup.notices:
                messages.warning(request, notice)
            return redirect(request.path + query)
    last_day = min(days.days[-1].date, plant.today() - DAY)
    short = not_entered_through(plant, last_day) if days.days[0].date <= last_day else []
    unfinished = next((each for each in short if each.line == line), None)
    context |= {
        "lines": lines,
        "line": line,
        "query": query,
        "has_credit": line in credited,
        "week": week,
        "has_week": any(days.usual.values()),
        "form": form,
        "days": days,
        "unfinished": unfinished,
        "confirming_url": unfinished and confirming_url(line, month),
        "days_before": range(days.days[0].date.weekday()),
        "proposed": sum(day.is_proposed for day in days.days),
        "may_edit": request.right >= Right.ENTER,
    }
    return render(request, "plants/running.html", context)


def _chosen(request: PlantRequest, lines: list[Line], credited: dict[Line, bool]) -> Line:
    """The line asked for, or else the one whose running time is most needed."""
    if wanted := request.GET.get("line"):
        if line := next((line for line in lines if str(line.pk) == wanted), None):
            return line
        raise Http404
    return min(lines, key=lambda line: (line not in credited, credited.get(line, False)))
