"""Paintledger installed as its users install it, and run away from the source."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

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


def assert_serves_a_page_with_its_static_files(server):
    status, page = server.get("/accounts/login/")
    assets = set(re.findall(r'(?:href|src)="(/static/[^"]+)"', page))

    assert status == 200
    assert any(".css" in asset for asset in assets)
    assert {asset: server.get(asset)[0] for asset in assets} == dict.fromkeys(assets, 200)


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_package_serves_the_demo(scratch, source, package):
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
        assert_serves_a_page_with_its_static_files(server)

    assert (installation.home / "demo/postgres").is_dir()
    assert not (installation.home / "postgres").exists()
