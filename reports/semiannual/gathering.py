"""Gathers a semiannual report from the records. It only reads, and it calculates nothing."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date

from django.urls import reverse
from django.utils import timezone

from compliance.deviations import reading
from compliance.deviations.reading import Entry
from monitoring.inputs.monitors import equipment, review_of
from plants.models import Plant
from plants.shifts.unfinished import not_entered_through
from records.declaration import TABLES
from records.snapshot import snapshot
from reports.content import Gap, GapKind, Month
from reports.doubts import failed_check_gaps, running_gaps
from reports.gathering import identity_gaps, months_of, signatory_of, source_of
from reports.models import ChangeStatement
from reports.periods import Period
from reports.semiannual import controls
from reports.semiannual.actions import action_gaps, outage_gaps
from reports.semiannual.changes import proposed_changes
from reports.semiannual.content import Deviation, MonitorDescription, SemiannualReport
from reports.semiannual.practices import plan_gaps, practices_of
from rules.deviations.terms import DeviationKind as Kind
from rules.findings import Ref
from rules.terms import Standard
from rules.timeline import Timeline

_ASKING_FOR_MONITORS = {
    Kind.HAP_RATE,
    Kind.ELECTROCOAT_OVEN,
    Kind.OPERATING_LIMIT,
    Kind.BYPASS,
    Kind.MALFUNCTION,
    Kind.GAP,
}


@snapshot()
def gather(plant: Plant, period: Period) -> SemiannualReport:
    today = plant.today()
    months, month_gaps = months_of(plant, period.months)
    signatory = signatory_of(plant, today)
    # The first report lists the initial period's deviations too, so that none goes unreported.
    first_day = min([period.first_day, *(m.first_day for m in months if m.is_initial)])
    days = (first_day, period.last_day)
    entries = entries_of(plant, *days, months)
    oven = controls.equipment_of(plant, _oven_operations(months))
    monitors = tuple(controls.monitors_in_use(plant, period.first_day, period.last_day))
    outages = tuple(controls.outages_of(plant, *days, oven))
    asks_for_monitors = any(entry.kind in _ASKING_FOR_MONITORS for entry in entries)
    practices = practices_of(plant, first_day, min(period.last_day, today))
    edited = ChangeStatement.objects.filter(plant=plant, period=str(period)).first()
    return SemiannualReport(
        source=source_of(plant),
        period=period,
        prepared_on=today,
        signatory=signatory,
        months=months,
        deviations=tuple(deviation_of(n, entry, oven) for n, entry in enumerate(entries, 1)),
        outages=outages,
        totals=reading.totals(plant, period.first_day, period.last_day),
        monitors=monitors,
        oven_equipment=oven,
        practices=practices,
        changes=edited.text if edited else "\n".join(proposed_changes(plant, period)),
        changes_are_edited=bool(edited),
        gaps=(
            *period_gaps(period, months, today),
            *month_gaps,
            *_edge_gaps(plant, period),
            *log_gaps(plant, *days, entries),
            *action_gaps(entries),
            *outage_gaps(plant, outages, entries, lists_all=asks_for_monitors),
            *plan_gaps(plant, practices, entries),
            *(_description_gaps(plant, months, monitors) if asks_for_monitors else ()),
            *(audit_gaps(plant, monitors) if entries else ()),
            *identity_gaps(plant, signatory),
        ),
    )


def entries_of(
    plant: Plant, first_day: date, last_day: date, months: Sequence[Month]
) -> list[Entry]:
    """Those of the period's days, and those of its months, which may reach beyond these days."""
    found = {entry.record.pk: entry for entry in reading.deviations_in(plant, first_day, last_day)}
    if months:
        of_months = reading.deviations_in(plant, months[0].first_day, months[-1].last_day)
        found |= {entry.record.pk: entry for entry in of_months if entry.kind.is_monthly}
    entries = (entry for entry in found.values() if entry.kind.is_subpart_iiii)
    return sorted(entries, key=lambda entry: (entry.start, entry.kind, entry.subject.label))


def _oven_operations(months: Sequence[Month]) -> set[str]:
    return {
        figures.operation
        for month in months
        for result in month.results
        if result.standard == Standard.ELECTROCOAT_OVEN
        for figures in result.operations
    }


def deviation_of(number: int, entry: Entry, oven: Collection[Ref]) -> Deviation:
    verdict, calendar = entry.verdict, entry.calendar
    start, end = entry.facts.span if verdict else (entry.start, entry.end)
    return Deviation(
        number=number,
        record=entry.record.pk,
        kind=entry.kind,
        subject=entry.subject.label,
        start=start,
        end=end,
        first_day=calendar.day_of(start),
        last_day=calendar.last_day(verdict.month) if verdict else entry.last_day,
        verdict=verdict,
        began_earlier=entry.began_earlier and not verdict,
        continues=entry.continues and not verdict,
        duration_minutes=Timeline.of([(start, end)]).minutes,
        running_minutes=entry.running_minutes,
        running_time_missing=entry.running_time_missing,
        equipment=tuple(each.label for each in entry.equipment),
        # The log words a month's figure in the units on screen, and the report in the rule's.
        details=entry.facts.pieces[0].details if verdict else entry.details,
        cause_category=entry.cause_category,
        cause=entry.cause,
        minimizing_action=entry.minimizing_action,
        corrective_action=entry.corrective_action,
        estimate=entry.estimate,
        events=tuple(event.record for event in entry.events if event.record),
        touches_electrocoat_oven=entry.subject in oven,
    )


def period_gaps(period: Period, months: Sequence[Month], today: date) -> Iterator[Gap]:
    last_day = max([period.last_day, *(month.last_day for month in months)])
    if today <= last_day:
        what = "The period" if last_day == period.last_day else "The period's last accounting month"
        yield Gap(GapKind.PERIOD_OPEN, f"{what} has not ended. It runs to {last_day:%B %-d, %Y}.")


def _edge_gaps(plant: Plant, period: Period) -> Iterator[Gap]:
    """The period's first or last days may lie in a month that another report has the result of."""
    calendar = plant.calendar()
    start, end = calendar.bounds(period.first_day, period.last_day)
    edges = {calendar.month_of(day) for day in (period.first_day, period.last_day)}
    for month in sorted(edges - set(period.months)):
        last_day = min(calendar.last_day(month), period.last_day)
        if month >= calendar.first_month and last_day < plant.today():
            yield from running_gaps(not_entered_through(plant, last_day))
        span = calendar.bounds(calendar.first_day(month), calendar.last_day(month))
        awaited = review_of(plant, equipment(plant), span, timezone.now()).awaited
        for code, record in sorted(
            {
                (each.monitor, each.record)
                for each in awaited
                if each.start < end and start < each.end
            }
        ):
            text = f"Readings of {code} are awaited for this period's days of {month:%B %Y}."
            url = TABLES["monitors"].url("detail", plant, record)
            yield Gap(GapKind.READINGS_AWAITED, text, "Load the readings", url)


def log_gaps(
    plant: Plant, first_day: date, last_day: date, entries: Sequence[Entry]
) -> Iterator[Gap]:
    if not reading.is_current(plant, first_day, last_day):
        text = "The deviation log is waiting for recalculation, so its list may be out of date."
        yield Gap(
            GapKind.LOG_STALE,
            text,
            "Open the log",
            reverse("compliance:deviations", args=[plant.pk]),
        )
    yield from failed_check_gaps(plant, first_day, last_day)
    for number, entry in enumerate(entries, 1):
        if not entry.is_explained:
            text = f"D{number} has no cause yet ({entry.title}, {entry.first_day:%B %-d, %Y})."
            yield Gap(GapKind.NO_CAUSE, text, "Give its cause", entry.url)


def _description_gaps(
    plant: Plant, months: Sequence[Month], monitors: Sequence[MonitorDescription]
) -> Iterator[Gap]:
    """63.3120(a)(6)(iv) and (a)(8)(iii) ask for it wherever the readings are kept."""
    elsewhere = {
        code for m in months for result in m.results for code in result.monitored_elsewhere
    }
    if codes := ", ".join(controls.undescribed(plant, elsewhere, monitors)):
        text = f"The report must describe the monitors on {codes}, and none is on record."
        yield Gap(GapKind.NO_MONITOR, text, "Add them", TABLES["monitors"].url("add", plant))


def audit_gaps(plant: Plant, monitors: Sequence[MonitorDescription]) -> Iterator[Gap]:
    """63.3120(a)(6)(v) asks for the date only in a report that has deviations."""
    if codes := ", ".join(monitor.code for monitor in monitors if not monitor.last_audit):
        text = f"No calibration or validation is on record for {codes} by the period's end."
        url = reverse("monitoring:checks", args=[plant.pk])
        yield Gap(GapKind.NO_AUDIT, text, "Record the checks", url)
