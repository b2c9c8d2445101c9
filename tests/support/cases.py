"""Holds a results document against a case's expected.json."""

import json
from decimal import Decimal

from django.db import transaction

from tests.support.plants import CASES, import_case, import_folder, results, run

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


def assert_case_and_its_export_as_expected(name, tmp_path):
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
