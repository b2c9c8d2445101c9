import os
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from paintledger.runtime import StartupError
from paintledger.runtime.account import Account
from paintledger.runtime.home import Home, is_root
from paintledger.runtime.postgres import Postgres
from paintledger.runtime.process import Daemon


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_simultaneous_first_starts_agree_on_one_private_key(scratch):
    home = Home(scratch / "home")
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(lambda _: home.secret_key(), range(8)))

    assert keys == {(home.path / "secret-key").read_text()}
    assert mode(home.path / "secret-key") == 0o600
    assert Home(scratch / "other").secret_key() not in keys


@pytest.mark.parametrize("name", ["paint shop", "a,b", "é", "x" * 150])
def test_a_home_unfit_for_sockets_has_them_in_a_short_folder_of_its_own(scratch, name):
    home = Home(scratch / name)

    assert not home.sockets.is_relative_to(home.path)
    assert len(bytes(home.broker_socket)) < 100
    assert home.sockets != Home(scratch / f"{name}2").sockets


def test_a_link_in_place_of_the_sockets_folder_is_refused(scratch):
    home = Home(scratch)
    (scratch / "elsewhere").mkdir()
    home.sockets.symlink_to(scratch / "elsewhere")

    with pytest.raises(StartupError, match="is not a folder of ours"):
        Account.for_database(home).make_private_folder(home.sockets)


@pytest.mark.skipif(not is_root(), reason="only root runs PostgreSQL as another account")
def test_a_home_under_a_closed_folder_is_refused_and_the_folder_stays_closed(scratch):
    closed = scratch / "closed"
    closed.mkdir(mode=0o700)

    with pytest.raises(StartupError) as refusal, Postgres(Home(closed / "home")).running():
        pass

    assert f"cannot enter {closed} to reach" in str(refusal.value)
    assert mode(closed) == 0o700


def test_a_stranger_with_the_number_in_an_old_pid_file_is_left_alone(scratch):
    home = Home(scratch)
    home.create()
    waiting = [sys.executable, "-c", "import sys; sys.stdin.read()"]
    with subprocess.Popen(waiting, stdin=subprocess.PIPE, start_new_session=True) as stranger:
        home.run_file("serve-web.pid").write_text(str(stranger.pid))
        Daemon(home, "serve-web").stop(0)

    assert stranger.returncode == 0


def test_the_database_runs_until_its_last_user_leaves(scratch):
    home = Home(scratch / "home")
    first, second = (Postgres(home, durable=False).running() for _ in range(2))
    postgres = Daemon(home, "postgres")

    first.__enter__()
    with second:
        first.__exit__(None, None, None)
        assert postgres.is_running()
    assert not postgres.is_running()

    # After a power cut, the pid in PostgreSQL's own file may be that of a living process.
    (home.path / "postgres/postmaster.pid").write_text(f"{os.getpid()}\n")
    with Postgres(home).running():
        assert postgres.is_running()
