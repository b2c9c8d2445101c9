"""Writes a test together with its raw data. Call these inside a `recording`."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from panels.inputs import RawRows, raw_rows
from panels.models import PerformanceTest, RawRow
from plants.models import Plant
from records.declaration import TABLES, Table
from records.forms import fingerprint
from records.locks import Purpose, lock
from records.lookup import Lookup
from records.services import save_record


class OvertakenError(ValidationError):
    def __init__(self) -> None:
        super().__init__("Someone changed this test while you had it open.")


def version(test: PerformanceTest, rows: RawRows) -> str:
    """Differs whenever anything in the test or its raw data does."""
    lookup = Lookup(test.plant)
    cells = [sorted(TABLES[name].cells(row, lookup) for row in rows[name]) for name in rows]
    return fingerprint(TABLES["tests"].cells(test, lookup), cells)


@transaction.atomic
def save_test(
    plant: Plant, test: PerformanceTest, rows: RawRows, opened_on: str, *, finish: bool
) -> str:
    """Makes these the test's only rows, and returns the new version.

    Without `finish` it writes only to an unfinished test, so no result can change.
    """
    lock(Purpose.EDITING, plant.pk)
    tests = TABLES["tests"]
    stored = tests.rows(plant).filter(pk=test.pk).first()
    if stored is None or not (finish or stored.draft):
        raise OvertakenError
    stored_rows = raw_rows(stored)
    # A save whose answer never arrived left what is typed here, and is no conflict.
    if version(stored, stored_rows) not in {opened_on, version(test, rows)}:
        raise OvertakenError

    lookup = Lookup(plant)
    for name, wanted in rows.items():
        _replace(TABLES[name], stored_rows[name], wanted, lookup)
    test = copy(test)
    test.draft = not finish
    if tests.cells(test, lookup) != tests.cells(stored, lookup):
        save_record(tests, test, plant)
    return version(test, raw_rows(test))


def _replace(
    table: Table[Any], stored: Sequence[RawRow], wanted: Sequence[RawRow], lookup: Lookup
) -> None:
    """Writes copies, so that a preview's rollback leaves the caller's rows as they were."""
    left = {table.key_of(row): row for row in stored}
    new = []
    for row in map(copy, wanted):
        old = left.pop(table.key_of(row), None)
        row.pk = old.pk if old else None
        if old is None:
            new.append(row)
        elif table.cells(row, lookup) != table.cells(old, lookup):
            table.change(row)
    for row in left.values():
        table.remove(row)
    table.add(new)
