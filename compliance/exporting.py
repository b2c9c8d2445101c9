"""The results and the deviation log as tables. They are outputs, and do not import."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from compliance.deviations.entries import Entry
from compliance.months import MonthState
from compliance.verdicts import month_badge, verdicts_of
from plants.models import Plant
from records.exporting import Export, Value, time_value
from records.spellings import write_time

RESULT_HEADINGS = (
    *("Month", "Standard", "Of", "Status", "Result", "Provisional", "Limit", "Unit"),
    *("Over the limit (kg)", "First day", "Last day", "Problems"),
)
LOG_HEADINGS = (
    *("Deviation", "Of", "Start", "End", "Duration (minutes)", "Running (minutes)"),
    *("Over the limit (kg)", "Kind of cause", "Cause", "Corrective action", "Details", "Remarks"),
    *("Equipment", "Action to minimize emissions", "How the excess was estimated"),
)


def of_results(plant: Plant, states: Iterable[MonthState]) -> Export:
    rows = (row for state in states for row in _results(plant, state))
    return Export("results", RESULT_HEADINGS, rows)


def of_log(entries: Iterable[Entry], *, is_stale: bool) -> Export:
    rows = [_deviation(entry) for entry in entries]
    if is_stale:
        warning = "Out of date: this log is waiting for recalculation."
        rows.insert(0, _padded([warning], LOG_HEADINGS))
    return Export("deviations", LOG_HEADINGS, rows)


def _results(plant: Plant, state: MonthState) -> Iterator[list[Value]]:
    """A stale month has its status alone: no figure that may be out of date leaves in a file."""
    if state.is_stale or not state.results:
        yield _padded([f"{state.month:%Y-%m}", "", "", month_badge(state).word], RESULT_HEADINGS)
        return
    for verdict in verdicts_of(plant, state):
        result = verdict.result
        yield [
            *(f"{result.month:%Y-%m}", result.standard.label, result.subject, verdict.badge.word),
            *(result.value, result.provisional, result.limit.value if result.limit else None),
            *(result.unit, result.excess_kg, result.first_day, result.last_day),
            " ".join(finding.text for finding in (*result.failures, *result.problems)),
        ]


def _deviation(entry: Entry) -> list[Value]:
    def clock(time: datetime) -> Value:
        return time_value(write_time(time, entry.plant.tzinfo))

    remarks = {
        "Withdrawn.": entry.record.withdrawn,
        "Still going on.": entry.is_open,
        "Unexplained.": not entry.is_explained,
        "The month has not ended.": not entry.month_has_ended,
        "Running time is missing.": entry.running_time_missing,
        "Review the estimate.": entry.estimate_needs_review,
        "Not in the subpart IIII report.": not entry.kind.is_subpart_iiii,
    }
    return [
        *(entry.kind.label, entry.subject.label, clock(entry.start)),
        None if entry.is_open else clock(entry.end),
        *(entry.duration_minutes, entry.running_minutes, entry.estimate.over_limit_kg),
        entry.cause_category.label if entry.cause_category else "",
        *(entry.cause, entry.corrective_action, " ".join(entry.details)),
        " ".join(text for text, applies in remarks.items() if applies),
        "; ".join(each.label for each in entry.equipment),
        *(entry.minimizing_action, entry.estimate.method),
    ]


def _padded(cells: list[Value], headings: tuple[str, ...]) -> list[Value]:
    return [*cells, *[None] * (len(headings) - len(cells))]
