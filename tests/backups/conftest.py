import pytest
from django.db import connection

from tests.support.booth import import_booth


@pytest.fixture(autouse=True)
def folder(settings, tmp_path):
    settings.BACKUP_DIR = tmp_path / "backups"
    return settings.BACKUP_DIR


@pytest.fixture
def plant(db, tmp_path):
    plant = import_booth(tmp_path)
    connection.check_constraints()  # As a commit would.
    return plant
