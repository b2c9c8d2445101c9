"""The whole path: a month typed in the browser, its verdict from the real worker, and the PDF."""

from playwright.sync_api import expect

from tests.support.entering import serve_past_plant
from tests.support.pdf import pdf_text
from tests.support.plants import sign_in

#                  liters   HAP, kg                      solids deposited, L
# Electrocoat      10,000   × 1.1 × 0.5 %  =  55         × 40 % × 100 % = 4,000
# Primer            5,000   × 1.2 × 2 %    = 120         × 50 % ×  80 % = 2,000
# Anti-chip         1,000   none                         × 75 % ×  80 % =   600
# Red basecoat      2,000   × 1.0 × 4 %    =  80         × 25 % ×  60 % =   300
# White basecoat    2,000   × 1.2 × 2.5 %  =  60         × 30 % ×  50 % =   300
# Clearcoat         4,000   × 1.0 × 3 %    = 120         × 50 % ×  70 % = 1,400
# Reducer             700   × 0.8 × 25 %   = 140
# Repair clearcoat    200   × 1.0 × 3 %    =   6         × 50 % ×  55 % =    55
# Glass primer        100   × 0.9 × 10 %   =   9         × 20 % × 100 % =    20
#                                            590                          8,675
# Then the sealer, the adhesive, the deadener and the purge solvent, which enter no rate.
COLUMN = (10000, 5000, 1000, 2000, 2000, 4000, 700, 200, 100, 10000, 1000, 3000, 6000)


def test_a_typed_month_gets_its_verdict_and_is_in_the_report(served, new_page, tmp_path):
    url = serve_past_plant(served, "PATH", tmp_path)
    staff = new_page()
    sign_in(staff, url, "staff-path")
    staff.get_by_role("link", name="This month", exact=True).click()
    expect(staff.get_by_role("heading", name="Usage in May 2021")).to_be_visible()
    verdicts = staff.get_by_role("complementary", name="Verdict")
    expect(verdicts).to_contain_text("once usage is saved")
    staff.wait_for_load_state()  # Or this page's own load is counted.
    loads = []
    staff.on("load", loads.append)

    staff.get_by_role("textbox", name="Electrocoat resin").click()
    staff.keyboard.type("".join(f"{quantity}\n" for quantity in COLUMN))
    expect(staff.get_by_role("button", name="Save", exact=True)).to_be_focused()
    staff.keyboard.press("Enter")

    # 590 / 8,675 = 0.06801 kg/L, under the limit of 0.072.
    rate = verdicts.locator(".tile", has_text="Organic HAP emission rate")
    expect(rate).to_contain_text("0.06801 kg/L")
    expect(rate).to_contain_text("Compliant")

    # 1,000 L of reducer hold 200 kg: 650 / 8,675 = 0.07493 kg/L = 0.6253 lb/gal.
    staff.get_by_role("textbox", name="Reducer").fill("1000")
    staff.get_by_role("button", name="Save", exact=True).click()
    expect(rate).to_contain_text("0.6253 lb/gal")
    expect(rate).to_contain_text("Deviation")
    assert loads == []

    manager = new_page()
    sign_in(manager, url, "manager-path")
    manager.get_by_role("link", name="Reports", exact=True).click()
    with manager.expect_download() as download:
        manager.get_by_role("button", name="Draft PDF for 2021-H1").click()
    text = pdf_text(download.value.path().read_bytes())
    assert "0.6253" in text
    assert "0.07493" in text
    assert "0.06801" not in text
