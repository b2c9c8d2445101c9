"""The report lists every deviation, and says that there were none only if that is known."""

import re
from dataclasses import replace
from datetime import date

import pytest

from compliance.deviations.reading import deviations_in
from compliance.models import MonthSurvey
from compliance.recalculation import recalculate
from materials.models import Formulation
from reports.content import GapKind
from tests.reports.half_year import (
    IN_CONTROL,
    STATEMENT,
    events,
    gathered,
    half_year,
    monitored,
    plant_file,
    rendered,
    running,
    text_of,
    under,
    usage,
)
from tests.support.attesting import attest_all
from tests.support.pdf import pdf_pages, pdf_text
from tests.support.plants import import_case

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

LIKE_THE_STATEMENT = re.compile(r"\b(no|without|zero|free of)\W+(\w+ )?deviation", re.IGNORECASE)
ENTERED = "reference,kind,equipment,start,end,description\nX,{},Shop,2025-02-03 08:00,{},A lapse"


def gap_kinds(report):
    return {gap.kind for gap in report.gaps}


def assert_withheld(report, *kinds):
    assert gap_kinds(report) == set(kinds)
    content = rendered(report)
    assert not LIKE_THE_STATEMENT.search(pdf_text(content))
    for gap in report.gaps:
        assert gap.text in pdf_pages(content)[0]


def test_a_clean_half_year_has_both_statements_and_both_plans(tmp_path):
    report = gathered(half_year(tmp_path, **monitored()))
    text = pdf_text(rendered(report))

    assert report.gaps == ()
    assert STATEMENT in under(text, "(a)(4)")
    assert IN_CONTROL in under(text, "(a)(4)")
    assert under(text, "(a)(9)").count("A complete plan was in force on every day.") == 2


def test_what_hides_no_deviation_leaves_the_statement(tmp_path):
    permit = ENTERED.format("permit_limit", "2025-02-03 09:00")
    report = gathered(half_year(tmp_path, officials="name,title", entered_deviations=permit))

    assert gap_kinds(report) == {GapKind.NO_OFFICIAL}
    assert report.states_no_deviations


def test_a_monitor_out_of_control_while_the_line_stood_is_listed(tmp_path):
    event = events("monitor_out_of_control,,T,2025-03-20 10:00,2025-03-20 12:00,unknown,,")
    text = text_of(half_year(tmp_path, **monitored(), events=event))

    assert STATEMENT in text
    assert IN_CONTROL not in text
    assert "Mar 20, 2025 10:00" in under(text, "(a)(6)(vii)")


@pytest.mark.parametrize(
    ("tables", "gaps"),
    [
        ({"usage": usage(months=range(1, 6))}, [GapKind.MONTH_MISSING]),
        ({"usage": usage(months=[1, 2, 4, 5, 6])}, [GapKind.MONTH_INCOMPLETE]),
        ({"plant": plant_file(first_month="2025-02")}, [GapKind.MONTH_MISSING]),
        (
            {"events": events("bypass,A,,2025-03-05 20:00,2025-03-05 20:01,unknown,,")},
            [GapKind.NO_MONITOR],
        ),
        ({"entered_deviations": ENTERED.format("other", "")}, [GapKind.NO_CAUSE]),
    ],
    ids=["not entered", "incomplete", "not kept", "bypass while idle", "entered and open"],
)
def test_the_statement_is_withheld(tmp_path, tables, gaps):
    assert_withheld(gathered(half_year(tmp_path, **tables)), *gaps)


def test_the_statement_waits_for_the_period_to_end(tmp_path, set_day):
    set_day(2025, 6, 30)
    plant = half_year(tmp_path)
    report = gathered(plant)
    assert_withheld(report, GapKind.PERIOD_OPEN, GapKind.NOT_ATTESTED)
    assert "Compliant so far" in pdf_text(rendered(report))

    set_day(2025, 7, 1)
    recalculate(plant.pk)
    attest_all(plant)
    assert gathered(plant).states_no_deviations


def test_a_stale_figure_is_not_printed(tmp_path):
    plant = half_year(tmp_path)
    Formulation.objects.filter(plant=plant).update(hap_pct=30)
    report = gathered(plant)

    assert_withheld(report, GapKind.MONTH_STALE, GapKind.LOG_STALE)
    assert not any(month.results for month in report.months)


def test_a_monitor_is_described_unless_it_came_later(tmp_path):
    plant = half_year(
        tmp_path,
        events=events("bypass,A,,2025-03-05 20:00,2025-03-05 20:01,unknown,,"),
        monitors="""monitor,device,parameter,unit
            OLD,A,combustion_temperature,F
            NEW,B,combustion_temperature,F""",
        limits="monitor,effective,limit,reference\nNEW,2025-07-01,1400,Permit 1",
    )
    report = gathered(plant)

    assert [monitor.code for monitor in report.monitors] == ["OLD"]
    assert gap_kinds(report) == {GapKind.NO_AUDIT}
    assert [monitor.code for monitor in gathered(plant, "2025-H2").monitors] == ["NEW", "OLD"]


def test_a_log_that_is_not_current_withholds_it(tmp_path):
    plant = half_year(tmp_path)
    MonthSurvey.objects.filter(plant=plant, month=date(2025, 3, 1)).delete()

    assert_withheld(gathered(plant), GapKind.LOG_STALE)


def test_a_failed_month_withholds_it_even_if_the_log_lacked_it(tmp_path):
    report = gathered(half_year(tmp_path, zones="zone,operation,kind,device\nZ,TOP,booth,"))

    assert len(report.deviations) == 6
    assert not replace(report, deviations=()).states_no_deviations


def test_an_accounting_month_must_end_too(tmp_path, set_day):
    set_day(2025, 7, 3)
    report = gathered(half_year(tmp_path, months="month,start,end\n2025-06,2025-06-01,2025-07-05"))

    assert gap_kinds(report) == {GapKind.PERIOD_OPEN, GapKind.NOT_ATTESTED}
    assert not report.states_no_deviations


def test_readings_are_awaited_for_days_that_belong_to_the_next_accounting_month(tmp_path):
    plant = half_year(
        tmp_path,
        **monitored(),
        months="month,start,end\n2025-06,2025-06-01,2025-06-28",
        running=running("L,2025-06-30 06:00,2025-06-30 16:00"),
    )
    report = gathered(plant)

    assert gap_kinds(report) == {GapKind.READINGS_AWAITED}
    assert not report.states_no_deviations


def test_a_deviation_that_spans_two_periods_is_split(tmp_path):
    plant = half_year(
        tmp_path,
        usage=usage(months=range(1, 8)),
        running=running(months=range(1, 8)),
        events=events("malfunction,A,,2025-06-12 14:00,2025-07-03 09:00,unknown,,"),
    )
    first, second = text_of(plant), text_of(plant, "2025-H2")

    # 18 days and 10 hours, of which the line ran 2; then 2 days and 9 hours, of which it ran 3.
    assert "Jun 12, 2025 14:00 Jul 1, 2025 00:00 continues 442 h 2 h" in first
    assert "Jul 1, 2025 00:00 began earlier Jul 3, 2025 09:00 57 h 3 h" in second
    assert "1.71 kg" in under(first, "(a)(6)(xv)")
    assert "2.565 kg" in under(second, "(a)(6)(xv)")


def test_the_first_report_is_short_and_shows_the_pooled_initial_period(tmp_path):
    plant = half_year(
        tmp_path,
        plant=plant_file(compliance_date="2025-03-02", first_month="2025-03"),
        usage=usage(months=range(3, 7)),
        events=events("bypass,A,,2025-03-03 06:00,2025-03-03 16:00,unknown,,"),
    )
    text = text_of(plant)

    assert "Period begins May 1, 2025" in text
    # Twice 14.5 kg, and 10 hours at 0.855 kg, over twice 400 L.
    assert "Initial period Mar 2 – Apr 30 0.04694 kg/L" in text
    assert "D1 A: bypass Mar 3, 2025 06:00" in text
    assert "Bypass A 0 0 min 0 min 200 h" in text
    assert STATEMENT not in text


@pytest.mark.parametrize(
    ("case", "period", "days"),
    [
        ("riverside", "2026-H1", (date(2026, 1, 1), date(2026, 6, 30))),
        ("lakeside", "2025-H2", (date(2025, 7, 1), date(2025, 12, 31))),
    ],
)
def test_every_deviation_in_the_log_is_in_the_report(case, period, days):
    plant = import_case(case)
    recalculate(plant.pk)
    report, logged = gathered(plant, period), deviations_in(plant, *days)
    text = pdf_text(rendered(report))

    assert len(logged) >= 9
    assert f"{len(logged)} deviations are reported" in text
    labels = {deviation.record: deviation.label for deviation in report.deviations}
    for entry in logged:
        start, end = (moment.astimezone(plant.tzinfo) for moment in (entry.start, entry.end))
        when = f"{start:%b %-d, %Y %H:%M} {end:%b %-d, %Y %H:%M}"
        if entry.verdict:
            when = f"{entry.first_day:%b %-d, %Y} {entry.last_day:%b %-d, %Y}"
        # Its number, its subject and its times, with no other deviation's number in between.
        between = r"((?!\bD\d+\b).)*"
        row = rf"\b{labels[entry.record.pk]} {between}{when}"
        assert entry.subject.label.replace("-", "") in re.sub("- ?", "", re.search(row, text)[0])
    assert not LIKE_THE_STATEMENT.search(text)
    assert (GapKind.NO_AUDIT in gap_kinds(report)) == (case == "lakeside")


def test_a_check_that_nobody_ended_withholds_the_statement(tmp_path):
    check = events("monitor_qa,,T,2025-06-03 09:00,,,,")
    plant = half_year(tmp_path, **monitored(low=("2025-06-04", "2025-07")), events=check)
    assert_withheld(gathered(plant), GapKind.IN_DOUBT)


def test_an_outage_after_the_last_running_time_withholds_it_until_that_is_confirmed(tmp_path):
    tables = {
        **monitored(),
        "events": events("malfunction,A,,2025-03-13 06:00,2025-03-31 16:00,,,"),
    }
    assert_withheld(gathered(half_year(tmp_path, **tables)), GapKind.IN_DOUBT)

    confirmed = "line,month,through\nL,2025-03,2025-03-31"
    assert gathered(half_year(tmp_path, **tables, running_checks=confirmed)).gaps == ()
