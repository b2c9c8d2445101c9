import runpy
from importlib.util import find_spec

import pytest
import yaml
from django.db.backends.postgresql.client import DatabaseClient

from paintledger.celery import app
from paintledger.runtime import StartupError
from tests.support.compose import PROJECT


@pytest.fixture
def settings_with(monkeypatch):
    def load(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(find_spec("paintledger.settings").origin)

    return load


def test_by_default_the_servers_are_embedded_and_mail_and_debugging_are_off(settings_with):
    found = settings_with()

    assert found["EMBEDDED_DATABASE"]
    assert found["EMBEDDED_BROKER"]
    assert not found["MAIL_ENABLED"]
    assert not found["DEBUG"]


def test_the_demo_touches_no_real_server_and_has_its_own_cookies(settings_with):
    real = settings_with(
        DATABASE_URL="postgresql://localhost/real",
        REDIS_URL="redis://localhost/3",
        PAINTLEDGER_SMTP_HOST="localhost",
    )
    demo = settings_with(PAINTLEDGER_DEMO="1")

    assert real["DATABASES"]["default"]["NAME"] == "real"
    assert real["CELERY_BROKER_URL"] == "redis://localhost/3"
    assert (real["MAIL_ENABLED"], real["EMAIL_PORT"], real["EMAIL_USE_TLS"]) == (True, 587, True)
    assert demo["DATABASES"]["default"]["HOST"] == f"{demo['HOME_DIR']}/sockets"
    assert demo["CELERY_BROKER_URL"] == f"redis+socket://{demo['HOME_DIR']}/sockets/broker.sock"
    assert not demo["MAIL_ENABLED"]
    for name in ("SESSION_COOKIE_NAME", "CSRF_COOKIE_NAME"):
        assert demo[name] != real[name]


def test_a_host_in_the_query_is_the_host_for_dbshell_too(settings_with):
    found = settings_with(DATABASE_URL="postgresql:///paint?host=/sockets&port=6000")

    command, _ = DatabaseClient.settings_to_cmd_args_env(found["DATABASES"]["default"], [])

    assert command == ["psql", "-h", "/sockets", "-p", "6000", "paint"]


def test_an_https_address_is_trusted_and_makes_cookies_secure(settings_with):
    found = settings_with(PAINTLEDGER_SITE_URL="https://paint.example:8443/")

    assert found["SITE_URL"] == "https://paint.example:8443"
    assert "paint.example" in found["ALLOWED_HOSTS"]
    assert found["CSRF_TRUSTED_ORIGINS"] == ["https://paint.example:8443"]
    assert found["SESSION_COOKIE_SECURE"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "sqlite:///paint.db"),
        ("DATABASE_URL", "postgresql://paint:hidden@localhost:port/paint"),
        ("REDIS_URL", "localhost:6379"),
        ("PAINTLEDGER_SITE_URL", "paint.example"),
        ("PAINTLEDGER_SMTP_PORT", "smtp"),
        ("PAINTLEDGER_SMTP_SECURITY", "maybe"),
        ("PAINTLEDGER_DEBUG", "perhaps"),
    ],
)
def test_a_bad_variable_is_named_and_no_password_is_shown(settings_with, name, value):
    with pytest.raises(StartupError, match=name) as refusal:
        settings_with(**{name: value})

    assert "hidden" not in str(refusal.value)


@pytest.mark.parametrize(
    ("task", "queue"),
    [
        ("compliance.sweep", "quick"),
        ("compliance.announce", "slow"),
        ("imports.work", "slow"),
        ("paintledger.back_up", "slow"),
        ("records.verify", "slow"),
        ("reports.render", "slow"),
    ],
)
def test_slow_work_has_its_own_queue(task, queue):
    assert app.amqp.router.route({}, task)["queue"].name == queue


def test_the_compose_file_gives_each_worker_its_time_limit(settings):
    services = yaml.safe_load((PROJECT / "docker-compose.yml").read_text())["services"]
    for queue, seconds in settings.WORKER_QUEUES.items():
        assert f"--time-limit={seconds}" in services[f"{queue}-worker"]["command"].split()
