"""What the staff's pages do in Chromium, against a real server."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.entering import serve_past_plant
from tests.support.pages import press
from tests.support.plants import sign_in

STAFF = "staff-entry"


@pytest.fixture(scope="module")
def plant_url(served, tmp_path_factory):
    """One plant for all these tests: each keeps to a month or a material of its own."""
    return serve_past_plant(served, "ENTRY", tmp_path_factory.mktemp("entry"))


def cell(page, material, operation):
    return page.get_by_role("textbox", name=f"({material}) in {operation}")


def save(page, outcome="Saved."):
    press(page, "Save")
    expect(page.locator("#outcome")).to_contain_text(outcome)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def test_keyboard_paste_sure_and_idle(page, plant_url):
    sign_in(page, f"{plant_url}month/2021-05/", STAFF)
    cell(page, "000410", "Electrocoat").click()
    page.keyboard.type("9000\n50000\n")
    expect(cell(page, "AC-1", "Underbody")).to_be_focused()
    page.keyboard.press("Shift+Enter")
    expect(cell(page, "PR-1", "Primer")).to_be_focused()

    cell(page, "BC-RED", "Topcoat").click()
    paste(page, "BC-RED\t2,100\r\n")
    expect(page.locator("#outcome")).to_contain_text("several columns")
    paste(page, "2,100\r\n\r\n4,200.5\r\n")
    expect(cell(page, "CC-1", "Topcoat")).to_have_value("4,200.5")
    expect(page.locator("#unsaved")).to_have_text("4 not saved")

    deadener = page.get_by_role("region", name="Deadener")
    deadener.get_by_role("button", name="Idle this month").click()
    expect(cell(page, "DD-1", "Deadener")).to_have_count(0)
    deadener.get_by_role("button", name="Undo idle").click()
    expect(cell(page, "DD-1", "Deadener")).to_be_visible()

    # The primer is at 5,000 L every month.
    save(page, "1 figure needs your answer")
    expect(page.get_by_text("10 times the usual 5,000 L")).to_be_visible()
    expect(cell(page, "PR-1", "Primer")).to_be_focused()
    assert_accessible(page)
    page.get_by_label("Yes, 50000 L is right").check()
    save(page)

    page.reload()
    expect(cell(page, "PR-1", "Primer")).to_have_value("50000")
    expect(cell(page, "BC-RED", "Topcoat")).to_have_value("2100")
    expect(cell(page, "BC-WHT", "Topcoat")).to_have_value("")
    expect(page.get_by_role("region", name="Topcoat")).to_contain_text("2 left blank")


def test_a_paste_stays_in_step_past_a_sum_of_rows(page, plant_url):
    sign_in(page, f"{plant_url}month/2021-02/", STAFF)
    cell(page, "TH-1", "Topcoat").click()
    paste(page, "1400\n210\n90\n")

    expect(page.locator("#outcome")).to_contain_text("Not pasted over a sum of rows: 210")
    expect(cell(page, "GB-1", "Glass")).to_have_value("90")
    page.get_by_text("in 2 rows").click()
    expect(page.get_by_role("link", name="-50 L")).to_be_visible()


def test_a_colleagues_edit_shows_both_figures(new_page, plant_url):
    mine, theirs = new_page(), new_page()
    sign_in(mine, f"{plant_url}month/2021-03/", STAFF)
    sign_in(theirs, f"{plant_url}month/2021-03/", "manager-entry")
    cell(theirs, "DD-1", "Deadener").fill("3200")
    cell(theirs, "GB-1", "Glass").fill("110")
    save(theirs)

    cell(mine, "DD-1", "Deadener").fill("3100")
    save(mine, "Nothing is saved yet")
    expect(mine.get_by_label("Theirs: 3,200 L")).to_be_visible()
    mine.get_by_label("Yours: 3100 L").check()
    save(mine)

    theirs.reload()
    expect(cell(theirs, "DD-1", "Deadener")).to_have_value("3100")
    expect(cell(theirs, "GB-1", "Glass")).to_have_value("110")


@contextmanager
def answer_held_back(page):
    """Gives a list that, after the block, holds the page's request, which is not yet sent on."""
    held = []
    page.route(page.url, lambda route, _: held.append(route), times=1)
    with page.expect_request(page.url):
        yield held
    while not held:
        page.wait_for_timeout(10)


def test_an_answer_brings_a_colleagues_figures_and_keeps_what_was_typed(new_page, plant_url):
    mine, theirs = new_page(), new_page()
    sign_in(mine, f"{plant_url}month/2021-02/", STAFF)
    sign_in(theirs, f"{plant_url}month/2021-02/", "manager-entry")
    verdict_at_first = mine.locator("#verdicts").element_handle()
    cell(theirs, "GB-1", "Glass").fill("120")
    cell(theirs, "DD-1", "Deadener").fill("3200")
    save(theirs)
    untouched = cell(mine, "CC-1", "Topcoat").element_handle()

    mine.get_by_role("region", name="Primer booth").get_by_label("Another material").fill("TH-1")
    with answer_held_back(mine) as held:
        mine.keyboard.press("Enter")
    mine.keyboard.type("12")
    held[0].continue_()
    expect(cell(mine, "TH-1", "Primer")).to_be_focused()
    mine.keyboard.type("5")
    expect(cell(mine, "TH-1", "Primer")).to_have_value("125")
    expect(cell(mine, "GB-1", "Glass")).to_have_value("120")
    assert untouched.evaluate("box => box.isConnected")
    assert not verdict_at_first.evaluate("verdict => verdict.isConnected")

    cell(theirs, "DD-1", "Deadener").fill("3300")
    save(theirs)
    with answer_held_back(mine) as held:
        mine.locator("#save").click()
    cell(mine, "DD-1", "Deadener").fill("31")
    held[0].continue_()
    expect(mine.locator("#unsaved")).to_have_text("1 not saved")
    mine.keyboard.type("00")
    save(mine, "Nothing is saved yet")
    expect(mine.get_by_label("Yours: 3100 L")).to_be_visible()
    expect(mine.get_by_label("Theirs: 3,300 L")).to_be_visible()

    mine.once("dialog", lambda dialog: dialog.accept())
    mine.get_by_role("button", name="Discard changes").click()
    expect(cell(mine, "DD-1", "Deadener")).to_have_value("3300")
    expect(cell(mine, "TH-1", "Primer")).to_have_value("125")


def test_a_figure_typed_back_after_an_unanswered_save_is_not_dropped(
    page, plant_url, browser_problems
):
    sign_in(page, f"{plant_url}month/2021-02/", STAFF)
    cell(page, "PR-1", "Primer").fill("5500")
    with answer_held_back(page) as held:
        page.locator("#save").click()
    held[0].fetch()
    held[0].abort()
    expect(page.locator("#outcome")).to_contain_text("may not be saved")

    cell(page, "PR-1", "Primer").fill("5000")
    save(page, "Nothing is saved yet")
    expect(page.get_by_text("by your save that got no answer")).to_be_visible()
    expect(page.get_by_label("Theirs: 5,500 L")).to_be_visible()
    page.get_by_label("Yours: 5000 L").check()
    save(page)

    page.reload()
    expect(cell(page, "PR-1", "Primer")).to_have_value("5000")
    browser_problems[:] = [problem for problem in browser_problems if "ERR_FAILED" not in problem]


def test_a_save_pressed_during_a_save_follows_it(page, plant_url):
    sign_in(page, f"{plant_url}month/2021-02/", STAFF)
    primer = cell(page, "PR-1", "Primer")
    usual, verdict = primer.input_value(), page.locator("#verdicts:not([hx-get])")
    verdict.wait_for()
    primer.fill("5100")
    with answer_held_back(page) as held:
        page.locator("#save").click()
    primer.fill(usual)
    page.locator("#save").click()
    with page.expect_request(page.url):
        held[0].continue_()
    expect(page.locator("#outcome")).to_contain_text("Saved.")
    verdict.wait_for()

    page.reload()
    expect(primer).to_have_value(usual)


def test_nothing_is_lost_to_leaving_the_network_or_an_ended_sign_in(
    page, plant_url, browser_problems
):
    url, dialogs = f"{plant_url}month/2021-01/", []
    page.on("dialog", lambda dialog: (dialogs.append(dialog.type), dialog.accept()))
    sign_in(page, url, STAFF)
    primer = page.get_by_role("region", name="Primer booth")
    primer.get_by_label("Another material").fill("Reducer (TH-1)")
    page.keyboard.press("Enter")
    expect(cell(page, "TH-1", "Primer")).to_be_focused()
    page.keyboard.type("42")

    page.get_by_role("link", name="Dashboard").click()
    page.wait_for_url(plant_url)
    assert dialogs == ["beforeunload"]
    page.goto(url)
    expect(cell(page, "TH-1", "Primer")).to_have_value("42")

    page.context.set_offline(True)
    save(page, "the server cannot be reached")
    expect(page.get_by_text("The verdict cannot be fetched")).to_be_visible()
    page.context.set_offline(False)

    page.context.clear_cookies()
    save(page, "your sign-in has ended")
    sign_in(page.context.new_page(), plant_url, STAFF)
    save(page)

    page.reload()
    expect(cell(page, "TH-1", "Primer")).to_have_value("42")
    expect(page.locator("#unsaved")).to_be_hidden()
    expected = ("ERR_INTERNET_DISCONNECTED", "htmx:", "403")
    browser_problems[:] = [p for p in browser_problems if not any(e in p for e in expected)]


def test_a_month_of_running_time_with_a_holiday(page, plant_url):
    sign_in(page, f"{plant_url}running/2021-03/", STAFF)
    page.get_by_label("Monday", exact=True).fill("06:00-14:00")
    press(page, "Copy Monday to each weekday")
    press(page, "Save the usual week")
    page.locator(".day", has_text="Wed, Mar 31").get_by_role("button", name="Did not run").click()
    assert_accessible(page)
    press(page, "Save the month")

    # March 2021 has 23 weekdays: 22 of 8 hours, and the holiday.
    expect(page.get_by_text("176 h on record")).to_be_visible()


def test_constituents_are_added_and_removed_on_the_page(page, plant_url):
    sign_in(page, f"{plant_url}records/materials/", STAFF)
    page.get_by_role("link", name="PS-1").click()
    page.get_by_role("link", name="Correct").click()
    page.get_by_label("Name", exact=True).first.fill("Left out")
    page.get_by_role("button", name="Remove").first.click()
    press(page, "Add a constituent")
    for text in ("Xylene", "1330-20-7", "30 - 60"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    press(page, "Save")

    # The top of the range outweighs the stated total of 40 %.
    expect(page.get_by_role("row", name="Counted: the sum")).to_contain_text("60 %")
    expect(page.get_by_text("Left out")).to_have_count(0)


def test_a_pasted_data_sheet_fills_the_rows_and_the_list_exports(page, plant_url):
    sign_in(page, f"{plant_url}records/materials/add/", STAFF)
    page.locator("[name=material]").fill("PASTED")
    page.locator("[name=role]").select_option("thinner")
    press(page, "Save")
    page.get_by_text("Paste from a safety data sheet").click()
    page.get_by_label("The table in section 3").click()
    paste(page, "Xylene 1330-20-7 ≥10 - ≤25\nToluene 108-88-3 5-Jan\nMIBK\t0108-10-01\t<1")
    press(page, "Fill the rows with it")
    expect(page.locator("#paste")).to_contain_text("Line 2, “Toluene 108-88-3 5-Jan”")
    assert_accessible(page)
    share = page.get_by_label("% by weight", exact=True).nth(1)
    share.fill("1-5")
    share.press("Enter")
    expect(page.get_by_text("Saved:")).to_be_visible()

    page.goto(f"{plant_url}records/materials/?q=PASTED")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert download.value.path().read_text("utf-8-sig").splitlines()[1:] == [
        "PASTED,,,thinner,,no,,,"
    ]
