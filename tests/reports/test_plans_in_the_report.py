"""A report says what is on record about the work practice plans, and never more."""

import pytest
from django.urls import reverse

from reports.content import GapKind
from tests.reports.half_year import IN_CONTROL, STATEMENT, gathered, half_year, rendered, under
from tests.reports.half_year import monitored as monitor_tables
from tests.support.pages import links, words
from tests.support.pdf import pdf_pages, pdf_text
from tests.support.plants import client_for
from tests.support.practices import plan_tables

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

IN_FORCE = "A complete plan was in force"
LATE_PLAN = plan_tables("S1,storage,2025-01-01", "C1,cleaning,2025-02-10")


def test_a_plant_without_plans_is_told_so_and_its_report_claims_none(tmp_path):
    plant = half_year(tmp_path, **plan_tables(), **monitor_tables())
    report = gathered(plant)
    content = rendered(report)
    text = pdf_text(content)

    assert [gap.kind for gap in report.gaps] == [GapKind.NO_PLAN] * 2
    assert "work practices are not established" in pdf_pages(content)[0]
    assert STATEMENT not in text
    assert IN_FORCE not in text
    assert under(text, "(a)(9)").count("No complete plan is on record") == 2
    # What is known is still said.
    assert "no deviations from the emission limits and operating limits" in under(text, "(a)(4)")
    assert IN_CONTROL in text

    page = client_for(plant, "staff").get(plant.get_absolute_url())
    assert "in force for storage, mixing and conveying or for cleaning and purging" in words(page)
    plans = reverse("compliance:practices", args=[plant.pk])
    assert links(page)["Enter the work practice plans"] == links(page)["Work practices"] == plans


def test_an_incomplete_version_is_no_plan(tmp_path):
    versions = ("S1,storage,2025-01-01", "S2,storage,2025-06-30", "C1,cleaning,2025-01-01")
    report = gathered(half_year(tmp_path, **plan_tables(*versions, without=["S2,spills"])))

    (gap,) = report.gaps
    assert "conveying is on record from June 30, 2025 to June 30, 2025" in gap.text
    assert not report.states_no_deviations


@pytest.mark.parametrize(("end", "gaps"), [("02-10", []), ("02-09", [GapKind.NO_PLAN])])
def test_a_deviation_that_spans_the_days_without_a_plan_accounts_for_them(tmp_path, end, gaps):
    logged = (
        "reference,kind,equipment,start,end,description,cause_category\n"
        f"X,work_practice,Shop,2025-01-01 00:00,2025-{end} 00:00,No cleaning plan,unknown"
    )
    report = gathered(half_year(tmp_path, **LATE_PLAN, entered_deviations=logged))

    assert [gap.kind for gap in report.gaps] == [GapKind.NO_ACTION, *gaps]
    assert [plan.throughout for plan in report.practices.plans] == [True, False]
    assert not report.states_no_deviations


def test_the_periods_inspections_are_counted(tmp_path):
    plant = half_year(
        tmp_path,
        entered_deviations="reference,kind,equipment,start,end,description\n"
        "X,work_practice,Mix room,2025-06-30 22:00,2025-06-30 23:30,Open drum",
        inspections="reference,time,inspector\n"
        "A,2025-01-06 09:00,Engineer\nB,2025-06-30 23:00,Engineer\nC,2025-07-01 00:00,Engineer",
        inspected_items="inspection,element,outcome,deviation\nA,spills,passed,\n"
        "A,mixing,not_checked,\nB,spills,passed,\nB,containers,failed,X\nC,spills,passed,",
    )
    said = under(pdf_text(rendered(gathered(plant))), "(a)(9)")

    assert "2 inspections are on record" in said
    assert "the first on Jan 6, 2025 and the last on Jun 30, 2025" in said
    assert "Of 3 items checked, 1 failed. Number of deviations: 1." in said
