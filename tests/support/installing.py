"""Paintledger installed as its users install it, and run away from the source."""

import shutil
import subprocess
import sys
from pathlib import Path

from tests.support.servers import Installation

PROJECT = Path(__file__).parents[2]
UV = Path(sys.executable).with_name("uv")


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout


def wheel(source):
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", cwd=source)
    return next(source.glob("dist/*.whl"))


def git_url(source):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *step, cwd=source)
    return f"git+{source.as_uri()}"


def source_in(folder):
    """The working tree, with changes that are not yet committed, under a path with a space."""
    source = folder / "paint ledger"
    shutil.copytree(PROJECT, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    shutil.rmtree(source / "tests")  # Not by pattern: a folder of templates has that name too.
    return source


def install(*arguments, python=sys.executable):
    run(UV, "pip", "install", "--system-certs", "--python", python, *arguments, cwd=PROJECT)


def installed(folder, **environment):
    """From a Git address, into an environment of its own, with no servers but those it brings."""
    source, venv = source_in(folder), folder / "environment"
    run(UV, "venv", "--python", sys.executable, venv)
    # The lock pins versions here; what is installed is what the package declares.
    install("-c", "requirements/runtime.txt", git_url(source), python=venv)
    shutil.rmtree(source)
    # No way back to the source. And without bytecode, each process would compile Django anew.
    python = {"PYTHONPATH": "", "PYTHONDONTWRITEBYTECODE": ""}
    servers = {"PAINTLEDGER_SERVER_PROGRAMS": str(folder)}  # Where none are to be found.
    return Installation(folder, command=venv / "bin/paintledger", **python | servers | environment)
