"""With the real broker and worker."""

from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.pdf import pdf_text
from tests.support.plants import serve_case, sign_in


def test_a_manager_mends_a_gap_and_downloads_the_draft(served, page, tmp_path):
    url = serve_case(served, "3-control-credit", "REPORTS", tmp_path)
    sign_in(page, url + "reports/", "manager-reports")
    page.get_by_role("link", name="2026-H1").click()

    page.get_by_role("link", name="Name the official").click()
    page.get_by_label("Name").fill("The Official")
    page.get_by_label("Title").fill("Plant Manager")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="Semiannual report 2026-H1")).to_be_visible()
    # Whoever mends a gap from the signing page comes back to it.
    page.get_by_role("link", name="Sign with these gaps").click()
    page.get_by_role("link", name="Attest to them").first.click()
    page.get_by_label("Records reviewed").fill("The oxidizer's charts")
    page.get_by_label("I reviewed this month's").check()
    page.get_by_role("button", name="Attest").click()
    expect(page.get_by_role("heading", name="Review and sign")).to_be_visible()
    page.get_by_role("link", name="Cancel").click()
    page.get_by_role("link", name="Edit the changes").click()
    page.get_by_label("Changes").fill("A new burner in the oxidizer.")
    page.get_by_role("button", name="Save").click()

    with page.expect_download() as download:
        page.get_by_role("button", name="Download draft PDF").click()
    expect(page.get_by_role("link", name="Save the PDF")).to_be_visible()
    assert_accessible(page)
    assert download.value.suggested_filename == "reports-semiannual-report-2026-h1-draft.pdf"
    text = pdf_text(download.value.path().read_bytes())
    assert "Name The Official Title Plant Manager" in text
    assert "A new burner in the oxidizer." in text
