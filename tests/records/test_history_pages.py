"""Reading, narrowing and exporting the history, and restoring from it."""

import csv
from datetime import timedelta
from io import BytesIO, StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from python_calamine import CalamineWorkbook

from materials.models import Constituent, Formulation, Material, Usage
from monitoring.models import Limit
from panels.models import Enclosure, Opening, PerformanceTest
from plants.models import Line, Operation, Zone
from records.declaration import TABLES
from records.history import changes_in, describe, exporting
from records.history.finding import removals
from records.lookup import Lookup
from records.models import Attachment, Change, Way
from records.recording import recording
from records.sealing.verifying import verify
from records.services import attach, save_record
from tests.support.every_table import samples
from tests.support.pages import words
from tests.support.plants import client_for, member


def history(client, plant, page="plant_history", **query):
    return client.get(reverse(f"records:{page}", args=[plant.pk]), query)


def told(response):
    return [(entry.action, entry.title) for entry in response.context["entries"]]


def correct_march(plant, user=None, reason="Recounted"):
    row = Usage.objects.counting().get(month="2025-03-01")
    row.quantity, row.unit = 1200, "gal"
    with recording(Way.API, user, reason):
        return save_record(TABLES["usage"], row, plant)


def remove(client, plant, table, record):
    return client.post(TABLES[table].url("remove", plant, record.pk), {"reason": "A mistake"})


def restore(client, plant, record):
    removal = removals(plant).get(table=record._meta.db_table, record_id=record.pk)
    url = reverse("records:restore", args=[plant.pk, removal.pk])
    return client.post(url, {"reason": "It was right"})


def test_a_correction_shows_both_quantities_with_their_units(plant, manager):
    correct_march(plant, member(plant, "staff"))
    assert (
        "staff-booth Through the API Corrected usage row RED in TOP, March 2025 "
        "Quantity: 1,000 L to 1,200 gal Recounted Days affected: Mar 1, 2025 to Mar 31, 2025"
    ) in words(history(manager, plant))


def test_a_limit_has_its_monitors_unit(plant, manager):
    Limit.objects.update(limit=1470)
    assert "Limit: 1,460 F to 1,470 F" in words(history(manager, plant))


def test_a_tests_dimensions_and_volumes_have_their_units_also_once_deleted(plant, manager):
    given = {"zone": Zone.objects.first(), "zone_volume": 4, "booth_volume": 9}
    test = PerformanceTest.objects.create(
        plant=plant, code="PTE", kind="enclosure", date="2025-01-01", **given
    )
    Opening.objects.create(plant=plant, test=test, opening="Door", width=2, diameter=3)
    Enclosure.objects.create(
        plant=plant, test=test, measures="metric", surface_area=400, exhaust_flow=900
    )
    test.delete()
    page = words(history(manager, plant))
    for shown in (
        "Width: 2 m Diameter, if round: 3 m",
        "ceiling: 400 m² Exhaust flow: 900 m³/h",
        "4 (in the booth volume's unit) Volume sprayed in the booth: 9 (in any unit)",
    ):
        assert page.count(shown) == 2


def test_deleted_records_keep_their_names(plant, manager):
    line = Line.objects.create(plant=plant, code="OLD", name="Old line")
    Operation.objects.filter(code="TOP").update(line=line)
    Operation.objects.filter(code="TOP").update(line=Line.objects.get(code="L"))
    line.delete()
    Material.objects.create(plant=plant, code="BLUE", role="coating").formulations.create(
        plant=plant, effective="2025-01-01", source="supplier"
    )
    Material.objects.filter(code="BLUE").delete()

    page = history(manager, plant)
    assert "line: Old line (OLD), since deleted to " in words(page)
    assert told(page)[1][1].startswith("BLUE: Supplier")
    own = manager.get(page.context["entries"][0].url)
    assert told(own) == [("Deleted", "BLUE"), ("Added", "BLUE")]


def test_every_kind_of_record_is_named_as_on_its_own_page(plant):
    for _, record in samples(plant):
        changes = Change.objects.filter(table=record._meta.db_table, record_id=record.pk)
        assert describe(changes, plant)[0].title == str(record)


def test_the_number_of_queries_does_not_grow_with_the_changes(plant):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            describe(changes_in(plant), plant)
        return len(captured)

    before = queries()
    for number in range(5):
        correct_march(plant)
        Material.objects.create(plant=plant, code=f"M{number}", role="coating").delete()
    assert queries() <= before <= 6


def test_each_filter_narrows_the_history(plant, manager):
    staff, today = member(plant, "staff"), plant.today()
    correct_march(plant, staff)
    both = [("Corrected", "RED in TOP, March 2025"), ("Voided", "RED in TOP, March 2025")]

    def found(**query):
        return told(history(manager, plant, **query))

    assert found(person=staff.pk) == found(words="recounted") == both
    assert found(person=staff.pk, month="2025-03", first_day=today, last_day=today) == both
    assert found(person=staff.pk, month="2025-04") == []
    assert found(first_day=today + timedelta(1)) == found(last_day=today - timedelta(1)) == []
    assert found(kind="materials_usage", month="2025-04") == [("Added", "RED in TOP, April 2025")]
    assert found(kind="materials_usage", person="nobody", month="2025-03") == [
        ("Added", "RED in TOP, March 2025")
    ]
    refused = history(manager, plant, month="soon", export="csv")
    assert (told(refused), "is not a month" in words(refused)) == ([], True)


def test_an_export_has_every_page_of_what_is_shown_and_text_stays_text(plant, manager, monkeypatch):
    monkeypatch.setattr(exporting, "BATCH", 7)
    staff = member(plant, "staff")
    correct_march(plant, staff, "=1+1")

    def rows(**query):
        text = history(manager, plant, export="csv", **query).getvalue().decode("utf-8-sig")
        return list(csv.DictReader(StringIO(text)))

    assert {int(row["Entry"]) for row in rows()} == {change.pk for change in changes_in(plant)}
    first, *others = rows(person=staff.pk)
    assert [first[name] for name in ("Who", "Field", "Before", "After", "Why")] == [
        *("staff-booth", "Quantity", "1,000 L", "1,200 gal", "'=1+1")
    ]
    book = history(manager, plant, export="xlsx", person=staff.pk).getvalue()
    headings, *cells = (
        CalamineWorkbook.from_filelike(BytesIO(book)).get_sheet_by_index(0).to_python()
    )
    assert [row[headings.index("Why")] for row in cells] == ["=1+1"] * (1 + len(others))


def test_what_was_deleted_comes_back_as_it_was(plant, manager):
    def everything():
        lookup = Lookup(plant)
        return {t.name: sorted(t.cells(r, lookup) for r in t.rows(plant)) for t in TABLES.values()}

    before = everything()
    for name in ("tests", "events", "running", "limits"):
        record = TABLES[name].rows(plant).latest("pk")
        remove(manager, plant, name, record)
        assert restore(manager, plant, record).status_code == 302, name
    assert everything() == before
    assert not removals(plant).exists()


def test_a_record_returns_with_its_parts_and_attachments_but_not_an_earlier_deletion(
    plant, manager
):
    formulation = Formulation.objects.get()
    parts = set(formulation.constituents.all())
    attach(formulation, plant, SimpleUploadedFile("sheet.pdf", b"x"))
    with recording(Way.PAGE, reason="Not in it"):
        formulation.constituents.create(plant=plant, name="Water", weight_pct="1").delete()
    remove(manager, plant, "formulations", formulation)
    assert not Constituent.objects.exists()

    restore(manager, plant, formulation)

    assert set(Constituent.objects.all()) == parts != set()
    assert Attachment.objects.of(Formulation.objects.get()).count() == 1
    assert told(history(manager, plant, "deleted")) == [("Deleted", "Water")]
    assert ("Restored", str(formulation)) in told(history(manager, plant, words="right"))
    assert verify().difference is None


def test_a_restore_is_checked_like_a_new_record(plant, manager):
    formulation = Formulation.objects.get()
    part = formulation.constituents.first()
    remove(manager, plant, "formulations", formulation)
    assert "has been deleted too. Restore that first." in words(restore(manager, plant, part))

    twin = Formulation.objects.create(
        plant=plant, material=formulation.material, effective="2025-01-01", source="supplier"
    )
    assert "already on record" in words(restore(manager, plant, formulation))
    assert list(Formulation.objects.all()) == [twin]
    assert not Constituent.objects.exists()


def test_voided_usage_returns_once_as_a_new_row_and_a_corrected_one_does_not(plant, manager):
    row = correct_march(plant)
    assert told(history(manager, plant, "deleted")) == []
    remove(manager, plant, "usage", row)
    url = reverse("records:restore", args=[plant.pk, removals(plant).get().pk])
    assert url in history(manager, plant, "deleted").text

    manager.post(url, {"reason": "Right"})
    assert "nothing to restore" in words(manager.post(url, {"reason": "Right"}, follow=True))

    back = Usage.objects.counting().get(month="2025-03-01")
    assert (back.replaces, back.quantity, back.unit) == (row, 1200, "gal")
    assert told(history(manager, plant))[0] == ("Restored", "RED in TOP, March 2025")
    assert plant.stale_marks.filter(change=Change.objects.first()).exists()


@pytest.mark.parametrize("role", ["staff", "auditor"])
def test_only_a_manager_restores(plant, manager, role):
    row, client = Usage.objects.first(), client_for(plant, role)
    remove(manager, plant, "usage", row)
    page = history(client, plant, "deleted")
    assert (len(told(page)), "/restore/" in page.text) == (1, False)
    assert restore(client, plant, row).status_code == 403
