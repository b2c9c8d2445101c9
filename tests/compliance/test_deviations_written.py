"""What people write in the log, and that nothing loses it."""

from decimal import Decimal
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from compliance.deviations.reading import unexplained
from compliance.models import Deviation, EnteredDeviation, ExcessEstimate, Explanation
from monitoring.models import Event
from plants.models import Device
from records.declaration import TABLES
from tests.support.booth import import_booth
from tests.support.deviations import APRIL, MARCH, at, booth_with, explain, explain_url, log, submit
from tests.support.plants import client_for, import_case, import_folder, run

pytestmark = pytest.mark.django_db

MORNING = "bypass,A,2025-03-04 08:00,2025-03-04 10:00"
AFTERNOON = "bypass,A,2025-03-04 12:00,2025-03-04 14:00"
ESTIMATE = {"quantity": "10", "unit": "kg", "method": "Stack data", "justification": "Measured"}
LID = {
    "kind": "work_practice",
    "equipment": "Mix room",
    "start": "2025-03-06T07:00",
    "end": "2025-03-06T07:45",
    "description": "A drum of purge solvent stood open",
}


def add_bypass(plant, start, end):
    device = Device.objects.get(code="A")
    return Event.objects.create(
        plant=plant, kind="bypass", device=device, start=at(start), end=at(end)
    )


def page(client, name, plant, *arguments, **query):
    return client.get(reverse(f"compliance:{name}", args=[plant.pk, *arguments]), query)


def estimate_url(entry):
    return reverse("compliance:estimate", args=[entry.plant.pk, entry.record.pk])


def test_writing_and_documents_follow_a_merge_and_a_split(tmp_path):
    plant = booth_with(tmp_path, MORNING, AFTERNOON)
    staff = client_for(plant, "staff")
    morning, afternoon = log(plant)
    staff.post(afternoon.url, {"file": SimpleUploadedFile("work-order.txt", b"4711")})
    explain(staff, plant, morning, cause="Damper stuck")
    explain(staff, plant, afternoon, cause="Air line froze", cause_category="other_known")

    bridge = add_bypass(plant, "03-04 10:00", "03-04 12:00")
    (merged,) = log(plant)
    assert (merged.record, merged.cause) == (morning.record, "Damper stuck\nAir line froze")
    assert Deviation.objects.get(pk=afternoon.record.pk).merged_into == merged.record
    shown = staff.get(merged.url).text
    assert "work-order.txt" in shown
    assert "Its times have changed" in shown

    bridge.delete()
    assert [(entry.record, entry.cause, entry.cause_category) for entry in log(plant)] == [
        (morning.record, "Damper stuck", "process"),
        (afternoon.record, "Air line froze", "other_known"),
    ]


def test_both_parts_of_a_split_keep_the_explanation_and_can_then_differ(tmp_path):
    plant = booth_with(tmp_path, MORNING, AFTERNOON, "bypass,A,2025-03-04 10:00,2025-03-04 12:00")
    staff = client_for(plant, "staff")
    explain(staff, plant, *log(plant), cause="Damper stuck", minimizing_action="Line slowed")
    Event.objects.filter(start=at("03-04 10:00")).delete()
    assert [entry.cause for entry in log(plant)] == ["Damper stuck", "Damper stuck"]

    explain(staff, plant, log(plant)[1], cause="Air line froze", minimizing_action="")

    assert [(entry.cause, entry.minimizing_action) for entry in log(plant)] == [
        ("Damper stuck", "Line slowed"),
        ("Air line froze", ""),
    ]


def test_what_the_records_no_longer_show_is_withdrawn_and_can_come_back(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    staff = client_for(plant, "staff")
    (entry,) = log(plant)
    explain(staff, plant, entry, cause="Damper stuck")

    Event.objects.all().delete()
    assert log(plant) == []
    assert "Damper stuck" in page(staff, "withdrawn", plant).text
    assert "the records no longer show it" in staff.get(entry.url).text

    add_bypass(plant, "03-04 09:00", "03-04 11:00")
    add_bypass(plant, "03-04 13:00", "03-04 14:00")
    again, other = log(plant)
    assert (again.record, again.cause, other.cause) == (entry.record, "Damper stuck", "")


def test_an_events_words_are_not_copied_so_its_correction_shows(tmp_path):
    plant = booth_with(tmp_path, f"{MORNING},process,Purge,Reset")
    explain(client_for(plant, "staff"), plant, *log(plant), minimizing_action="Line stopped")

    Event.objects.update(cause="Purge valve")

    (entry,) = log(plant)
    assert (entry.cause, entry.minimizing_action, entry.corrective_action) == (
        "Purge valve",
        "Line stopped",
        "Reset",
    )


def test_several_are_explained_at_once_and_a_blank_keeps_what_each_has(tmp_path):
    plant = booth_with(
        tmp_path, f"{MORNING},,,Reset", AFTERNOON, "bypass,A,2025-03-05 06:00,2025-03-07 16:00"
    )
    staff = client_for(plant, "staff")
    month, morning, afternoon, long = log(plant)
    assert len(unexplained(plant)) == 4

    explain(staff, plant, month, morning, afternoon, cause="<b>Storm</b>")

    assert [entry.record for entry in unexplained(plant)] == [long.record]
    assert [entry.corrective_action for entry in log(plant)] == ["", "Reset", "", ""]
    assert page(staff, "deviations", plant).text.count("&lt;b&gt;Storm") == 3
    history = staff.get(month.url).context["entries"]
    assert [(each.noun, each.change.user_name) for each in history] == [
        ("explanation", "staff-booth"),
        ("deviation", ""),
    ]


def test_a_cause_is_needed_unless_it_is_unknown(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    staff, url = client_for(plant, "staff"), explain_url(plant, *log(plant))

    assert "Say what caused it" in submit(staff, url, cause_category="process").text
    assert "required" in submit(staff, url, cause="Fan").context["form"].errors["cause_category"][0]
    assert submit(staff, url, cause_category="unknown").status_code == 302
    assert unexplained(plant) == []


def test_a_colleagues_explanation_is_not_overwritten_unseen(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    staff, url = client_for(plant, "staff"), explain_url(plant, *log(plant))
    typed = {"cause_category": "process", "cause": "Mine"}
    opened_on = staff.get(url).context["form"]["opened_on"].value()
    explain(client_for(plant, "manager"), plant, *log(plant), cause="Theirs")

    refused = staff.post(url, typed | {"opened_on": opened_on})
    assert ("Mine" in refused.text, "Theirs" in refused.text) == (True, True)
    assert log(plant)[0].cause == "Theirs"

    staff.post(url, typed | {"opened_on": refused.context["form"]["opened_on"].value()})
    assert (log(plant)[0].cause, Explanation.objects.count()) == ("Mine", 1)


def test_a_manager_replaces_an_estimate_for_the_times_that_it_has(tmp_path):
    plant = booth_with(tmp_path, "bypass,A,2025-03-12 14:00,2025-04-03 09:00")
    manager, url = client_for(plant, "manager"), estimate_url(log(plant)[0])
    for wrong in ({"justification": ""}, {"quantity": "-1"}, {"quantity": "x"}, {"unit": "gal"}):
        assert list(submit(manager, url, **ESTIMATE | wrong).context["form"].errors) == list(wrong)

    submit(manager, url, **ESTIMATE)

    (entry,), (march,), (april,) = log(plant), log(plant, *MARCH), log(plant, *APRIL)
    assert (entry.estimate.method, entry.estimate.reason) == ("Stack data", "Measured")
    # Two of its five running hours are in March.
    assert [each.estimate.over_limit_kg for each in (entry, march, april)] == [10, 4, 6]
    assert "22.05\xa0lb" in manager.get(entry.url).text

    Event.objects.update(end=at("04-03 10:00"))
    (entry,) = log(plant)
    assert (entry.estimate_needs_review, entry.estimate) == (True, entry.proposed_estimate)
    assert "10&nbsp;kg for Mar 12 14:00 to Apr 3 09:00" in manager.get(entry.url).text

    removal = TABLES["estimates"].url("remove", plant, ExcessEstimate.objects.get().pk)
    manager.post(removal, {"reason": "The proposed one will do"})
    assert not log(plant)[0].estimate_needs_review
    assert "The proposed one will do" in manager.get(entry.url).text


def test_who_may_do_what(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    (entry,) = log(plant)
    clients = [client_for(plant, role) for role in ("auditor", "staff", "manager")]
    submit(clients[2], estimate_url(entry), **ESTIMATE)
    edit = TABLES["estimates"].url("edit", plant, ExcessEstimate.objects.get().pk)

    def answers(url, method="post"):
        return [getattr(client, method)(url).status_code for client in clients]

    assert answers(entry.url, "get") == [200, 200, 200]
    assert answers(entry.url) == answers(explain_url(plant, entry)) == [403, 200, 200]
    assert answers(estimate_url(entry)) == answers(edit) == [403, 403, 200]

    other = import_case("1-uncontrolled")
    stranger = client_for(other, "manager")
    assert page(stranger, "deviation", other, entry.record.pk).status_code == 404
    stranger.post(explain_url(other, entry), {"cause_category": "unknown"})
    assert not Explanation.objects.exists()


def test_an_entered_deviation_keeps_its_writing_when_moved_and_is_never_deleted(tmp_path):
    plant = booth_with(tmp_path)
    staff, table = client_for(plant, "staff"), TABLES["entered_deviations"]
    staff.post(table.url("add", plant), LID)
    staff.post(table.url("add", plant), LID | {"kind": "permit_limit"})
    lid, permit = sorted(log(plant), key=lambda entry: entry.subject.record)
    assert (lid.duration_minutes, lid.running_minutes, lid.estimate.over_limit_kg) == (
        45,
        None,
        None,
    )
    assert (lid.kind.is_subpart_iiii, permit.kind.is_subpart_iiii) == (True, False)
    explain(staff, plant, lid, cause="Lid mislaid")

    moved = {"start": "2025-04-06T07:00", "end": "2025-04-06T07:45"}
    submit(staff, table.url("edit", plant, lid.subject.record), **moved)
    assert [(entry.record, entry.cause) for entry in log(plant, *APRIL)] == [
        (lid.record, "Lid mislaid")
    ]

    staff.post(table.url("remove", plant, lid.subject.record), {"reason": "It held water"})
    assert [entry.record for entry in log(plant)] == [permit.record]
    assert "It held water" in staff.get(lid.url).text
    assert EnteredDeviation.objects.count() == 2


def test_writing_survives_an_export_and_a_fresh_import(tmp_path):
    def written(plant):
        return [(entry.title, entry.account, entry.estimate) for entry in log(plant)]

    with transaction.atomic():
        plant = booth_with(tmp_path, "bypass,A,2025-03-04 06:00,2025-03-06 16:00")
        manager = client_for(plant, "manager")
        manager.post(TABLES["entered_deviations"].url("add", plant), LID)
        for number, entry in enumerate(log(plant)):
            explain(manager, plant, entry, cause=f"=Cause {number}\r\nin two lines")
            submit(manager, estimate_url(entry), **ESTIMATE)
        before = written(plant)
        run("export", plant.code, tmp_path / "export")
        transaction.set_rollback(True)

    assert written(import_folder(tmp_path / "export")) == before
    assert [(account.cause[:8], estimate.over_limit_kg) for _, account, estimate in before] == [
        (f"=Cause {number}", Decimal(10)) for number in range(3)
    ]


def test_the_log_says_when_it_is_out_of_date_and_names_a_bad_filter(tmp_path):
    plant = import_booth(tmp_path)
    auditor = client_for(plant, "auditor")
    stale = page(auditor, "deviations", plant).text
    assert ("out of date" in stale, "show no deviation" in stale) == (True, False)

    add_bypass(plant, "03-04 09:00", "03-04 11:00")
    log(plant)
    assert "out of date" not in page(auditor, "deviations", plant).text
    assert "Nothing matches" in page(auditor, "deviations", plant, first_day="2025-03-05").text
    assert "Nothing matches" in page(auditor, "deviations", plant, kind="gap").text
    backward = {"first_day": "2025-03-05", "last_day": "2025-03-01"}
    assert "comes before the first" in page(auditor, "deviation_totals", plant, **backward).text
    assert "not between" in page(auditor, "deviation_totals", plant, last_day="9999-12-31").text


def test_the_tabs_keep_their_counts_beside_the_totals(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    log(plant)
    totals = page(client_for(plant, "auditor"), "deviation_totals", plant).text
    assert "Log (1)" in totals
    assert "To explain (1)" in totals


def test_query_counts_do_not_grow_with_the_log(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    staff = client_for(plant, "staff")
    half = {"first_day": "2025-01-01", "last_day": "2025-06-30"}

    def queries():
        explain(staff, plant, *log(plant), cause="Damper stuck")
        with CaptureQueriesContext(connection) as captured:
            for name in ("deviations", "deviation_totals"):
                assert page(staff, name, plant, **half).status_code == 200
        return len(captured)

    few = queries()
    for day in range(5, 13):
        add_bypass(plant, f"03-{day:02} 09:00", f"03-{day:02} 09:30")
    assert queries() == few


def test_whoever_came_from_a_report_goes_back_to_it_after_explaining(tmp_path):
    plant = booth_with(tmp_path, MORNING)
    staff, (entry,) = client_for(plant, "staff"), log(plant)
    link = f"{explain_url(plant, entry)}&next=/report/%3Fsubject%3D1"

    assert link in unescape(staff.get(entry.url, {"next": "/report/?subject=1"}).text)
    assert submit(staff, link, cause_category="unknown").url == "/report/?subject=1"
