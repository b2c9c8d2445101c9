"""An installation from a Git address. tests/test_every_page.py runs one from a wheel."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.installing import git_url, installed

pytestmark = pytest.mark.slow


def assert_one_click_signs_in(server, page):
    """A static file that is missing fails the test too, as an error in the console."""
    password = re.search(r"with the password (\w+)", server.output)[1]
    page.goto(server.url)
    expect(page.get_by_role("main")).to_contain_text(password)

    page.get_by_role("button", name="Manager").click()

    expect(page.get_by_label("Demo")).to_contain_text("fictional")
    expect(page.get_by_role("main")).to_contain_text("BC-319 was used, but has no volume solids")
    assert password not in page.content()


def test_an_installed_package_serves_the_demo(scratch, page):
    installation = installed(scratch, git_url, DATABASE_URL=f"postgresql:///real?host={scratch}")

    with installation.serve("--demo") as server:
        assert_one_click_signs_in(server, page)

    assert (installation.home / "demo/postgres").is_dir()
    assert not (installation.home / "postgres").exists()
