"""The deviation log, its totals, and a deviation's own page."""

from datetime import date, timedelta
from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from compliance import exporting
from compliance.deviations import reading, writing
from compliance.deviations.entries import Entry, entries
from compliance.deviations.forms import FilterForm
from compliance.deviations.trail import Trail
from compliance.models import Deviation, PermitLimit
from compliance.months import month_states
from plants.models import Facility, Plant
from records.access import PlantRequest, Right, needs
from records.forms import AttachmentForm, PeriodForm
from records.history import describe
from records.listing import page_of
from records.recording import recording_page
from records.views import exports
from rules.periods import add_months
from rules.terms import Status


def log_context(
    request: PlantRequest, plant: Plant, first_day: date = date.min, last_day: date = date.max
) -> dict[str, Any]:
    """Get it before reading the log: the other way round, an old log could look current."""
    so_far = [state for state in month_states(plant) if state.first_day <= last_day]
    states = [state for state in so_far if first_day <= state.last_day]
    # A permit's rolling limit rests on earlier months too.
    relied_on = so_far if PermitLimit.objects.filter(plant=plant).exists() else states
    return {
        "section": "deviations",
        "is_stale": any(state.log_is_stale for state in relied_on),
        "open_months": [
            state.month
            for state in states
            if not state.is_entered or any(r.status == Status.INCOMPLETE for r in state.results)
        ],
    }


def entry_or_404(plant: Plant, pk: int) -> Entry:
    return entries(plant, [get_object_or_404(Deviation, plant=plant, pk=pk)])[0]


def _tabs(plant: Plant) -> dict[str, Q]:
    return {
        "standing": Q(withdrawn=None),
        "unexplained": Q(pk__in=[entry.record.pk for entry in reading.unexplained(plant)]),
        "withdrawn": Q(withdrawn__isnull=False),
    }


def _counts(plant: Plant, tabs: dict[str, Q]) -> dict[str, int]:
    counts = {f"all_{name}": Count("pk", filter=rows) for name, rows in tabs.items()}
    return Deviation.objects.filter(plant=plant).aggregate(**counts)


@require_safe
def log(request: PlantRequest, plant: Plant, tab: str = "standing") -> HttpResponseBase:
    form = FilterForm(request.GET, has_facility=Facility.objects.filter(plant=plant).exists())
    wanted = form.cleaned_data if form.is_valid() else {}
    first_day, last_day = wanted.get("first_day"), wanted.get("last_day")
    context = log_context(request, plant, first_day or date.min, last_day or date.max)
    tabs = _tabs(plant)
    every = Deviation.objects.filter(plant=plant).reverse()
    rows = reading.on_days(plant, every.filter(tabs[tab]), first_day, last_day)
    if kind := wanted.get("kind"):
        rows = rows.filter(kind=kind)
    if exports.is_wanted(request):
        export = exporting.of_log(entries(plant, rows), is_stale=context["is_stale"])
        return exports.download(request, export)
    page = page_of(request, rows)
    context |= {
        "tab": tab,
        "counts": _counts(plant, tabs),
        "form": form,
        "is_narrowed": any(wanted.values()),
        "page": page,
        "rows": entries(plant, page),
    }
    return render(request, "deviations/log.html", context)


@require_safe
def totals(request: PlantRequest, plant: Plant) -> HttpResponse:
    halves = _half_years(plant.today())
    form = PeriodForm(request.GET or {name: str(day) for name, day in halves[0].items()})
    period = form.cleaned_data if form.is_valid() else {}
    context = log_context(request, plant, **period)
    context |= {
        "tab": "totals",
        "counts": _counts(plant, _tabs(plant)),
        "form": form,
        "halves": halves,
        "totals": period and reading.totals(plant, **period),
    }
    return render(request, "deviations/totals.html", context)


@needs(to_write=Right.ENTER)
def deviation(request: PlantRequest, plant: Plant, pk: int) -> HttpResponse:
    context, entry = log_context(request, plant), entry_or_404(plant, pk)
    form = AttachmentForm()
    if request.method == "POST":
        form = AttachmentForm(request.POST, request.FILES)
        if form.is_valid():
            with recording_page(request):
                values = form.cleaned_data
                added = writing.attach(entry, values["file"], values["description"])
            messages.success(request, f"Attached: {added}.")
            return redirect(entry.url)
    trail = Trail(entry)
    page = page_of(request, trail.changes())
    context |= {
        "entry": entry,
        "meanwhile": _meanwhile(entry),
        "merged": trail.merged,
        "attachments": trail.attachments(),
        "form": form,
        "page": page,
        "entries": describe(page, plant),
    }
    return render(request, "deviations/detail.html", context)


def _meanwhile(entry: Entry) -> list[Entry]:
    """The other deviations of the same time and equipment, which may be its cause."""
    rows = reading.standing(entry.plant).filter(start__lt=entry.end).exclude(end__lte=entry.start)
    return [
        other
        for other in entries(entry.plant, rows.exclude(pk=entry.record.pk))
        if set(other.equipment) & set(entry.equipment)
    ]


def _half_years(today: date) -> list[dict[str, date]]:
    """The one that holds today, and the two before it."""
    current = date(today.year, 1 if today.month <= 6 else 7, 1)
    return [
        {"first_day": first, "last_day": add_months(first, 6) - timedelta(days=1)}
        for first in (add_months(current, -6 * back) for back in range(3))
    ]
