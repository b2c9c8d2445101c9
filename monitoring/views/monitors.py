"""The list of monitors, and a monitor's own page."""

from datetime import date, datetime

from django.contrib import messages
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from monitoring.chart.content import Chart
from monitoring.chart.window import LENGTHS, WEEK, Window
from monitoring.models import Reading
from monitoring.readings.layout import COLUMNS
from monitoring.status import latest_month, statuses
from monitoring.tables.readings import file_rows
from plants.models import Plant
from records.access import PlantRequest, Right
from records.declaration import TABLES, Section
from records.exporting import Export
from records.listing import show
from records.lookup import Lookup
from records.spellings import read_month, read_time
from records.views import exports
from records.views.base import find, record_context
from rules.monitoring.limits import ALWAYS, in_force
from rules.monitoring.table_1 import valid_range
from rules.periods import add_months


@require_safe
def monitor_list(request: PlantRequest, plant: Plant) -> HttpResponse:
    try:
        month = read_month(request.GET["month"]) if "month" in request.GET else latest_month(plant)
    except ValueError as error:
        messages.warning(request, str(error))
        month = latest_month(plant)
    context = {
        "section": Section.MONITORING,
        "table": TABLES["monitors"],
        "may_edit": request.right >= Right.MANAGE,
        "may_load": request.right >= Right.ENTER,
        "month": month,
        "earlier": add_months(month, -1),
        "later": add_months(month, 1),
        "query": _month_window(plant, month).query,
        "statuses": statuses(plant, month),
    }
    return render(request, "monitoring/monitors.html", context)


@require_safe
def monitor(request: PlantRequest, plant: Plant, pk: int) -> HttpResponseBase:
    table, record = find(request, "monitors", pk)
    last = Reading.objects.of(record).order_by("-time").values_list("time", flat=True).first()
    latest = last or timezone.now()
    window = _window(request, plant, latest)
    if exports.is_wanted(request):
        rows = file_rows(record, plant.tzinfo, window.span)
        return exports.download(request, Export("readings", COLUMNS, rows))
    chart, lookup = Chart(plant, record, window), Lookup(plant)
    limits = chart.judgment.limits
    context = {
        "values": [show(column, record, lookup) for column in table.columns.values()],
        "chart": chart,
        "zooms": {
            label: (window.zoomed(length, latest).query, window.length == length)
            for label, length in LENGTHS.items()
        },
        "last_reading": last,
        "range": valid_range(chart.monitor),
        "limits": limits[::-1],
        "limit": in_force(limits, plant.today()),
        "always": ALWAYS,
    }
    return render(
        request, "monitoring/monitor.html", record_context(request, table, record) | context
    )


def _month_window(plant: Plant, month: date) -> Window:
    calendar = plant.calendar()
    start, end = calendar.month_bounds(month)
    return Window.around(start, end, plant.tzinfo)


def _window(request: PlantRequest, plant: Plant, latest: datetime) -> Window:
    """The stretch that the address names, or else the week up to the latest reading."""
    if text := request.GET.get("start"):
        try:
            start = read_time(text, plant.tzinfo)
            end = read_time(request.GET.get("end") or text, plant.tzinfo)
        except ValueError as error:
            messages.warning(request, str(error))
        else:
            return Window.around(start, end, plant.tzinfo)
    return Window.around(latest, latest, plant.tzinfo).zoomed(WEEK, latest)
