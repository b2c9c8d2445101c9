import pytest

from compliance.recalculation import current_states
from tests.panels.shop import panel_booth
from tests.support.plants import client_for


@pytest.fixture
def plant(db, tmp_path):
    plant = panel_booth(tmp_path)
    current_states(plant)
    return plant


@pytest.fixture
def manager(plant):
    return client_for(plant, "manager")
