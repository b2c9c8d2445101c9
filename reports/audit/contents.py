"""Writes each kind of record into the zip, and says what the index should list for it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

import msgspec
from django.urls import reverse
from django.utils.text import capfirst

from compliance.closing.drift import Drift, drift_of
from compliance.exporting import of_log
from compliance.models import Deviation
from compliance.months import MonthState
from compliance.results_document import results_document
from compliance.verdicts import Verdict, verdicts_of
from panels.models import PerformanceTest
from records import exporting
from records.declaration import TABLES
from records.history import changes_in
from records.history.exporting import as_csv as history_as_csv
from records.history.recalling import Recalled, noun_of
from records.models import Attachment
from reports.audit import paragraphs
from reports.audit.archive import Archive, safe_name
from reports.audit.missing import Missing
from reports.audit.period import Period
from reports.models import SignedReport, Submission
from reports.workbook.services import NoWorkbookError, month_workbook

# A block that straddles midnight takes readings from the day beside the period.
READINGS_MARGIN = timedelta(days=1)
_PERIODIC = {"semiannual", "mma"}


@dataclass(frozen=True)
class Item:
    paragraph: str
    path: str
    title: str
    detail: str = ""
    #: A user's file is saved, not opened, where the browser allows that.
    is_upload: bool = False


@dataclass(frozen=True)
class Month:
    state: MonthState
    verdicts: list[Verdict]
    drift: Drift | None
    files: list[Item]
    missing: Missing | None = None


def tables(archive: Archive, period: Period) -> Iterator[Item]:
    start, end = period.calendar.bounds(period.first_day, period.last_day)
    span = start - READINGS_MARGIN, end + READINGS_MARGIN
    for export in exporting.of_plant(period.plant, span):
        name = export.name
        path = archive.add(f"tables/{name}.csv", exporting.as_csv(export))
        title = TABLES[name].title if name in TABLES else capfirst(name)
        listing = [each.letter for each in paragraphs.PARAGRAPHS if name in each.tables]
        yield from (Item(letter, path, title, "Table") for letter in listing or [paragraphs.OTHER])


def results(archive: Archive, period: Period) -> Item:
    current = [state for state in period.states if not state.is_stale]
    document = results_document(period.plant, current, period.all_states)
    path = archive.add("results/results.json", _json(document))
    return Item("c", path, "All results", "As data")


def month(archive: Archive, period: Period, state: MonthState) -> Month:
    plant, stem = period.plant, f"results/{state.month:%Y-%m}"
    found = Month(state, verdicts_of(plant, state), drift_of(plant, state), [])
    stored = {
        "": not state.is_stale and state.calculation,
        "-as-closed": found.drift and found.drift.as_closed,
    }
    for suffix, calculation in stored.items():
        if calculation:
            # Read apart from the month's state, so that it is not kept in memory.
            working = plant.calculations.get(pk=calculation.pk).working
            path = archive.add(f"{stem}{suffix}.json", _json(working))
            found.files.append(Item("c", path, "Working as closed" if suffix else "Working"))
    try:
        if state.is_entered:
            path = archive.add(f"{stem}.xlsx", month_workbook(plant, state.month))
            found.files.insert(0, Item("c", path, "Workbook"))
    except NoWorkbookError as error:
        url = reverse("compliance:working", args=[plant.pk, state.month])
        return replace(found, missing=Missing("c", str(error), "Open the month", url))
    return found


def deviations(archive: Archive, period: Period) -> Item:
    log = of_log(period.deviations, is_stale=any(state.log_is_stale for state in period.states))
    path = archive.add("deviations.csv", exporting.as_csv(log))
    return Item("g", path, "The deviation log", "With each estimate and its method")


def signed_reports(archive: Archive, period: Period) -> Iterator[Item]:
    """Every version of the period's reports, and of every notification."""
    elsewhere = SignedReport.objects.filter(kind__in=_PERIODIC).exclude(
        first_day__lte=period.last_day, last_day__gte=period.first_day
    )
    signed = SignedReport.objects.filter(plant=period.plant).exclude(pk__in=elsewhere)
    stems = Counter[str]()
    for report in signed.select_related("plant").iterator(1):
        stem, day = f"reports/{report.stem}", report.signed_at.astimezone(period.plant.tzinfo)
        # Two tests can have had one code.
        stems[stem] += 1
        stem += f"-{stems[stem]}" if stems[stem] > 1 else ""
        sent = "; ".join(map(str, report.submissions.all())) or "No submission is on record"
        detail = f"Signed by {report.signer_name} on {day:%b %-d, %Y}. {sent}."
        yield Item("a", archive.add(f"{stem}.pdf", bytes(report.pdf)), str(report), detail)
        yield Item("a", archive.add(f"{stem}.json", bytes(report.data)), str(report), "Its data")
        if report.tables:
            path = archive.add(f"{stem}.xlsx", bytes(report.tables))
            yield Item("a", path, str(report), "Its tables")


def attachments(archive: Archive, period: Period) -> Iterator[Item]:
    """All of them: an old data sheet or manual may still be the one in force."""
    stored = Attachment.objects.filter(plant_id=period.plant.pk).order_by("pk")
    recalled = Recalled(stored.values_list("table", "record_id"))
    kinds = dict(PerformanceTest.objects.filter(plant=period.plant).values_list("pk", "kind"))
    letters = {t.model._meta.db_table: paragraphs.of_table(t.name) for t in TABLES.values()}
    letters |= {Submission._meta.db_table: "a", Deviation._meta.db_table: "g"}
    for each in stored.iterator(1):
        key, letter = (each.table, each.record_id), letters.get(each.table, paragraphs.OTHER)
        if each.table == PerformanceTest._meta.db_table:
            letter = paragraphs.of_test(kinds.get(each.record_id, ""))
        path = archive.add(f"attachments/{each.pk}-{safe_name(each.name)}", bytes(each.content))
        whose = f"{capfirst(noun_of(each.table))}: {recalled.name(key)}"
        whose += " (deleted)" if key in recalled.deleted else ""
        detail = ". ".join(filter(None, [whose, each.description]))
        yield Item(letter, path, each.name, detail, is_upload=True)


def history(archive: Archive, period: Period) -> str:
    return archive.add("history.csv", history_as_csv(changes_in(period.plant), period.plant))


def _json(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=1)
