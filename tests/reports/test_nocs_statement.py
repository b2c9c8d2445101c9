"""When the notification says that the source complied, and what it says otherwise."""

import json
from decimal import Decimal

import pytest
from django.core.management import CommandError
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from materials.models import Usage
from records.formatting import figure
from records.models import Way
from records.recording import recording
from reports.content import GapKind
from reports.drafts import draft_pdf
from reports.signing import watching
from tests.reports.half_year import events, plant_file
from tests.reports.initial_period import (
    ACHIEVED,
    COMPLETE,
    NO_STATEMENT,
    NOT_ACHIEVED,
    UNMONITORED,
    gathered,
    id_of,
    initial_period,
    readings_of_test,
    text_of,
    under,
)
from tests.reports.signing import correct_usage, sign
from tests.support.booth import TABLES, more
from tests.support.pdf import pdf_text
from tests.support.plants import CASES, import_case, member, run
from tests.support.practices import plan_tables

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

RETESTED = {
    "tests": more("tests", "DRE-A2,destruction,2025-04-08,,,A,98,%"),
    "test_readings": "\n".join([COMPLETE["test_readings"], *readings_of_test("DRE-A2", 1480)]),
}


def as_html(template, context, *, draft):
    return render_to_string(template, context)


def kinds(report):
    return {gap.kind for gap in report.gaps}


def test_a_complete_and_clean_period_gets_the_statement(tmp_path):
    plant = initial_period(tmp_path)
    run("report", "nocs", "booth", "-o", tmp_path / "nocs.pdf")

    text = pdf_text((tmp_path / "nocs.pdf").read_bytes())
    assert gathered(plant).gaps == ()
    assert f"{ACHIEVED} for the initial compliance period." in under(text, "63.3110(c)(5)")
    assert "14.5 kg / 400 L 0.03625 kg/L" in under(text, "63.3110(c)(7)")


@pytest.mark.parametrize(
    ("tables", "kind"),
    [
        (UNMONITORED, GapKind.NO_LIMIT),
        (plan_tables("S1,storage,2025-01-01", "C1,cleaning,2025-03-02"), GapKind.NO_PLAN),
        (
            {"readings": COMPLETE["readings"].partition("\nT,2025-03-12")[0]},
            GapKind.MONTH_INCOMPLETE,
        ),
        ({"usage": TABLES["usage"].replace("1000", "0")}, GapKind.MONTH_MISSING),
        ({"usage": "month,operation,material,quantity,unit"}, GapKind.MONTH_MISSING),
    ],
)
def test_a_gap_withholds_the_statement(tmp_path, tables, kind):
    report = gathered(initial_period(tmp_path, **tables))

    assert kinds(report) == {kind}
    assert (report.states_achieved, report.states_not_achieved) == (False, False)


def test_neither_an_open_period_nor_a_stale_one_gets_it(tmp_path, set_day):
    set_day(2025, 3, 31)
    plant = initial_period(tmp_path)
    report = gathered(plant)
    assert (kinds(report), report.states_achieved) == ({GapKind.PERIOD_OPEN}, False)

    set_day(2025, 4, 1)
    assert gathered(plant).states_achieved
    with recording(Way.COMMAND):
        Usage.objects.create(**Usage.objects.values().earliest("month") | {"id": None})
    text = text_of(plant)
    assert "is waiting for recalculation" in text
    assert (NO_STATEMENT in text, ACHIEVED in text, "0.03625" in text) == (True, False, False)


@pytest.mark.parametrize(
    ("event", "is_admitted"), [("bypass,A,", True), ("monitor_repair,,T", False)]
)
def test_any_deviation_withholds_it_but_a_gap_admits_no_failure(tmp_path, event, is_admitted):
    row = f"{event},2025-03-04 07:00,2025-03-04 08:00,process,A fault,Mended"
    report = gathered(initial_period(tmp_path, events=events(row)))

    assert (report.gaps, len(report.deviations), report.shows_limits_met) == ((), 1, True)
    assert (report.states_achieved, report.states_not_achieved) == (False, is_admitted)


def test_an_incomplete_period_says_what_it_lacks_and_that_it_has_no_plans(tmp_path):
    untested = TABLES["tests"].replace("TE,transfer,2025-01-01", "TE,transfer,2025-04-01")
    text = text_of(initial_period(tmp_path, tests=untested, **plan_tables(), **UNMONITORED))

    assert "Initial period is incomplete. RED has no transfer efficiency in TOP" in text
    assert NO_STATEMENT in under(text, "63.3110(c)(5)")
    assert "TOP RED No valid test, and no default" in under(text, "63.3110(c)(10)")
    assert "are not all on record for A" in under(text, "63.3110(c)(11)(iii)")
    assert "do not show that both work practice plans" in under(text, "63.3110(c)(12)")
    assert [claim for claim in (ACHIEVED, NOT_ACHIEVED, "Within the limit") if claim in text] == []


def test_a_period_before_the_records_gets_no_statement_however_clean_they_are(tmp_path):
    text = text_of(initial_period(tmp_path, plant=plant_file("2007-04-26", "2025-03")))

    assert "Period begins April 26, 2007 Period ends May 31, 2007" in text
    assert "The initial compliance period is not on record" in text
    assert f"{NO_STATEMENT} for the initial compliance period" in under(text, "63.3110(c)(5)")
    assert "March 2025 is not the reporting period" in under(text, "63.3110(c)(7)")
    assert "0.03625 kg/L" in under(text, "63.3110(c)(7)")
    assert [claim for claim in (ACHIEVED, "were developed", "Compliant") if claim in text] == []


def test_a_pooled_period_adds_its_two_months(tmp_path):
    text = text_of(initial_period(tmp_path, plant=plant_file("2025-03-02", "2025-03")))

    assert "Period begins March 2, 2025 Period ends April 30, 2025" in text
    for phrase in ("TOP, March 100 85.5 400", "TOP, April 100 85.5 400", "29 kg / 800 L"):
        assert phrase in under(text, "63.3110(c)(7)")


def test_a_new_source_lists_the_tests_of_its_first_180_days(tmp_path):
    later = ("DAY-180,destruction,2025-08-28,,,B,90,%", "DAY-181,destruction,2025-08-29,,,B,90,%")
    new = COMPLETE["plant"].replace("existing", "new")
    report = gathered(initial_period(tmp_path, plant=new, tests=more("tests", *later)))

    assert {test.code for test in report.tests} == {"TE", "CE", "DRE-A", "DRE-B", "DAY-180"}


def test_the_one_after_a_later_test_reports_the_month_of_the_test(tmp_path):
    plant = initial_period(tmp_path, **RETESTED)
    run("report", "nocs", "BOOTH", "--test", "dre-a2", "-o", tmp_path / "nocs.pdf")

    text = pdf_text((tmp_path / "nocs.pdf").read_bytes())
    assert "Test DRE-A2 of A, run on April 8, 2025" in text
    assert "Period begins April 1, 2025 Period ends April 30, 2025" in text
    assert f"{ACHIEVED} for the compliance period of the test" in text
    # Five days at each efficiency: 50 × (1 − 0.9 × 0.95) + 50 × (1 − 0.9 × 0.98) = 13.15 kg.
    assert "13.15 kg / 400 L 0.032875 kg/L" in under(text, "63.3110(c)(7)")
    assert "At least 1,480 °F from Apr 8, 2025" in under(text, "63.3110(c)(11)(iii)")
    assert "DRE-A2" not in {test.code for test in gathered(plant).tests}


def test_an_invalid_test_supports_no_statement(tmp_path):
    plant = initial_period(tmp_path, tests=more("tests", "BAD,destruction,2025-04-08,,,A,101,%"))
    report = gathered(plant, "nocs", id_of("BAD"))

    assert (kinds(report), report.states_achieved) == ({GapKind.TEST_INVALID}, False)


def test_the_command_names_the_tests_that_there_are(tmp_path):
    initial_period(tmp_path, **UNMONITORED)
    with pytest.raises(CommandError, match=r"test called NONE\. Its finished tests are CE"):
        run("report", "nocs", "BOOTH", "--test", "NONE", "-o", tmp_path / "nocs.pdf")
    assert not (tmp_path / "nocs.pdf").exists()


@pytest.mark.parametrize("name", sorted(case.name for case in CASES.iterdir()))
def test_every_case_has_its_first_results_and_claims_nothing(name, set_day, monkeypatch):
    """None of them has a work practice plan. Laying out the pages would only take longer."""
    set_day(2026, 12, 20)
    monkeypatch.setattr("reports.pdf.render_pdf", as_html)
    plant = import_case(name)
    text = " ".join(strip_tags(draft_pdf(plant, "nocs", "")).split())

    expected = json.loads((CASES / name / "expected.json").read_text(), parse_float=Decimal)
    rows = [row for row in expected["results"] if row["standard"] != "voc_rate"]
    first = min(row["month"] for row in rows)
    values = [row["value"] for row in rows if row["month"] == first and row.get("value")]
    assert values
    assert [value for value in values if f" {figure(value, 6)} kg/" not in text] == []
    assert ACHIEVED not in text
    assert ("is not on record. The records here start" in text) == (name != "4-new-source")


def test_once_signed_it_is_frozen_and_a_change_is_listed(tmp_path, set_day):
    plant = initial_period(tmp_path, **RETESTED)
    signed = sign(plant, member(plant, "manager"), "nocs", id_of("DRE-A2"))
    assert signed.title == "Notification of Compliance Status after test DRE-A2"
    set_day(2026, 8, 1)
    assert watching.compare(signed).differences == ()

    correct_usage(plant, 1200, month=4)
    run("report", "nocs", "BOOTH", "--test", "DRE-A2", "-o", tmp_path / "nocs.pdf")

    assert (tmp_path / "nocs.pdf").read_bytes() == bytes(signed.pdf)
    assert "DRAFT" not in pdf_text(bytes(signed.pdf))
    changes = [(each.before, each.after) for each in watching.compare(signed).differences]
    assert ("1,000", "1,200") in changes
    assert any("13.15" in before and "15.78" in after for before, after in changes)
