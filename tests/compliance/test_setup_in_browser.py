"""From an empty installation to a first verdict, by following the guide."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.plants import PASSWORD


def click(page, role, name):
    page.get_by_role(role, name=name).first.click()


def fill(page, **values):
    for name, value in values.items():
        field = page.locator(f'main [name="{name}"]')
        is_list = field.evaluate("field => field.tagName") == "SELECT"
        (field.select_option if is_list else field.fill)(value)


def create_the_plant(page, link):
    page.goto(link)
    fill(page, username="administrator", password1=PASSWORD, password2=PASSWORD)
    click(page, "button", "Create and sign in")
    click(page, "link", "New plant")
    fill(page, plant="NORTH", time_zone="America/Detroit", source_status="existing")
    fill(page, first_month="2025-03")
    click(page, "button", "Create the plant")
    expect(page.get_by_text("0 of 8 steps done")).to_be_visible()


def appoint_a_manager(page):
    click(page, "link", "Nobody is this plant's manager yet")
    click(page, "link", "Invite someone")
    fill(page, username="manager")
    page.get_by_label("Role in NORTH").select_option("manager")
    click(page, "button", "Save")
    return page.get_by_label("Pass this link on").input_value()


@pytest.mark.slow
def test_the_guide_leads_from_the_first_link_to_a_first_verdict(installation, new_page):
    with installation.serve() as server:
        administrator, page = new_page(), new_page()
        create_the_plant(administrator, re.search(r"http\S+/first/\S+", server.output)[0])
        guide = administrator.url
        page.goto(appoint_a_manager(administrator))
        fill(page, new_password1=PASSWORD, new_password2=PASSWORD)
        click(page, "button", "Save and sign in")

        click(page, "link", "Set-up")
        click(page, "link", "Describe the shop")
        page.get_by_label("One rate for everything").check()
        for box in page.get_by_role("checkbox").all():
            box.set_checked(box.get_attribute("value") == "REPAIR")
        fill(page, REPAIR="hvlp")
        click(page, "button", "Set up this equipment")

        click(page, "link", "No coating or thinner is on record yet")
        fill(page, material="RED", role="coating")
        click(page, "button", "Save")
        page.goto(guide)
        click(page, "link", "RED lacks, for March 2025")
        fill(page, effective="2025-03-01", source="supplier", density="8", density_unit="lb/gal")
        fill(page, volume_solids_pct="50", hap_pct="1.1")
        click(page, "button", "Save")

        page.goto(guide)
        click(page, "link", "March 2025 has no usage for REPAIR")
        page.get_by_label("Another material for").fill("RED")
        page.get_by_role("button", name="Add", exact=True).click()
        page.get_by_role("textbox", name="RED in Final repair").fill("100")
        click(page, "button", "Save")
        expect(page.locator("#outcome .text-good")).to_be_visible()

        page.goto(guide)
        expect(page.get_by_text("8 of 8 steps done")).to_be_visible()
        page.locator("#step-verdict").get_by_role("link").click()
        # 100 gal × 8 lb/gal × 1.1 % = 8.8 lb of HAP.
        # At the default transfer efficiency, 100 gal × 50 % × 55 % = 27.5 gal of solids.
        expect(page.locator("main")).to_contain_text("0.32 lb/gal")
        expect(page.locator("main")).to_contain_text("Compliant")
