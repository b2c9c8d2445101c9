"""docker-compose.yml, without a container engine: on Debian's PostgreSQL, Redis and nginx."""

import os
import re
import socket
import time
from contextlib import ExitStack
from types import SimpleNamespace

import psycopg
import pytest

from paintledger.runtime.home import Home
from tests.support.booth import write_booth
from tests.support.compose import Stack, compose_config, manuals_proxy, replaced
from tests.support.debian_postgres import PROGRAMS, debian_postgres
from tests.support.entering import ServedPage, new_session, sign_in_at
from tests.support.plants import PASSWORD
from tests.support.servers import eventually, free_port, scratch_folder

pytestmark = pytest.mark.slow

SETTINGS = {
    "PAINTLEDGER_SITE_URL": "https://127.0.0.1",
    "PAINTLEDGER_SECRET_KEY": "0123456789abcdef" * 4,
    "PAINTLEDGER_DATABASE_PASSWORD": "only-for-this-test",
}
BACKGROUND = ("quick-worker", "slow-worker", "beat")


def is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def on_port(command, port):
    return [re.sub(r"[0-9.]+:8000", f"127.0.0.1:{port}", word) for word in command]


@pytest.fixture(scope="module")
def deployed():
    with scratch_folder() as folder, debian_postgres(folder) as database, ExitStack() as started:
        port, web_ports, broker = free_port(), [free_port(), free_port()], folder / "redis.sock"
        url = f"https://127.0.0.1:{port}"
        addresses = {
            "postgresql://paintledger@database/paintledger": database,
            "redis://broker:6379/0": f"unix://{broker}?db=0",
            "/var/backups/paintledger": str(folder / "backups"),
        }
        stack = Stack(folder, SETTINGS | {"PAINTLEDGER_SITE_URL": url}, addresses)
        on_socket = ["--port", "0", "--unixsocket", broker]
        started.enter_context(stack.start("broker", [*stack.command("broker"), *on_socket]))
        migrated = stack.run("migrate", stack.command("migrate"))
        assert migrated.returncode == 0, migrated.stderr
        for each in web_ports:
            started.enter_context(stack.start("web", on_port(stack.command("web"), each)))
        for name in BACKGROUND:
            started.enter_context(stack.start(name))
        started.enter_context(manuals_proxy(folder, port, web_ports))
        eventually(lambda: all(map(is_open, [port, *web_ports])))

        def session():
            made = new_session()
            made.verify = str(folder / "certificate.pem")
            return made

        eventually(lambda: session().get(f"{url}/healthz").ok)
        yield SimpleNamespace(
            stack=stack,
            folder=folder,
            url=url,
            web_ports=web_ports,
            database=database,
            broker=broker,
            migrated=migrated,
            session=session,
        )


@pytest.fixture(scope="module")
def administrator(deployed):
    """Made by the link in the log of `migrate`."""
    link = re.search(r"one-time link:\n +(\S+)", deployed.migrated.stdout)[1]
    page = ServedPage(deployed.session(), link)
    page.fields |= {"username": "administrator", "password1": PASSWORD, "password2": PASSWORD}
    assert "Sign out" in page.press().text
    return "administrator"


@pytest.mark.parametrize("name", SETTINGS)
def test_there_is_no_default_secret_or_address(tmp_path, name):
    config = compose_config(tmp_path, {key: SETTINGS[key] for key in SETTINGS.keys() - {name}})

    assert config.returncode == 1
    assert "Set it in .env" in config.stderr


def test_only_the_web_server_has_a_port_and_backups_reach_their_volume(deployed):
    services = deployed.stack.services

    assert {name: each["ports"] for name, each in services.items() if "ports" in each} == {
        "web": ["127.0.0.1:8000:8000/tcp"]
    }
    for writer in (services["migrate"], services["slow-worker"]):
        assert writer["volumes"] == [
            f"backups:{writer['environment']['PAINTLEDGER_BACKUP_DIR']}:rw"
        ]


def test_the_deployment_check_is_clean(deployed):
    command = ["paintledger", "check", "--deploy", "--fail-level=WARNING"]
    checked = deployed.stack.run("web", command)

    assert (checked.returncode, checked.stderr, deployed.migrated.stderr) == (0, "", "")


def test_a_connection_has_the_settings_that_speed_rests_on(deployed):
    sql = "SELECT current_setting('jit'), current_setting('pgtrigger.ignore')"
    ask = f"import django.db as d; print(*d.connection.cursor().execute({sql!r}).fetchone())"
    asked = deployed.stack.run("web", ["paintledger", "shell", "--verbosity=0", "--command", ask])

    with psycopg.connect(deployed.database) as plain:
        assert plain.execute("SHOW jit").fetchone() == ("on",)
    assert asked.stdout == "off {}\n", asked.stderr


def test_every_health_check_passes(deployed):
    stack = deployed.stack
    here = {"--host=database": f"--host={deployed.folder / 'debian'}"}
    database = [replaced(word, here) for word in stack.health_check("database")]
    client, *question = stack.health_check("broker")

    assert stack.passes("database", database)
    assert stack.passes("broker", [client, "-s", deployed.broker, *question])
    assert stack.passes("web", on_port(stack.health_check("web"), deployed.web_ports[0]))
    assert stack.passes("quick-worker")
    assert stack.passes("slow-worker")
    eventually(lambda: stack.passes("beat"))


@pytest.mark.parametrize("name", BACKGROUND)
def test_a_health_check_fails_without_a_recent_sign_of_life(deployed, name):
    check = deployed.stack.health_check(name)
    # Neither a worker nor beat runs in that home.
    assert not deployed.stack.passes("web", check)

    home = Home(deployed.folder / "home-web")
    home.create()
    alive = home.run_file(f"{name.rpartition('-')[2]}.alive")
    alive.touch()
    assert deployed.stack.passes("web", check)
    os.utime(alive, (time.time() - 180,) * 2)
    assert not deployed.stack.passes("web", check)


def test_the_database_is_told_to_look_for_lost_clients(deployed):
    program, *options = deployed.stack.command("database")
    show = ["-C", "client_connection_check_interval", "-D", deployed.folder / "debian"]

    assert deployed.stack.run("database", [PROGRAMS / program, *show, *options]).stdout == "2000\n"


def test_plain_http_is_sent_to_the_proxy(deployed):
    plain = f"http://127.0.0.1:{deployed.web_ports[0]}/accounts/login/"
    answer = new_session().get(plain, allow_redirects=False)

    assert answer.headers["Location"] == f"{deployed.url}/accounts/login/"


def test_from_the_first_link_to_a_verdict_through_the_proxy(deployed, administrator):
    booth = write_booth(deployed.folder / "booth")
    assert deployed.stack.passes("migrate", ["paintledger", "import", booth])

    session = deployed.session()
    # The proxy adds the true address after whatever the visitor claims.
    session.headers["X-Forwarded-For"] = "192.0.2.1"
    grid = sign_in_at(session, f"{deployed.url}/plants/1/month/2025-03/", administrator)
    grid.fields["quantity-1-1"] = "1100"
    assert "Saved." in grid.press().text

    with psycopg.connect(deployed.database, autocommit=True) as database:
        eventually(lambda: not database.execute("SELECT FROM plants_stalemark").rowcount)
        logged = database.execute("SELECT DISTINCT address FROM plants_signinevent").fetchall()
    assert logged == [("127.0.0.1",)]
    working = session.get(f"{deployed.url}/plants/1/results/2025-03/")
    # 110 kg of HAP × (1 − 0.9 × 0.95)
    assert "15.95" in working.text
    assert "max-age=31536000" in working.headers["Strict-Transport-Security"]
    assert {cookie.secure for cookie in session.cookies} == {True}
    served_by = set((deployed.folder / "upstreams.log").read_text().split())
    assert served_by >= {f"127.0.0.1:{port}" for port in deployed.web_ports}


def test_an_upgrade_is_backed_up_before_it_is_migrated(deployed, administrator):
    with psycopg.connect(deployed.database, autocommit=True) as database:
        # As if the last version had lacked this table.
        database.execute("DROP TABLE django_session")
        database.execute("DELETE FROM django_migrations WHERE app = 'sessions'")

    upgraded = deployed.stack.run("migrate", deployed.stack.command("migrate"))

    assert upgraded.returncode == 0, upgraded.stderr
    assert "one-time link" not in upgraded.stdout
    assert len(list(deployed.folder.glob("backups/before-migration-*.zip"))) == 1
    sign_in_at(deployed.session(), deployed.url, administrator)
