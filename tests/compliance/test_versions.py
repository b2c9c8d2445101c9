"""A month's versions. The booth of `booth.py` emits 14.5 kg over 400 L, or 0.3025 lb/gal."""

import re
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from compliance import versions
from compliance.recalculation import recalculate
from materials.models import Formulation, Usage
from records.models import Way
from records.recording import recording
from tests.support.booth import TABLES, import_booth
from tests.support.browser import assert_accessible
from tests.support.pages import links, words
from tests.support.plants import client_for, member, serve_case, sign_in
from tests.support.tampering import behind_the_triggers

MARCH = date(2025, 3, 1)


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    plant = import_booth(module_path)
    recalculate(plant.pk)
    # 23:30 on April 2 at the plant.
    behind_the_triggers("UPDATE compliance_calculation SET at = '2025-04-03 03:30Z'")
    return plant


@pytest.fixture
def visit(plant):
    auditor, url = (
        client_for(plant, "auditor"),
        reverse("compliance:versions", args=[plant.pk, MARCH]),
    )
    return lambda path=url, **query: auditor.get(path, query, follow=True)


def set_hap(plant, percent, user=None):
    with recording(Way.PAGE, user, "New data sheet"):
        Formulation.objects.update(hap_pct=percent)
    recalculate(plant.pk)


def test_a_version_says_what_moved_and_which_change_moved_it(plant, visit):
    set_hap(plant, 50, member(plant, "staff"))

    latest = words(visit()).partition("Version 1")[0]

    # Five times the HAP: 72.5 kg, or 159.8 lb, over 400 L. The limit is 0.072 kg/L.
    assert "Status Compliant Deviation" in latest
    assert "Result 0.3025 lb/gal 1.513 lb/gal" in latest
    assert "Emitted 31.97 lb 159.8 lb" in latest
    assert "Solids deposited" not in latest
    assert "staff-booth On a page Changed formulation RED" in latest
    assert "Total organic HAP, % by weight: 10 to 50 New data sheet" in latest


def test_a_small_movement_gets_the_digits_that_show_it(plant, visit):
    set_hap(plant, "10.0001")
    # 0.03625 kg/L is 0.3025209 lb/gal, and a hundred-thousandth more is 0.3025239.
    assert "Result 0.302521 lb/gal 0.302524 lb/gal" in words(visit())


def test_as_it_stood_shows_the_result_and_working_of_that_day(plant, visit):
    set_hap(plant, 50)

    then = words(visit(on="2025-04-02"))
    assert "March 2025, as it stood on April 2, 2025 This is a view of the past." in then
    assert all(text in then for text in ("0.3025 lb/gal", "14.5 kg", "Compliant"))
    assert "1.513" not in then
    assert "1.513 lb/gal" in words(visit(on=plant.today()))
    assert "No result for this month had been worked out" in words(visit(on="2025-04-01"))
    assert "is not a date" in words(visit(on="then"))
    # An old version does not pass for that of another day.
    old = links(visit())["Working of version 1"]
    assert "as it stood on April 2, 2025 at 23:30" in words(visit(old, on=plant.today()))


def test_a_month_that_lost_its_usage_keeps_its_versions(plant, visit):
    Usage.objects.update(voided=True)
    recalculate(plant.pk)
    page = visit()
    assert "Result 0.3025 lb/gal —" in words(page)
    assert "had no usage then" in words(visit(links(page)["Working of version 2"]))


def test_more_versions_take_no_more_queries_and_a_later_page_has_its_forerunner(plant, visit):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            visit()
        return len(captured)

    set_hap(plant, 11)
    before = queries()
    set_hap(plant, 12)
    set_hap(plant, 20)
    assert queries() <= before
    (fourth,) = versions.versions(plant, MARCH, 4, 4)
    # 12 % and 20 % are 1.2 and 2 times 0.30252 lb/gal.
    moved = {each.label: (each.before, each.after) for each in fourth.movements}
    assert moved["Result"] == ("0.363\xa0lb/gal", "0.605\xa0lb/gal")


def test_an_auditor_goes_from_a_figure_to_its_cause_and_can_change_nothing(served, page, tmp_path):
    url = serve_case(served, "1-uncontrolled", "AUDIT", tmp_path, **TABLES)
    count = "from records.models import Change\nprint(Change.objects.exclude(way='job').count())"
    changes = served.shell(
        "from compliance.recalculation import recalculate\n"
        "from materials.models import Formulation\n"
        "from records.models import User, Way\n"
        "from records.recording import recording\n"
        "sheet = Formulation.objects.get(plant__code='AUDIT')\n"
        "recalculate(sheet.plant_id)\n"
        "sheet.hap_pct = 12\n"
        "with recording(Way.PAGE, User.objects.get(username='staff-audit'), 'New data sheet'):\n"
        "    sheet.save()\n"
        "recalculate(sheet.plant_id)\n" + count
    )
    main = page.get_by_role("main")

    def assert_only_reads():
        expect(main.locator("form[method=post]")).to_have_count(0)
        changing = re.compile(r"^\s*(Edit|Delete|Void|Restore|Add)\b")
        expect(main.get_by_role("link", name=changing)).to_have_count(0)
        assert_accessible(page)

    sign_in(page, url, "auditor-audit")
    # 1.2 times 0.3025 lb/gal.
    page.locator(".tile", has_text="0.363 lb/gal").first.get_by_role("link").first.click()
    main.get_by_role("link", name="Versions").click()
    latest = page.locator("#version-2")
    expect(latest.get_by_role("row", name="Result")).to_contain_text(
        re.compile("0.3025.*0.363", re.DOTALL)
    )
    for text in ("staff-audit", "10 to 12", "New data sheet"):
        expect(latest).to_contain_text(text)
    assert_only_reads()

    latest.get_by_role("link", name="RED").click()
    expect(main.get_by_role("heading", level=1)).to_contain_text("RED")
    expect(main.locator("form[method=post]")).to_have_count(0)
    token = next(c["value"] for c in page.context.cookies() if c["name"].endswith("csrf"))
    pk = re.findall(r"\d+", page.url)[-1]
    for action in ("edit", "remove"):
        form = {"csrfmiddlewaretoken": token, "reason": "Trying"}
        sent = page.request.post(f"{url}records/formulations/{pk}/{action}/", form=form)
        assert (sent.status, "can do that" in sent.text()) == (403, True)

    page.go_back()
    main.get_by_role("link", name="Working of version 1").click()
    expect(main).to_contain_text("This is a view of the past.")
    page.get_by_label("Main").get_by_role("link", name="History").click()
    expect(main).to_contain_text("New data sheet")
    assert_only_reads()
    main.get_by_role("link", name="Verify").click()
    main.get_by_role("button", name="Verify now").click()
    expect(main).to_contain_text("Nothing differs.")
    assert served.shell(count) == changes
