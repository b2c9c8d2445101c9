"""With the real broker and worker."""

from playwright.sync_api import expect

from tests.support.pdf import pdf_text
from tests.support.plants import serve_case, sign_in


def draft(page):
    with page.expect_download(timeout=90_000) as download:
        page.get_by_role("button", name="Download draft PDF").click()
    expect(page.get_by_role("link", name="Save the PDF")).to_be_visible()
    return pdf_text(download.value.path().read_bytes())


def test_a_manager_plans_a_test_and_drafts_its_notice(served, page, tmp_path):
    url = serve_case(
        served, "4-new-source", "NOTICES", tmp_path, devices="device,kind\nRTO,thermal_oxidizer"
    )
    sign_in(page, url + "reports/", "manager-notices")
    page.get_by_role("link", name="Notifications").click()
    page.get_by_role("link", name="Plan a test").click()
    page.get_by_label("Code").fill("DRE-1")
    page.get_by_label("Kind").select_option(label="Destruction or removal efficiency")
    page.get_by_label("To begin on").fill("2040-05-01")
    page.get_by_label("Device").select_option(label="RTO")
    page.get_by_label("Summary of the test plan").fill("Three runs of an hour.")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("cell", name="Mar 2, 2040")).to_be_visible()

    page.get_by_role("link", name="Notice of test DRE-1").click()
    expect(page.get_by_text("The test's method is not named.")).to_be_visible()
    assert "Three runs of an hour." in draft(page)

    page.goto(url + "reports/notifications/")
    page.get_by_role("link", name="Notification of Compliance Status").click()
    assert "January 19, 2026" in draft(page)
