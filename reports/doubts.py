"""Records that leave a month's verdict standing, but could be hiding a deviation from a report."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from urllib.parse import urlencode

from django.urls import reverse
from django.utils import timezone

from compliance.attesting import monitored_elsewhere
from compliance.blanks import typed_blanks
from compliance.deviations import reading
from compliance.failed_checks import MONITOR_FAULTS, unlogged_failures
from compliance.months import MonthState
from monitoring.models import Event
from plants.models import Line, Plant
from plants.shifts.unfinished import Unfinished, confirming_url, unfinished_running
from records.declaration import TABLES
from records.formatting import duration
from reports.content import Gap, GapKind, Month
from rules.findings import Finding, FindingKind, Ref
from rules.results import Result
from rules.terms import EventKind
from rules.timeline import Timeline


def doubts(plant: Plant, month: Month, results: Sequence[Result]) -> Iterator[Gap]:
    for warning in dict.fromkeys(each for result in results for each in result.warnings):
        if warning.kind == FindingKind.LONG_CHECK:
            yield from _endless_check(plant, month, warning)
        elif warning.kind == FindingKind.EVENT_AFTER_RUNNING:
            yield from _unconfirmed_running(plant, month, warning)
    for control in monitored_elsewhere(results):
        yield from _unjudged_faults(plant, month, control)


def unentered(plant: Plant, state: MonthState) -> Iterator[Gap]:
    """What a month's verdict took to be nothing."""
    yield from running_gaps(unfinished_running(plant, state.month))
    if text := typed_blanks(plant, state):
        url = reverse("materials:grid", args=[plant.pk, state.month])
        yield Gap(GapKind.IN_DOUBT, text, "Enter each, or 0", url)


def running_gaps(unfinished: Iterable[Unfinished]) -> Iterator[Gap]:
    return (Gap(GapKind.IN_DOUBT, str(each), "Enter the rest", each.url) for each in unfinished)


def failed_check_gaps(plant: Plant, first_day: date, last_day: date) -> Iterator[Gap]:
    for each in unlogged_failures(plant, first_day, last_day):
        yield Gap(GapKind.IN_DOUBT, each.text, "Log it", each.url)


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
    start, end = calendar.month_bounds(warning.month)
    ran = Line.objects.filter(plant=plant, running__start__lt=end, running__end__gt=start)
    confirmed = Line.objects.filter(
        runningcheck__month=warning.month, runningcheck__through__gte=last_day
    )
    if line := ran.exclude(pk__in=confirmed).first():
        text = (
            f"In {month} an event ({warning.refs[0].label}) lies where no running time is on "
            f"record, and nobody has confirmed that the running time of {line.code} is complete."
        )
        yield Gap(GapKind.IN_DOUBT, text, "Confirm it", confirming_url(line, warning.month))


def _unjudged_faults(plant: Plant, month: Month, control: Ref) -> Iterator[Gap]:
    """The log finds a monitoring gap only in the time for which it judges the monitor."""
    days, column = (month.first_day, month.last_day), control.table.removesuffix("s")
    first, after = plant.calendar().bounds(*days)
    faults = Event.objects.filter(plant=plant, kind__in=MONITOR_FAULTS, start__lt=after)
    faults = faults.filter(**{f"monitor__{column}": control.record}).exclude(end__lte=first)
    if not (events := list(faults.select_related("monitor").order_by("start", "id"))):
        return
    times = reading.operating_times(plant, *days)

    def time_of(subject: Ref) -> Timeline:
        return Timeline.of(span for each in times if each.subject == subject for span in each.spans)

    logged = Timeline.of(
        (entry.start, entry.end)
        for entry in reading.deviations_in(plant, *days)
        if entry.running_minutes is not None and control in entry.equipment
    )
    for event in events:
        assert event.monitor
        judged = time_of(Ref("monitors", event.monitor.pk, event.monitor.code))
        unseen = (time_of(control) - judged - logged).within(first, after)
        if not (unseen := unseen.within(event.start, event.end or after)):
            continue
        start, end = (
            timezone.localtime(moment, plant.tzinfo)
            for moment in (unseen.spans[0][0], unseen.spans[-1][1])
        )
        text = (
            f"From {start:%B %-d, %Y %H:%M}, {event.monitor.code} gave no valid reading for "
            f"{duration(unseen.minutes)} of running time. That is a deviation, which has yet to be "
            f"logged for {control.label} (63.3168(a)(7))."
        )
        query = urlencode(
            {
                "kind": EventKind.OPERATING_LIMIT,
                column: control.label,
                "start": f"{start:%Y-%m-%dT%H:%M}",
                "end": f"{end:%Y-%m-%dT%H:%M}",
            }
        )
        yield Gap(GapKind.IN_DOUBT, text, "Log it", f"{TABLES['events'].url('add', plant)}?{query}")
