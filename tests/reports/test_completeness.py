"""Readiness asks for all that the rule's list does, and the lists agree with the calendar."""

from dataclasses import replace
from datetime import date

import pytest
from django.urls import reverse

from panels.models import PerformanceTest
from reports.content import GapKind
from reports.documents import DOCUMENTS
from reports.due.sources import items_of
from reports.models import PermitDates, Rendering, Stage, Submission
from reports.semiannual.layout import context_of
from reports.signing.differences import differences
from reports.signing.facts import facts_of
from tests.reports.half_year import events, gathered, half_year, monitored, text_of, under
from tests.reports.signing import sign
from tests.support.pages import words
from tests.support.pdf import pdf_pages
from tests.support.plants import client_for, member, signed_in

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("set_day")]

CALIBRATED = "kind,date,monitor,passed\ncalibration,2025-05-06,T,yes"


def test_each_action_that_the_rule_asks_for_is_a_gap_until_it_is_given(tmp_path):
    plant = half_year(
        tmp_path,
        **monitored(),
        checks=CALIBRATED,
        events=events(
            "monitor_malfunction,,T,2025-01-04 08:00,2025-01-04 09:00,other_known,Cable,",
            "monitor_out_of_control,,T,2025-02-04 20:00,2025-02-04 21:00,,,",
            "monitor_qa,,T,2025-03-04 08:00,2025-03-04 08:30,other_known,Calibration,",
            "bypass,A,,2025-04-04 08:00,2025-04-04 08:30,unknown,,",
        ),
        entered_deviations="reference,kind,equipment,start,end,description,cause_category,"
        "corrective_action\n"
        "W,work_practice,Mix room,2025-06-02 08:00,2025-06-02 10:15,Open drum,unknown,New lids",
    )
    gaps, client = gathered(plant).gaps, client_for(plant, "manager")

    assert [gap.text.partition(" (")[0] for gap in gaps] == [
        "D1 has no corrective action yet",
        "D3 has no action to minimize emissions yet",
        "An event has no cause or corrective action yet",
    ]
    assert {client.get(gap.url).status_code for gap in gaps} == {200}
    assert under(text_of(plant), "(a)(6)(vi)").count("Action not stated yet") == 1


def test_page_one_counts_only_what_it_does_not_name_and_a_new_number_is_no_difference(tmp_path):
    bypasses = (f"bypass,A,,2025-03-0{day} 08:00,2025-03-0{day} 08:30,,," for day in range(3, 8))
    report = gathered(
        half_year(tmp_path, **monitored(), checks=CALIBRATED, events=events(*bypasses))
    )
    assert {gap.kind for gap in report.gaps} == {GapKind.NO_CAUSE}

    assert context_of(report)["lacking"][3].startswith("2 more deviations lack a cause")
    four = replace(report, gaps=report.gaps[:4])
    assert context_of(four)["lacking"] == [gap.text for gap in four.gaps]

    moved = replace(report.gaps[0], text=report.gaps[0].text.replace("D1 ", "D2 "))
    renumbered = replace(report, gaps=(moved, *report.gaps[1:]))
    assert list(differences(facts_of(report), facts_of(renumbered))) == []


def test_a_report_that_was_sent_for_other_days_is_due_again(tmp_path):
    plant = half_year(tmp_path)
    manager = member(plant, "manager")
    signed = sign(plant, manager)
    Submission.objects.create(plant=plant, report=signed, day=date(2026, 7, 20), method="cedri")

    def item():
        return next(each for each in items_of(plant) if each.key == "Semiannual report 2025-H1")

    assert item().done
    # Under these dates, the period that ends in the first half of 2025 begins in 2024.
    PermitDates.objects.create(
        plant=plant,
        period_end=date(2024, 3, 31),
        due=date(2024, 5, 15),
        next_due=date(2024, 11, 15),
        permit="Permit 2",
    )
    assert not item().done
    assert "Amend it" in item().detail
    page = signed_in(manager).get(reverse("reports:index", args=[plant.pk]))
    assert "Signed for other dates" in words(page)


def test_the_list_tells_an_outside_filing_from_a_report_that_is_past_due(tmp_path):
    filed = "item,day,note\nsemiannual report 2025-h1,2025-07-20,Sent by the head office"
    plant = half_year(tmp_path, outside_filings=filed)
    page = words(client_for(plant, "manager").get(reverse("reports:index", args=[plant.pk])))

    assert "Jul 31, 2025 Settled elsewhere Jul 20, 2025 Sent by the head office" in page
    assert "Jan 31, 2026 Past due, not signed here" in page
    assert "Jul 31, 2026 Period ended, not signed" in page


def test_a_test_is_known_by_its_code_in_file_names_and_on_page_one(tmp_path):
    plant = half_year(tmp_path)
    manager, subject = member(plant, "manager"), str(PerformanceTest.objects.get(code="DRE-A").pk)
    signed = sign(plant, manager, "test_report", subject, accepts_gaps=True)
    draft = Rendering.objects.create(
        plant=plant, kind="test_report", subject=subject, stage=Stage.READY
    )

    for view, row, ending in (("signed_pdf", signed, "v1"), ("download", draft, "draft")):
        response = signed_in(manager).get(reverse(f"reports:{view}", args=[plant.pk, row.pk]))
        assert response.filename == f"booth-report-of-test-dre-a-{ending}.pdf"
    nocs = DOCUMENTS["nocs"]
    first_page = pdf_pages(nocs.render(nocs.gather(plant, subject)))[0]
    assert first_page.count("Test DRE-A of A") == 1
    assert "Test CE of Z, run on January 1, 2025" in first_page
