"""The records that 63.3130 calls for and the plant lacks, each with where it is mended.

An attachment counts as the document that is called for. Nothing here reads it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Model
from django.urls import reverse

from compliance import attesting
from compliance.loading import load_records
from compliance.mending import mending_url
from compliance.practices.reading import inspections_in, plans_in_force
from materials.models import Formulation, Usage
from monitoring.inputs.monitors import equipment
from monitoring.models import Monitor
from panels.models import PerformanceTest
from plants.models import Device
from records.declaration import TABLES, table_of
from reports.audit.paragraphs import of_test
from reports.audit.period import Period
from reports.due.items import Stage
from reports.due.sources import items_of
from reports.models import OutsideFiling
from rules.findings import FindingKind
from rules.periods import DAY
from rules.plant import Plant as IndexedPlant
from rules.routing import train
from rules.terms import DataSource, MaterialRole, TestKind

#: The report on a period falls due after it.
REPORTED_WITHIN = timedelta(days=93)

_PARAGRAPH_OF = {
    FindingKind.MISSING_PROPERTY: "b",
    FindingKind.INEXACT_HAP: "b",
    FindingKind.READINGS_AWAITED: "l",
    FindingKind.MISSING_TRANSFER: "m",
}


@dataclass(frozen=True)
class Missing:
    paragraph: str
    text: str
    action: str
    url: str


def missing_records(period: Period) -> list[Missing]:
    checks = (_filings, _months, _materials, _deviations, _tests, _practices, _instructions)
    found = dict.fromkeys(each for check in checks for each in check(period))
    return sorted(found, key=lambda each: each.paragraph)


def _unless_attached(
    period: Period, record: Model, paragraph: str, document: str
) -> Iterator[Missing]:
    if (record._meta.db_table, record.pk) not in period.documented:
        table = table_of(type(record))
        assert table
        url = table.url("attachments", period.plant, record.pk)
        yield Missing(paragraph, f"{record} lacks {document}.", "Attach it", url)


def _filings(period: Period) -> Iterator[Missing]:
    plant, first, last = period.plant, period.first_day, period.last_day + REPORTED_WITHIN
    for item in items_of(plant, period.all_states):
        is_overdue = item.is_filing and item.stage_on(plant.today()) == Stage.OVERDUE
        if is_overdue and first <= (item.due or first) <= last:
            text = f"{item.title} is overdue, and no submission is on record."
            yield Missing("a", text, "Open it", item.url)
    for filing in OutsideFiling.objects.filter(plant=plant, day__range=(first, last)):
        yield from _unless_attached(period, filing, "a", "a copy of what was submitted or decided")


def _months(period: Period) -> Iterator[Missing]:
    plant = period.plant
    for standing in attesting.standings(plant, [s for s in period.states if s.has_ended]):
        state, name = standing.state, f"{standing.state.month:%B %Y}"
        if not state.is_entered:
            url = reverse("materials:grid", args=[plant.pk, state.month])
            yield Missing("c", f"{name} has no usage, and so no result.", "Enter the usage", url)
        for problem in (each for result in state.results for each in result.problems):
            url = mending_url(problem, plant, may_manage=False)
            url = url or reverse("compliance:working", args=[plant.pk, state.month])
            paragraph = _PARAGRAPH_OF.get(problem.kind, "c")
            yield Missing(paragraph, f"{name}: {problem.text}", problem.kind.label, url)
        if codes := ", ".join(control.label for control in standing.missing):
            text = f"{name}: the monitoring records of {codes} are neither here nor attested to."
            url = reverse("compliance:attestation", args=[plant.pk, state.month])
            yield Missing("l", text, "Attest to them", url)


def _materials(period: Period) -> Iterator[Missing]:
    """No result rests on a cleaning material, so its data is looked up here."""
    plant, calendar = period.plant, period.calendar
    months = [m for state in period.states for m in calendar.months_of_result(state.month)]
    index = IndexedPlant(load_records(plant, months[-1], months[-1]))
    rows = Usage.objects.counting().filter(plant=plant, material__role=MaterialRole.CLEANING)
    formulations = {pk for table, pk in period.relied_on if table == "formulations"}
    recorded, lacking = set(), defaultdict[tuple[str, str, str], set[date]](set)
    for row in rows.in_months(calendar, months[0], months[-1]).select_related("material"):
        assert row.material
        recorded.add(month := row.month_in(calendar))
        day = row.date or calendar.first_day(month)
        found = index.properties(index.materials[row.material.code], day)
        needed = (("e", "organic HAP content", found.hap), ("f", "density", found.density))
        for paragraph, what, figure in needed if row.quantity else ():
            if figure:
                formulations |= {
                    r.record for r in figure.refs if r.table == "formulations" and r.record
                }
            else:
                lacking[row.material.code, paragraph, what].add(month)
    for (code, paragraph, what), used in lacking.items():
        url = TABLES["materials"].url("detail", plant, index.materials[code].record)
        text = f"{code} has no {what} on record for {_named(used)}."
        yield Missing(paragraph, text, "Complete the material's data", url)
    entered = [s for s in period.states if s.is_entered and s.has_ended]
    if blank := {m for s in entered for m in calendar.months_of_result(s.month)} - recorded:
        text = f"No cleaning material is on record, not even as 0, for {_named(blank)}."
        url = reverse("materials:grid", args=[plant.pk, min(blank)])
        yield Missing("d", text, "Enter the usage", url)
    yield from _data_sheets(period, formulations)


def _data_sheets(period: Period, used: set[int]) -> Iterator[Missing]:
    """A document on the material itself will do only while it has a single formulation."""
    rows = list(Formulation.objects.filter(plant=period.plant).select_related("material"))
    counts = Counter(row.material_id for row in rows)
    for row in rows:
        on_material = (row.material._meta.db_table, row.material_id) in period.documented
        if row.pk in used and not (on_material and counts[row.material_id] == 1):
            document = "its data sheet" if row.source == DataSource.SUPPLIER else "its test report"
            yield from _unless_attached(period, row, "b", document)


def _deviations(period: Period) -> Iterator[Missing]:
    for entry in period.deviations:
        needed: dict[str, Any] = {
            "its cause": entry.is_explained,
            "what was done about it": entry.minimizing_action or entry.corrective_action,
            "its estimate": entry.facts.is_entered or entry.estimate.over_limit_kg is not None,
        }
        lacks = " and ".join(what for what, is_there in needed.items() if not is_there)
        if lacks and entry.kind.is_subpart_iiii:
            text = f"{entry.title}, from {entry.first_day:%b %-d, %Y}, lacks {lacks}."
            yield Missing("g", text, "Open the deviation", entry.url)


def _tests(period: Period) -> Iterator[Missing]:
    """Those that a result or an operating limit rests on, and those made in the period."""
    tests = list(PerformanceTest.objects.filter(plant=period.plant, draft=False))
    needed = {pk for table, pk in period.relied_on if table == "tests"}
    for device in _devices_in_use(period):
        own = [t for t in tests if t.device_id == device and _since(t) <= period.first_day]
        needed |= {max(own, key=_since).pk} if own else set()
    for test in tests:
        if test.pk in needed or period.first_day <= test.date <= period.last_day:
            yield from _unless_attached(period, test, of_test(test.kind), "its test report")
            if test.kind == TestKind.DESTRUCTION and not test.conditions:
                text = f"{test} lacks the operating conditions during the test."
                url = TABLES["tests"].url("detail", period.plant, test.pk)
                yield Missing("k", text, "Enter them", url)


def _devices_in_use(period: Period) -> set[int | None]:
    """With those that a concentrator feeds, whose own tests no result names."""
    index = IndexedPlant(equipment(period.plant))
    named = (
        each for each in index.devices.values() if ("devices", each.record) in period.relied_on
    )
    return {fed.record for device in named for fed in train(index, device)}


def _since(test: PerformanceTest) -> date:
    return test.effective or test.date


def _practices(period: Period) -> Iterator[Missing]:
    plant, first = period.plant, period.first_day
    last = max(first, min(period.last_day, plant.today() - DAY))
    url = reverse("compliance:practices", args=[plant.pk])
    for plan in plans_in_force(plant, first, last):
        for start, end in plan.gaps:
            text = (
                f"No complete plan for {plan.kind.label.lower()} was in force from "
                f"{start:%b %-d, %Y} through {end:%b %-d, %Y}."
            )
            yield Missing("n", text, "Enter the plan", url)
    if not inspections_in(plant, first, last).exists():
        text = "No inspection shows that the plans were followed in this period."
        yield Missing("n", text, "Record an inspection", url)


def _instructions(period: Period) -> Iterator[Missing]:
    plant = period.plant
    for each in (*Device.objects.filter(plant=plant), *Monitor.objects.filter(plant=plant)):
        yield from _unless_attached(period, each, "o", "its operating instructions")


def _named(months: set[date]) -> str:
    return ", ".join(f"{month:%b %Y}" for month in sorted(months))
