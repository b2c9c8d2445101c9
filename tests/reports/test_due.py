"""What is due, for the booth whose tests were run on January 1, 2025."""

from datetime import date
from hashlib import sha256

import pytest
from django.urls import reverse
from django.utils import timezone
from icalendar import Calendar

from panels.models import PerformanceTest, PlannedTest
from plants.models import Device, Plant
from records.declaration import TABLES
from reports.due.items import Stage
from reports.due.sources import items_of
from reports.models import OutsideFiling, SignedReport, Submission
from tests.reports.half_year import half_year, plant_file
from tests.support.booth import import_booth, more
from tests.support.pages import links, words
from tests.support.plants import client_for, member

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

AFTER_TESTS = "Notification of Compliance Status after the tests of January 2025"
BOOKED = "test,kind,date,device\nNEXT,destruction,{},A"


def deadlines(plant):
    return {item.title: item for item in items_of(plant) if not item.is_routine}


def dates(plant):
    return {title: str(item.due) for title, item in deadlines(plant).items()}


def sign(plant, signer, kind, subject):
    digest = sha256(b"").hexdigest()
    return SignedReport.objects.create(
        plant=plant,
        kind=kind,
        subject=subject,
        version=1,
        signer=signer,
        signed_at=timezone.now(),
        gap_count=0,
        data=b"",
        data_sha256=digest,
        pdf=b"",
        pdf_sha256=digest,
    )


def test_an_old_plant_has_only_what_its_records_here_call_for(tmp_path):
    # B takes no exhaust and earns no credit, so its test is the plant's own business.
    devices = "device,kind,credited\nA,thermal_oxidizer,yes\nB,thermal_oxidizer,no"
    plant = import_booth(tmp_path, plant=plant_file(), devices=devices)

    assert dates(plant) == {
        # 30 days of January, 28 of February and 2 of March.
        **dict.fromkeys((f"Report of test {code}" for code in ("TE", "CE", "DRE-A")), "2025-03-02"),
        AFTER_TESTS: "2025-03-02",
        "Semiannual report 2025-H1": "2025-07-31",
        "Semiannual report 2025-H2": "2026-01-31",
        "Semiannual report 2026-H1": "2026-07-31",
        "Semiannual report 2026-H2": "2027-01-31",
        "Notice of the five-year retest of A": "2029-11-02",
        "Five-year retest of A": "2030-01-01",
        "Report of the five-year retest of A": "2030-03-02",
    }

    Plant.objects.update(first_month=date(2026, 7, 1))
    items = items_of(Plant.objects.get())
    assert [item for item in items if item.stage_on(plant.today()) == Stage.OVERDUE] == []


def test_a_new_source_has_its_notifications_and_first_tests(tmp_path, set_day):
    set_day(2025, 3, 10)
    plant = import_booth(
        tmp_path,
        plant=plant_file("2025-03-02", "2025-03").replace("existing", "new"),
        tests="test,kind,date,operation,result,result_unit\nTE,transfer,2025-03-05,TOP,80,%",
        planned_tests=BOOKED.format("2025-06-10"),
        permit_dates="period_end,due,next_due,permit\n2025-06-30,2025-09-15,2026-03-15,Permit 7",
    )

    assert dates(plant) == {
        "Notice of test NEXT": "2025-04-11",
        "Report of test TE": "2025-05-04",
        "Run and enter test NEXT": "2025-06-10",
        "Initial notification": "2025-06-30",
        "Report of booked test NEXT": "2025-08-09",
        "First test of A": "2025-08-29",
        "Notification of Compliance Status": "2025-08-30",
        "Semiannual report 2025-H1": "2025-09-15",
    }
    for role in ("manager", "auditor"):
        client = client_for(plant, role)
        shown = links(client.get(reverse("reports:due", args=[plant.pk])))
        for title in dates(plant):
            assert client.get(shown[title]).status_code == 200, title


def test_a_retest_is_booked_run_and_due_again(tmp_path, set_day):
    set_day(2030, 1, 2)
    kept = plant_file(first_month="2029-12")
    plant = import_booth(tmp_path, plant=kept, usage="month,operation,material,quantity,unit")
    retest = deadlines(plant)["Five-year retest of A"]
    assert retest.stage_on(plant.today()) == Stage.OVERDUE
    for role in ("manager", "staff"):
        client = client_for(plant, role)
        url = links(client.get(plant.get_absolute_url()))[retest.title]
        assert client.get(url).status_code == 200

    device = Device.objects.get(code="A")
    test = {"plant": plant, "kind": "destruction", "date": date(2030, 3, 4), "device": device}
    PlannedTest.objects.create(code="NEXT", **test)
    assert "Mar 4, 2030, which is too late" in deadlines(plant)[retest.title].detail
    assert dates(plant)["Notice of test NEXT"] == "2030-01-03"

    set_day(2030, 3, 5)
    run = PerformanceTest.objects.create(code="RUN", draft=True, result=96, result_unit="%", **test)
    assert dates(plant)[retest.title] == "2030-01-01", "A draft is no test yet."
    report = deadlines(plant)["Report of test RUN"]
    assert (str(report.due), report.url) == (
        "2030-05-03",
        TABLES["tests"].url("detail", plant, run.pk),
    )

    PerformanceTest.objects.update(draft=False)
    assert dates(plant)[retest.title] == "2035-03-04"
    assert deadlines(plant)["Run and enter test NEXT"].done == date(2030, 3, 4)

    Device.objects.update(retest_exemption="continuous_monitor")
    assert not [title for title in dates(plant) if "retest" in title]


def test_a_document_is_done_when_it_is_submitted_and_not_when_signed(tmp_path):
    plant = import_booth(tmp_path, plant=plant_file(), planned_tests=BOOKED.format("2026-10-01"))
    signer, test = member(plant, "manager"), PerformanceTest.objects.get(code="DRE-A")
    documents = {
        "Semiannual report 2025-H2": ("semiannual", "2025-H2"),
        "Report of test DRE-A": ("test_report", test.pk),
        AFTER_TESTS: ("nocs", test.pk),
        "Notice of test NEXT": ("test_notice", PlannedTest.objects.get().pk),
    }
    signed = [sign(plant, signer, *document) for document in documents.values()]

    assert not any(item.done for item in items_of(plant))
    assert all("It is signed" in deadlines(plant)[title].detail for title in documents)

    for report in signed:
        Submission.objects.create(plant=plant, report=report, day=date(2026, 7, 1), method="cedri")
    assert {item.title for item in items_of(plant) if item.done} == set(documents)


def test_an_outside_filing_settles_a_report_but_never_a_test(tmp_path):
    plant = import_booth(tmp_path, outside_filings="item,day,note\ntest of A,2026-01-01,Skipped")
    client, title = client_for(plant, "manager"), "Semiannual report 2025-H1"
    calendar = reverse("reports:due", args=[plant.pk])
    form = links(client.get(calendar))[f"Filed elsewhere, or not needed? {title}"]
    assert f'value="{title}"' in client.get(form).text

    filing = {"item": title, "day": "2025-08-01", "note": "By mail"}
    assert "no such report" in words(client.post(form, filing | {"item": "Report 2025"}))
    assert "in the future" in words(client.post(form, filing | {"day": "2026-07-21"}))
    assert OutsideFiling.objects.count() == 1
    client.post(form, filing)

    assert [item.title for item in items_of(plant) if item.done] == [title]
    assert "By mail Done Aug 1, 2025 After its due date" in words(client.get(calendar))


def test_the_months_entry_and_the_monitors_checks(tmp_path, set_day):
    set_day(2025, 7, 20)
    plant = half_year(
        tmp_path,
        usage=more("usage", "2025-01,TOP,RED,1000,L", "2025-05,TOP,RED,1000,L"),
        monitors="monitor,device,parameter,unit\nT,A,combustion_temperature,F",
        checks="kind,date,monitor,passed,done_by\n"
        "calibration,2025-02-10,T,yes,Shop\ninspection,2025-07-10,T,yes,Shop",
    )
    routine = [item for item in items_of(plant) if item.is_routine]

    assert [(str(item.due), item.title) for item in routine] == [
        ("None", "Monitor checks that failed or were never done"),
        ("2025-03-15", "Complete the records for February 2025"),
        ("2025-07-15", "Enter the usage for June 2025"),
        ("2025-08-10", "Monitor checks"),
        ("2025-08-15", "Enter the usage for July 2025"),
    ]
    assert routine[3].detail == "Calibration: T. Inspection: T."


def test_the_dashboard_sums_up_many_deadlines(tmp_path):
    plant = import_booth(tmp_path, plant=plant_file())
    page = words(client_for(plant, "staff").get(plant.get_absolute_url()))

    # Four tests' reports, the notification after them, and two semiannual reports.
    assert "7 deadlines have passed" in page
    assert "Semiannual report 2026-H1 Due Jul 31, 2026." in page
    assert "Semiannual report 2026-H2 Due Jan 31, 2027." in page
    assert "retest" not in page


def test_the_calendar_file_keeps_its_uids_and_a_name_stays_text(tmp_path):
    plant = import_booth(tmp_path, planned_tests=BOOKED.format("2026-10-01"))
    Plant.objects.update(name="Süd; a,b\x07\r\nEND:VEVENT")
    client = client_for(plant, "auditor")

    def events():
        response = client.get(reverse("reports:due_ical", args=[plant.pk]))
        assert response["Content-Type"].startswith("text/calendar")
        found = Calendar.from_ical(b"".join(response.streaming_content)).events
        assert len({event["uid"] for event in found}) == len(items_of(plant))
        return {str(event["summary"]): event for event in found}

    name = "Notice of test NEXT (Süd; a,b END:VEVENT)"
    before = events()[name]
    PlannedTest.objects.update(date=date(2026, 10, 8))
    after = events()[name]

    assert before["uid"] == after["uid"]
    assert (before.start, after.start) == (date(2026, 8, 2), date(2026, 8, 9))
