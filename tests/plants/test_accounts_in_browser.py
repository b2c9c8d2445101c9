"""From an empty home to a second person's sign-in, with a real server and a provider."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.pages import press
from tests.support.plants import CASES, PASSWORD
from tests.support.provider import CLIENT, Provider, listening
from tests.support.servers import Installation
from tests.support.two_step import code_for

pytestmark = pytest.mark.slow

EMAIL = "auditor@agency.example"


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def choose_password(page, button):
    for field in page.locator("input[type=password]").all():
        field.fill(PASSWORD)
    press(page, button)


def test_an_auditor_is_invited_adds_a_second_step_and_comes_back_by_the_provider(
    migrated, scratch, new_page
):
    with (
        listening(Provider) as provider,
        Installation(scratch, PAINTLEDGER_OIDC_ISSUER=provider.url, **CLIENT)
        .with_database(migrated)
        .serve() as server,
    ):
        server.run("import", CASES / "1-uncontrolled")
        administrator, auditor = new_page(), new_page()
        administrator.goto(re.search(r"\S+/accounts/first/\S+", server.output)[0])
        administrator.get_by_label("Username").fill("administrator")
        choose_password(administrator, "Create and sign in")
        follow(administrator, "Users")
        follow(administrator, "Invite someone")
        administrator.get_by_label("Username").fill("auditor")
        administrator.get_by_label("Email").fill(EMAIL)
        administrator.get_by_label("Role in").select_option("auditor")
        administrator.get_by_label("Last day in").fill("2999-01-31")
        press(administrator, "Save")

        auditor.goto(administrator.get_by_label("Pass this link on").input_value())
        choose_password(auditor, "Save and sign in")
        follow(auditor, "auditor")
        follow(auditor, "Turn on")
        auditor.get_by_label("Password").fill(PASSWORD)
        press(auditor, "Confirm")
        key = auditor.locator("#key").inner_text()
        auditor.get_by_label("Authenticator code").fill(code_for(key))
        press(auditor, "Turn on")
        expect(auditor.get_by_role("heading", name="Recovery codes")).to_be_visible()
        press(auditor, "Sign out")

        provider.claims = {"sub": "2", "email": "stranger@agency.example"}
        press(auditor, "Continue with Company sign-in")
        expect(auditor.get_by_text("no account here is connected")).to_be_visible()
        provider.claims = {"sub": "1", "email": EMAIL, "email_verified": True}
        press(auditor, "Continue with Company sign-in")
        auditor.get_by_label("Code").fill(code_for(key, steps_ahead=1))
        press(auditor, "Sign in")
        expect(auditor.get_by_role("link", name="Dashboard")).to_be_visible()

        follow(administrator, "Sign-ins")
        expect(administrator.get_by_text("Signed in through the provider")).to_be_visible()
        follow(administrator, "Role changes")
        expect(administrator.get_by_text("Auditor through Jan 31, 2999")).to_be_visible()
