"""The booth emits 14.5 kg for each 1,000 L of RED, of which 400 L of solids are deposited."""

import hashlib
import json
from dataclasses import replace
from datetime import timedelta
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from python_calamine import CalamineWorkbook

from compliance.models import Attestation
from compliance.recalculation import recalculate
from materials.models import Formulation
from plants.models import Plant
from records.models import Attachment, Change, Seal
from reports import tasks
from reports.documents import DOCUMENTS
from reports.models import Official, Rendering, SignedReport, Stage, Submission
from reports.signing import frozen, services
from reports.signing.reading import filings
from reports.signing.services import NotSignedError
from reports.signing.watching import compare, watches
from tests.reports.half_year import STATEMENT, half_year
from tests.reports.signing import H1, correct_usage, filled_in, order_for, sign, work_off
from tests.support.pdf import pdf_pages, pdf_text
from tests.support.plants import PASSWORD, client_for, member, run, signed_in

FLAG = "The records have changed since version 1 was signed"


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    return half_year(module_path)


@pytest.fixture
def manager(plant):
    return member(plant, "manager")


@pytest.fixture
def client(manager):
    return signed_in(manager)


@pytest.fixture
def without_pages(monkeypatch):
    """For a test that reads no PDF, since laying one out takes most of its time."""
    document = replace(DOCUMENTS["semiannual"], render=lambda content, signature=None: b"%PDF")
    monkeypatch.setitem(DOCUMENTS, "semiannual", document)


@pytest.fixture
def report(plant, manager, without_pages):
    return sign(plant, manager)


def page(client, name, *arguments):
    response = client.get(reverse(f"reports:{name}", args=arguments))
    assert response.status_code == 200
    return response


def test_signing_freezes_the_pdf_its_data_and_their_hashes(plant, client, tmp_path):
    client.post(*filled_in(client, plant))
    assert not SignedReport.objects.exists(), "That is the worker's job."
    landed = work_off(client, plant)

    report = SignedReport.objects.get()
    pdf, data = (page(client, f"signed_{n}", plant.pk, report.pk) for n in ("pdf", "data"))
    pdf, data = pdf.getvalue(), data.getvalue()
    hashes = [hashlib.sha256(content).hexdigest() for content in (pdf, data)]
    change = Change.objects.get(table="reports_signedreport")
    assert [change.after["pdf_sha256"], change.after["data_sha256"]] == hashes
    assert change.user_name == "manager-booth"
    assert not {"pdf", "data", "tables"} & set(change.after)
    assert hashes[0] in landed.text
    assert float(json.loads(data)["content"]["months"][0]["results"][0]["emitted_kg"]) == 14.5

    text = pdf_text(pdf)
    assert "Signed electronically by The Official" in text
    assert STATEMENT in text
    assert Seal.objects.last().digest in text
    assert "DRAFT" not in text
    assert "known gap" not in text

    run("report", "semiannual", "BOOTH", "--period", "2025h1", "-o", tmp_path / "out.pdf")
    assert (tmp_path / "out.pdf").read_bytes() == pdf
    assert "Semiannual report 2025-H1" in client.get(f"{plant.get_absolute_url()}history/").text


def test_gaps_are_accepted_first_and_then_printed(plant, client):
    Attestation.objects.filter(month__month=3).delete()
    Official.objects.all().delete()
    url, form = filled_in(client, plant, name="A <b>Deputy</b>", title="Acting Manager")
    assert "accurate and complete, apart from the gaps above." in client.get(url).text
    assert "Mend the gaps" in client.post(url, form).text
    assert not Rendering.objects.exists()

    client.post(url, form | {"accepts_gaps": "on"})
    work_off(client, plant)
    pages = pdf_pages(bytes(SignedReport.objects.get().pdf))
    assert "Signed with 2 known gaps" in pages[0]
    record = " ".join(pages).partition("Gaps known at signing")[2]
    assert "March 2025 lacks a manager's attestation of the monitoring records for A" in record
    assert "The responsible official is not named" in record
    assert "Name A <b>Deputy</b> Title Acting Manager" in " ".join(pages)
    assert STATEMENT not in " ".join(pages)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"password": "a guess"}, "That is not your password"),
        ({"name": "Someone Else"}, "Only the responsible official, The Official, can sign"),
        ({"certifies": ""}, "This field is required"),
        ({"version": 2}, "Another version was signed"),
    ],
)
def test_the_form_refuses(plant, client, typed, message):
    assert message in client.post(*filled_in(client, plant, **typed)).text
    assert not Rendering.objects.exists()


def test_after_five_wrong_passwords_the_right_one_must_wait(plant, client):
    url, form = filled_in(client, plant)
    for _ in range(5):
        client.post(url, form | {"password": "a guess"})
    response = client.post(url, form)

    assert "Too many failed" in response.text
    assert PASSWORD not in response.text
    assert not Rendering.objects.exists()


def test_an_account_without_a_password_is_told_so(plant, manager):
    manager.set_unusable_password()
    manager.save()
    client = signed_in(manager)

    assert "your account has none" in client.post(*filled_in(client, plant)).text
    assert not Rendering.objects.exists()


def test_only_a_manager_signs_and_only_what_exists(plant, client):
    url, form = filled_in(client, plant)
    assert client_for(plant, "staff").post(url, form).status_code == 403
    assert client.post(url.replace("2025-H1", "2024-H1"), form).status_code == 404
    assert client.post(url.replace("2025-H1", "junk"), form).status_code == 404


def test_a_change_while_the_page_is_open_needs_a_fresh_certification(plant, client):
    url, form = filled_in(client, plant)
    correct_usage(plant, 1100)
    response = client.post(url, form)

    assert "The records changed after you reviewed" in response.text
    assert not response.context["form"]["certifies"].value()
    assert response.context["form"]["reviewed"].value() != form["reviewed"]
    assert not Rendering.objects.exists()


def test_a_stale_report_waits(plant, client):
    Formulation.objects.update(hap_pct=30)
    response = client.post(*filled_in(client, plant, accepts_gaps="on"))

    assert "results are being worked out again" in response.text
    assert not Rendering.objects.exists()


def test_a_change_before_the_worker_starts_signs_nothing(plant, client):
    client.post(*filled_in(client, plant))
    correct_usage(plant, 1100)

    assert "The records changed after you reviewed" in work_off(client, plant).text
    assert not SignedReport.objects.exists()


def test_a_change_while_the_pages_are_laid_out_signs_nothing(plant, manager, without_pages):
    def reached(stage):
        if stage == Stage.LAYING_OUT:
            Formulation.objects.update(hap_pct=30)

    with pytest.raises(NotSignedError, match="records changed"):
        services.sign(plant, *H1, order_for(plant, manager), reached)
    assert not SignedReport.objects.exists()


def test_a_repeated_order_signs_once_and_a_rival_not_at_all(plant, manager, without_pages):
    order = order_for(plant, manager)
    assert services.sign(plant, *H1, order) == services.sign(plant, *H1, order)
    with pytest.raises(NotSignedError, match="Another version"):
        services.sign(plant, *H1, replace(order, at=order.at + timedelta(seconds=1)))
    with pytest.raises(NotSignedError, match="needs a reason"):
        sign(plant, manager)
    assert SignedReport.objects.count() == 1


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE reports_signedreport SET signer_name = 'Another'",
        "DELETE FROM reports_signedreport",
        "TRUNCATE reports_signedreport CASCADE",
    ],
)
def test_the_database_guards_what_was_signed(report, statement):
    connection.check_constraints()
    refusal = pytest.raises(DatabaseError, match=r"Cannot .* reports_signedreport")
    with refusal, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)


def test_the_database_refuses_a_pdf_that_does_not_match_its_hash(report):
    report.pk, report.subject, report.pdf = None, "2025-H2", b"Another"
    with pytest.raises(DatabaseError, match="signed_pdf_matches_its_hash"), transaction.atomic():
        report.save()


def test_an_amendment_lists_each_difference(plant, manager, client):
    first = sign(plant, manager)
    correct_usage(plant, 1100)
    url, form = filled_in(client, plant)
    assert "This field is required" in client.post(url, form).text
    client.post(url, form | {"reason": "March was misread."})
    landed = work_off(client, plant)

    second = SignedReport.objects.get(version=2)
    text = pdf_text(bytes(second.pdf))
    assert "Amendment, version 2" in pdf_pages(bytes(second.pdf))[0]
    assert "March was misread." in text
    assert first.pdf_sha256 in text
    # A tenth more paint: a tenth more HAP and solids, and the same rate.
    assert "Emitted 14.5 kg (31.97 lb) 15.95 kg (35.16 lb)" in text
    assert "Solids deposited 400 L (105.7 gal) 440 L (116.2 gal)" in text
    differences = frozen.thaw(second).signature.amendment.differences
    assert all(each.where.startswith("March 2025") for each in differences)
    assert "Result" not in {each.what for each in differences}
    assert "Matches the records" in landed.text
    assert "An amendment has replaced" in page(client, "signed", plant.pk, first.pk).text
    assert "Submit an amendment" in client.get(plant.get_absolute_url()).text


def test_the_flag_is_on_the_page_the_list_and_the_dashboard(plant, client, report):
    tasks.compare()
    assert "Matches the records" in page(client, "index", plant.pk).text
    Formulation.objects.update(hap_pct=30)
    tasks.compare()
    assert "Comparing with the records" in page(client, "index", plant.pk).text
    assert "Matches the records" not in page(client, "semiannual", plant.pk, "2025-H1").text

    recalculate(plant.pk)
    tasks.compare()
    assert FLAG in page(client, "semiannual", plant.pk, "2025-H1").text
    assert "Changed since signing" in page(client, "index", plant.pk).text
    assert "whether to amend" in client.get(plant.get_absolute_url()).text
    told = {(d.where, d.what): (d.before, d.after) for d in watches(plant)[0].differences}
    # Three times the HAP: 43.5 kg in 400 L.
    march = next(where for where, what in told if where.startswith("March") and what == "Result")
    assert told[march, "Result"] == (
        "0.03625\xa0kg/L (0.3025\xa0lb/gal)",
        "0.1088\xa0kg/L (0.9076\xa0lb/gal)",
    )
    assert told[march, "Status"] == ("Compliant", "Deviation")
    assert sum(what.startswith("Deviation: ") for _, what in told) == 6


def test_what_the_report_does_not_say_raises_no_flag(plant, report, set_day):
    Official.objects.update(name="A Successor")
    set_day(2031, 1, 5)
    recalculate(plant.pk)
    watch = compare(report)
    assert (watch.is_current, watch.differences) == (True, ())


def test_a_report_whose_period_is_gone_is_flagged(plant, report):
    Plant.objects.update(first_month="2025-07-01")
    (difference,) = compare(SignedReport.objects.get()).differences
    assert "has no report for 2025-H1" in difference.after


def test_a_decision_not_to_amend_holds_until_the_next_difference(plant, client, report):
    Plant.objects.update(address="2 Plant Road")
    recalculate(plant.pk)
    url = reverse("reports:signed", args=[plant.pk, report.pk])
    form = client.get(url).context["form"].initial | {"reason": "The street was renumbered."}
    assert "Changed, no amendment needed" in client.post(url, form, follow=True).text
    assert "whether to amend" not in client.get(plant.get_absolute_url()).text

    correct_usage(plant, 1100)
    response = client.post(url, form)
    assert "The differences changed" in response.text
    assert "Changed since signing" in response.text
    assert "A misread meter" in response.text


def test_a_submission_with_its_receipt(plant, client, report):
    url, today = reverse("reports:submit", args=[plant.pk, report.pk]), plant.today()
    form = {"day": today, "method": "cedri", "recipient": "EPA Region 5"}
    day = timedelta(days=1)
    assert "was not signed until" in client.post(url, form | {"day": today - day}).text
    assert "has not come yet" in client.post(url, form | {"day": today + day}).text
    assert "is empty" in client.post(url, form | {"file": SimpleUploadedFile("r.pdf", b"")}).text
    assert filings(plant)[0].submitted_on is None

    client.post(url, form | {"file": SimpleUploadedFile("receipt.pdf", b"Received")})
    submission, (filing,) = Submission.objects.get(), filings(plant)
    assert (filing.kind, filing.subject, filing.version, filing.submitted_on) == (*H1, 1, today)
    later = {"file": SimpleUploadedFile("letter.pdf", b"Accepted")}
    client.post(reverse("reports:add_receipt", args=[plant.pk, submission.pk]), later)
    receipts = Attachment.objects.of(submission)
    assert [bytes(each.content) for each in receipts] == [b"Accepted", b"Received"]

    remove = reverse("reports:remove_submission", args=[plant.pk, submission.pk])
    client.post(remove, {"reason": "The wrong report"})
    assert filings(plant)[0].submitted_on is None
    assert "The wrong report" in client.get(f"{plant.get_absolute_url()}history/").text


def test_a_signed_version_is_its_plants_alone(plant, report):
    submission = Submission.objects.create(plant=plant, report=report, day=plant.today())
    other = Plant.objects.get()
    other.pk, other.code = None, "OTHER"
    other.save()
    outsider = client_for(other, "manager")
    for name in ("signed", "signed_pdf", "signed_data", "signed_tables", "submit"):
        assert (
            outsider.get(reverse(f"reports:{name}", args=[other.pk, report.pk])).status_code == 404
        )
    url = reverse("reports:remove_submission", args=[other.pk, submission.pk])
    assert outsider.post(url, {"reason": "None"}).status_code == 404


def test_the_signed_workbook_keeps_the_signed_figures(plant, client, report):
    Formulation.objects.update(hap_pct=30)
    Plant.objects.update(company="=1+1")
    recalculate(plant.pk)

    def sheets(response):
        book = CalamineWorkbook.from_filelike(BytesIO(response.getvalue()))
        return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}

    link = reverse("reports:signed_tables", args=[plant.pk, report.pk])
    assert link in page(client, "signed", plant.pk, report.pk).text
    signed = sheets(page(client, "signed_tables", plant.pk, report.pk))
    draft = sheets(
        client.get(reverse("reports:tables", args=[plant.pk, H1[0]]), {"subject": H1[1]})
    )
    assert [row[5] for row in signed["Monthly results"][1:]] == [0.03625] * 6
    assert ["Statement of no deviations", "Made"] in signed["General"]
    assert [row[5] for row in draft["Monthly results"][1:]] == [0.10875] * 6
    # 43.5 kg, less the 0.072 kg/L that 400 L allow.
    assert [(row[0], row[-2]) for row in draft["Deviations"][1:]] == [
        (f"D{number}", 14.7) for number in range(1, 7)
    ]
    assert ["Version", "DRAFT, not signed"] in draft["General"]
    assert ["Company", "=1+1"] in draft["General"]
    assert "template" not in str(draft).lower()
