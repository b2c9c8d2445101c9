import json
import os
import re
import signal
import socket
import stat
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from kombu.exceptions import OperationalError

from paintledger.celery import app
from paintledger.runtime import services
from paintledger.runtime.home import Home
from paintledger.runtime.postgres import Postgres
from paintledger.runtime.process import Daemon
from tests.support.servers import Installation, eventually, free_port

ALL_UP = {"database": True, "broker": True, "worker": True}
COUNT_USERS = "from records.models import User; print(User.objects.count())"
DROP_SESSIONS = "import django.db as d; d.connection.cursor().execute('DROP TABLE django_session')"


def descendants(server):
    return psutil.Process(server.process.pid).children(recursive=True)


def living(processes):
    found = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found


def pid_of(server, name):
    return int(Home(server.home).run_file(f"{name}.pid").read_text() or 0)


def test_health_needs_no_sign_in(served):
    status, text = served.get("/healthz")

    assert (status, json.loads(text)) == (200, ALL_UP)


def test_a_connection_outlasts_a_pause_between_clicks(served):
    with closing(HTTPConnection(urlsplit(served.url).netloc)) as connection:
        for pause in (0, 4):
            time.sleep(pause)
            connection.request("GET", "/healthz")
            assert json.load(connection.getresponse()) == ALL_UP


@pytest.mark.django_db
def test_health_names_what_is_down(client, settings):
    def health():
        response = client.get("/healthz")
        return response.status_code, response.json()

    assert health() == (503, {"database": True, "broker": False, "worker": False})
    with services.embedded_broker(Home(settings.HOME_DIR)):
        assert health() == (503, {"database": True, "broker": True, "worker": False})


def test_publishing_without_a_broker_fails_rather_than_waits():
    with pytest.raises(OperationalError):
        app.send_task("compliance.sweep", ignore_result=True)


def test_a_command_beside_serve_leaves_it_running(served):
    postgres = pid_of(served, "postgres")

    assert served.shell(COUNT_USERS).isdigit()

    assert pid_of(served, "postgres") == postgres
    assert served.get("/healthz")[0] == 200


def test_the_data_the_sockets_and_the_key_are_closed_to_other_accounts(served):
    home = Home(served.home)
    private = [home.sockets, *(home.path / name for name in ("postgres", "run", "secret-key"))]

    assert [path for path in private if stat.S_IMODE(path.stat().st_mode) & 0o077] == []
    listening = {
        found.laddr
        for process in living(descendants(served))
        for found in tcp_sockets(process)
        if found.status == psutil.CONN_LISTEN
    }
    assert listening == {("127.0.0.1", served.port)}


def tcp_sockets(process):
    with suppress(psutil.NoSuchProcess, psutil.AccessDenied):
        return process.net_connections("tcp")
    return []


def test_a_second_serve_on_one_home_is_refused(served):
    result = served.run("serve", "--port", free_port(), check=False)

    assert result.returncode == 1
    assert f"is using {served.home}, on port {served.port}" in result.stderr
    assert served.get("/healthz")[0] == 200


def test_a_taken_port_is_named(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = installation.run("serve", "--port", port, check=False)

    assert (result.returncode, result.stdout) == (1, "")
    assert f"Port {port} is already in use" in result.stderr


@pytest.fixture
def battered(migrated, scratch):
    return Installation(scratch, home="paint shop").with_database(migrated)


@pytest.mark.slow
def test_a_start_after_a_crash_works_and_ctrl_c_then_stops_every_child(battered):
    with battered.serve() as crashed:
        link = re.search(rf"one-time link:\n +{crashed.url}(/\S+)", crashed.output)
        assert crashed.get(link[1])[0] == 200
        orphans = descendants(crashed)
        # Frozen, gunicorn's workers cannot notice that they are orphans, and keep the port.
        os.killpg(pid_of(crashed, "serve-web"), signal.SIGSTOP)
        crashed.process.kill()

    with battered.serve(port=crashed.port) as server:
        assert server.get("/healthz")[0] == 200
        children = descendants(server)
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait() == 0

    assert "Traceback" not in server.log
    eventually(lambda: not living(orphans + children))


@pytest.mark.slow
def test_children_that_end_are_started_again_and_sigterm_stops_them_all(battered):
    names = ["postgres", "serve-broker", "serve-quick-worker", "serve-web"]
    with battered.serve() as server:
        before = {name: pid_of(server, name) for name in names}
        for pid in before.values():
            os.kill(pid, signal.SIGKILL)

        eventually(lambda: all(pid_of(server, name) not in {0, before[name]} for name in names))
        eventually(lambda: server.get("/healthz")[0] == 200)
        children = descendants(server)

    assert server.process.returncode == 0
    eventually(lambda: not living(children))


@pytest.mark.slow
def test_sigterm_while_starting_leaves_nothing_running(installation):
    home = Home(installation.home)
    starting = installation.start("serve", "--port", free_port())
    eventually(home.run_file("postgres.pid").exists)

    starting.terminate()

    stdout, stderr = starting.communicate()
    assert (starting.returncode, stdout) == (0, "")
    assert "Traceback" not in stderr
    assert not Daemon(home, "postgres").is_running()


@pytest.mark.slow
def test_a_database_and_a_broker_named_by_url_are_used_and_left_running(scratch):
    theirs = Home(scratch / "servers")
    installation = Installation(
        scratch,
        DATABASE_URL=f"postgresql://paintledger@/paintledger?host={theirs.sockets}",
        REDIS_URL=f"unix://{theirs.broker_socket}?db=2",
    )
    postgres = Postgres(theirs, durable=False)

    def refusal():
        result = installation.run("serve", "--port", free_port(), check=False)
        assert result.returncode == 1
        return result.stderr

    with postgres.running():
        assert "run: paintledger migrate" in refusal()
        installation.run("migrate")
        assert "Check REDIS_URL" in refusal()

        with services.embedded_broker(theirs) as broker:
            with installation.serve() as server:
                assert server.get("/healthz")[0] == 200

                # With DEBUG off, a request's error must still reach the log.
                server.shell(DROP_SESSIONS)
                cookie = {"Cookie": f"paintledger_session={'x' * 32}"}
                assert server.get("/", cookie)[0] == 500
                assert "Traceback" in server.log
                assert '"django_session" does not exist' in server.log
            assert broker.daemon.is_running()
        assert postgres.daemon.is_running()

    assert not (installation.home / "postgres").exists()
