"""Each fictional plant in cases/ gives its expected.json, and again after export and import."""

import json

import pytest

from tests.support.cases import assert_as_expected, assert_case_and_its_export_as_expected
from tests.support.plants import CASES

NAMES = [
    "1-uncontrolled",
    "2-hap-counting",
    "3-control-credit",
    "4-new-source",
    "8-nsps",
    "riverside",
]


@pytest.mark.django_db
@pytest.mark.parametrize("name", NAMES)
def test_case_gives_its_expected_results_and_so_does_its_export(name, tmp_path):
    assert_case_and_its_export_as_expected(name, tmp_path)


@pytest.mark.slow
def test_the_command_itself_gives_them_in_two_homes(migrated, installation):
    installation.with_database(migrated).run("import", CASES / "riverside")
    printed = installation.run("results", "riverside", "--json")
    assert_as_expected(json.loads(printed.stdout), "riverside")
    assert printed.stderr == ""

    installation.run("export", "RIVERSIDE", installation.folder / "out")
    elsewhere = type(installation)(installation.folder, home="other home").with_database(migrated)
    elsewhere.run("import", installation.folder / "out")
    assert elsewhere.run("results", "RIVERSIDE", "--json").stdout == printed.stdout
