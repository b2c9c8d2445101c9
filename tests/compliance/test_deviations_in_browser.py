"""A cold block, from the upload to its explanation, through the real broker and workers."""

from playwright.sync_api import expect

from tests.support.booth import TABLES
from tests.support.browser import assert_accessible
from tests.support.deviations import THERMOCOUPLE, readings
from tests.support.plants import serve_case, sign_in


def test_a_cold_block_raises_the_rate_and_its_explanation_outlasts_a_recalculation(
    served, page, tmp_path
):
    # The booth's tables take the place of all of the case's own.
    url = serve_case(served, "1-uncontrolled", "COLD", tmp_path, **TABLES, **THERMOCOUPLE)
    march = tmp_path / "march.csv"
    march.write_text(
        readings(lambda time: 1300 if "03-04 09:00" <= time < "03-04 12:00" else 1450, months=[3])
    )
    main = page.get_by_role("main")

    # With full credit, 14.5 kg over 400 L.
    sign_in(page, f"{url}results/2025-03/", "staff-cold")
    expect(main).to_contain_text("0.3025 lb/gal")

    page.goto(f"{url}monitors/")
    page.get_by_role("link", name="Load readings").click()
    page.get_by_label("Drop a file").set_input_files(march)
    page.get_by_role("button", name="Check the file").click()
    page.get_by_role("button", name="Confirm the import").click()
    page.get_by_role("link", name="Download the original").wait_for()

    # Three hours lose 3 × 0.855 = 2.565 kg of credit, so 17.065 kg over 400 L.
    page.goto(f"{url}results/2025-03/")
    expect(main).to_contain_text("0.356 lb/gal")
    page.get_by_label("Main").get_by_role("link", name="Deviations").click()
    row = page.get_by_role("row").filter(has_text="Operating limit: T")
    for text in ("Mar 4, 2025 09:00", "3 h", "5.655 lb of credit lost", "Unexplained"):
        expect(row).to_contain_text(text)

    page.get_by_label("Check all on this page").check()
    page.get_by_role("button", name="Explain those checked").click()
    page.get_by_label("Kind of cause").select_option(label="Control equipment problem")
    page.get_by_label("Cause (optional)", exact=True).fill("The burner tripped")
    page.get_by_label("What was done to correct it").fill("Flame sensor cleaned")
    page.get_by_role("button", name="Save").click()
    expect(row).to_contain_text("The burner tripped")

    # An event that costs one of the same hours takes half of that hour's loss: 2.1375 kg is left.
    events = tmp_path / "events.csv"
    events.write_text("kind,device,start,end\nbypass,A,2025-03-04 11:00,2025-03-04 12:00\n")
    served.run("import", events, "--plant", "COLD", "--table", "events")
    page.goto(f"{url}deviations/")
    expect(row).to_contain_text("4.712 lb of credit lost")
    row.get_by_role("link").click()
    for text in ("Control equipment problem", "The burner tripped", "Flame sensor cleaned"):
        expect(page.locator(".account").first).to_contain_text(text)
    assert_accessible(page)

    page.goto(f"{url}deviations/totals/?first_day=2025-03-01&last_day=2025-03-31")
    expect(page.get_by_role("row").nth(1)).to_contain_text("3 %")
