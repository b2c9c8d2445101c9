import pytest

from tests.support import every_table
from tests.support.plants import client_for

imported_once = every_table.imported_once


@pytest.fixture
def manager(plant):
    return client_for(plant, "manager")
