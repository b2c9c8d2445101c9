"""The list of a plant's notifications, and the page of each."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from panels.models import PlannedTest
from plants.models import Plant
from records.access import PlantRequest
from reports.documents import DOCUMENTS
from reports.notifications import layout
from reports.notifications.subjects import NoSuchTestError, finished_tests, initial_tests_through
from reports.signing.panel import Panel
from reports.signing.reading import filings


@require_safe
def index(request: PlantRequest, plant: Plant) -> HttpResponse:
    # Each document's latest version comes last.
    signed = {(each.kind, each.subject): each for each in filings(plant)}
    related = ("operation", "zone", "device")
    calendar = plant.calendar()
    context = {
        "initial": signed.get(("initial_notification", "")),
        "nocs": signed.get(("nocs", "")),
        "period_end": calendar.last_day(calendar.initial_months[-1]),
        "is_on_record": calendar.initial_months[-1] >= plant.first_month,
        "initial_tests_through": initial_tests_through(plant),
        "planned": [
            (test, signed.get(("test_notice", str(test.pk))))
            for test in PlannedTest.objects.filter(plant=plant).select_related(*related)
        ],
        "tests": [
            (test, signed.get(("test_report", str(test.pk))), signed.get(("nocs", str(test.pk))))
            for test in finished_tests(plant).select_related(*related)
        ],
    }
    return render(request, "reports/notifications/index.html", {**context, "section": "reports"})


@require_safe
def page(request: PlantRequest, plant: Plant, kind: str, pk: int | None = None) -> HttpResponse:
    try:
        report = DOCUMENTS[kind].gather(plant, "" if pk is None else str(pk))
    except NoSuchTestError as error:
        raise Http404(str(error)) from None
    draft_url = Panel(plant, kind, report).draft_url
    context = layout.context_of(report) | {
        "kind": kind,
        "draft_url": draft_url,
        "section": "reports",
    }
    return render(request, f"reports/notifications/{kind}.html", context)
