"""Each fictional plant in cases/ gives its expected.json, and again after export and import."""

import json
from decimal import Decimal

import pytest
from django.db import transaction

from tests.support.plants import CASES, import_case, import_folder, results, run

NAMES = ["1-uncontrolled", "2-hap-counting", "3-control-credit", "4-new-source", "riverside"]
KEYS = {
    "results": ("month", "standard", "subject"),
    "operations": ("month", "operation"),
    "monitors": ("month", "monitor"),
    "tests": ("test",),
    "limits": ("test", "monitor"),
}


def assert_as_expected(document, name):
    expected = json.loads((CASES / name / "expected.json").read_text(), parse_float=Decimal)
    for table, key in KEYS.items():
        found = {tuple(row[part] for part in key): row for row in document[table]}
        assert len(found) == len(document[table])
        for row in expected[table]:
            identity = tuple(row[part] for part in key)
            actual = found.pop(identity)
            for column, value in row.items():
                if isinstance(value, Decimal) or type(value) is int:
                    error = abs(Decimal(actual[column]) - value)
                    assert error <= abs(value) * Decimal("1e-9"), (identity, column, actual)
                else:
                    assert actual[column] == value, (identity, column, actual)
        assert [row for row in found.values() if row.get("status") == "compliant"] == []


@pytest.mark.django_db
@pytest.mark.parametrize("name", NAMES)
def test_case_gives_its_expected_results_and_so_does_its_export(name, tmp_path):
    with transaction.atomic():
        plant = import_case(name)
        assert_as_expected(results(plant), name)
        run("export", plant.code, tmp_path / "first")
        transaction.set_rollback(True)

    plant = import_folder(tmp_path / "first")
    assert_as_expected(results(plant), name)
    run("export", plant.code, tmp_path / "second")
    for file in (tmp_path / "first").iterdir():
        assert (tmp_path / "second" / file.name).read_bytes() == file.read_bytes()


@pytest.mark.slow
def test_the_command_itself_gives_them_in_two_homes(installation):
    installation.run("import", CASES / "riverside")
    printed = installation.run("results", "riverside", "--json")
    assert_as_expected(json.loads(printed.stdout), "riverside")
    assert printed.stderr == ""

    installation.run("export", "RIVERSIDE", installation.folder / "out")
    elsewhere = type(installation)(installation.folder, home="other home")
    elsewhere.run("import", installation.folder / "out")
    assert elsewhere.run("results", "RIVERSIDE", "--json").stdout == printed.stdout
