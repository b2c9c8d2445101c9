"""Are we compliant, how close is it, and what must be done next."""

from collections.abc import Iterable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from compliance.charts import Chart, chart
from compliance.deviations.reading import count_in
from compliance.inventory import permits
from compliance.months import month_states
from compliance.tasks import queue_stale_plants
from compliance.todo import to_do
from compliance.verdicts import Series, month_badge, series_of, verdicts_of
from plants.models import Plant
from records import retrying
from records.access import PlantRequest, Right

MONTHS_SHOWN = 12


@require_safe
def dashboard(request: PlantRequest, plant: Plant) -> HttpResponse:
    states = month_states(plant)
    due = [state for state in states if state.has_ended or state.is_entered]
    recent = due[-MONTHS_SHOWN:]
    entered = [state for state in due if state.is_entered][-MONTHS_SHOWN:]
    latest = entered[-1] if entered else None
    verdicts = verdicts_of(plant, latest) if latest else []
    series = series_of(plant, entered)
    tasks = to_do(plant, states, may_manage=request.right >= Right.MANAGE)
    context = {
        "section": "dashboard",
        "latest": latest,
        "other_deviations": latest and count_in(plant, latest.first_day, latest.last_day),
        "changed": [state for state in states if state.differs_from_closed],
        "not_entered": [state for state in due if not state.is_entered],
        "verdicts": [verdict for verdict in verdicts if not verdict.is_mma],
        "facilities": [verdict for verdict in verdicts if verdict.is_mma],
        "permit_limits": permits.latest(plant, states),
        "recent": [(state, month_badge(state)) for state in recent],
        "charts": _charts(each for each in series if not each.latest.is_mma),
        "facility_charts": _charts(each for each in series if each.latest.is_mma),
        "tasks": tasks,
        "is_in_doubt": latest and any(task.doubts == latest.month for task in tasks),
        "setbacks": retrying.failing(plant.pk),
        "is_waiting": any(state.log_is_stale for state in states),
    }
    return render(request, "compliance/dashboard.html", context)


@require_POST
def try_again(request: PlantRequest, plant: Plant) -> HttpResponse:
    retrying.try_again(plant.pk)
    queue_stale_plants()
    messages.info(request, "It will be tried again. If it fails, this page will say so.")
    return redirect(plant)


def _charts(series: Iterable[Series]) -> list[Chart]:
    return [drawn for each in series if (drawn := chart(each, MONTHS_SHOWN))]
