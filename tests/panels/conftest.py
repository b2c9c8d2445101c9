import pytest

from compliance.recalculation import current_states
from tests.panels.shop import panel_booth
from tests.support.plants import client_for


@pytest.fixture(scope="module")
def imported_once(module_db, module_path):
    plant = panel_booth(module_path)
    current_states(plant)
    return plant


@pytest.fixture
def manager(plant):
    return client_for(plant, "manager")
