"""The report of 60.395a over the first half of 2025. See `tests.support.facility`."""

import re
from datetime import date
from decimal import Decimal

import msgspec
import pytest
from django.core.management import CommandError
from django.urls import reverse

from compliance.deviations.reading import deviations_in
from compliance.months import month_states
from materials.models import Usage
from records.models import Way
from records.recording import recording
from reports.documents import DOCUMENTS
from reports.due.sources import items_of
from reports.mma.obligations import obligations
from reports.mma.scope import Scope
from reports.models import Rendering, Submission
from tests.reports.half_year import (
    STATEMENT,
    events,
    gathered,
    half_year,
    monitored,
    plant_file,
    usage,
)
from tests.reports.signing import sign
from tests.support.booth import more
from tests.support.deviations import explain
from tests.support.facility import FACILITY, FORMULATIONS, TANK, USAGE, tank_using
from tests.support.pdf import pdf_text
from tests.support.plants import client_for, member, run

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

LONG_BYPASS = events("bypass,A,,2025-03-03 06:00,2025-03-06 16:00,process,Duct fire,Duct replaced")
# At 10 % solids the VOC rate is 58 / 80 = 0.725 kg/L, and the HAP rate 1.45 / 80.
THIN_IN_MARCH = FACILITY["formulations"] + (
    "\nRED,2025-03-01,supplier,1,kg/L,10,40,1\nRED,2025-04-01,supplier,1,kg/L,50,40,1"
)


def with_facility(folder, **tables):
    return half_year(folder, **FACILITY | tables)


def report_of(plant, name):
    return DOCUMENTS["mma"].gather(plant, name)


def text_of(report):
    return pdf_text(DOCUMENTS["mma"].render(report))


def due_in_the_half_year(plant):
    names = {f"Subpart MMa report {name}": name for name in ("2025-Q1", "2025-Q2", "2025-H1")}
    return [(names[item.key], item.due) for item in items_of(plant) if item.key in names]


def test_a_clean_half_year_has_one_report_which_states_that(tmp_path):
    plant = with_facility(tmp_path, **monitored())
    assert due_in_the_half_year(plant) == [("2025-H1", date(2025, 7, 30))]
    run("report", "mma", "BOOTH", "--period", "2025h1", "-o", tmp_path / "mma.pdf")
    text = pdf_text((tmp_path / "mma.pdf").read_bytes())
    assert "Semiannual Compliance Report" in text
    assert STATEMENT in text
    assert "There were no periods during which the CMS were out of control" in text
    assert text.count("0.145 kg/L") == 6


def test_a_month_over_the_limit_calls_for_a_quarterly_report_with_the_voc_over_it(tmp_path):
    plant = with_facility(tmp_path, events=LONG_BYPASS)
    assert due_in_the_half_year(plant) == [
        ("2025-Q1", date(2025, 4, 30)),
        ("2025-H1", date(2025, 7, 30)),
    ]
    march, _ = deviations_in(plant, date(2025, 3, 1), date(2025, 3, 31))
    explain(client_for(plant, "manager"), plant, march, cause="The bypass lasted four days")

    report = report_of(plant, "2025-Q1")
    assert [(d.kind, d.estimate.over_limit_kg) for d in report.deviations] == [
        ("voc_rate", Decimal("26.8")),
        ("bypass", Decimal("26.8")),
    ]
    assert report.gaps == ()
    assert msgspec.json.decode(msgspec.json.encode(report), type=type(report)) == report
    text = text_of(report)
    for expected in (
        "Quarterly",
        "0.487 kg/L",
        "lasted four days",
        "Duct fire",
        "pollutant is VOC",
    ):
        assert expected in text
    assert [n for n in range(1, 16) if f"60.395a(h)({n})" not in text] == []
    assert STATEMENT not in text
    assert "HAP" not in text
    assert "63.3" not in text
    assert report_of(plant, "2025-H1").clean_quarters == [2]


def test_it_is_signed_like_the_others_and_is_due_until_it_is_submitted(tmp_path):
    def sent_on():
        return next(
            item.done for item in items_of(plant) if item.key == "Subpart MMa report 2025-H1"
        )

    plant = with_facility(tmp_path)
    signed = sign(plant, member(plant, "manager"), "mma", "2025-H1")
    run("report", "mma", "BOOTH", "--period", "2025-H1", "-o", tmp_path / "mma.pdf")
    assert (tmp_path / "mma.pdf").read_bytes() == bytes(signed.pdf)
    assert "Signed electronically" in pdf_text(bytes(signed.pdf))
    page = client_for(plant, "auditor").get(reverse("reports:signed", args=[plant.pk, signed.pk]))
    assert "Subpart MMa report 2025-H1" in page.text
    assert sent_on() is None
    with recording(Way.PAGE):
        Submission.objects.create(
            plant=plant, report=signed, day=date(2025, 7, 25), method="cedri", recipient="EPA"
        )
    assert sent_on() == date(2025, 7, 25)


@pytest.mark.parametrize(
    ("full_production", "report_due"),
    [
        ("", date(2025, 6, 30)),  # 180 days after January 1.
        ("NEW,full_production,2025-02-01,", date(2025, 4, 2)),
        ("NEW,full_production,2025-06-01,", date(2025, 6, 30)),
    ],
)
def test_each_milestone_makes_its_notice_due(tmp_path, full_production, report_due):
    milestones = f"""facility,kind,date,sent
        NEW,construction,2024-06-01,2024-06-20
        NEW,startup,2025-01-01,
        NEW,test,2025-03-31,
        NEW,change,2025-09-30,
        {full_production}"""
    plant = with_facility(tmp_path, attested=False, nsps_milestones=milestones)
    notices = (item for item in items_of(plant) if item.key.startswith("mma-"))
    assert [(item.citation, item.due, item.done) for item in notices] == [
        ("60.395a(a)(1)", date(2024, 7, 1), date(2024, 6, 20)),
        ("60.395a(a)(2)", date(2025, 1, 16), None),
        ("60.395a(a)(5)", date(2025, 3, 1), None),
        ("60.395a(b)", report_due, None),
        ("60.395a(a)(3)", date(2025, 8, 1), None),
    ]


def test_a_notice_keeps_its_calendar_key_when_the_plant_is_loaded_again(tmp_path):
    def keys(code):
        plant = with_facility(
            tmp_path,
            attested=False,
            plant=plant_file().replace("BOOTH", code),
            nsps_milestones="facility,kind,date\nNEW,startup,2025-01-01\n"
            "NEW,test,2025-03-31\nNEW,test,2025-09-30",
        )
        return [item.key for item in items_of(plant) if item.key.startswith("mma-")]

    first = keys("ONE")
    assert len(set(first)) == 4
    assert keys("TWO") == first


def test_a_voc_deviation_leaves_the_subpart_iiii_report_and_its_statement_alone(tmp_path):
    plant = with_facility(tmp_path, formulations=THIN_IN_MARCH)
    assert [d.kind for d in report_of(plant, "2025-H1").deviations] == ["voc_rate"]
    other = gathered(plant)
    assert other.states_no_deviations
    assert {r.standard for month in other.months for r in month.results} == {"hap_rate"}


def test_a_bypass_counts_only_if_a_facility_rests_on_the_device(tmp_path):
    plant = with_facility(
        tmp_path,
        operations=FACILITY["operations"] + "\nOLD,L,G,electrocoat,",
        zones=more("zones", "Y,OLD,oven,B"),
        usage=usage(*(f"2025-0{month},OLD,RED,10,L" for month in range(1, 7))),
        events=events(
            "bypass,B,,2025-02-03 06:00,2025-02-03 07:00,unknown,,",
            "bypass,A,,2025-05-03 06:00,2025-05-03 07:00,unknown,,",
        ),
    )
    assert [name for name, _ in due_in_the_half_year(plant)] == ["2025-H1", "2025-Q2"]
    report = report_of(plant, "2025-H1")
    assert [(d.subject, d.estimate.over_limit_kg) for d in report.deviations] == [("A", 0)]
    assert [total.subject.label for total in report.totals.bypasses] == ["A"]


def test_two_quarterly_reports_leave_none_for_the_half_year(tmp_path):
    lapse = "reference,kind,equipment,start,end,description\n"
    lapse += "W1,work_practice,Mix room,2025-03-31 22:00,2025-04-01 02:00,Open drum"
    plant = with_facility(tmp_path, entered_deviations=lapse)
    assert [name for name, _ in due_in_the_half_year(plant)] == ["2025-Q1", "2025-Q2"]


def test_a_quarter_that_waits_for_recalculation_is_not_called_clean_nor_made_due(tmp_path):
    plant = with_facility(tmp_path, **monitored())

    def first_quarter():
        return obligations(Scope(plant), month_states(plant))[0].need

    assert first_quarter() == "not_required"
    Usage.objects.filter(month=date(2025, 3, 1)).update(voided=True)
    assert first_quarter() == "not_known"
    assert [name for name, _ in due_in_the_half_year(plant)] == ["2025-H1"]


def test_an_incomplete_month_allows_no_statement_and_keeps_its_quarter_due(tmp_path):
    no_voc = THIN_IN_MARCH.replace("10,40,1", "50,,1")
    plant = with_facility(tmp_path, formulations=no_voc)
    report = report_of(plant, "2025-H1")
    assert not report.states_no_deviations
    assert report.clean_quarters == []
    assert [name for name, _ in due_in_the_half_year(plant)] == ["2025-Q1", "2025-H1"]
    assert gathered(plant).states_no_deviations


def test_the_report_keeps_to_calendar_months_from_the_compliance_date(tmp_path):
    rows = "\n".join(f",2025-0{month}-10,TOP,RED,{month}00,L" for month in (2, 3))
    plant = with_facility(
        tmp_path,
        **TANK,
        plant=plant_file(compliance_date="2025-02-05"),
        months="month,start,end\n2025-03,2025-02-28,2025-03-28",
        usage=USAGE + rows,
    )
    gaps = [gap.text for gap in report_of(plant, "2025-Q1").gaps]
    assert "accounting month April 2025, which has no usage of TOP" in " ".join(gaps)
    (idle := tmp_path / "idle.csv").write_text(USAGE + "2025-04,,TOP,RED,0,L")
    run("import", idle, "--plant", plant.code, "--table", "usage", "--add")
    run("results", plant.code)
    report = report_of(plant, "2025-Q1")
    assert [(m.first_day, m.last_day, m.results[0].solids_deposited_l) for m in report.months] == [
        (date(2025, 2, 5), date(2025, 2, 28), 100),
        (date(2025, 3, 1), date(2025, 3, 31), 150),
    ]
    assert not report.gaps
    assert "0.03 kg/L 0.2504 lb/gal None turnover 0.015" in text_of(report)


@pytest.mark.parametrize(
    ("tables", "period", "message"),
    [
        (FACILITY, "2025-Q5", "not a reporting period"),
        (FACILITY, "2024-Q4", "run from 2025-Q1 to 2026-H2"),
        ({}, "2025-Q1", "no facility that is subject"),
    ],
)
def test_the_command_says_why_there_is_no_such_report(tmp_path, tables, period, message):
    half_year(tmp_path, attested=False, **tables)
    with pytest.raises(CommandError, match=message):
        run("report", "mma", "BOOTH", "--period", period, "-o", tmp_path / "mma.pdf")


def pages_of(plant):
    client = client_for(plant, "manager")
    addresses = {
        "dashboard": reverse("compliance:dashboard", args=[plant.pk]),
        "results": reverse("compliance:results", args=[plant.pk]),
        "working": reverse("compliance:working", args=[plant.pk, date(2025, 3, 1)]),
        "reports": reverse("reports:index", args=[plant.pk]),
        "operation": reverse("records:add", args=[plant.pk, "operations"]),
    }
    return client, {name: client.get(url, follow=True).text for name, url in addresses.items()}


def test_a_turnover_just_short_of_a_limit_is_not_printed_as_reaching_it(tmp_path):
    plant = with_facility(tmp_path, **tank_using("799.99"))  # 399.995 L of solids in 10,000 L
    assert "turnover 0.0399995" in text_of(report_of(plant, "2025-Q1"))


def test_a_plant_without_a_facility_sees_only_the_place_to_add_one(tmp_path):
    plant = half_year(tmp_path)
    client, pages = pages_of(plant)
    assert {name: page.count("MMa") for name, page in pages.items() if "MMa" in page} == {
        "operation": 1  # Set-up's link.
    }
    assert "MMa" not in client.get(f"/plants/{plant.pk}/deviations/").text
    assert not [item for item in items_of(plant) if "MMa" in item.title]
    assert client.get(reverse("reports:mma", args=[plant.pk, "2025-H1"])).status_code == 404


def test_the_pages_show_both_months_of_a_pooled_period_and_a_month_without_a_limit(tmp_path):
    plant = with_facility(
        tmp_path,
        **TANK | {"formulations": FORMULATIONS + "RED,2025-01-01,supplier,1,kg/L,50,1.5,0"},
        plant=plant_file(compliance_date="2025-03-02"),
        usage=USAGE + "2025-03,,TOP,RED,4000,L\n2025-04,,TOP,RED,100,L",
    )
    client, pages = pages_of(plant)
    assert "VOC emission rate, NEW, calendar March" in pages["dashboard"]
    assert "no limit this month" in pages["dashboard"]
    assert "March 2025, 0.2504\N{NO-BREAK SPACE}lb/gal, Deviation" in pages["dashboard"]
    assert pages["results"].count("0.2504") == 2
    assert "Below a turnover of 0.040 no limit applies" in pages["working"]
    assert 'name="nsps_facility"' in pages["operation"]
    assert "The quarter had 1 deviation." in pages["reports"]
    page = client.get(reverse("reports:mma", args=[plant.pk, "2025-Q1"])).text
    assert "1 monthly VOC rate was over the limit" in page
    assert client.post(re.search(r'action="([^"]*/draft/[^"]*)"', page)[1]).status_code == 302
    for name in ("headroom", "why_latest", "what_if_latest", "retest"):
        assert client.get(reverse(f"compliance:{name}", args=[plant.pk])).status_code == 200
    assert Rendering.objects.values_list("kind", "subject").get() == ("mma", "2025-Q1")
