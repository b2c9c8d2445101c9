"""Records that leave a month's verdict standing, but could be hiding a deviation from a report."""

from collections.abc import Iterator, Sequence
from urllib.parse import urlencode

from monitoring.models import Event
from plants.models import Line, Plant
from records.declaration import TABLES
from reports.content import Gap, GapKind, Month
from rules.findings import Finding, FindingKind
from rules.results import Result


def doubts(plant: Plant, month: Month, results: Sequence[Result]) -> Iterator[Gap]:
    for warning in dict.fromkeys(each for result in results for each in result.warnings):
        if warning.kind == FindingKind.LONG_CHECK:
            yield from _endless_check(plant, month, warning)
        elif warning.kind == FindingKind.EVENT_AFTER_RUNNING:
            yield from _unconfirmed_running(plant, month, warning)


def _endless_check(plant: Plant, month: Month, warning: Finding) -> Iterator[Gap]:
    """No reading counts during a check, so one that nobody ended switches the monitor off."""
    if event := Event.objects.filter(pk=warning.refs[0].record or 0, end=None).first():
        text = f"In {month} no reading was judged during a check that has no end: {event}."
        yield Gap(GapKind.IN_DOUBT, text, "End it", TABLES["events"].url("edit", plant, event.pk))


def _unconfirmed_running(plant: Plant, month: Month, warning: Finding) -> Iterator[Gap]:
    """An outage costs nothing while the line stands, but its shifts may just be missing."""
    assert warning.month
    calendar = plant.calendar()
    last_day = calendar.last_day(warning.month)
    start, end = calendar.bounds(calendar.first_day(warning.month), last_day)
    ran = Line.objects.filter(plant=plant, running__start__lt=end, running__end__gt=start)
    confirmed = Line.objects.filter(
        runningcheck__month=warning.month, runningcheck__through__gte=last_day
    )
    if line := ran.exclude(pk__in=confirmed).first():
        text = (
            f"In {month} an event ({warning.refs[0].label}) lies after the last running time on "
            f"record, and nobody has confirmed that the running time of {line.code} is complete."
        )
        query = urlencode(
            {"line": line.code, "month": f"{warning.month:%Y-%m}", "through": last_day}
        )
        url = f"{TABLES['running_checks'].url('add', plant)}?{query}"
        yield Gap(GapKind.IN_DOUBT, text, "Confirm it", url)
