import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from django.db.backends.postgresql.operations import DatabaseOperations

from paintledger.runtime.home import Home
from paintledger.runtime.postgres import DATABASE, Postgres
from plants.models import Plant
from tests.support.browser import chromium, watched_page
from tests.support.servers import Installation, copy_cluster, scratch_folder


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def migrated(django_db_blocker):
    """The folder of a stopped PostgreSQL, migrated and empty, for installations to copy."""
    postgres = Postgres(Home(settings.HOME_DIR), durable=False)
    with postgres.running(), django_db_blocker.unblock():
        call_command("migrate", verbosity=0)
        connection.close()
    cluster = settings.HOME_DIR / "migrated"
    copy_cluster(postgres.data, cluster)
    return cluster


@pytest.fixture(scope="session")
def django_db_modify_db_settings(migrated):
    """pytest-django asks for this just before it creates the test database."""
    connection.settings_dict["TEST"]["TEMPLATE"] = DATABASE
    with Postgres(Home(settings.HOME_DIR), durable=False).running():
        yield


@pytest.fixture(scope="module")
def module_db(django_db_setup, django_db_blocker):
    """For a fixture whose records a module's tests share. Each test's own changes are undone."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture(scope="module")
def module_path(tmp_path_factory):
    return tmp_path_factory.mktemp("module")


@pytest.fixture
def plant(imported_once, db):
    """An import takes longer than most tests, so a module's `imported_once` makes it for all."""
    return Plant.objects.get(pk=imported_once.pk)


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_guards():
    """Django empties the tables after a transactional test by TRUNCATE, which triggers refuse."""
    flush = DatabaseOperations.execute_sql_flush
    triggers_off = "SET LOCAL session_replication_role = replica"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            DatabaseOperations,
            "execute_sql_flush",
            lambda self, statements: flush(self, [triggers_off, *statements]),
        )
        yield


@pytest.fixture(autouse=True)
def _quick_password_hashing(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def scratch():
    with scratch_folder() as folder:
        yield folder


@pytest.fixture
def installation(scratch):
    """The command in an empty home: `.run(*arguments)`, `.shell(code)`, `.serve(*arguments)`."""
    return Installation(scratch)


@pytest.fixture(scope="session")
def served(migrated):
    """One real `paintledger serve` for the whole run: `.url`, `.run(*arguments)`, `.shell(code)`.

    Tests share its database, so each brings a plant and accounts of its own.
    """
    with scratch_folder() as folder, Installation(folder).with_database(migrated).serve() as server:
        yield server


@pytest.fixture
def browser():
    """For one test only: while Playwright's event loop runs, Django refuses queries.

    Reach the server's data with `served.shell`.
    """
    with chromium() as launched:
        yield launched


@pytest.fixture
def browser_problems():
    """Console errors and requests to other hosts. A test that expects one must remove it."""
    problems = []
    yield problems
    assert problems == []


@pytest.fixture
def new_page(browser_problems, browser):
    """Call it for each further person at a browser."""
    return lambda: watched_page(browser, browser_problems)


@pytest.fixture
def page(new_page):
    return new_page()
