"""Paintledger installed as its users install it, and run away from the source."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.servers import Installation

pytestmark = pytest.mark.slow

PROJECT = Path(__file__).parents[2]
UV = Path(sys.executable).with_name("uv")


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.fixture
def source(scratch):
    """The working tree, with changes that are not yet committed, under a path with a space."""
    copy = scratch / "paint ledger"
    shutil.copytree(PROJECT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    return copy


def wheel(source):
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", cwd=source)
    return next(source.glob("dist/*.whl"))


def git_url(source):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *step, cwd=source)
    return f"git+{source.as_uri()}"


def assert_one_click_signs_in(server, page):
    """A static file that is missing fails the test too, as an error in the console."""
    password = re.search(r"with the password (\w+)", server.output)[1]
    page.goto(server.url)
    expect(page.get_by_role("main")).to_contain_text(password)

    page.get_by_role("button", name="Manager").click()

    expect(page.get_by_label("Demo")).to_contain_text("fictional")
    expect(page.get_by_role("main")).to_contain_text("BC-319 was used, but has no volume solids")
    assert password not in page.content()


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_package_serves_the_demo(scratch, source, package, page):
    environment = scratch / "environment"
    run(UV, "venv", "--python", sys.executable, environment)
    # The lock pins versions here; what is installed is what the package declares.
    install = [UV, "pip", "install", "--system-certs", "--python", environment]
    run(*install, "-c", "requirements/runtime.txt", package(source), cwd=PROJECT)
    shutil.rmtree(source)
    installation = Installation(
        scratch,
        command=environment / "bin/paintledger",
        DATABASE_URL=f"postgresql:///real?host={scratch}",
    )

    with installation.serve("--demo") as server:
        assert_one_click_signs_in(server, page)

    assert (installation.home / "demo/postgres").is_dir()
    assert not (installation.home / "postgres").exists()
