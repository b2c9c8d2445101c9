"""With the real broker and worker."""

import hashlib

from playwright.sync_api import expect

from tests.reports.half_year import HALF_YEAR, STATEMENT
from tests.support.booth import write_booth
from tests.support.browser import assert_accessible
from tests.support.pdf import pdf_text
from tests.support.plants import PASSWORD, serve_folder, sign_in

PATIENCE = 90_000


def certify(page, button, version):
    page.get_by_label("I am this source's responsible official").check()
    page.get_by_label("Your full name").fill("The Official")
    page.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(page)
    page.get_by_role("button", name=button, exact=True).click()
    heading = page.get_by_role("heading", name=f"Semiannual report 2025-H1, version {version}")
    expect(heading).to_be_visible(timeout=PATIENCE)


def downloaded(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return download.value.path().read_bytes()


def test_sign_change_a_quantity_see_the_flag_and_amend(served, page, tmp_path):
    url = serve_folder(served, write_booth(tmp_path / "booth", **HALF_YEAR), "SIGNING")
    served.run("results", "SIGNING")
    report_url = f"{url}reports/semiannual/2025-H1/"
    sign_in(page, report_url, "manager-signing")
    for month in range(6):
        page.get_by_role("link", name="Attest to them").first.click()
        if not month:
            page.get_by_label("Records reviewed").fill("The oxidizer's charts")
        page.get_by_label("I reviewed this month's").check()
        page.get_by_role("button", name="Attest").click()
    expect(page.get_by_text("Nothing is missing")).to_be_visible()

    page.get_by_role("link", name="Review and sign").click()
    certify(page, "Sign", 1)
    first = downloaded(page, "Signed PDF")
    expect(page.get_by_text(hashlib.sha256(first).hexdigest())).to_be_visible()
    assert STATEMENT in pdf_text(first)

    page.get_by_role("link", name="Record a submission").click()
    page.get_by_label("How").select_option(label="EPA's CEDRI")
    page.get_by_label("To", exact=True).fill("EPA Region 5")
    receipt = {"name": "receipt.txt", "mimeType": "text/plain", "buffer": b"Received"}
    page.get_by_label("Receipt").set_input_files(receipt)
    page.get_by_role("button", name="Save").click()
    assert downloaded(page, "receipt.txt") == b"Received"

    page.goto(f"{url}month/2025-03/")
    page.get_by_role("textbox", name="RED").fill("1100")
    page.get_by_role("button", name="Save").first.click()
    expect(page.locator("#outcome")).to_contain_text("Saved")

    page.goto(f"{url}reports/")
    expect(page.get_by_text("Changed since signing")).to_be_visible(timeout=PATIENCE)
    assert_accessible(page)
    page.goto(report_url)
    expect(page.get_by_text("The records have changed since version 1")).to_be_visible()
    assert_accessible(page)
    page.goto(url)
    page.get_by_role("link", name="Decide whether to amend").click()
    # 10 % more paint, at 14.5 kg for 1,000 L.
    expect(page.get_by_role("row", name="Emitted 14.5 kg").first).to_contain_text("15.95")
    assert_accessible(page)

    page.get_by_role("link", name="Issue an amendment").click()
    page.get_by_label("Reason for the amendment").fill("March's meter was misread.")
    certify(page, "Sign the amendment", 2)
    second = pdf_text(downloaded(page, "Signed PDF"))
    assert "March's meter was misread." in second
    assert "Emitted 14.5 kg (31.97 lb) 15.95 kg (35.16 lb)" in second

    page.goto(report_url)
    expect(page.get_by_text("Matches the records")).to_be_visible()
    assert downloaded(page, "Signed PDF of version 1") == first
