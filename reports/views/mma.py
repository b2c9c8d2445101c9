from urllib.parse import urlencode

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from compliance.months import month_states
from plants.models import Plant
from records.access import PlantRequest
from records.declaration import TABLES
from reports.mma import layout
from reports.mma.content import MmaReport
from reports.mma.gathering import gather
from reports.mma.obligations import obligations
from reports.mma.periods import MmaPeriod
from reports.mma.scope import Scope
from reports.models import ChangeStatement


@require_safe
def report(request: PlantRequest, plant: Plant, name: str) -> HttpResponse:
    scope = Scope(plant)
    period = _period(scope, name)
    content = gather(plant, name)
    context = {
        "section": "reports",
        "obligation": next(
            o for o in obligations(scope, month_states(plant)) if o.period == period
        ),
        "changes_url": _changes_url(plant, content, request.path),
    }
    return render(request, "reports/mma/report.html", layout.context_of(content) | context)


def _period(scope: Scope, name: str) -> MmaPeriod:
    try:
        return scope.period(name)
    except ValueError as error:
        raise Http404(str(error)) from None


def _changes_url(plant: Plant, content: MmaReport, back: str) -> str:
    table = TABLES["report_changes"]
    if stored := ChangeStatement.objects.filter(plant=plant, period=content.subject).first():
        return f"{table.url('edit', plant, stored.pk)}?{urlencode({'next': back})}"
    return f"{table.url('add', plant)}?{urlencode({'period': content.subject, 'next': back})}"
