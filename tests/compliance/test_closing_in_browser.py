from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.support.booth import write_booth
from tests.support.deviations import events
from tests.support.plants import serve_folder, sign_in

pytestmark = pytest.mark.slow


def test_a_month_is_closed_refuses_a_figure_and_goes_into_a_package(served, page, tmp_path):
    outage = events("malfunction,A,2025-03-04 08:00,2025-03-04 10:00")
    url = serve_folder(served, write_booth(tmp_path / "booth", events=outage), "CLOSING")
    served.run("results", "CLOSING")
    sign_in(page, f"{url}results/2025-03/close/", "manager-closing")
    page.get_by_role("link", name="Attest to them").click()
    page.get_by_label("Records reviewed").fill("The chart recorder")
    page.get_by_label("I reviewed").check()
    page.get_by_role("button", name="Attest").click()
    page.get_by_role("link", name="Review and close").click()
    page.get_by_label("I reviewed").check()
    page.get_by_role("button", name="Close March 2025").click()
    expect(page.get_by_text("March 2025 is closed.")).to_be_visible()

    page.get_by_role("link", name="March 2025").click()
    page.get_by_role("link", name="Usage", exact=True).first.click()
    cell = page.locator("[name^=quantity-]").first
    cell.fill("1010")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Reopen March 2025")).to_be_visible()
    expect(cell).to_have_value("1010")
    page.on("dialog", lambda dialog: dialog.accept())

    page.get_by_role("link", name="History", exact=True).first.click()
    page.get_by_role("link", name="Audit package").click()
    page.get_by_label("From").fill("2025-03-01")
    page.get_by_label("Through").fill("2025-04-30")
    page.get_by_role("button", name="Make the package").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Save the zip").click()
    ZipFile(download.value.path()).extractall(tmp_path / "package")
    page.goto((tmp_path / "package" / "index.html").as_uri())
    expect(page.locator("#c")).to_contain_text("Closed by manager-closing")
    expect(page.locator("#o")).to_contain_text("A lacks its operating instructions")
