"""Gathers a Notification of Compliance Status. It only reads, and it calculates nothing."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date

from compliance.months import month_state
from panels.models import PerformanceTest
from plants.models import Plant
from records.declaration import TABLES
from records.snapshot import snapshot
from reports.content import Gap, GapKind, Month, StandardResult, Standing
from reports.gathering import identity_gaps, months_of, signatory_of, source_of
from reports.notifications.content import ComplianceStatus, Working
from reports.notifications.performance import Tests
from reports.notifications.shop import haps_in, shop_of
from reports.notifications.subjects import finished_test, initial_tests_through
from reports.notifications.summaries import TestSummary
from reports.notifications.working import uses_in
from reports.semiannual.controls import monitors_of
from reports.semiannual.gathering import deviation_of, entries_of, log_gaps
from reports.semiannual.practices import plan_gaps, practices_of
from rules.findings import FindingKind
from rules.periods import Calendar
from rules.results import MonitorTime, Result
from rules.terms import HapCounting, Standard, Status

_UNTESTED = {FindingKind.NO_CAPTURE_CREDIT, FindingKind.NO_DESTRUCTION_CREDIT}


@snapshot()
def gather(plant: Plant, subject: str) -> ComplianceStatus:
    """`subject` is the id of the test that it follows, or blank for the initial one."""
    calendar, today, tests = plant.calendar(), plant.today(), Tests(plant)
    after = finished_test(plant, subject) if subject else None
    period = _reported_month(calendar, after)
    (month,), month_gaps = months_of(plant, [max(period, calendar.filed_under(plant.first_month))])
    days = (month.first_day, month.last_day)
    # A new source may run its first tests, and so set its limits, after the period has ended.
    through = month.last_day if after else max(month.last_day, initial_tests_through(plant))

    results, monitor_times = _outcome(plant, month)
    workings = tuple(map(_working, month.results, results))
    entries = entries_of(plant, *days, [month])
    limits = tests.limits_in_force(month.first_day, through)
    codes = tests.in_force(month.first_day, through) | {limit.test for limit in limits}
    summaries = {code: tests.summary(code) for code in codes | ({after.code} if after else set())}
    followed = summaries[after.code] if after else None
    practices = practices_of(plant, month.first_day, min(month.last_day, max(today, days[0])))
    signatory = signatory_of(plant, today)
    return ComplianceStatus(
        subject=str(after.pk) if after else "",
        source=source_of(plant),
        prepared_on=today,
        signatory=signatory,
        after=followed,
        compliance_date=plant.compliance_date,
        first_day=calendar.first_judged_day(calendar.months_of_result(period)[0]),
        last_day=calendar.last_day(period),
        month=month,
        hap_counting=HapCounting(plant.hap_counting),
        workings=workings,
        deviations=tuple(deviation_of(n, entry, ()) for n, entry in enumerate(entries, 1)),
        shop=shop_of(plant, tests.set_up, *days),
        tests=tuple(sorted(summaries.values(), key=lambda t: (t.subject, t.day, t.code))),
        monitors=tuple(monitors_of(plant, month.first_day, through)),
        monitor_times=monitor_times,
        limits=limits,
        haps=haps_in(plant, tests.set_up, uses_in(workings)),
        practices=practices,
        gaps=(
            *_period_gaps(plant, period, month, after),
            *month_gaps,
            *log_gaps(plant, *days, entries),
            *(invalid_test_gaps(plant, after, followed) if after and followed else ()),
            *_test_gaps(plant, results, summaries.values()),
            *_limit_gaps(plant, month, tests.with_limits(through)),
            *plan_gaps(plant, practices, entries),
            *identity_gaps(plant, signatory),
        ),
    )


def invalid_test_gaps(plant: Plant, test: PerformanceTest, summary: TestSummary) -> Iterator[Gap]:
    if summary.faults:
        text = f"Test {test.code} is invalid, so it shows nothing. {summary.faults[0]}"
        url = TABLES["tests"].url("detail", plant, test.pk)
        yield Gap(GapKind.TEST_INVALID, text, "Open the test", url)


def _reported_month(calendar: Calendar, after: PerformanceTest | None) -> date:
    """After a later test, the first month whose result can rest on a test that has been run."""
    initial = calendar.initial_months[-1]
    if after is None:
        return initial
    return max(initial, calendar.month_of(max(after.date, after.effective or after.date)))


def _outcome(plant: Plant, month: Month) -> tuple[tuple[Result, ...], tuple[MonitorTime, ...]]:
    state = month_state(plant, month.month)
    if not (month.standing == Standing.CURRENT and state and state.calculation):
        return (), ()
    outcome = state.calculation.outcome
    return tuple(r for r in outcome.results if r.standard != Standard.VOC_RATE), outcome.monitors


def _working(verdict: StandardResult, result: Result) -> Working:
    # The notification says elsewhere whether the month is attested.
    findings = (*result.problems, *result.warnings)
    remarks = tuple(each.text for each in findings if each.kind != FindingKind.ATTESTATION)
    return Working(title=verdict.title, operations=result.working, remarks=remarks)


def _period_gaps(
    plant: Plant, period: date, month: Month, after: PerformanceTest | None
) -> Iterator[Gap]:
    if period != month.month:
        what = f"The month of test {after.code}" if after else "The initial compliance period"
        text = f"{what} is not on record. The records here start in {plant.first_month:%B %Y}."
        url = TABLES["plant"].url("edit", plant, plant.pk)
        yield Gap(GapKind.MONTH_MISSING, text, "Check the plant's dates", url)
    elif not month.has_ended:
        text = f"The period has not ended. It runs to {month.last_day:%B %-d, %Y}."
        yield Gap(GapKind.PERIOD_OPEN, text)
    elif {result.status for result in month.results} == {Status.NO_PRODUCTION}:
        yield Gap(GapKind.MONTH_MISSING, "Nothing was coated in the period, so it shows nothing.")


def _test_gaps(
    plant: Plant, results: Sequence[Result], tests: Collection[TestSummary]
) -> Iterator[Gap]:
    lacking = {w.refs[0].label for r in results for w in r.warnings if w.kind in _UNTESTED}
    if codes := ", ".join(sorted(lacking - {test.subject for test in tests if test.figure})):
        text = f"No valid test is on record for {codes}, although credit is claimed."
        yield Gap(GapKind.NO_TEST, text, "Enter the tests", TABLES["tests"].url("list", plant))


def _limit_gaps(plant: Plant, month: Month, with_limits: set[str]) -> Iterator[Gap]:
    """63.3110(c)(11)(iii) wants the limits themselves, so no attestation can stand in for them."""
    unmonitored = {code for result in month.results for code in result.monitored_elsewhere}
    if codes := ", ".join(sorted(unmonitored - with_limits)):
        text = f"The operating limits that Table 1 calls for are not all on record for {codes}."
        url = TABLES["monitors"].url("list", plant)
        yield Gap(GapKind.NO_LIMIT, text, "Enter the monitors and their limits", url)
