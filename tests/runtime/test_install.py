"""A wheel and a Git address install the same files, which tests/test_every_page.py runs."""

import pytest

from tests.support.installing import git_url, install, source_in, wheel

pytestmark = pytest.mark.slow

#: These say where the package came from, and where it went.
OF_ONE_INSTALLATION = {"RECORD", "direct_url.json", "uv_cache.json", "uv_build.json"}


def files_installed(folder, package):
    target = folder / "target"
    install("--no-deps", "--target", target, package(source_in(folder)))
    return {
        str(file.relative_to(target)): file.read_bytes()
        for file in target.rglob("*")
        if file.is_file() and file.name not in OF_ONE_INSTALLATION
    }


def test_a_wheel_installs_what_a_git_address_does(tmp_path):
    from_wheel = files_installed(tmp_path / "wheel", wheel)

    assert {"bin/paintledger", "paintledger/templates/500.html"} <= from_wheel.keys()
    assert from_wheel == files_installed(tmp_path / "git", git_url)
