from playwright.sync_api import expect

from tests.panels.shop import FORMULATIONS, PANELS
from tests.support.booth import write_booth
from tests.support.browser import assert_accessible
from tests.support.plants import serve_case, sign_in

IS_UNSAVED_AFTER_TYPING_DURING_A_SAVE = """(box) => new Promise((resolve) => {
    const fire = (name) => box.dispatchEvent(new Event(name, { bubbles: true }));
    const once = (name, then) => document.addEventListener(name, then, { once: true });
    once("htmx:xhr:loadstart", () => fire("input"));
    once("htmx:afterRequest", () => resolve("unsaved" in document.getElementById("state").dataset));
    fire("change");
})"""


def test_three_panels_are_weighed_and_aprils_rate_changes(served, page, tmp_path):
    """`tests/panels/shop.py` works the figures out. A kg/L is 8.345404 lb/gal."""
    booth = write_booth(tmp_path / "source", formulations=FORMULATIONS)
    tables = {file.stem: file.read_text() for file in booth.iterdir()}
    home = serve_case(served, "1-uncontrolled", "PANELS", tmp_path, **tables)
    sign_in(page, f"{home}results/2025-04/", "manager-panels")
    expect(page.get_by_role("main")).to_contain_text("0.3025 lb/gal")

    page.goto(f"{home}tests/")
    page.get_by_role("link", name="Add test").click()
    page.get_by_role("link", name="Booth panel test").click()
    page.get_by_label("Code").fill("BELLS")
    page.get_by_label("Tested on").fill("2025-04-01")
    page.get_by_label("Zone", exact=True).select_option("Z")
    page.get_by_role("button", name="Start the worksheet").click()
    page.wait_for_url("**/worksheet/")

    # Enter goes down the blanks, and then down the wet weights.
    blanks, wets, bakeds = zip(*PANELS, strict=True)
    page.get_by_label("Blank, g, row 1").focus()
    for weight in (*blanks, *wets):
        page.keyboard.type(weight)
        page.keyboard.press("Enter")
    expect(page.locator("#working")).not_to_contain_text("wet weight")
    expect(page.locator("#working")).to_contain_text("Panel 3: The baked weight is missing.")
    expect(page.locator("#state:not([data-unsaved])")).to_contain_text("Saved")

    page.reload()
    expect(page.get_by_label("Wet, g, row 3")).to_have_value("106.5")
    assert page.get_by_label("Wet, g, row 3").evaluate(IS_UNSAVED_AFTER_TYPING_DURING_A_SAVE)
    expect(page.locator("#state:not([data-unsaved])")).to_contain_text("Saved")
    first = page.get_by_label("Baked, g, row 1")
    first.fill("140")
    expect(first).to_have_accessible_description(
        "The baked panel cannot weigh more than the wet one, 105 g. Are they swapped?"
    )
    expect(first).to_have_attribute("aria-invalid", "true")
    for row, weight in enumerate(bakeds, 1):
        page.get_by_label(f"Baked, g, row {row}").fill(weight)
    expect(page.locator("#state")).to_contain_text("0.3 g/g")
    expect(page.locator("#working")).to_contain_text("55 %")
    assert_accessible(page)

    page.get_by_role("button", name="Review and finish").click()
    april = page.get_by_role("row", name="April 2025")
    expect(april).to_contain_text("Compliant 0.3025 lb/gal")
    expect(april).to_contain_text("Deviation 0.9962 lb/gal")
    assert_accessible(page)
    page.get_by_role("button", name="Save the test").click()
    expect(page.get_by_role("main")).to_contain_text("In force")

    page.goto(f"{home}results/2025-04/")
    expect(page.get_by_role("main")).to_contain_text("0.9962 lb/gal")
