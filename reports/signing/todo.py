from collections.abc import Iterator

from django.template.defaultfilters import pluralize
from django.urls import reverse

from compliance.months import MonthState
from compliance.todo import Task, Urgency
from plants.models import Plant
from reports.signing.watching import watches


def signed_reports_to_see_to(
    plant: Plant, _states: list[MonthState], _may_manage: bool
) -> Iterator[Task]:
    for watch in watches(plant):
        report, count = watch.report, len(watch.differences)
        url = reverse("reports:signed", args=[plant.pk, report.pk])
        if watch.is_flagged:
            detail = f"{report} has {count} difference{pluralize(count)} from the records now."
            yield Task(Urgency.NOW, "Decide whether to amend a signed report", detail, url)
        elif report.version > 1 and not report.submissions.all():
            # An original has a due date, under which it is listed.
            yield Task(Urgency.SOON, "Submit an amendment", f"{report} is signed.", url)
