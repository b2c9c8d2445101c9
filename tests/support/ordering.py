"""A pytest plugin that puts the files in the order in which workers should take them."""

from collections import defaultdict

import pytest


def weight(tests):
    """Servers take longest, then the database. Ending on light files, workers finish together."""
    return (
        any(test.get_closest_marker(name) for test in tests for name in ("slow", "browser")),
        sum(uses_the_database(test) for test in tests),
    )


def uses_the_database(test):
    return "django_db_setup" in test.fixturenames or bool(test.get_closest_marker("django_db"))


def shares_records(test):
    """These come last in their file, so that no other test finds the records there."""
    return "module_db" in test.fixturenames


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    files = defaultdict(list)
    for test in sorted(items, key=shares_records):
        files[test.path].append(test)
    items[:] = [test for file in sorted(files.values(), key=weight, reverse=True) for test in file]
