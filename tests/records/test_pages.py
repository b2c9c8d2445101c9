"""The pages that every table gets from its declaration."""

from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from materials.models import Material, Usage
from monitoring.models import Event, Monitor
from plants.models import CreditChange, Device, Line, Route
from records import forms
from records.declaration import TABLES
from records.lookup import Lookup
from records.models import Attachment, Change
from tests.support.booth import import_booth, more
from tests.support.every_table import MARKUP, ROWS, samples


def opened(client, plant, table, record):
    """The address of a record's form, and what a browser would send from it untouched."""
    url = reverse("records:edit", args=[plant.pk, table, record.pk])
    page = client.get(url)
    assert MARKUP not in page.text
    form = page.context["form"]
    return url, {field.name: (field.value() or "").replace("\n", "\r\n") for field in form}


def errors(response):
    return " ".join(text for texts in response.context["form"].errors.values() for text in texts)


def test_every_page_of_every_table_opens_and_shows_markup_as_text(plant, manager):
    urls = [table.url("list", plant) + "?q=r" for table in TABLES.values()]
    urls += [table.url("add", plant) for table in TABLES.values() if table.can_add]
    for table, record in samples(plant):
        urls += [table.url(view, plant, record.pk) for view in ("detail", "history")]
    for url in urls:
        page = manager.get(url, follow=True)
        assert (page.status_code, MARKUP in page.text) == (200, False), url
    assert {table.name for table, _ in samples(plant)} >= ROWS.keys()


def test_saving_any_form_untouched_changes_nothing(plant, manager):
    changes = Change.objects.count()
    for table, record in samples(plant):
        if "edit" not in table.own_pages:
            assert manager.post(*opened(manager, plant, table.name, record)).status_code == 302
            assert Change.objects.count() == changes, table.name


def test_a_record_that_is_removed_can_be_added_again_as_it_was(plant, manager):
    restored = set()
    for table, record in samples(plant):
        is_generic = table.can_add and not table.own_pages.keys() & {"add", "edit"}
        if not (is_generic and table.removal in {"Delete", "Void"}):
            continue
        with transaction.atomic():
            _, typed = opened(manager, plant, table.name, record)
            removal = manager.post(table.url("remove", plant, record.pk), {"reason": "A trial"})
            if removal.status_code == 302:
                assert not table.rows(plant).filter(pk=record.pk).exists()
                assert manager.post(table.url("add", plant), typed).status_code == 302, table.name
                newest = table.rows(plant).latest("pk")
                assert table.cells(newest, Lookup(plant)) == table.cells(record, Lookup(plant))
                restored.add(table.name)
            else:
                assert "Other records rest on this" in errors(removal)
            transaction.set_rollback(True)
    assert restored >= {"option_changes", "credit_changes", "routes", "months", "recovery", "usage"}


def test_a_form_takes_a_files_spellings(plant, manager):
    typed = {"month": "May-25", "operation": "top", "material": "red", "unit": "L"}
    address = reverse("records:add", args=[plant.pk, "usage"])
    assert manager.post(address, typed | {"quantity": "1.234,5 lbs"}).status_code == 302
    usage = TABLES["usage"]
    stored = usage.cells(usage.rows(plant).latest("pk"), Lookup(plant))
    assert stored == ("2025-05", "", "TOP", "RED", "1234.5", "lb")


@pytest.mark.parametrize(
    ("table", "typed", "message"),
    [
        ("lines", {"line": "l"}, "already on record"),
        ("lines", {"line": "a\0b"}, "Null characters"),
        ("lines", {"line": "x" * 61}, "at most 60 characters"),
        ("routes", {"zone": "Z", "effective": "2025-04-02", "device": "B"}, "add up to 200 %"),
        ("routes", {"zone": "Z", "share_pct": "1,5,0"}, "is not a number"),
        ("routes", {"zone": "ZZ"}, "no capture zone “ZZ”"),
        (
            "credit_changes",
            {"device": "A", "effective": "2025-02-30", "credited": "no"},
            "calendar",
        ),
        (
            "usage",
            {"month": "2024-01", "operation": "TOP", "quantity": "0"},
            "runs from March 2025",
        ),
    ],
)
def test_a_refusal_names_its_cause_and_stores_nothing(plant, manager, table, typed, message):
    changes = Change.objects.count()
    response = manager.post(reverse("records:add", args=[plant.pk, table]), typed)
    assert message in errors(response)
    assert Change.objects.count() == changes


def test_a_flag_without_a_default_must_be_answered(plant, manager):
    url = TABLES["credit_changes"].url("add", plant)
    assert manager.get(url).context["form"].fields["credited"].widget.choices[0][0] == ""
    manager.post(url, {"device": "A", "effective": "2025-05-01", "credited": ""})
    assert CreditChange.objects.count() == 1


def test_an_edit_leaves_the_other_fields_exactly_as_they_were(plant, manager):
    before = Event.objects.get()
    url, typed = opened(manager, plant, "events", before)
    manager.post(url, typed | {"corrective_action": "Reset", "reason": "From the log"})
    change = Change.objects.first()
    assert {k for k in change.after if change.after[k] != change.before[k]} == {"corrective_action"}
    assert (change.reason, Event.objects.get().start.second) == ("From the log", 30)


def test_the_second_of_two_editors_sees_both_values_and_may_then_save(plant, manager):
    url, typed = opened(manager, plant, "lines", Line.objects.get())
    manager.post(url, typed | {"name": "First"})

    refusal = manager.post(url, typed | {"name": "Second"})
    assert "Now: First." in errors(refusal)
    assert Line.objects.get().name == "First"
    manager.post(url, refusal.context["form"].data.dict())
    assert Line.objects.get().name == "Second"


def test_corrected_usage_is_voided_and_replaced_even_by_two_editors(plant, manager):
    row = Usage.objects.get(month="2025-03-01")
    url, typed = opened(manager, plant, "usage", row)
    manager.post(url, typed | {"quantity": "1,100"})
    refusal = manager.post(url, typed | {"quantity": "1200.0"})
    assert "Now: 1,100." in errors(refusal)
    manager.post(url, refusal.context["form"].data.dict())

    versions = Usage.objects.filter(month="2025-03-01").order_by("pk")
    assert [(str(v.quantity), v.voided) for v in versions] == [
        ("1000", True),
        ("1100", True),
        ("1200.0", False),
    ]
    assert "See what replaced it" in manager.get(TABLES["usage"].url("detail", plant, row.pk)).text
    history = manager.get(TABLES["usage"].url("history", plant, versions.last().pk))
    assert len(history.context["entries"]) == 5


def test_what_was_typed_outlives_the_removal_of_its_record(plant, manager):
    url, typed = opened(manager, plant, "routes", Route.objects.get())
    Route.objects.all().delete()

    refusal = manager.post(url, typed | {"share_pct": "62.5"})
    assert "Someone removed this routing" in errors(refusal)
    assert not Route.objects.exists()
    manager.post(refusal.context["action"], refusal.context["form"].data.dict())
    assert Route.objects.get().share_pct == Decimal("62.5")
    assert manager.get(url).status_code == 404


def test_a_removal_needs_a_reason_and_says_what_goes_with_it(plant, manager):
    formulation = TABLES["formulations"].rows(plant).get()
    page = manager.post(
        TABLES["formulations"].url("remove", plant, formulation.pk), {"reason": " "}
    )
    assert "required" in errors(page)
    assert "constituents (1)" in page.text


@pytest.mark.parametrize(
    ("query", "codes"),
    [
        ({"q": "solvent"}, ["SRS"]),
        ({"q": "thermal alert"}, ["A"]),
        ({"kind": "Thermal oxidizer"}, ["A", "B"]),
        ({"kind": "none such"}, []),
        ({"q": "%\0"}, []),
        ({"page": "last"}, ["A", "B", "SRS"]),
    ],
)
def test_a_list_is_searched_and_narrowed(plant, manager, query, codes):
    page = manager.get(TABLES["devices"].url("list", plant), query).context["page"]
    assert [device.code for device in page] == codes


@pytest.mark.parametrize(
    ("wanted", "is_followed"),
    [("/plants/", True), ("//example.com/", False), ("plants:list", False)],
)
def test_a_form_returns_only_to_one_of_our_pages(plant, manager, wanted, is_followed):
    response = manager.post(f"{TABLES['lines'].url('add', plant)}?next={wanted}", {"line": "L2"})
    own_page = TABLES["lines"].url("detail", plant, Line.objects.get(code="L2").pk)
    assert response.url == (wanted if is_followed else own_page)


def attach(client, plant, table, record, content=b"<html>"):
    upload = SimpleUploadedFile('sheet "1" é.html', content, "text/html")
    return client.post(TABLES[table].url("attachments", plant, record.pk), {"file": upload})


def test_every_record_takes_an_attachment_which_comes_back_as_a_download(plant, manager):
    for table, record in samples(plant):
        assert attach(manager, plant, table.name, record).status_code == 302
        assert Attachment.objects.of(record).count() == 1, table.name
    download = manager.get(
        reverse("records:download", args=[plant.pk, Attachment.objects.first().pk])
    )
    assert download.getvalue() == b"<html>"
    assert download["Content-Type"] == "application/octet-stream"
    assert download["Content-Disposition"].startswith("attachment;")


def test_an_attachment_outlives_a_correction_and_a_deletion(plant, manager):
    row, thinner = Usage.objects.get(month="2025-03-01"), Material.objects.get(code=MARKUP)
    attach(manager, plant, "usage", row)
    url, typed = opened(manager, plant, "usage", row)
    manager.post(url, typed | {"quantity": "5"})
    assert Attachment.objects.of(Usage.objects.get(quantity=5)).count() == 1

    attach(manager, plant, "materials", thinner)
    thinner.delete()
    link = reverse("records:download", args=[plant.pk, Attachment.objects.first().pk])
    assert link in manager.get(reverse("records:plant_history", args=[plant.pk])).text


@pytest.mark.parametrize(("content", "message"), [(b"", "is empty"), (b"12345", "at most")])
def test_an_empty_or_huge_attachment_is_refused(plant, manager, monkeypatch, content, message):
    monkeypatch.setattr(forms, "LARGEST_ATTACHMENT", 4)
    assert message in errors(attach(manager, plant, "devices", Device.objects.first(), content))
    assert not Attachment.objects.exists()


def test_more_rows_take_no_more_queries(plant, manager, tmp_path):
    def queries(url):
        with CaptureQueriesContext(connection) as captured:
            manager.get(url)
        return len(captured)

    def grow(first, last):
        codes = [f"M{number}" for number in range(first, last)]
        import_booth(
            tmp_path,
            **ROWS
            | {
                "materials": more("materials", *(f"{code},coating" for code in codes)),
                "usage": more("usage", *(f"2025-03,TOP,{code},1,L" for code in codes)),
            },
        )

    operation = TABLES["operations"].rows(plant).get(code="TOP")
    urls = [TABLES[name].url("list", plant) for name in ("usage", "materials")]
    urls += [TABLES["operations"].url("detail", plant, operation.pk)]
    grow(0, 2)
    few = list(map(queries, urls))
    grow(2, 40)
    assert list(map(queries, urls)) == few
    assert queries(reverse("records:plant_history", args=[plant.pk])) < 20


def test_a_list_leaves_out_blank_columns_and_gives_a_limit_its_unit(plant, manager):
    limits = TABLES["limits"]
    limits.rows(plant).update(reference="")
    limit = limits.rows(plant).first()
    Monitor.objects.filter(pk=limit.monitor_id).update(unit="F")

    listing = manager.get(limits.url("list", plant)).context["listing"]

    assert [each.label for each in listing.headings] == ["Monitor", "In force from", "Limit"]
    assert listing.rows[0][1][-1].text.endswith(" °F")
    assert " °F</dd>" in manager.get(limits.url("detail", plant, limit.pk)).text


@pytest.mark.parametrize(
    ("table", "tab"), [("monitors", "Monitors"), ("checks", "Checks"), ("events", "Events")]
)
def test_a_form_marks_the_tab_that_it_belongs_to(plant, manager, table, tab):
    page = manager.get(TABLES[table].url("add", plant), follow=True)

    assert f'aria-current="true">{tab}</a>' in page.text
