"""Emissions by compound with their files, and the permit's limits."""

from collections.abc import Iterator
from io import BytesIO

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from compliance.charts import Chart, Point, lay_out
from compliance.inventory import exporting, permits
from compliance.inventory.forms import SelectionForm
from compliance.inventory.selection import Line, Selection, Span
from compliance.inventory.storing import read_books
from compliance.months import month_states
from plants.models import Plant
from records import formatting, xlsx
from records.access import PlantRequest
from rules.inventory.totals import ROLLING_MONTHS, months_ending


@require_safe
def emissions(request: PlantRequest, plant: Plant) -> HttpResponse:
    form = _form(request, plant)
    context: dict[str, object] = {"section": "results", "form": form}
    if selection := form and form.selection():
        is_one_month = selection.span == Span.MONTH
        months = selection.by_month(months_ending(selection.month) if is_one_month else ())
        context |= {
            "selection": selection,
            "months": months[::-1],
            "charts": list(_charts(selection, months)),
            "is_waiting": bool(selection.books.stale),
        }
    return render(request, "inventory/emissions.html", context)


@require_safe
def as_csv(request: PlantRequest, plant: Plant) -> FileResponse:
    selection = _selection_or_404(request, plant)
    content = BytesIO(exporting.as_csv(selection))
    return FileResponse(content, as_attachment=True, filename=_filename(selection, "csv"))


@require_safe
def as_workbook(request: PlantRequest, plant: Plant) -> FileResponse:
    selection = _selection_or_404(request, plant)
    return xlsx.download(exporting.as_workbook(selection), _filename(selection, "xlsx"))


@require_safe
def permit_limits(request: PlantRequest, plant: Plant) -> HttpResponse:
    states = month_states(plant)
    limits = [
        (record, months[::-1], _limit_chart(plant, months), [m for m in months if m.is_over])
        for record, months in permits.standings(plant, states).items()
    ]
    context = {
        "section": "results",
        "limits": limits,
        "is_waiting": any(state.log_is_stale for state in states),
    }
    return render(request, "inventory/permits.html", context)


def _form(request: PlantRequest, plant: Plant) -> SelectionForm | None:
    states = month_states(plant)
    if not any(state.is_entered for state in states):
        return None
    return SelectionForm(plant, read_books(plant, states, timezone.now()), request.GET)


def _selection_or_404(request: PlantRequest, plant: Plant) -> Selection:
    form = _form(request, plant)
    if not (form and (selection := form.selection())):
        raise Http404
    return selection


def _filename(selection: Selection, suffix: str) -> str:
    return f"emissions-{selection.months[0]:%Y-%m}-to-{selection.months[-1]:%Y-%m}.{suffix}"


def _charts(selection: Selection, months: list[Selection]) -> Iterator[Chart]:
    for index, pollutant in enumerate(selection.figures.pollutants):
        points = [_point(month, month.figures.pollutants[index]) for month in months]
        if chart := lay_out(pollutant.name, selection.large_unit, points, ROLLING_MONTHS):
            yield chart


def _point(month: Selection, line: Line) -> Point:
    after, before = (amount.large if amount else None for amount in (line.after, line.before))
    return Point(
        month=month.month,
        url=f"?{month.query}",
        words=[
            f"{formatting.figure(figure)} {month.large_unit} {when} control"
            for figure, when in ((after, "after"), (before, "before"))
            if figure is not None
        ],
        badge=line.badge,
        figure=after,
        behind=before,
    )


def _limit_chart(plant: Plant, months: list[permits.Standing]) -> Chart | None:
    if not months:
        return None
    page = reverse("compliance:emissions", args=[plant.pk])
    points = [
        Point(
            month=each.result.month,
            url=f"{page}?{each.emissions_query}",
            words=(each.figure, each.qualifier),
            badge=each.badge,
            figure=each.result.figure,
            limit=each.record.value,
        )
        for each in months[-ROLLING_MONTHS:]
    ]
    return lay_out(str(months[0].record), months[0].unit, points, ROLLING_MONTHS)
