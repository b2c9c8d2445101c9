import pytest

from tests.support.entering import set_clock
from tests.support.plants import client_for, import_case


@pytest.fixture
def in_june(monkeypatch):
    set_clock(monkeypatch, "2026-06-10 12:00-04:00")


@pytest.fixture(scope="module")
def imported_once(module_db):
    """Used in January to March, all zeros in April, and not entered since."""
    return import_case("1-uncontrolled")


@pytest.fixture
def staff(plant):
    return client_for(plant, "staff")
