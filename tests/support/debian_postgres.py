"""Debian's PostgreSQL 15, as a cluster of the test's own on a private socket."""

import subprocess
from contextlib import contextmanager
from pathlib import Path

import psycopg

from paintledger.runtime.account import Account
from paintledger.runtime.home import Home

PROGRAMS = Path("/usr/lib/postgresql/15/bin")


@contextmanager
def debian_postgres(folder):
    """Yields the URL of an empty database whose owner is no superuser."""
    assert PROGRAMS.exists(), "Install postgresql-15. On Debian 12, scripts/setup does."
    account, data = Account.for_database(Home(folder)), folder / "debian"
    account.make_private_folder(data)

    def run(program, *arguments):
        command = [PROGRAMS / program, "-D", data, *arguments]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **account.popen_options)

    run("initdb", "--username=postgres", "--encoding=UTF8", "--auth=trust", "--no-sync")
    # With habits that differ from the embedded server's.
    options = f"-k {data} -h '' -c fsync=off -c timezone=Asia/Tokyo -c bytea_output=escape"
    run("pg_ctl", "start", "--log", data / "log", "--options", options)
    try:
        with psycopg.connect(host=str(data), user="postgres", autocommit=True) as connection:
            connection.execute("CREATE ROLE paint LOGIN")
            connection.execute("CREATE DATABASE paint OWNER paint")
        yield f"postgresql://paint@/paint?host={data}"
    finally:
        run("pg_ctl", "stop", "--mode=immediate")
